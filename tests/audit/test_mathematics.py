"""The auditor's own tools, against galois, brute force and published numbers."""

import math
from collections import Counter
from itertools import combinations, product

import galois
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from duadic._audit import guava
from duadic._audit.algebra import field
from duadic._audit.codes import Circulant
from duadic._audit.maps import group_order
from duadic._audit.reference_constructions.double_circulant import orbits
from duadic._audit.splittings import halves, swapping
from duadic._certificates import searches
from duadic._certificates.certificate import STORED_CENSUS, Certificate, Count
from duadic._certificates.enumerators import is_own_dual
from duadic._certificates.sources import _turned_dual
from duadic._certificates.verifying import Verifier


@st.composite
def codes(draw, orders=(2, 3, 4, 5, 7, 8, 9)):
    q = draw(st.sampled_from(orders))
    symbols = st.integers(0, q - 1)
    row = draw(st.lists(symbols, min_size=2, max_size=int(math.log(20_000, q)) - 1))
    return Circulant(q, tuple(row), draw(st.just(()) | st.tuples(symbols, symbols, symbols)))


def all_words(code):
    messages = np.indices([code.q] * code.dimension, dtype=np.uint8).reshape(code.dimension, -1).T
    return code.field.product(messages, code.generator)


def distribution(code):
    return np.bincount(
        np.count_nonzero(all_words(code), axis=1), minlength=code.length + 1
    ).tolist()


@pytest.mark.parametrize("q", [2, 4, 7, 9, 27, 61, 64])
def test_products_and_ranks_agree_with_galois(q):
    over, gf = field(q), galois.GF(q, compile="python-calculate")
    left, right = np.random.default_rng(q).integers(q, size=(2, 6, 6), dtype=np.uint8)
    left[5] = left[0]
    terms = gf(left)[:, :, None] * gf(right)
    assert np.array_equal(over.product(left, right), sum(terms.swapaxes(0, 1), gf(0)))
    assert over.rank(left) == np.linalg.matrix_rank(gf(left))
    gf.compile("auto")


def test_the_generator_matrix_is_the_papers():
    assert Circulant(7, (1, 2, 3), (4, 5, 6)).generator[:, 4:].tolist() == [
        [4, 5, 5, 5],
        [6, 1, 2, 3],
        [6, 3, 1, 2],
        [6, 2, 3, 1],
    ]


def about(code):
    origin = {"kind": STORED_CENSUS, "definition": code.definition}
    return {"q": code.q, "generator": code.generator.tolist(), "origin": origin}


def unrecorded(code, lower):
    ends = {"lower": lower, "upper": lower, "witness": []}
    return Certificate(**about(code), dimension=code.dimension, **ends, proof=None)


def checked(statement):
    return "failed" if Verifier().verify(statement, math.inf).fault else "recomputed"


def recounted(code, weight, count):
    return checked(Count(**about(code), weight=weight, stated={"count": count}))


@settings(max_examples=20)
@given(codes(), st.data())
def test_counts_and_bounds_without_a_record_agree_with_brute_force(code, data):
    counts, weight = distribution(code), data.draw(st.integers(1, code.length))
    assert searches.distribution(code.q, code.generator) == counts
    assert all(weight % code.divisor == 0 for weight, count in enumerate(counts) if count)
    assert code.q > 3 or searches.divisor(unrecorded(code, 1)) == code.divisor
    assert recounted(code, weight, counts[weight]) == "recomputed"
    assert recounted(code, weight, counts[weight] + 1) == "failed"
    least = next(weight for weight, count in enumerate(counts) if weight and count)
    for lower, status in [(least, "recomputed"), (least + 1, "failed")]:
        assert checked(unrecorded(code, lower)) == status
    dual = Circulant.read(_turned_dual({"q": code.q, **code.definition})).generator
    assert not code.field.product(np.roll(dual, code.dimension, axis=1), code.generator.T).any()


def test_published_count_of_the_pless_symmetry_code():
    code = Circulant(3, (0, 1, 2, 1, 1, 1, 2, 2, 2, 1, 2), (0, 1, 2))
    assert recounted(code, 9, 4048) == "recomputed"
    assert is_own_dual(3, searches.distribution(code.q, code.generator))
    assert not is_own_dual(2, [1, 1, 0, 1, 1])


@settings(max_examples=30)
@given(codes(orders=(2, 3)))
def test_guava_agrees_with_brute_force(program, code):
    program("gap")
    least = next(weight for weight, count in enumerate(distribution(code)) if weight and count)
    assert guava.distance(unrecorded(code, 1), math.inf) == least


@pytest.mark.parametrize(("n", "base"), [(9, 4), (15, 4), (17, 4), (13, 9), (11, 1), (7, 3)])
def test_splittings_agree_with_all_subsets(n, base):
    subsets = ([1, *rest] for rest in combinations(range(2, n), (n - 3) // 2))
    closed = (half for half in subsets if sorted(base * i % n for i in half) == half)
    assert halves(n, base, 100) == [half for half in closed if swapping(n, half)]


@pytest.mark.parametrize(("q", "n"), [(2, 7), (2, 9), (3, 5), (4, 3)])
def test_families_hold_every_tuple_with_its_class_and_weights(q, n):
    found, direct, merged = halves(n, 4, 100), Counter(), Counter()
    triples = list(product(range(q), repeat=3))
    for half, (r, s, t), border in product(found, triples, [(), *triples]):
        code = Circulant(q, (r, *(s if i in half else t for i in range(1, n))), border)
        direct[code.classes, *distribution(code)] += 1
    for family in orbits(field(q), n, found):
        merged[family.classes, *distribution(family.code)] += family.size
    assert merged == direct


@given(st.lists(st.permutations(range(7)), max_size=3))
def test_group_orders_agree_with_closure(generators):
    elements = pending = {tuple(range(7))}
    while pending := {tuple(g[i] for i in it) for it in pending for g in generators} - elements:
        elements = elements | pending
    assert group_order([np.array(it) for it in generators]) == len(elements)


def test_the_order_of_a_large_symmetric_group():
    generators = [np.roll(np.arange(30), 1), np.array([1, 0, *range(2, 30)])]
    assert group_order(generators) == math.factorial(30)
