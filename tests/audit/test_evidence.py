"""Forged claims: exhibits, facts and verdicts."""

import pytest

from duadic._audit import audit
from duadic._audit.codes import Circulant

OTHER, GOLAY = "claims/other.json", "claims/golay.json"


def claim(batch, name):
    return next(it for it in batch["claims"] if it["id"] == name)


def swap(values):
    values[:2] = values[1], values[0]


@pytest.mark.parametrize(
    ("file", "name", "kind", "forge", "reason"),
    [
        (OTHER, "splitting", "splitting", lambda it: it["multipliers"].append(2), "multipliers"),
        (OTHER, "self-dual", "class", lambda it: it.update(classes=["NSD"]), "classes"),
        (OTHER, "parameters", "distance", lambda it: it["proof"]["levels"].pop(), "leave weight"),
        (OTHER, "parameters", "distance", lambda it: it.update(witness=[1, 0] * 6), "no codeword"),
        (OTHER, "formal", "dual_map", lambda it: swap(it["map"]["permutation"]), "its dual"),
        (OTHER, "formal", "dual_map", lambda it: it["map"].update(scalars=[0] * 14), "monomial"),
        (OTHER, "informal", "dual_count", lambda it: it.update(dual_count=5), "count is 5"),
        (OTHER, "group", "group", lambda it: it.update(order=95040), "should be 190080"),
        (OTHER, "group", "group", lambda it: swap(it["generators"][0]["permutation"]), "no auto"),
        (OTHER, "bound", "bounds", lambda it: it["bounds"][0].update(upper=5), "bounds.tsv"),
        (OTHER, "bound", "bounds", lambda it: it["bounds"][1].update(upper=3), "Mallows"),
        (OTHER, "census", "census", lambda it: it["classes"].pop(), "orbits kept"),
        (OTHER, "census", "census", lambda it: it["classes"][0].update(count=1), "count is 1"),
        (OTHER, "census", "census", lambda it: it["classes"][0].update(shapes=[]), "shapes"),
        (OTHER, "census", "census", lambda it: it["classes"][0].pop("proof"), "proof"),
        (OTHER, "distributions", "distribution", lambda it: swap(it["counts"]), "counts"),
        (OTHER, "units", "unit", lambda it: swap(it["unit"]), "source times the unit"),
        (OTHER, "law", "finite", lambda it: it.update(failed=it["checked"]), "counterexamples"),
        (OTHER, "law", "finite", lambda it: it.update(kind="hearsay"), "knows no exhibit"),
        (GOLAY, "words", "words", lambda it: it.update(count=760), "should be 759"),
        (GOLAY, "words", "words", lambda it: it.update(profile="0" * 16), "profile"),
        (GOLAY, "equivalent", "equivalence", lambda it: swap(it["map"]["permutation"]), "misses"),
    ],
)
def test_a_forged_exhibit(forgery, file, name, kind, forge, reason):
    with forgery.json(file) as batch:
        forge(next(it for it in claim(batch, name)["runs"][0]["exhibits"] if it["kind"] == kind))
    forgery.caught(file, name, reason)


def test_every_claim_needs_its_exhibits(forgery):
    with forgery.json(OTHER) as batch:
        for it in batch["claims"]:
            it["runs"][0]["exhibits"] = []
    failed = {failure.row for failure in audit(forgery.root).failures}
    assert failed >= {it["id"] for it in batch["claims"]}


def test_every_fact_follows_from_the_exhibits(forgery):
    for file in (OTHER, GOLAY):
        with forgery.json(file) as batch:
            for it in batch["claims"]:
                run = it["runs"][0]
                run["found"][next(iter(run["expected"]))] = 1000
    failed = {it.row for it in audit(forgery.root).failures if it.reason.startswith("the fact")}
    with forgery.table("claims.tsv") as rows:
        # All the self-dual codes of S7 have s = t, so its exhibits do not show the splitting.
        assert {row["id"] for row in rows} - failed == {"self-dual"}


def test_a_best_distance_must_show_every_code(forgery):
    with forgery.json(OTHER) as batch:
        del claim(batch, "best")["runs"][0]["exhibits"][0]
    forgery.caught(OTHER, "best", "every code")


@pytest.mark.parametrize("name", ["self-dual", "parameters", "unsettled"])
def test_a_verdict_improved_in_both_files(forgery, name):
    with forgery.json(OTHER) as batch:
        claim(batch, name).update(verdict="confirmed")
    with forgery.table("claims.tsv") as rows:
        claim({"claims": rows}, name).update(verdict="confirmed")
    forgery.caught(OTHER, name, "the verdict")


def test_a_claim_dropped_from_both_files(forgery):
    with forgery.json(OTHER) as batch:
        batch["claims"].remove(claim(batch, "self-dual"))
    with forgery.table("claims.tsv") as rows:
        rows.remove(claim({"claims": rows}, "self-dual"))
    forgery.caught("claims.tsv", "claim 2", "no batch has")


@pytest.fixture
def unrecorded(forgery):
    """The census is a stored one, which has no records."""
    with forgery.json(OTHER) as batch:
        census = claim(batch, "census")["runs"][0]["exhibits"][0]
        census["stored"] = True
        for entry in census["classes"]:
            del entry["proof"]
    return forgery


def test_the_classes_of_a_stored_census_are_searched_without_records(unrecorded):
    with unrecorded.json(OTHER) as batch:
        del claim(batch, "distributions")["runs"][0]["exhibits"][0]["classes"][0]["proof"]
    record = audit(unrecorded.root).record()
    assert {failure["row"].split(",")[0] for failure in record["failures"]} == {"distributions"}
    assert record["bounds"]["recomputed"] == sum(record["bounds"].values())


def test_a_raised_distance_in_a_stored_census(unrecorded):
    with unrecorded.json(OTHER) as batch:
        entry = claim(batch, "census")["runs"][0]["exhibits"][0]["classes"][0]
        code = Circulant.read(entry["code"])
        witness = code.generator.sum(axis=0) % 2
        weight, distance = int(witness.sum()), entry["upper"]
        entry.update(lower=weight, upper=weight, witness=witness.tolist())
    unrecorded.caught(OTHER, "class 0", f"weight {distance}, below {weight}")
