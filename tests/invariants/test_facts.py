"""Hulls, types and divisors, against brute force and known families."""

from functools import reduce
from itertools import combinations
from math import gcd

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from invariants.by_hand import direct_sum, dual_words, golay, small_codes, words

from duadic import dual, info, linear_code, residue_code, subcode
from duadic._algebra.fields import field
from duadic._invariants import divisor


@given(small_codes())
def test_the_facts_agree_with_brute_force(codes):
    (code,) = codes
    facts, ours, conjugate = info(code).record(), words(code), field(code.q).conjugate
    assert facts["divisor"] == gcd(*np.count_nonzero(ours, axis=1).tolist())
    duals = {"": dual_words(code)}
    if conjugate is None:
        assert {facts[key] for key in facts if key.startswith("hermitian")} == {None}
    else:
        duals["hermitian_"] = conjugate[duals[""]]
    for form, other in duals.items():
        a, b = (set(map(tuple, it.tolist())) for it in (ours, other))
        assert code.q ** facts[f"{form}hull"] == len(a & b)
        keys = "self_orthogonal", "dual_containing", "self_dual", "lcd"
        assert [facts[form + key] for key in keys] == [a <= b, a >= b, a == b, len(a & b) == 1]


def test_types():
    assert info(golay(2)).type == "II" and info(golay(3)).type == "III"
    assert info(direct_sum(golay(2), linear_code([[1, 1]], 2))).type == "I"
    assert info(residue_code(4, 5, extend=True)).type == "IV"
    for code in residue_code(4, 11, extend=True), residue_code(5, 11, extend=True):
        assert info(code).self_dual and info(code).type is None
    assert info(subcode(golay(2), 11)).type is None


def reed_muller(order, m):
    variables = (np.arange(2**m) >> np.arange(m)[:, None] & 1).astype(np.uint8)
    monomials = (c for degree in range(order + 1) for c in combinations(variables, degree))
    return linear_code([reduce(np.multiply, c, np.ones(2**m, np.uint8)) for c in monomials], 2)


@pytest.mark.parametrize(("order", "m"), [(1, 10), (2, 7), (2, 8), (3, 9), (5, 10)])
def test_reed_muller_codes_have_the_divisor_of_mceliece(order, m):
    assert info(reed_muller(order, m)).divisor == 2 ** ((m - 1) // order)


@settings(max_examples=60)
@given(st.sampled_from([(2, 5), (3, 3), (4, 3), (5, 2), (8, 2), (9, 2)]), st.integers(0, 999))
def test_sums_of_few_generators_settle_the_divisor(shape, seed):
    """Unions of subspaces give divisible codes. Only the sums can lower too high a guess."""
    (q, k), rng = shape, np.random.default_rng(seed)
    spaces = (linear_code(rng.integers(0, q, (rng.integers(2, k + 1), k)), q) for _ in range(2))
    points = np.vstack([*map(words, spaces), np.eye(k, dtype=np.uint8)[: seed % 2]])
    code = linear_code(points.T, q)
    if code.dimension:
        p, expected = field(q).p, gcd(*np.count_nonzero(words(code), axis=1).tolist())
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(divisor, "SYMBOL_SECONDS", 0)
            patch.setattr(divisor, "SUM_SECONDS", 0)
            most = p * gcd(expected, p**2)
            assert divisor._power_of_p(code, most) == gcd(expected, most)
        assert info(code).divisor == expected


def test_a_divisor_out_of_reach_is_not_guessed():
    code = direct_sum(*[reed_muller(1, 6)] * 16)
    assert info(code).divisor is None and info(dual(code)).divisor == 2
