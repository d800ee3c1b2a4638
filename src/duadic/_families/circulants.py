"""Double circulant codes: pure (I | D), or bordered by a row (alpha, beta...) and a column gamma.

Row i of the circulant D is its first row shifted i places to the right. In a bordered code the
border is the first coordinate of each half.
"""

from collections.abc import Sequence

import numpy as np

from .._algebra.code import Code, symbols
from .._algebra.fields import Field, Symbols, field
from .._errors import InputError
from .._limits import check_length
from .cosets import units


def circulant_code(q: int, first_row: Sequence[int], border: Sequence[int] | None = None) -> Code:
    """The double circulant code with this first row, bordered by (alpha, beta, gamma) if given.

    >>> circulant_code(3, [0, 1, 2, 2, 1], border=(0, 1, 1))
    <[12,6] code over GF(3)>
    """
    return double_circulant(field(q), first_row, border)


def double_circulant(over: Field, first_row: Sequence[int], border: Sequence[int] | None) -> Code:
    row = symbols(over, first_row, "the first row")
    if row.ndim != 1 or len(row) == 0:
        raise InputError("the first row must be a list of at least one field element.")
    bordered = border is not None
    check_length(2 * (len(row) + bordered))
    right = circulant(row)
    if border is not None:
        if len(border) != 3:
            raise InputError(f"a border is alpha, beta, gamma: 3 entries, not {len(border)}.")
        right = np.pad(right, (1, 0))
        right[0, 0], right[0, 1:], right[1:, 0] = symbols(over, border, "the border")
    generator = np.hstack([np.eye(len(right), dtype=np.uint8), right])
    return Code(over, generator, _symmetries(row, bordered))


def circulant(row: Symbols) -> Symbols:
    places = np.arange(len(row))
    return row[(places - places[:, None]) % len(row)]


def _symmetries(row: Symbols, bordered: bool) -> tuple[tuple[int, ...], ...]:
    """The shift, and generators of the multipliers that fix the first row, on both halves."""
    n, places = len(row), np.arange(len(row))
    maps, generated = [(places + 1) % n], {1}
    for a in units(n):
        if a not in generated and (row[a * places % n] == row).all():
            maps.append(a * places % n)
            generated = {g * pow(a, k, n) % n for g in generated for k in range(n)}
    halves = (np.concatenate([[0], image + 1]) if bordered else image for image in maps)
    return tuple(tuple(np.concatenate([half, half + len(half)]).tolist()) for half in halves)
