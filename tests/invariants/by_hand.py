"""Brute force on galois's tables, and the small codes that the tests share."""

from itertools import permutations, product

import numpy as np
from hypothesis import strategies as st

from duadic._algebra.code import linear_code
from duadic._algebra.fields import field
from duadic._families.circulants import circulant_code
from duadic._invariants import MonomialMap

GOLAY_24 = (2, [1, 1, 0, 1, 1, 1, 0, 0, 0, 1, 0], (0, 1, 1))
GOLAY_12 = (3, [0, 1, 2, 2, 1], (0, 1, 1))


def words(code):
    over, found = field(code.q), np.zeros((1, code.length), dtype=np.uint8)
    for row in code.generator:
        found = np.unique(
            np.vstack([over.add[found, over.mul[a, row]] for a in range(code.q)]), axis=0
        )
    return found


def distribution(found):
    return np.bincount(np.count_nonzero(found, axis=1), minlength=found.shape[1] + 1).tolist()


def dual_words(code):
    over, space = field(code.q), np.array(list(product(range(code.q), repeat=code.length)))
    for row in code.generator:
        space = space[over.sum(over.mul[space, row]) == 0]
    return space


def maps_between(first, second, monomial):
    """Every map that takes the one code onto the other, as (permutation, scalars)."""
    q, n, target = first.q, first.length, words(second)
    if len(words(first)) != len(target):
        return set()
    scalars = np.array(list(product(range(1, q if monomial else 2), repeat=n)))
    scaled = field(q).mul[scalars[:, None], first.generator].astype(np.int64)
    member = np.zeros(q**n, dtype=bool)
    member[target @ q ** np.arange(n)] = True
    return {
        (permutation, tuple(row))
        for permutation in permutations(range(n))
        for row in scalars[member[scaled @ q ** np.array(permutation)].all(axis=1)].tolist()
    }


def generated(generators, q, n):
    mul = field(q).mul.tolist()
    group = {(tuple(range(n)), (1,) * n)}
    fresh = set(group)
    while fresh:
        fresh = {
            (
                tuple(g.permutation[i] for i in places),
                tuple(mul[g.scalars[i]][a] for i, a in zip(places, scalars, strict=True)),
            )
            for places, scalars in fresh
            for g in generators
        } - group
        group |= fresh
    return group


def shuffled(code, seed, monomial=True):
    random = np.random.default_rng(seed)
    scalars = random.integers(1, code.q if monomial else 2, code.length)
    move = MonomialMap(tuple(random.permutation(code.length).tolist()), tuple(scalars.tolist()))
    return move.apply(code)


def direct_sum(*codes):
    rows, start = [], 0
    for code in codes:
        after = sum(c.length for c in codes) - start - code.length
        rows.append(np.pad(code.generator, ((0, 0), (start, after))))
        start += code.length
    return linear_code(np.vstack(rows), codes[0].q)


def golay(q):
    return circulant_code(*(GOLAY_24 if q == 2 else GOLAY_12))


@st.composite
def small_codes(draw, count=1, lengths=None):
    """Codes of one field and length, with any rank and with zero and repeated columns."""
    lengths = lengths or {2: 6, 3: 5, 4: 4, 5: 4, 7: 3, 8: 3, 9: 3, 16: 3, 27: 2, 64: 2}
    q = draw(st.sampled_from(sorted(lengths)))
    n = lengths[q] - draw(st.sampled_from([0, 0, 0, 1]))
    k = draw(st.integers(1, n))
    random = np.random.default_rng(draw(st.integers(0, 10**6)))
    density = draw(st.sampled_from([1, 1, 0.7, 0.3]))
    return [
        linear_code(random.integers(0, q, (k, n)) * (random.random((k, n)) < density), q)
        for _ in range(count)
    ]
