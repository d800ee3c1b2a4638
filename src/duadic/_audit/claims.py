"""Each verdict follows from its facts, each fact from its exhibits, and the table from all."""

import json
import operator
from typing import Any

from .._certificates.faults import Record, require, same
from .codes import Circulant
from .exhibits import Place, check_exhibit
from .facts import FACTS, Evidence, is_of_class
from .manifest import Study
from .state import AuditState, same_row
from .tables import read_bounds

FILE = "claims.tsv"
COLUMNS = ("id", "verdict", "place", "statement", "evidence", "reading", "needs", "check", "batch")
RELATIONS = {"at_least": operator.ge, "at_most": operator.le, "not": operator.ne}


def check_claims(state: AuditState, study: Study) -> None:
    batches = {file: batch for file in study.batches if (batch := state.json(file)) is not None}
    judge, due, numbers = _Judge(state, study, batches), {}, []
    for file, batch in batches.items():
        with state.at(file):
            same("the batch", f"claims/{batch['batch']}.json", file)
            for claim in batch["claims"]:
                with state.at(file, name := str(claim["id"]), "verdicts on claims"):
                    require(name not in due, "the claim is repeated")
                    due[name] = {column: claim[column] for column in COLUMNS}
                    due[name]["own"] = claim.get("own", "no")  # format 1 has no such column
                    numbers.append(int(claim["number"]))
                    same("the batch", claim["batch"], batch["batch"])
                    judge.check(file, claim)
    if (table := state.table(FILE, COLUMNS)) is not None:
        for name, row in state.matched(FILE, table, lambda row: row["id"], due).items():
            with state.at(FILE, name):
                same_row({"own": "no"} | row, due[name])
    for number in sorted(set(range(len(numbers))) - set(numbers)):
        state.fail(FILE, f"claim {number}", "no batch has the claim with this number")


class _Judge:
    def __init__(self, state: AuditState, study: Study, batches: dict[str, Record]) -> None:
        self._ledger, self._bounds = state, read_bounds(state, study)
        self._seen: set[str] = set()
        self._codes: dict[str, Record] = {}
        self._censuses: list[Record] = []
        for file, batch in batches.items():
            with state.at(file):
                runs = (run for claim in batch["claims"] for run in claim["runs"])
                exhibits = (exhibit for run in runs for exhibit in run["exhibits"])
                self._censuses += [it for it in exhibits if it["kind"] == "census"]

    def check(self, file: str, claim: Record) -> None:
        require(claim["check"] in FACTS, f"the auditor knows no check called {claim['check']}")
        for label, run in zip(("", ", as corrected"), claim["runs"], strict=False):
            with self._ledger.at(file, row := claim["id"] + label):
                self._check_exhibits(file, row, run["exhibits"])
                evidence = Evidence(
                    self._ledger, run, claim.get("named"), self._censuses, self._bounds
                )
                self._check_names(evidence)
                require(run["expected"], "the claim states nothing")
                for fact, value in FACTS[claim["check"]](evidence).items():
                    # Format 1 gave open facts a value. That is harmless where none is stated.
                    if value is not None or fact in run["expected"]:
                        same(f"the fact {fact}", run["found"][fact], value)
        same("the verdict", claim["verdict"], _verdict(claim))

    def _check_names(self, it: Evidence) -> None:
        codes = {"code": it.subject}
        if "other" in it.given:
            maps = it.all("equivalence")
            codes["other"] = maps[0]["target"] if maps else it.all("words")[-1]["code"]
        for key, code in codes.items():
            if name := it.given.get(key):
                known = self._codes.setdefault(name, code)
                require(code == known, f"{name} is another code in an earlier claim")
                if it.named:
                    require(Circulant.read(code) == it.defined(name), f"{name} is not as defined")

    def _check_exhibits(self, file: str, row: str, exhibits: list[Record]) -> None:
        """An exhibit that several claims share is checked where it first occurs."""
        for number, exhibit in enumerate(exhibits):
            if (text := json.dumps(exhibit)) not in self._seen:
                self._seen.add(text)
                place = Place(self._ledger, file, f"{row}, exhibit {number}", self._bounds)
                with self._ledger.at(file, place.row, "exhibits"):
                    check_exhibit(place, exhibit)


def _verdict(claim: Record) -> str:
    stated, *corrected = (
        {_outcome(claim["check"], run, fact) for fact in run["expected"]} for run in claim["runs"]
    )
    if False in stated:
        return "misprint" if corrected and corrected[0] <= {True} else "refuted"
    return "external" if claim["needs"] or None in stated else "confirmed"


def _outcome(check: str, run: Record, fact: str) -> bool | None:
    """Whether the stated value of a fact holds, or None if the evidence leaves it open."""
    found, expected = run["found"][fact], run["expected"][fact]
    if fact == "class":
        return is_of_class(found.split(","), expected)
    if (check, fact) == ("best_distance", "length"):
        best = (it for it in run["exhibits"] if it["upper"] == run["found"]["distance"])
        return any(_holds(Circulant.read(it["code"]).length, expected) for it in best)
    if (check, fact) == ("unit_multiples", "codes") and expected != found:
        # The search may have missed codes, so the outcome must be that of every larger count.
        limits = expected.values() if isinstance(expected, dict) else [expected]
        counts = {max(found, limit + step) for limit in limits for step in (-1, 0, 1)} | {found}
        outcomes = {_holds(count, expected) for count in counts}
        return outcomes.pop() if len(outcomes) == 1 else None
    return _holds(found, expected)


def _holds(found: Any, expected: Any) -> bool | None:
    if found is None:
        return None
    if isinstance(expected, dict):
        return all(RELATIONS[name](found, value) for name, value in expected.items())
    return bool(found == expected)
