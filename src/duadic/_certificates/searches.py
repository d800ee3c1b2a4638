"""What has no proof record, the checker must search for itself: counts, and stored censuses."""

from functools import partial
from hashlib import sha256
from math import comb, isinf

import numpy as np

from .._checker import extras
from .._checker.checker import Array, Item, read_field
from .certificate import Certificate, Count, Statement
from .enumerators import check_self_dual, self_dual_divisor
from .faults import Record, require, same
from .reader import joined

FEW_WORDS = 2**22
"""A code of this size is enumerated, even if a theorem could spare that."""


def recount(count: Count, most_words: float, threads: int) -> bool:
    """False if it takes more words. A wrong count raises a `Fault`."""
    found: Record
    rows = np.array(count.generator)
    if count.weight is None:
        if count.q ** len(rows) > FEW_WORDS and (step := self_dual_divisor(count)):
            search = partial(_light_words, count, most_words=most_words, threads=threads)
            return check_self_dual(count, count.stated["counts"], step, search)
        if count.q ** len(rows) > most_words:
            return False
        found = {"counts": distribution(count.q, rows)}
    elif (words := _light_words(count, rows, count.weight, most_words, threads)) is None:
        return False
    else:
        words = words[np.count_nonzero(words, axis=1) == count.weight]
        found = {"count": len(words) * (count.q - 1), "profile": _profile(words)}
    for key, value in count.stated.items():
        same(key, value, found[key])
    return True


def search(bound: Certificate, most_words: float, threads: int) -> bool:
    """The same for a bound: look for every lighter word whose weight the divisor allows."""
    heaviest = bound.lower - 1 - (bound.lower - 1) % divisor(bound)
    if (
        words := _light_words(bound, np.array(bound.generator), heaviest, most_words, threads)
    ) is None:
        return False
    weight = np.count_nonzero(words, axis=1).min(initial=bound.lower)
    require(not len(words), f"the checker finds a codeword of weight {weight}, below {bound.lower}")
    return True


def divisor(code: Statement) -> int:
    """Over GF(2) and GF(3), a divisor of every weight that the rows show."""
    rows = np.array(code.generator, dtype=np.int64)
    orthogonal = not (rows @ rows.T % code.q).any()
    if code.q != 2:
        return 3 if code.q == 3 and orthogonal else 1
    return int(np.gcd.reduce([*rows.sum(axis=1), 4 if orthogonal else 2]))


def distribution(q: int, generator: Array) -> list[int]:
    """Each word is one of the first rows' span, minus one of the other rows' span."""
    field, length = read_field(Item(q, "q")), generator.shape[1]

    def span(rows: Array) -> Array:
        words = np.zeros((1, length), dtype=np.uint8)
        for row in rows:
            words = field.add[words[:, None], field.mul[:, row]].reshape(-1, length)
        return words

    heads, tails = map(span, np.array_split(generator, 2))
    counts = np.zeros(length + 1, dtype=np.int64)
    for tail in tails:
        counts += np.bincount((heads != tail).sum(axis=1), minlength=len(counts))
    return list(counts.tolist())


def _light_words(
    code: Statement, rows: Array, heaviest: int, most_words: float, threads: int
) -> Array | None:
    """In the span of the rows, which the code's shift must preserve."""
    dimension, n = len(code.generator), len(code.origin["definition"]["first_row"])
    # Estimating takes the checker milliseconds. It cannot do with less than the middle level.
    if comb(dimension, min(heaviest, dimension) // 2) // dimension > most_words:
        return None
    half = [*range(edge := dimension - n), *(edge + (i + 1) % n for i in range(n))]
    return extras.light_words(
        code.q,
        rows.tolist(),
        heaviest,
        symmetries=[half + [dimension + coordinate for coordinate in half]],
        threads=threads,
        most_words=None if isinf(most_words) else int(most_words),
    )


def _profile(words: Array) -> str:
    """A digest of how many of the words are non-zero at each pair of coordinates."""
    columns = np.packbits(words != 0, axis=0).T.copy()
    pairs = np.concatenate(
        [np.bitwise_count(columns[:i] & column).sum(axis=1) for i, column in enumerate(columns)]
    )
    return sha256(joined(sorted(pairs.tolist())).encode()).hexdigest()[:16]
