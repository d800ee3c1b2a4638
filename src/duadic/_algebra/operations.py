"""New codes from old. Each keeps those of the old code's symmetries that survive."""

from collections.abc import Iterable
from numbers import Integral
from typing import Any

import numpy as np

from .._errors import InputError
from .._limits import check_length
from .code import Code, linear_code, symbols
from .fields import Symbols
from .linear import echelon, null_space, product
from .stabilizer import Permutation, stabilizer


def dual(code: Any, q: int | None = None) -> Code:
    """The words orthogonal to the code under the Euclidean inner product.

    >>> dual([[1, 1, 1]], 2)
    <[3,2] code over GF(2)>
    """
    code = linear_code(code, q)
    return _spanned(code, null_space(code._field, code.generator), code.symmetries)


def hermitian_dual(code: Any, q: int | None = None) -> Code:
    """The words orthogonal to the code under the sum of x y^sqrt(q).

    >>> hermitian_dual([[1, 2]], 4).generator.tolist()
    [[3, 1]]
    """
    code = linear_code(code, q)
    if (conjugate := code._field.conjugate) is None:
        raise InputError(f"GF({code.q}) has no Hermitian form: its order is not a square.")
    return _spanned(code, conjugate[dual(code).generator], code.symmetries)


def puncture(code: Any, coordinates: int | Iterable[int], q: int | None = None) -> Code:
    """The code without these coordinates, which count from 0.

    >>> puncture([[1, 0, 1], [0, 1, 1]], 2, q=2).generator.tolist()
    [[1, 0], [0, 1]]
    """
    code = linear_code(code, q)
    return _without(code, code.generator, _coordinates(code, coordinates))


def shorten(code: Any, coordinates: int | Iterable[int], q: int | None = None) -> Code:
    """The words that are zero at these coordinates, without them.

    >>> shorten([[1, 0, 1], [0, 1, 1]], 2, q=2).generator.tolist()
    [[1, 1]]
    """
    code = linear_code(code, q)
    dropped = _coordinates(code, coordinates)
    rows, pivots = echelon(code._field, code.generator, dropped)
    return _without(code, rows[len(pivots) :], dropped)


def extend(code: Any, q: int | None = None, *, scalar: int = 1) -> Code:
    """The code with a last coordinate that is -scalar times the sum of the others.

    >>> extend([[1, 0], [1, 2]], 3).generator.tolist()
    [[1, 0, 2], [1, 2, 0]]
    """
    code = linear_code(code, q)
    check_length(code.length + 1)
    field, rows = code._field, code.generator
    last = field.mul[field.neg[symbols(field, [scalar], "the scalar")], field.sum(rows)]
    # A map that preserves the words of sum zero multiplies all sums by one scalar.
    kept = code.symmetries and stabilizer(code, product(field, null_space(field, last[None]), rows))
    return _spanned(code, np.column_stack([rows, last]), [(*move, code.length) for move in kept])


def subcode(code: Any, part: Any, q: int | None = None) -> Code:
    """The span of some codewords. A number k stands for the first k rows of the echelon basis.

    >>> subcode([[1, 1, 0], [0, 1, 1]], 1, q=2).generator.tolist()
    [[1, 0, 1]]
    """
    code = linear_code(code, q)
    if isinstance(part, Integral):
        if not 0 <= int(part) <= code.dimension:
            raise InputError(f"{code} has no subcode of dimension {part}.")
        rows = code._basis[: int(part)]
    else:
        rows = linear_code(part, code.q).generator
        _require_codewords(code, rows)
    return _spanned(code, rows, stabilizer(code, rows))


def _require_codewords(code: Code, rows: Symbols) -> None:
    if rows.shape[1] != code.length:
        raise InputError(f"words of length {rows.shape[1]} are not in {code}.")
    checks = dual(code).generator
    if len(outside := np.flatnonzero(product(code._field, rows, checks.T).any(axis=1))):
        raise InputError(f"word {outside[0] + 1} is not in {code}.")


def _coordinates(code: Code, coordinates: Any) -> list[int]:
    listed = list(coordinates) if np.iterable(coordinates) else [coordinates]
    for number, coordinate in enumerate(listed):
        whole = isinstance(coordinate, Integral) and not isinstance(coordinate, bool)
        if not whole or not 0 <= coordinate < code.length:
            raise InputError(
                f"{code} has no coordinate {coordinate}: they count from 0 to {code.length - 1}."
            )
        if coordinate in listed[:number]:
            raise InputError(f"coordinate {coordinate} is given twice.")
    if len(listed) == code.length:
        raise InputError(f"{code} must keep at least one coordinate.")
    return sorted(map(int, listed))


def _without(code: Code, rows: Symbols, dropped: list[int]) -> Code:
    """A map preserves a set of coordinates just if it preserves the span of their unit vectors."""
    left = np.delete(np.arange(code.length), dropped)
    kept = stabilizer(code, np.eye(code.length, dtype=np.uint8)[dropped])
    renumbered = [tuple(np.searchsorted(left, np.take(move, left)).tolist()) for move in kept]
    return _spanned(code, rows[:, left], renumbered)


def _spanned(old: Code, rows: Symbols, symmetries: Iterable[Permutation]) -> Code:
    length = rows.shape[1]
    moving = (move for move in dict.fromkeys(symmetries) if move != tuple(range(length)))
    generator = rows.copy() if len(rows) else np.zeros((1, length), dtype=np.uint8)
    return Code(old._field, generator, tuple(moving))
