"""A sweep that lends proofs must find what one without loans finds, with fewer proofs."""

import json
from math import inf

import pytest

from duadic import splittings
from duadic._algebra.fields import field
from duadic._checker import verify
from duadic._engine.kernels.levels import Resources
from duadic._engine.search import Search
from duadic._families import proof_sharing
from duadic._families.double_circulant import DoubleCirculant
from duadic._families.sweep import Sweep


def new_sweep(q, n, base=4, all_distances=False, earlier=()):
    codes = DoubleCirculant.of_cell(field(q), f"b{base}", splittings(n, base))
    return Sweep(field(q), codes, all_distances, earlier)


def finished(sweep):
    sweep.run(Resources(), lambda: None)
    assert sweep.settled()
    return sweep


def best_distances(sweep):
    best, rows = {}, sweep.results()[0]
    for code, row in zip(sweep.codes, rows, strict=True):
        for name in [code.code] if sweep.all_distances else code.classes:
            lower, upper = best.get((code.length, name), (0, 0))
            best[code.length, name] = max(lower, row["lower"]), max(upper, row["upper"])
    return best


def loans_that_verify(sweep):
    rows, proofs = sweep.results()
    for row in (row for row in rows if "derived" in proofs.get(row["code"], ())):
        code, proof = sweep.searches[row["code"]].code, proofs[row["code"]]
        shape = {"format": 1, "q": code.q, "length": code.length, "dimension": code.dimension}
        found = {key: row[key] for key in ("lower", "upper", "witness")}
        verdict = verify(shape | found | {"generator": code.generator.tolist(), "proof": proof})
        assert verdict.status == "holds", verdict.message
        yield proof["derived"]


@pytest.mark.parametrize(
    ("q", "n", "all_distances"), [(2, 19, True), (3, 11, True), (5, 13, False), (7, 13, False)]
)
@pytest.mark.parametrize("sampling", [True, False])
def test_loans_change_no_distance(q, n, all_distances, sampling, monkeypatch):
    monkeypatch.setattr(proof_sharing, "FEW_WORDS", inf)
    expected = best_distances(finished(new_sweep(q, n, all_distances=all_distances)))
    monkeypatch.setattr(proof_sharing, "FEW_WORDS", 0)
    if not sampling:
        monkeypatch.setattr(Search, "wants_sample", lambda *_: False)
        monkeypatch.setattr("duadic._families.sweep.FIRST_ROUNDS", 0)
    sweep = finished(new_sweep(q, n, all_distances=all_distances))
    assert best_distances(sweep) == expected
    assert list(loans_that_verify(sweep))


def test_twins_pure_codes_and_other_bases_borrow_their_proofs():
    first = finished(new_sweep(5, 29))
    shortened = {len(derived["shortened"]) for derived in loans_that_verify(first)}
    assert shortened == {0, 1}
    second = finished(new_sweep(5, 29, base=9, earlier=[first]))
    assert best_distances(second) == best_distances(first)
    assert len(list(loans_that_verify(second))) == len(second.results()[1])


def test_a_resumed_sweep_remembers_its_loans():
    sweep, resumed = finished(new_sweep(7, 19)), new_sweep(7, 19)
    resumed.resume(json.loads(json.dumps(sweep.state())), "a test")
    assert resumed.settled()
    assert resumed.results() == sweep.results()


@pytest.mark.slow
def test_a_resumed_sweep_shares_the_same_witnesses(monkeypatch):
    monkeypatch.setattr(proof_sharing, "FEW_WORDS", 0)
    monkeypatch.setattr(Search, "wants_sample", lambda *_: False)
    monkeypatch.setattr("duadic._families.sweep.FIRST_ROUNDS", 0)
    sweep, saved = new_sweep(5, 13), []
    sweep.run(Resources(), lambda: saved.append(json.dumps([sweep.state(), sweep.turns])))
    for searches, turns in map(json.loads, saved[40:100:7]):
        resumed = new_sweep(5, 13)
        resumed.resume(searches, "a test", turns)
        assert finished(resumed).results() == sweep.results()
