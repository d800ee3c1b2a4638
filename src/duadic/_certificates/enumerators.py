"""Whether a stated weight distribution is that of a large self-dual code (I | A).

By Gleason's theorem, only one distribution has the code's low weights, its divisor, and the
symmetry of MacWilliams. So nothing is solved here: the stated one is tested for all three.
"""

from collections.abc import Callable
from math import comb

import numpy as np

from .._checker.checker import Array, Item, read_field
from .certificate import Statement
from .faults import require, same

LightWords = Callable[[Array, int], Array | None]
"""The words of a matrix's span up to a weight and up to scalars, or None if that is too dear."""


def macwilliams(q: int, counts: list[int]) -> list[int]:
    """The dual's distribution, times the number of words."""
    n = len(counts) - 1

    def krawtchouk(j: int, i: int) -> int:
        terms = (comb(i, s) * comb(n - i, j - s) * (q - 1) ** (j - s) for s in range(j + 1))
        return sum(-term if s % 2 else term for s, term in enumerate(terms))

    return [sum(a * krawtchouk(j, i) for i, a in enumerate(counts) if a) for j in range(n + 1)]


def is_own_dual(q: int, counts: list[int]) -> bool:
    return macwilliams(q, counts) == [sum(counts) * count for count in counts]


def self_dual_divisor(code: Statement) -> int | None:
    """For the four types of self-dual code, the divisor of their weights."""
    rows = np.array(code.generator, dtype=np.int64)
    if code.q > 4 or 2 * len(rows) != code.length:
        return None
    if code.q == 4:
        mul = read_field(Item(4, "q")).mul
        hermitian = np.bitwise_xor.reduce(mul[rows[:, None], mul[rows, rows]], axis=2)
        return None if hermitian.any() else 2
    if (rows @ rows.T % code.q).any():
        return None
    return 3 if code.q == 3 else int(np.gcd.reduce([4, *rows.sum(axis=1)]))


def check_self_dual(code: Statement, counts: list[int], step: int, search: LightWords) -> bool:
    """False if the search is too dear. A wrong distribution raises a `Fault`."""
    q, n, rows = code.q, code.length, np.array(code.generator, dtype=np.int64)
    same(
        "the number and the sum of the counts", [len(counts), sum(counts)], [n + 1, q ** len(rows)]
    )
    require(is_own_dual(q, counts), "the counts are not their own dual's")
    require(
        not any(a for w, a in enumerate(counts) if w % step), f"a weight is no multiple of {step}"
    )
    if (q, step) == (2, 2):
        return _check_type_i(rows, counts, search)
    last = n // {2: 24, 3: 12, 4: 6}[q] * step
    if (words := search(rows, last)) is None:
        return False
    same("the low weights", counts[: last + 1], _tally(words, last, q))
    return True


def _check_type_i(rows: Array, counts: list[int], search: LightWords) -> bool:
    """Gleason's form has a coefficient for each i up to n/8. Weight 2i of the code fixes it from
    the earlier ones, and weight n/2 - 4i of the shadow from the later ones. So n/6 is far enough.
    """
    k, n = rows.shape
    last = n // 6
    # A word of the shadow has the inner product weight/2 with each codeword, and so with each row.
    shadow = np.append(rows.sum(axis=1) // 2 % 2, [0] * k)
    if (words := search(np.vstack([rows, shadow]), last)) is None:
        return False
    same(
        "the low weights", counts[: last + 1], _tally(words[~(words @ rows.T % 2).any(1)], last, 2)
    )
    doubly_even = [count * (weight % 4 == 0) for weight, count in enumerate(counts)]
    stated, found = macwilliams(2, doubly_even)[: last + 1], _tally(words, last, 2)
    require(stated == [2 ** (k - 1) * count for count in found], "the shadow has other low weights")
    return True


def _tally(words: Array, last: int, q: int) -> list[int]:
    counts = np.bincount(np.count_nonzero(words, axis=1), minlength=last + 1) * (q - 1)
    return [1, *counts[1:].tolist()]
