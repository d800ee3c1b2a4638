"""New codes from old, against their definitions on every codeword."""

import brute
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import duadic
from duadic import InputError, dual, extend, hermitian_dual, puncture, shorten, subcode
from duadic._algebra.monomials import scalars_for
from duadic._engine.reasoning.group import generate

GOLAY = duadic.circulant_code(3, [0, 1, 2, 2, 1], border=(0, 1, 1))


def words(code):
    return brute.codewords(code.generator, code.q)


def same(code, expected):
    return set(map(bytes, words(code))) == set(map(bytes, np.ascontiguousarray(expected)))


def totals(q, terms):
    total = np.zeros(terms.shape[:-1], dtype=np.uint8)
    for term in np.moveaxis(terms, -1, 0):
        total = brute.tables(q)[0][total, term]
    return total


@settings(max_examples=40)
@given(st.sampled_from([2, 3, 4]), st.integers(2, 5), st.integers(1, 4), st.integers(0, 2**32))
def test_the_definitions(q, length, rows, seed):
    rng, mul = np.random.default_rng(seed), brute.tables(q)[1]
    code = duadic.linear_code(rng.integers(0, q, (rows, length)), q)
    ours, space = words(code), brute.codewords(np.eye(length, dtype=np.uint8), q)
    dropped = rng.permutation(length)[: rng.integers(length)]
    assert same(puncture(code, dropped), np.delete(ours, dropped, 1))
    assert same(shorten(code, dropped), np.delete(ours[~ours[:, dropped].any(1)], dropped, 1))
    longer = words(extend(code))
    assert same(code, longer[:, :-1]) and not totals(q, longer).any()
    assert same(dual(code), space[~totals(q, mul[space[:, None], code.generator]).any(1)])
    if q == 4:
        squares = mul[code.generator, code.generator]
        assert same(hermitian_dual(code), space[~totals(q, mul[space[:, None], squares]).any(1)])
    smaller = subcode(code, dimension := rng.integers(code.dimension + 1))
    assert smaller.dimension == dimension and same(subcode(code, smaller), words(smaller))


def order(code):
    assert all(
        scalars_for(code._field, code._basis, code._basis, it) is not None for it in code.symmetries
    )
    return len(generate(code.symmetries, code.length))


def with_its_group(code):
    return duadic.linear_code(code, symmetries=duadic.automorphism_group(code).generators)


def test_symmetries_survive_where_no_generator_does():
    golay = with_its_group(GOLAY)  # M12, which is sharply 5-transitive
    assert order(shorten(golay, 3)) == 7920
    assert order(puncture(golay, [7, 2])) == 1440
    assert order(dual(shorten(golay, [0, 1, 2]))) == 432
    hamming = with_its_group(duadic.residue_code(2, 7))
    assert order(extend(hamming)) == 168
    assert order(subcode(hamming, duadic.low_weight_words(hamming, 3)[:1])) == 24
    assert order(hermitian_dual(with_its_group(duadic.residue_code(4, 5, extend=True)))) == 360


def test_an_extension_loses_the_symmetries_that_scale_its_sum_away():
    tetracode = with_its_group(duadic.linear_code([[1, 0, 1, 1], [0, 1, 1, 2]], 3))
    assert (order(tetracode), order(extend(tetracode))) == (24, 6)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: puncture(GOLAY, 12), "no coordinate 12: they count from 0 to 11"),
        (lambda: shorten(GOLAY, [-1]), "no coordinate -1"),
        (lambda: shorten(GOLAY, 1.5), "no coordinate 1.5"),
        (lambda: shorten(GOLAY, [2, 2]), "coordinate 2 is given twice"),
        (lambda: puncture(GOLAY, range(12)), "at least one coordinate"),
        (lambda: hermitian_dual(GOLAY), "not a square"),
        (lambda: subcode(GOLAY, 7), "no subcode of dimension 7"),
        (lambda: subcode(GOLAY, [GOLAY.generator[0], [1] + [0] * 11]), "word 2 is not in"),
        (lambda: subcode(GOLAY, [[1, 1]]), "words of length 2"),
        (lambda: extend([[1] * 1024], 2), "length 1,025"),
        (lambda: extend(GOLAY, scalar=3), "3 is not in GF"),
        (lambda: shorten(duadic.linear_code([[1, 0]], 2, symmetries=[(1, 0)]), 0), "symmetry 1"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=message):
        call()
