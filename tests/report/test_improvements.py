"""Improvements and families, from the tables' entries to the audit and the pages."""

import json
import random
import re
from hashlib import sha256
from itertools import combinations

import numpy as np
import pytest

from duadic import linear_code, minimum_distance
from duadic._audit import audit, recomputing
from duadic._bounds.propagation import ParentCode, improvements
from duadic._families.catalogue import FAMILIES
from duadic._files import read_json, read_tsv, write_json, write_tsv
from duadic._home import HOME
from duadic._report.code_pages import base_codes
from duadic._report.families import outcomes
from duadic._report.improvements import improvement_tables
from duadic._report.results import Results
from duadic._verification import verify
from duadic._workflow import improving
from duadic._workflow.folder import Folder
from duadic._workflow.improving import write_improvements
from duadic._workflow.timing import TimedVerifier


def reach(base):
    """One step at a time."""
    found, pending = {}, [(base.length, base.length // 2, base.distance)]
    while pending:
        n, k, d = pending.pop()
        if k and d and n >= k and found.get((2, n, k), 0) < d:
            found[2, n, k] = d
            pending += [(n - 1, k - 1, d), (n - 1, k, d - 1)]
    return found


@pytest.mark.parametrize("seed", range(20))
def test_each_entry_gets_the_best_distance_from_the_fewest_codes(seed):
    draw = random.Random(seed).randint
    bases = [ParentCode(f"c{i}", "", 2, 2 * (k := draw(4, 9)), draw(2, k)) for i in range(6)]
    listed = {(2, n, draw(1, n)): draw(1, 5) for n in range(4, 20) for _ in range(3)}

    def best(some):
        reached = [reach(base) for base in some]
        distances = {it: max((one.get(it, 0) for one in reached), default=0) for it in listed}
        return {it: d for it, d in distances.items() if d > listed[it]}

    rows = [row for _, row in improvements(bases, listed)]
    assert {(2, it["length"], it["dimension"]): it["distance"] for it in rows} == best(bases)
    fewer = len({row["code"] for row in rows}) - 1
    assert all(best(some) != best(bases) for some in combinations(bases, fewer))


def test_the_steps_give_such_a_code(study):
    rows = read_tsv(study.improvements)
    assert {(it["q"], it["length"], it["dimension"]) for it in rows} >= {
        ("2", "13", "6"),
        ("2", "14", "7"),
        ("9", "11", "6"),
    }
    for row in rows:
        generator = np.array(read_json(study.report / f"codes/{row['code']}.json")["generator"])
        steps = {step: int(count) for step, count in re.findall(r"(\w+) (\d+)", row["steps"])}
        s, length = steps.get("shorten", 0), generator.shape[1] - steps.get("puncture", 0)
        code = linear_code(generator[s:, s:length], int(row["q"]))
        assert not generator[s:, :s].any()
        assert (code.length, code.dimension) == (int(row["length"]), int(row["dimension"]))
        assert minimum_distance(code).lower >= int(row["distance"]) > int(row["listed"])


def resealed(folder):
    manifest = read_json(folder.manifest)
    for file in manifest["checksums"]:
        manifest["checksums"][file] = sha256((folder.root / file).read_bytes()).hexdigest()
    write_json(folder.manifest, manifest)
    return audit(folder.root)


def test_a_bound_that_is_too_dear_is_claimed_in_part(copy, render, monkeypatch):
    rows = [it | {"lower": "3"} for it in read_tsv(copy.other_rates)]
    write_tsv(copy.other_rates, list(rows[0]), rows)
    monkeypatch.setattr(recomputing, "cost", lambda bound: bound.lower)
    write_improvements(copy, 5, 1, 100)
    [row] = (it for it in read_tsv(copy.improvements) if it["length"] == "11")
    base = next(it for it in read_json(copy.bases)["bases"] if it["code"] == row["code"])
    assert (base["engine"], base["verified"], row["distance"]) == (6, 5, "4")
    assert (verdict := resealed(copy)).passed, verdict.failures
    assert "improvements.json" in {it["file"] for it in verdict.record()["lower_bounds"]}
    page = render(copy) / f"codes/{row['code']}.html"
    assert f"duadic verify {row['code']}.json --at-least 5" in page.read_text()
    assert verify(page.with_suffix(".json"), at_least=5).status == "holds"


def test_the_engines_bound_stands_beside_one_from_another_code():
    """Over GF(7) the checker verified [96,48,27], and the engine alone proved [94,47,27]."""
    results = Results(Folder(HOME / "results/reference/frontier"))
    table, _ = improvement_tables(results, base_codes(results))
    shown = {row[1].text: (row[3].text, row[4].text) for row in table.rows if "7" in row[0].text}
    assert (shown["94"], shown["96"]) == (("26", 27), ("27", ""))


def test_a_bound_that_would_improve_nothing_is_not_verified(copy, monkeypatch):
    monkeypatch.setattr(recomputing, "cost", lambda bound: bound.lower)
    write_improvements(copy, 2, 1, 100)
    assert {it["verified"] for it in read_json(copy.bases)["bases"]} == {1}
    assert not read_tsv(copy.improvements)
    assert (verdict := resealed(copy)).passed, verdict.failures


def test_a_weaker_bound_that_a_longer_code_gives_is_not_verified(copy, monkeypatch):
    """[18,9,7] gives [16,8,6], so the shorter code is of use only with its full distance."""
    bases, asked = [ParentCode("short", "", 2, 16, 7), ParentCode("long", "", 2, 18, 7)], []

    def claim(self, file, code, lower, most_words):
        asked.append((code, lower))
        return {"verified": 1 if asked[-1] == ("short", 7) else lower}

    monkeypatch.setattr(improving, "candidates", lambda _: bases)
    monkeypatch.setattr(improving, "highest_listed", lambda _: {(2, 16, 8): 4})
    monkeypatch.setattr(TimedVerifier, "claim", claim)
    write_improvements(copy, 5, 1, 100)
    assert asked == [("short", 7), ("long", 7)]
    assert [(it["code"], it["distance"]) for it in read_tsv(copy.improvements)] == [("long", "6")]


def test_the_audit_catches_each_forged_row(copy):
    rows = read_tsv(copy.improvements)
    rows[0]["distance"], rows[1]["steps"], rows[2]["code"] = "9", "puncture 7", "nine"
    write_tsv(copy.improvements, list(rows[0]), rows[:3])
    reasons = [it.reason for it in resealed(copy).failures if it.file == "improvements.tsv"]
    for start in ("distance is", "steps is", "no verified bound", "the row is missing"):
        assert any(reason.startswith(start) for reason in reasons), reasons


def test_the_audit_catches_a_forged_base_and_a_forged_duadic_code(copy):
    content = json.loads(copy.bases.read_text())
    content["bases"][0]["verified"] -= 1
    write_json(copy.bases, content)
    rows = read_tsv(file := copy.codes("q9-b9-n7-duadic"))
    rows[0]["polynomial"] = ",".join(reversed(rows[0]["polynomial"].split(",")))
    write_tsv(file, list(rows[0]), rows)
    reasons = {(it.file, it.reason.partition(" is ")[0]) for it in resealed(copy).failures}
    assert {("improvements.json", "the checksum"), (copy.relative(file), "polynomial")} <= reasons


def test_a_family_wins_only_above_the_others_witnesses():
    first, second = FAMILIES.values()
    distances = {
        first: {6: (3, 3), 8: (4, 4), 10: (5, 6), 12: (4, 6), 14: (5, 5), 16: (5, 5), 18: (4, 5)},
        second: {8: (4, 4), 10: (4, 4), 12: (5, 5), 14: (6, 7), 16: (5, 6), 18: (5, 5)},
    }
    due = {"Equal": [8], first.name: [10], "Open": [12, 16, 18], second.name: [14]}
    assert outcomes(distances) == due
