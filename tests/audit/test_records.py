"""Forged proof records, confirmations and shards."""

import shutil

import pytest

from duadic._audit import audit, guava, recomputing
from duadic._audit.codes import Circulant
from duadic._certificates import verifying
from duadic._checker import Verdict, extras

CODE, PROOFS = "q3-b4-n11-s1-P0.1.2", "proofs/q3-b4-n11.json"
SECOND = "confirmations/q3-b4-n11.json"


def last(record):
    return record["levels"][-1]


@pytest.mark.parametrize(
    ("forge", "reason"),
    [
        (lambda it: it["levels"].pop(), "leave weight 7 open"),
        (lambda it: it["levels"].pop(0), "has no level of weight"),
        (lambda it: last(it).update(limit=6), "leave weight 7 open"),
        (lambda it: last(it).update(lightest=7), "lighter than upper"),
        (lambda it: last(it).update(sizes=[1]), "sizes"),
        (lambda it: last(it).update(sizes=[1], predicted=[1]), "predicted"),
        (lambda it: last(it).update(block=-1), "block must be an integer"),
        (lambda it: last(it).update(method="guess"), "method must be"),
        (lambda it: it.update(lower=9, upper=9), "the record's lower"),
        (lambda it: it.update(divisor=3), "that 3 divides"),
        (lambda it: it.update(group_order=5), "the order is 55"),
        (lambda it: it.update(group_order=110), "the order is 55"),
        (lambda it: it["symmetries"].append([1, 0, *range(2, 22)]), "no automorphism"),
        (lambda it: it["symmetries"].append([0] * 22), "without repeats"),
        (lambda it: it["blocks"].append(it["blocks"][0]), "leave weight 1 open"),
        (lambda it: it["blocks"][0]["columns"].pop(), "a symmetry moves it"),
        (lambda it: it["blocks"][1].update(rank=11), "blocks[1]: its rank"),
        (lambda it: it["blocks"][0].update(columns=[1, 0, *range(2, 11)]), "no symmetry rotates"),
        (lambda it: it.pop("levels"), "the key 'levels'"),
        (lambda it: it.clear(), "no proof record"),
    ],
)
def test_a_forged_record(forgery, forge, reason):
    with forgery.json(PROOFS) as content:
        forge(content["proofs"][CODE])
    forgery.caught(PROOFS, CODE, reason)


@pytest.mark.parametrize(
    ("name", "forge", "reason"),
    [
        ("orbits", lambda it: it.update(windows=[[0, 7]]), None),
        ("orbits", lambda it: it.update(windows=[[4, 10, 11, 13]]), "meet every image"),
        ("orbits", lambda it: it.update(windows=[[4, 30]]), "meets the block"),
        ("orbits", lambda it: it.update(windows=[]), "no window"),
        ("orbits", lambda it: it.update(covering={"kind": "none"}), "no window is empty"),
        ("orbits", lambda it: it["pieces"][0].update(stop=17), "some supports"),
        ("orbits", lambda it: it["pieces"][0].update(start=3), "some supports"),
        ("orbits", lambda it: it["columns"].pop(), "not its block's"),
        ("pigeonhole", lambda it: it.update(limit=7), "too few cells"),
        ("pigeonhole", lambda it: it["windows"][0].append(14), "is no window"),
        ("pigeonhole", lambda it: it["covering"]["regions"][0][0].append(14), "cells overlap"),
        ("none", lambda it: it.update(windows=[[12]]), "no window is empty"),
        ("none", lambda it: it["sizes"].pop(), "sizes"),
    ],
)
def test_a_forged_collision_level(forgery, name, forge, reason):
    shutil.rmtree(forgery.root / "shards")
    with forgery.json(file := f"proved/{name}.json") as proved:
        forge(last(proved["proof"]))
    if reason:
        forgery.caught(file, name, reason)
    else:
        # These 7 triangles need 14 points, so this window would have done as well.
        assert audit(forgery.root).passed


@pytest.mark.parametrize(
    ("name", "windows", "reason"),
    [("orbits", [[4, 10, 11, 13]], "meet every image"), ("none", [[12]], "no window is empty")],
)
def test_the_coverings_of_a_heavy_bound_are_checked(forgery, monkeypatch, name, windows, reason):
    shutil.rmtree(forgery.root / "shards")
    with forgery.json(file := f"proved/{name}.json") as proved:
        last(proved["proof"])["windows"] = windows
    monkeypatch.setattr(extras, "verify", lambda *_, **__: Verdict("unfinished", 1, 1, ""))
    monkeypatch.setattr(recomputing, "GLANCE", 60)
    forgery.caught(file, name, reason)


def test_a_record_without_a_bound_may_only_say_that_the_distance_is_positive(forgery):
    zero = "q3-b4-n11-s1-P0.0.0"
    with forgery.json(PROOFS) as content:
        content["proofs"][zero] = {"lower": 1}
    assert audit(forgery.root).passed
    with forgery.json(PROOFS) as content:
        content["proofs"][zero] = content["proofs"][CODE]
    forgery.caught(PROOFS, zero, "calls for this record")


def test_a_derived_record_stands_or_falls_with_its_parents(forgery):
    with forgery.json(file := "proved/none.json") as proved:
        parent, generator = proved["proof"], Circulant.read(proved).generator.tolist()
        moved = {"columns": list(range(22)), "scalars": [1] * 22, "shortened": []}
        derived = {"generator": generator + generator[:1], "proof": parent, **moved}
        proved["proof"] = {"lower": 7, "upper": 7, "derived": derived}
    shutil.rmtree(forgery.root / "shards")
    assert audit(forgery.root).passed
    for change, reason in [({"sizes": [1]}, "sizes"), ({"limit": 3}, "leave weight")]:
        with forgery.json(file) as proved:
            last(proved["proof"]["derived"]["proof"]).update(change)
        forgery.caught(file, "none", reason)


def test_a_confirmation_must_exist_and_differ(forgery):
    with forgery.json(PROOFS) as content:
        first = content["proofs"][CODE]
    for proofs, reason in [
        ({}, "no proof record"),
        ({CODE: first}, "the seed of the first"),
        ({CODE: first | {"seed": 1}}, "the order and the windows of the first"),
        ({CODE: first | {"seed": 1, "levels": []}}, "leave weight"),
    ]:
        with forgery.json(SECOND) as content:
            content["proofs"] = proofs
        forgery.caught(SECOND, CODE, reason)


@pytest.mark.parametrize(
    ("file", "forge", "reason"),
    [
        ("proved/golay.json", lambda it: it.update(border=[0, 1, 2]), "not the code"),
        ("proved/golay.json", lambda it: it.update(lower=7), "lower"),
        ("proved/golay.json", lambda it: it.update(witness=[1] * 6 + [0] * 6), "no codeword"),
        ("shards/golay/shard-1.json", lambda it: it["levels"][0].update(done=0), "done"),
        ("shards/golay/shard-1.json", lambda it: it.update(shard=0), "the plan and the shard"),
        ("shards/golay/plan.json", lambda it: it.update(shards=1), "number of shards"),
    ],
)
def test_a_forged_sharded_proof(forgery, file, forge, reason):
    with forgery.json(file) as content:
        forge(content)
    forgery.caught(file, reason=reason)


def test_a_flawless_forgery_fails(raised):
    verdict = audit(raised.root)
    [(file, row, reason)] = verdict.failures
    assert (file, row) == ("proved/none.json", "none") and "a word of weight 7" in reason


def test_a_flawless_forgery_of_a_heavy_bound_may_fall_to_a_glance(raised, monkeypatch):
    monkeypatch.setattr(verifying, "WORDS", 0)
    monkeypatch.setattr(recomputing, "GLANCE", 60)
    raised.caught("proved/none.json", "none", "a word of weight 7")


@pytest.mark.parametrize(
    "reason", ["misses a word of weight 7", "GUAVA finds a codeword of weight 7"]
)
def test_otherwise_only_the_deep_audit_catches_it(raised, monkeypatch, program, reason):
    if "GUAVA" in reason:
        program("gap")
    else:
        monkeypatch.setattr(guava, "program", lambda: None)
    monkeypatch.setattr(verifying, "WORDS", 0)
    monkeypatch.setattr(recomputing, "GLANCE", 0)
    verdict = audit(raised.root, deep=True, time_budget=0)
    assert verdict.passed and "proved/none.json, none: d >= 8" in verdict.text()
    verdict = audit(raised.root, deep=True, time_budget=None)
    [failure] = verdict.failures
    assert failure.file == "proved/none.json" and reason in failure.reason
    assert verdict.record()["bounds"]["consistent"] == 0
