"""The paper's claims: their verdicts, that each can turn, and that the exhibits hold."""

import json
from dataclasses import replace

import numpy as np
import pytest

from duadic._home import HOME
from duadic._paper.claims import read_claims
from duadic._paper.claims.checks import runner
from duadic._paper.claims.verdicts import judge

pytestmark = pytest.mark.slow

CLAIMS = read_claims(HOME / "config/claims.yaml")


@pytest.fixture(scope="module")
def run(tables):
    return runner(CLAIMS, tables, 1)


@pytest.fixture(scope="module")
def records(run):
    return {claim.id: json.loads(json.dumps(judge(claim, run))) for claim in CLAIMS.claims}


def test_the_verdicts_are_those_that_the_findings_give(records):
    others = {it["id"]: it["verdict"] for it in records.values() if it["verdict"] != "confirmed"}
    assert {name for name in others if others[name] != "external"} == {
        "ex4.1iv-residues",
        "ex4.2-census",
    }
    assert set(others.values()) == {"misprint", "external"}
    findings = (HOME / "docs/findings.md").read_text()
    assert [name for name in others if f"`{name}`" not in findings] == []
    own = [it["id"] for it in records.values() if it["own"] == "yes"]
    assert own == ["thm4.4-twenty"]
    assert f"| `confirmed` | {len(records) - len(others) - len(own)} |" in findings


def altered(value):
    if isinstance(value, dict):
        beyond = {"at_least": {"at_most": -1}, "at_most": {"at_least": 1}}
        ((name, limit),) = value.items()
        return limit if name == "not" else {key: limit + by for key, by in beyond[name].items()}
    return not value if isinstance(value, bool) else value + type(value)(1)


def test_altering_any_expected_value_turns_the_verdict(run):
    for claim in CLAIMS.claims:
        side = "corrected" if claim.corrected else "printed"
        reading = getattr(claim, side)
        for name, value in reading.expected.items():
            changed = replace(reading, expected=reading.expected | {name: altered(value)})
            assert judge(replace(claim, **{side: changed}), run)["verdict"] == "refuted", claim.id


def matrix(code):
    right = np.array([np.roll(code["first_row"], i) for i in range(len(code["first_row"]))])
    if code["border"]:
        right = np.pad(right, (1, 0))
        right[0, 0], right[0, 1:], right[1:, 0] = code["border"]
    return np.hstack([np.eye(len(right), dtype=int), right])


def contains(code, words):
    generator, words = matrix(code), np.atleast_2d(words)
    return not ((words[:, : len(generator)] @ generator - words) % code["q"]).any()


def image(code, move):
    assert all(move["scalars"])
    assert sorted(move["permutation"]) == list(range(len(move["scalars"])))
    return (matrix(code) * move["scalars"])[:, np.argsort(move["permutation"])]


def exhibits(records, kind):
    found = [e for it in records.values() for run in it["runs"] for e in run["exhibits"]]
    chosen = [exhibit for exhibit in found if exhibit["kind"] == kind]
    assert chosen
    return chosen


def test_the_exhibits_can_be_checked_from_the_records_alone(records):
    classes = [entry for it in exhibits(records, "census") for entry in it["classes"]]
    for it in exhibits(records, "distance") + classes:
        assert contains(it["code"], it["witness"])
        assert np.count_nonzero(it["witness"]) == it["lower"] == it["upper"]
    for it in exhibits(records, "group"):
        assert all(contains(it["code"], image(it["code"], move)) for move in it["generators"])
    for it in exhibits(records, "equivalence"):
        assert contains(it["target"], image(it["code"], it["map"]))
    for it in classes:
        assert all(contains(it["code"], image(e["code"], e["map"])) for e in it["equivalents"])
    for it in exhibits(records, "dual_map"):
        assert not (image(it["code"], it["map"]) @ matrix(it["code"]).T % it["code"]["q"]).any()


def test_twenty_ternary_codes(records):
    twenty = {"": records["thm4.4-twenty"]}
    counts = {it["count"] for it in exhibits(twenty, "words")}
    assert len(counts) == 20
    assert 71136 not in counts
    assert {it["lower"] for it in exhibits(twenty, "distance")} == {18}
    for it in exhibits(twenty, "unit"):
        generator = matrix(it["code"])
        assert generator.shape == (38, 76)
        assert not (generator @ generator.T % 3).any()
        product = it["unit"] @ matrix(it["source"])[1:, 39:] % 3
        assert product.tolist() == it["code"]["first_row"]


def test_all_codes_but_two_show_their_enumerator(records):
    runs = [run for it in records.values() if it["check"] == "parameters" for run in it["runs"]]
    shown = {run["with"]["code"] for run in runs if run["exhibits"][-1]["kind"] == "distribution"}
    assert CLAIMS.codes.keys() - shown == {"P33-odd", "P41"}
    assert "A_8 = 289 + a(4), and P17 has A_8 = 306" in records["ex4.1ii-alpha"]["evidence"]
