"""Weight distributions: enumerate the code or its dual, whichever is smaller."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._algebra.code import Code, linear_code
from .._algebra.fields import Field, Symbols
from .._algebra.operations import dual
from .._errors import LimitError
from .maps import dual_is_smaller

MAX_COST = 2**34
_TABLE_WORDS = 2**16


def weight_distribution(code: Any, q: int | None = None) -> list[int]:
    """The numbers A_0, ..., A_length of codewords of each weight.

    Raises LimitError if the code and its dual are both too large to enumerate.

    >>> weight_distribution([[1, 0, 1, 1], [0, 1, 1, 2]], 3)
    [1, 0, 0, 8, 0]
    """
    code = linear_code(code, q)
    if enumeration_cost(code) > MAX_COST:
        raise LimitError(
            f"{code} is too large for its whole weight distribution: the limit is 2^34 words up to "
            "scalars in the code or its dual, divided by length/64. Count the light words instead."
        )
    if dual_is_smaller(code):
        return macwilliams(_enumerate(dual(code)), code.q)
    return _enumerate(code)


def enumeration_cost(code: Code) -> int:
    """The words to visit, times the machine words that each takes."""
    smaller = min(code.dimension, code.length - code.dimension)
    return code.q**smaller // (code.q - 1) * -(-code.length // 64)


def macwilliams(distribution: Sequence[int], q: int) -> list[int]:
    """The dual's distribution, by the three-term recurrence of the Krawtchouk polynomials."""
    n = len(distribution) - 1
    sums = [0] * (n + 1)
    for weight, count in enumerate(distribution):
        before, term = 0, count
        for j in range(n + 1 if count else 0):
            sums[j] += term
            factor = (q - 1) * (n - j) + j - q * weight
            before, term = term, (factor * term - (q - 1) * (n - j + 1) * before) // (j + 1)
    size = sum(distribution)
    return [total // size for total in sums]


def _enumerate(code: Code) -> list[int]:
    """Each word is a - b, with b from a table of the first rows' span and a from the others'.

    Its weight is the number of places where a and b differ. One a stands for its multiples.
    """
    over, rows = code._field, code._basis
    room = min(_TABLE_WORDS, 8 * code.q ** (len(rows) / 2))  # a small code needs a small table
    tabled = max(k for k in range(len(rows) + 1) if code.q**k <= room)
    table = _planes(over, _span(over, rows[:tabled]))
    counts = _distances(table, np.zeros_like(table[..., 0]), code.length)
    for lead in range(tabled, len(rows)):
        for block in _coset(over, rows[lead], rows[tabled:lead]):
            for word in np.moveaxis(_planes(over, block), -1, 0):
                counts += (code.q - 1) * _distances(table, word, code.length)
    return counts.tolist()


def _span(over: Field, rows: Symbols) -> Symbols:
    words = np.zeros((1, rows.shape[1]), dtype=np.uint8)
    for row in rows:
        words = over.add[over.mul[:, None, row], words].reshape(-1, len(row))
    return words


def _coset(over: Field, word: Symbols, rows: Symbols) -> Iterator[Symbols]:
    """The word plus the span of the rows, in blocks of bounded size."""
    if over.q ** len(rows) <= _TABLE_WORDS:
        yield over.add[word, _span(over, rows)]
        return
    for multiple in over.mul[:, rows[0]]:
        yield from _coset(over, over.add[word, multiple], rows[1:])


def _planes(over: Field, words: Symbols) -> NDArray[np.uint64]:
    """Bit planes, indexed by block of 64 coordinates, bit and word."""
    padded = np.ascontiguousarray(np.pad(words, ((0, 0), (0, -words.shape[1] % 64))))
    bits = range((over.q - 1).bit_length())
    planes = [np.packbits(padded >> bit & 1, axis=1).view(np.uint64) for bit in bits]
    return np.ascontiguousarray(np.transpose(planes, (2, 0, 1)))


def _distances(
    table: NDArray[np.uint64], word: NDArray[np.uint64], length: int
) -> NDArray[np.int64]:
    """How many words of the table lie at each distance from the word."""
    distances = np.zeros(table.shape[-1], dtype=np.uint16)
    for planes, bits in zip(table, word, strict=True):
        differ = planes[0] ^ bits[0]
        for plane, bit in zip(planes[1:], bits[1:], strict=True):
            differ |= plane ^ bit
        distances += np.bitwise_count(differ)
    return np.bincount(distances, minlength=length + 1)
