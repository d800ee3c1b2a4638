"""Codes with symmetry, as plain matrices that give the engine no hint of it."""

from functools import cache
from itertools import product

import numpy as np
from hypothesis import strategies as st

from duadic import linear_code
from duadic._algebra.fields import field
from duadic._algebra.linear import basis, null_space
from duadic._algebra.polynomials import common_divisor


def shifts(q, parts, twist=1):
    """All shifts of a word that is given cycle by cycle, modulo x^m - twist."""
    over, word, rows = field(q), np.array(parts, dtype=np.uint8), []
    for _ in range(word.shape[1]):
        rows.append(word)
        word = np.roll(word, 1, axis=1)
        word[:, 0] = over.mul[twist, word[:, 0]]
    return np.array(rows)


def with_sum(q, matrix):
    return np.column_stack([matrix, field(q).sum(matrix)])


@cache
def residue_code(q, p, extend=False):
    squares = np.isin(np.arange(p), np.arange(1, p) ** 2 % p)
    for r, s, t in product(range(q), repeat=3):
        row = [r, *np.where(squares, s, t)[1:]]
        if len(rows := basis(field(q), shifts(q, [row])[:, 0])) == (p + 1) // 2:
            return linear_code(with_sum(q, rows) if extend else rows, q)


def random_ideal(rng, q, m, twist, largest):
    """The generator of a random ideal modulo x^m - twist, of at most about this dimension."""
    over = field(q)
    whole = np.array([over.neg[twist], *[0] * (m - 1), 1], dtype=np.uint8)
    word = np.eye(1, m, dtype=np.uint8)[0]
    for attempt in range(60):
        # A sum over a cyclotomic coset takes few values at the roots, so it shares many of them.
        other = np.zeros(m, dtype=np.uint8)
        other[rng.integers(m) * np.array([pow(q, i, m) for i in range(m)]) % m] = 1
        other = other if attempt % 2 else rng.integers(0, q, m).astype(np.uint8)
        other[0] = rng.integers(q)
        multiple = over.sum(over.mul[other[:, None], shifts(q, [word], twist)[:, 0]], axis=0)
        word = multiple if multiple.any() else word
        if m - (len(common_divisor(over, whole, word)) - 1) <= largest:
            break
    return word


def quasi_twisted(rng, q, m, index, twist, largest):
    """A code with one generator, as rows of `index` cycles."""
    over, rows = field(q), shifts(q, [random_ideal(rng, q, m, twist, largest)], twist)[:, 0]
    factors = [np.eye(1, m, dtype=int)[0], *rng.integers(0, q, (index - 1, m))]
    return shifts(q, [over.sum(over.mul[f[:, None], rows], axis=0) for f in factors], twist)


def laid_out(q, rows, order):
    if order == "interleaved":
        return rows.transpose(0, 2, 1).reshape(len(rows), -1)
    if order == "bordered":
        rows = np.concatenate([field(q).sum(rows)[..., None], rows], axis=2)
    matrix = rows.reshape(len(rows), -1)
    return with_sum(q, matrix) if order == "extended" else matrix


@st.composite
def symmetric_codes(draw, lengths):
    """Cyclic, constacyclic and quasi-twisted codes and their duals, at most so long by field."""
    q = draw(st.sampled_from(sorted(lengths)))
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    index = draw(st.sampled_from([1, 1, 1, 2, 2, 3]))
    m = int(rng.integers(max(3, lengths[q] // index // 2), lengths[q] // index + 1))
    order = draw(st.sampled_from(["blocks", "blocks", "interleaved", "extended", "bordered"]))
    twist = int(rng.integers(1, q)) if order in ("blocks", "interleaved") else 1
    rows = quasi_twisted(rng, q, m, index, twist, rng.integers(m // 3, m + (index > 1)))
    matrix = laid_out(q, rows, order)
    dual = null_space(field(q), matrix)
    return linear_code(dual if len(dual) and draw(st.booleans()) else matrix, q)
