"""Each kind of check, on codes whose properties are in the textbooks."""

import numpy as np
import pytest

from duadic._errors import InputError, LimitError
from duadic._files import read_tsv
from duadic._invariants import FormalSelfDuality
from duadic._paper.claims import check_batch, write_claims
from duadic._paper.claims.checks import laws
from duadic._paper.claims.reading import _schema

GOLAY, ORDER = {"code": "golay"}, 244_823_040


@pytest.mark.parametrize(
    ("kind", "given", "facts"),
    [
        ("splitting", {"splitting": "QR11", "multiplier": -1, "base": 3}, [True, True]),
        ("splitting", {"splitting": "low", "multiplier": 2, "base": 2}, [False, False]),
        ("best_distance", {"splitting": "QR11", "field": 2}, [24, 8]),
        ("best_distance", {"splitting": "QR11", "field": 2, "shape": "pure"}, [22, 7]),
        ("parameters", GOLAY, [24, 12, 8, "II"]),
        ("parameters", {"code": "ternary"}, [12, 6, 6, "SD"]),
        ("formal_self_duality", GOLAY, [True, True, "extremal", 24, 8]),
        ("formal_self_duality", {"code": "poor"}, [True, True, "neither", 24, 2]),
        ("group", {"code": "ternary"}, [190_080]),
        ("minimum_words", GOLAY, [8, 759]),
        ("minimum_words", {"code": "ternary"}, [6, 264]),
        ("gleason", GOLAY | {"index": 3}, [-64]),
        ("equivalence", GOLAY | {"other": "mirror"}, [True]),
        ("equivalence", GOLAY | {"other": "poor"}, [False]),
        ("bound", GOLAY | {"among": "II"}, [24, 8, True, True]),
        ("bound", GOLAY | {"among": "I"}, [24, 8, False, False]),
        ("bound", {"code": "poor", "among": "L"}, [24, 2, False, False]),
        ("census", {"length": 24, "family": "II", "distance": 8}, [1, 1, 1]),
        ("census", {"length": 24, "family": "I", "distance": 8}, [0, 0, 0]),
        ("census_distributions", {"length": 24, "family": "II", "distance": 8}, [1, 1, 1]),
        ("census_member", GOLAY | {"family": "II", "distance": 8, "groups": True}, [True] * 4),
        ("census_member", {"code": "poor", "family": "II", "distance": 8}, [False, False, 1, None]),
        # The ternary Golay code is unique, so no search may find a second.
        ("unit_multiples", {"code": "ternary", "seed": 0, "wanted": 2, "tries": 9}, [1, 12, 6]),
    ],
)
def test_what_each_check_finds(checked, kind, given, facts):
    known = _schema()["$defs"]["checks"][kind]["properties"]["expect"]["properties"]
    name, rule = next(iter(known.items()))
    record = checked(kind, given, {name: True if rule["type"] == "boolean" else 1})
    found = record["runs"][0]["found"]
    assert list(found.values()) == facts
    assert set(found) == set(known)


def test_self_dual_codes_are_counted(checked):
    record = checked("self_dual_codes", {"splitting": "QR11", "field": 2}, {"count": 0})
    assert record["verdict"] == "refuted"
    assert {"II"} <= {it["classes"][0] for it in record["runs"][0]["exhibits"]}


def test_the_four_verdicts(checked):
    def verdict(order, **more):
        return checked("group", GOLAY, {"order": order}, **more)["verdict"]

    right = {"statement": "Read M24.", "expect": {"order": ORDER}}
    assert verdict(ORDER) == verdict(ORDER, reading=right) == "confirmed"
    assert verdict({"at_least": ORDER, "at_most": ORDER, "not": 1}) == "confirmed"
    assert verdict(1) == verdict({"at_least": 1, "at_most": 2}) == "refuted"
    assert verdict(1, reading=right) == "misprint"
    assert verdict(1, reading=right | {"expect": {"order": 2}}) == "refuted"
    assert verdict(ORDER, external="A book.") == "external"
    assert verdict(1, external="A book.") == "refuted"


def test_a_bound_that_no_table_lists_is_external(checked, monkeypatch):
    monkeypatch.setattr("duadic._bounds.tables.Tables.at", lambda *_: {})
    record = checked("bound", GOLAY | {"among": "L"}, {"optimal": True})
    assert (record["verdict"], record["needs"][:13]) == ("external", "a bound table")
    assert checked("bound", GOLAY | {"among": "II"}, {"optimal": True})["verdict"] == "confirmed"


@pytest.mark.parametrize(
    ("law", "name", "fault"),
    [
        ("one_way_suffices", "_halves", lambda n, base: (np.array([2]), np.array([4]))),
        ("negation_splits", "_image", lambda sets, a, n: sets),
        ("odd_order_swaps_nothing", "_order", lambda a, n: 1),
        ("primitive_root_gives_residues", "_order", lambda a, n: n - 1),
        ("duadic_exactly_for_squares", "residues", lambda n: set()),
        ("squares_give_splittings", "_swapped", lambda n, base: {}),
        ("residues_are_cosets", "_residue_halves", lambda n: {2}),
        ("listing_is_complete", "splittings", lambda n, base: []),
        (
            "halves_may_be_exchanged",
            "_pattern",
            lambda f, row, _: np.tile(row, (len(row), 2))[::-1] * np.arange(2 * len(row)),
        ),
        ("multipliers_give_equivalents", "pow", lambda a, power, n: a),
        (
            "pure_binary_formally_self_dual",
            "formal_self_duality",
            lambda *_, **__: FormalSelfDuality(False, False),
        ),
    ],
)
def test_each_law_holds_and_can_fail(checked, monkeypatch, law, name, fault):
    claim = "finite", {"law": law, "to": 13, "bases": [4]}, {"counterexamples": 0}
    record = checked(*claim)
    assert record["verdict"] == "confirmed"
    assert "not a proof" in record["evidence"]
    monkeypatch.setattr(laws, name, fault, raising=False)
    assert checked(*claim)["verdict"] == "refuted"


def test_a_law_without_cases_confirms_nothing(checked):
    with pytest.raises(InputError, match=r"claim c0: .*nothing was checked"):
        checked(
            "finite", {"law": "residues_are_cosets", "to": 5, "bases": [2]}, {"counterexamples": 0}
        )


def test_a_census_that_is_too_large_is_refused(checked):
    with pytest.raises(LimitError, match=r"claim c0: .*limit"):
        checked("census", {"length": 100, "family": "even", "distance": 8}, {"all": 1})


def test_the_table_keeps_the_order_of_the_file_and_users_text(claims_file, tables, tmp_path):
    claim = {"check": "parameters", "with": GOLAY, "expect": {"distance": 8}}
    odd = claim | {"batch": "b", "statement": 'A "quote",\ta tab\nand <b>é</b>'}
    path = claims_file(claim | {"batch": "a"}, odd, claim | {"batch": "a"})
    for batch in "ab":
        check_batch(path, batch, tables, tmp_path / f"{batch}.json")
    write_claims([tmp_path / "b.json", tmp_path / "a.json"], tmp_path / "claims.tsv")
    rows = read_tsv(tmp_path / "claims.tsv")
    assert [(row["id"], row["verdict"]) for row in rows] == [
        (f"c{i}", "confirmed") for i in range(3)
    ]
    assert rows[1]["statement"] == 'A "quote", a tab and <b>é</b>'


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (GOLAY | {"index": 4}, r"only a\(0\) to a\(3\)"),
        ({"code": "ternary", "index": 0}, "no binary"),
    ],
)
def test_a_coefficient_that_does_not_exist(checked, given, cause):
    with pytest.raises(InputError, match=cause):
        checked("gleason", given, {"coefficient": 1})
