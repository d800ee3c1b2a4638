"""A self-dual code's distribution passes, and no other of Gleason's form does."""

from math import inf
from types import SimpleNamespace

import pytest

from duadic import circulant_code, splitting, weight_distribution
from duadic._audit.facts import FACTS
from duadic._certificates import searches
from duadic._certificates.certificate import Count
from duadic._certificates.enumerators import self_dual_divisor
from duadic._certificates.faults import Fault
from duadic._invariants.weights.identities import TYPE_I, TYPE_II, TYPE_III, TYPE_IV

GOLAY = [1, 1, 0, 1, 1, 1, 0, 0, 0, 1, 0], [0, 1, 1]
CODES = [
    (TYPE_I, 2, [1 - x for x in GOLAY[0]], []),
    (TYPE_I, 2, [1] + [0] * 15, []),
    (TYPE_I, 2, [0] + [1] * 17, []),
    (TYPE_II, 2, *GOLAY),
    (TYPE_III, 3, [0, 1, 2, 1, 1, 1, 2, 2, 2, 1, 2], [0, 1, 2]),
    (TYPE_IV, 4, [1, 2, 2], []),
]


def stated(q, row, border, counts=None):
    code = circulant_code(q, row, border or None)
    counts = counts or weight_distribution(code)
    origin = {"definition": {"first_row": row, "border": border}}
    about = {"q": q, "generator": code.generator.tolist(), "origin": origin}
    return Count(**about, weight=None, stated={"counts": counts})


@pytest.mark.parametrize(("ring", "q", "row", "border"), CODES)
def test_each_coefficient_of_gleasons_form_is_checked(ring, q, row, border, monkeypatch):
    monkeypatch.setattr(searches, "FEW_WORDS", 0)
    monkeypatch.setattr(searches, "distribution", None)
    true = stated(q, row, border)
    assert self_dual_divisor(true) == ring.step and searches.recount(true, inf, 1)
    counts = true.stated["counts"]
    coefficients = ring.solve(counts, true.length)[0]
    for i in range(1, len(coefficients)):
        last = [a + 64**i * (i == j) for j, a in enumerate(coefficients)]
        forged = ring.solve([], true.length, last=last)[1]
        with pytest.raises(Fault, match="low weights"):
            searches.recount(stated(q, row, border, forged), inf, 1)
    moved = list(counts)
    moved[-ring.step - 1] += 1
    moved[-2 * ring.step - 1] -= 1
    with pytest.raises(Fault, match="own dual"):
        searches.recount(stated(q, row, border, moved), inf, 1)


def test_other_codes_are_not_taken_for_self_dual():
    for q, row in (2, [1, 1, 1]), (3, [1, 1, 0]), (4, [1, 1, 0]), (5, [2]):
        assert self_dual_divisor(stated(q, row, [])) is None


def test_the_auditor_finds_alpha_itself():
    row = splitting(17, [1, 4, 16, 13, 3, 12, 14, 5]).first_row(1, 0, 1)
    exhibit = {"counts": weight_distribution(circulant_code(2, row))}
    subject = {"q": 2, "first_row": list(row), "border": None}
    evidence = SimpleNamespace(subject=subject, given={"index": 4}, one=lambda *_: exhibit)
    assert FACTS["gleason"](evidence) == {"coefficient": 17}
    exhibit["counts"][10] += 1
    with pytest.raises(Fault, match="Gleason's form"):
        FACTS["gleason"](evidence)
