from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from invariants.by_hand import direct_sum, distribution, dual_words, small_codes, words

from duadic._algebra.code import linear_code
from duadic._algebra.fields import field
from duadic._families.circulants import circulant_code
from duadic._invariants import duality, formal_self_duality


@settings(max_examples=200)
@given(small_codes(lengths={2: 10, 3: 6, 4: 6, 5: 4, 8: 4, 9: 4}))
def test_formal_self_duality_agrees_with_brute_force(codes):
    (code,) = codes
    n = code.length
    assert_right(code)
    assert_right(linear_code(np.resize(code.generator, (n // 2, n)), code.q))


def assert_right(code):
    ours, dual = distribution(words(code)), dual_words(code)
    found, theirs = formal_self_duality(code), distribution(dual)
    assert (bool(found), found.even) == (ours == theirs, not any(ours[1::2]))
    if found.map:
        assert np.array_equal(words(found.map.apply(code)), dual)
    elif found.holds:
        assert list(found.distribution) == ours
    elif 2 * code.dimension == code.length:
        weight, count, dual_count = found.difference
        assert count == ours[weight] != theirs[weight] == dual_count


@pytest.mark.parametrize("q", [2, 3, 4, 5])
def test_double_circulants_need_no_search(q, monkeypatch):
    monkeypatch.setattr(duality, "_counts", None)
    row = np.random.default_rng(q).integers(0, q, 41)
    for border in [None, *product(range(q), range(1, q), range(1, q))]:
        assert formal_self_duality(circulant_code(q, row, border)).map


def test_a_code_with_the_distribution_of_its_dual_but_no_map():
    """These [12,6] codes come from a seeded search; brute force confirms each verdict."""
    random = np.random.default_rng(0)
    for _ in range(3000):
        code = linear_code(np.hstack([np.eye(6, dtype=int), random.integers(0, 2, (6, 6))]), 2)
        if formal_self_duality(code).distribution:
            return assert_right(code)
    pytest.fail("the search met no such code")


def test_a_large_code_is_disproved_by_its_light_words():
    code = circulant_code(2, np.random.default_rng(0).integers(0, 2, 40), (0, 0, 1))
    assert formal_self_duality(code).difference == (1, 1, 0)


@pytest.mark.parametrize(("q", "even"), [(4, True), (8, True), (16, True), (3, False), (5, False)])
def test_even_codes_without_repeated_columns(q, even):
    """All weights of the simplex code are q, so they are even exactly when q is."""
    simplex = linear_code([[1] * q + [0], [*range(q), 1]], q)
    assert formal_self_duality(simplex).even == even
    doubled = np.hstack([simplex.generator, field(q).mul[q - 1, simplex.generator]])
    assert formal_self_duality(direct_sum(*[linear_code(doubled, q)] * 2)).even
