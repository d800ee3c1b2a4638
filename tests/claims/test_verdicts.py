"""Overlapping classes and open questions, as the checks and as the auditor judge them."""

from itertools import product
from pathlib import Path
from types import SimpleNamespace

import pytest

from duadic._audit.claims import _outcome, check_claims
from duadic._audit.state import AuditState
from duadic._bounds.tables import COLUMNS, Tables
from duadic._files import read_json, read_tsv, write_json, write_tsv
from duadic._paper.claims import check_batch, named_entries, write_claims
from duadic._paper.claims.verdicts import holds_from

INPUTS = Path(__file__).parents[1] / "inputs"
CODES = {
    "golay": {"field": 2, "splitting": "QR11", "rst": [1, 1, 0], "border": [0, 1, 1]},
    "ternary": {"field": 3, "first_row": [0, 1, 2, 2, 1], "border": [0, 1, 1]},
    "pair": {"field": 2, "first_row": [1]},
    "both": {"field": 4, "first_row": [1]},
    "hermitian": {"field": 4, "first_row": [2]},
    "odd": {"field": 3, "first_row": [1]},
}
YES, NO, OPEN = "confirmed", "refuted", "external"


def failures(folder):
    """What the auditor says against the claims of the batch `other`."""
    write_claims([folder / "claims/other.json"], folder / "claims.tsv")
    tables = {row["table"] for row in read_tsv(folder / "bounds.tsv")}
    state = AuditState(folder)
    check_claims(state, SimpleNamespace(batches=["claims/other.json"], bounds=tables, version=1))
    return state.failures


@pytest.fixture
def judged(claims_file, tmp_path):
    """The claims' records. The auditor must accept them, and object to any other verdict."""

    def judge(*claims, bounds=()):
        rows = ["table q length class lower upper", *bounds, ""]
        (tmp_path / "bounds.tsv").write_text("\n".join(rows).replace(" ", "\t"))
        keys = ("check", "with", "expect", "reading", "external")
        path = claims_file(*(dict(zip(keys, it, strict=False)) for it in claims), codes=CODES)
        tables = Tables.from_rows(read_tsv(tmp_path / "bounds.tsv"))
        check_batch(path, "other", tables, out := tmp_path / "claims/other.json")
        assert failures(tmp_path) == []
        batch = read_json(out)
        turned = [it | {"verdict": NO if it["verdict"] == YES else YES} for it in batch["claims"]]
        write_json(out, batch | {"claims": turned})
        assert len(failures(tmp_path)) == len(claims)
        return batch["claims"]

    return judge


def test_the_claims_that_were_silently_wrong(tables, tmp_path):
    write_tsv(tmp_path / "bounds.tsv", COLUMNS, tables.rows(named_entries(INPUTS / "claims.yaml")))
    check_batch(INPUTS / "claims.yaml", "other", tables, out := tmp_path / "claims/other.json")
    batch = read_json(out)
    assert [it["verdict"] for it in batch["claims"]] == [YES, YES, YES, OPEN, OPEN]
    assert "between 14 and 20" in batch["claims"][3]["evidence"]
    assert failures(tmp_path) == []

    for claim, verdict in zip(batch["claims"], [NO, NO, NO, NO, YES], strict=True):
        claim.update(verdict=verdict, needs="")
        if claim["check"] == "bound":
            claim["runs"][0]["found"]["optimal"] = False
    write_json(out, batch)
    assert [it.row for it in failures(tmp_path)] == [it["id"] for it in batch["claims"]]


@pytest.mark.parametrize(
    ("code", "classes"),
    [
        ("golay", "II E SD"),
        ("pair", "I E SD"),
        ("ternary", "E SD"),
        ("both", "E H E,H SD"),
        ("hermitian", "H SD"),
        ("odd", "NSD"),
    ],
)
def test_a_code_has_every_class_that_is_true_of_it(judged, code, classes):
    names = ["I", "II", "E", "H", "E,H", "SD", "NSD"]
    records = judged(*(("parameters", {"code": code}, {"class": name}) for name in names))
    assert [it["verdict"] for it in records] == [YES if n in classes.split() else NO for n in names]


@pytest.mark.parametrize(
    ("code", "among", "bounds", "optimal", "best_known"),
    [
        ("golay", "L", ["a 2 24 L 8 8"], True, True),
        ("golay", "L", ["a 2 24 L 7 10"], None, True),
        ("golay", "L", ["a 2 24 L 8 10", "b 2 24 L 9 10"], False, False),
        ("golay", "L", ["a 2 24 L 8 8", "b 2 24 L 9 10"], None, None),
        ("golay", "L", ["a 2 24 L 6 7"], None, True),
        ("golay", "L", ["a 2 24 II 8 8"], None, None),
        ("golay", "SD", [], True, True),
        ("golay", "E", ["a 2 24 I 6 6"], True, True),
        ("ternary", "L", ["a 3 12 L 6 8", "a 3 12 SD 7 7"], False, False),
        ("pair", "SD", ["a 2 2 L 2 2"], True, True),
        ("pair", "SD", [], None, None),
        ("hermitian", "SD", ["a 4 2 H 2 2"], None, None),
        ("hermitian", "SD", ["a 4 2 H 2 2", "a 4 2 E 1 1"], True, True),
        ("hermitian", "E", ["a 4 2 E 2 2"], False, False),
        ("both", "H", ["a 4 2 H 2 2"], True, True),
    ],
)
def test_only_what_the_bounds_settle_is_judged(judged, code, among, bounds, optimal, best_known):
    stated = list(product(["optimal", "best_known"], [True, False]))
    given = {"code": code, "among": among}
    records = judged(*(("bound", given, dict([it])) for it in stated), bounds=bounds)
    verdicts = {True: [YES, NO], False: [NO, YES], None: [OPEN, OPEN]}
    assert [it["verdict"] for it in records] == verdicts[optimal] + verdicts[best_known]
    assert all(bool(it["needs"]) == (it["verdict"] == OPEN) for it in records)


def test_a_search_that_finds_too_few_codes_refutes_nothing(judged):
    search = {"code": "ternary", "seed": 0, "wanted": 2, "tries": 1}
    stated = [{"at_least": 1}, 1, {"at_least": 2}, 2, {"at_most": 1}, {"not": 2}, {"at_most": 0}]
    records = judged(*(("unit_multiples", search, {"codes": it}) for it in stated))
    assert [it["verdict"] for it in records] == [YES, YES, OPEN, OPEN, OPEN, OPEN, NO]


def test_the_auditor_agrees_on_every_relation_to_a_lower_bound():
    for limits in product([None, 1, 2, 3, 4], repeat=3):
        stated = {k: v for k, v in zip(["at_least", "at_most", "not"], limits, strict=True) if v}
        run = {"found": {"codes": 2}, "expected": {"codes": stated or 1}}
        assert _outcome("unit_multiples", run, "codes") == holds_from(2, stated or 1), stated


def test_other_answers_that_are_open_or_shared(judged):
    records = judged(
        ("formal_self_duality", {"code": "ternary"}, {"rank": "extremal"}),
        ("equivalence", {"code": "pair", "other": "odd"}, {"equivalent": False}),
        *(("best_distance", {"splitting": "low", "field": 2}, {"length": n}) for n in (14, 16, 18)),
    )
    assert [it["verdict"] for it in records] == [OPEN, YES, YES, YES, NO]


def test_the_auditor_holds_the_evidence_to_the_definitions(judged, tmp_path):
    records = judged(
        ("parameters", {"code": "golay"}, {"length": 24}),
        ("splitting", {"splitting": "low", "multiplier": -1, "base": 1}, {"swapped": True}),
        ("best_distance", {"splitting": "low", "field": 2}, {"length": 14}),
    )
    records[0]["named"]["codes"]["golay"]["rst"] = [1, 0, 1]
    for record in records[1:]:
        record["named"]["splittings"]["low"]["s1"] = "residues"
    write_json(tmp_path / "claims/other.json", {"batch": "other", "claims": records})
    reasons = ["golay is not as defined", "the splitting is", "the exhibits do not represent"]
    assert all(map(str.startswith, (it.reason for it in failures(tmp_path)), reasons))
    assert len(failures(tmp_path)) == 3


def test_a_misprint_still_needs_its_outside_source(judged):
    reading = {"statement": "Read 2.", "expect": {"order": 2}}
    (record,) = judged(("group", {"code": "pair"}, {"order": 3}, reading, "A book."))
    assert (record["verdict"], record["needs"]) == ("misprint", "A book.")


@pytest.mark.parametrize(
    ("check", "expected", "clause"),
    [
        ("parameters", {"distance": 7}, "the minimum distance is 8, not 7"),
        ("parameters", {"length": {"at_most": 9}}, "the length is 24, which is more than 9"),
        ("parameters", {"class": "I"}, "the code is Type II self-dual, and not Type I self-dual"),
        ("formal_self_duality", {"even": False}, "the code is even"),
    ],
)
def test_evidence_against_a_claim_is_a_sentence(checked, check, expected, clause):
    evidence = checked(check, {"code": "golay"}, expected)["evidence"]
    assert evidence.endswith(f". This contradicts the claim: {clause}.")
