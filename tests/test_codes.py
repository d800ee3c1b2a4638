"""Splittings, classes, merging and the sweep, each against its definition."""

from collections import Counter, defaultdict
from itertools import combinations, product
from math import gcd

import brute
import galois
import numpy as np
import pytest

from duadic import InputError, LimitError, circulant_code, cyclotomic_cosets, splitting, splittings
from duadic._algebra.fields import field
from duadic._engine.kernels.levels import Resources
from duadic._families.double_circulant import DoubleCirculant
from duadic._families.sweep import Sweep


@pytest.mark.parametrize(
    ("n", "base"), [(n, 4) for n in range(3, 43, 2)] + [(11, 1), (13, 3), (35, 9), (7, 3)]
)
def test_splittings_are_those_of_the_definition(n, base):
    first, *others = cosets = [set(coset) for coset in cyclotomic_cosets(n, base)]
    assert sorted(i for coset in cosets for i in coset) == list(range(1, n))
    assert all({i * base % n for i in coset} == coset for coset in cosets)
    expected = {}
    for size in range(len(others) + 1):
        for s1 in (first.union(*chosen) for chosen in combinations(others, size)):
            s2 = set(range(1, n)) - s1
            if swaps := [a for a in range(n) if gcd(a, n) == 1 and {a * i % n for i in s1} == s2]:
                expected[tuple(sorted(s1))] = tuple(swaps)
    assert {s.s1: s.multipliers for s in splittings(n, base)} == expected


def test_what_is_no_splitting_is_refused():
    with pytest.raises(InputError, match="odd"):
        splittings(8)
    with pytest.raises(InputError, match="coprime"):
        splittings(15, 9)
    with pytest.raises(InputError, match="no multiplier"):
        splitting(7, [1, 2, 5])
    with pytest.raises(LimitError, match="splittings: the limit"):
        splittings(255)


def classes_by_definition(generator, q):
    matrix = galois.GF(q)(generator)
    products = (matrix[:, None] * matrix).sum(axis=2)
    if q == 2 and not products.any():
        return ("I",) if (brute.weights(brute.codewords(generator, q)) % 4).any() else ("II",)
    if q == 4:
        forms = {"E": products, "H": (matrix[:, None] * matrix**2).sum(axis=2)}
        return tuple(name for name, form in forms.items() if not form.any()) or ("NSD",)
    return ("NSD",) if products.any() else ("SD",)


@pytest.mark.parametrize(("q", "n"), [(2, 3), (2, 9), (2, 11), (3, 5), (4, 3)])
def test_representatives_stand_for_every_code(q, n):
    """With their multiplicities, representatives have all codes' classes and distributions."""

    def invariants(code):
        counts = np.bincount(brute.weights(brute.codewords(code.generator, q)))
        return code.length, classes_by_definition(code.generator, q), tuple(counts)

    every = Counter(
        invariants(circulant_code(q, found.first_row(*rst), border))
        for found in splittings(n)
        for rst in product(range(q), repeat=3)
        for border in [None, *product(range(q), repeat=3)]
    )
    merged = Counter()
    for code in DoubleCirculant.of_cell(field(q), "cell", splittings(n)):
        key = invariants(code.build(field(q)))
        assert key[:2] == (code.length, code.classes)
        merged[key] += code.stands_for
    assert merged == every


@pytest.mark.parametrize("all_distances", [False, True])
@pytest.mark.parametrize(("q", "n"), [(2, 15), (3, 7), (4, 5), (5, 5), (7, 3)])
def test_the_sweep_proves_each_best_and_bounds_the_rest(q, n, all_distances):
    codes = DoubleCirculant.of_cell(field(q), "cell", splittings(n))
    sweep = Sweep(field(q), codes, all_distances)
    sweep.run(Resources(), lambda: None)
    rows, proofs = sweep.results()
    classes = defaultdict(list)
    for code, row in zip(codes, rows, strict=True):
        words = brute.codewords(code.build(field(q)).generator, q)
        distance = brute.distance(words)
        assert row["lower"] <= distance <= row["upper"]
        assert (words == row["witness"]).all(axis=1).any()
        assert np.count_nonzero(row["witness"]) == row["upper"]
        assert row["lower"] == 1 or proofs[code.code]["lower"] == row["lower"]
        assert row["lower"] == row["upper"] or not all_distances
        for name in code.classes:
            classes[code.length, name].append((row["lower"], distance, row["upper"]))
    for members in classes.values():
        assert len(set(np.max(members, axis=0))) == 1
