"""Linear algebra on a field's tables. galois does the same, but takes seconds to start."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from .._jit import helper, kernel
from .fields import Field, Symbols

Indices = NDArray[np.int64]


def echelon(
    field: Field, matrix: Symbols, columns: Sequence[int] | Indices | None = None
) -> tuple[Symbols, Indices]:
    """Row-reduce on the given columns, in their order. Returns all rows, and the pivot columns.

    The rows after the last pivot's are zero on those columns.
    """
    reduced = np.array(matrix, dtype=np.uint8, order="C")
    order = np.arange(reduced.shape[1]) if columns is None else np.array(columns, dtype=np.int64)
    pivots = np.empty(len(reduced), dtype=np.int64)
    rank = _reduce(reduced, order, pivots, field.add, field.mul, field.neg, field.inv)
    return reduced, pivots[:rank]


def basis(field: Field, matrix: Symbols) -> Symbols:
    """The reduced echelon basis of the row space: equal spaces have equal bases."""
    reduced, pivots = echelon(field, matrix)
    return reduced[: len(pivots)]


def null_space(field: Field, matrix: Symbols) -> Symbols:
    """A basis of the vectors orthogonal to every row."""
    reduced, pivots = echelon(field, matrix)
    free = np.setdiff1d(np.arange(matrix.shape[1]), pivots)
    result = np.zeros((len(free), matrix.shape[1]), dtype=np.uint8)
    result[np.arange(len(free)), free] = 1
    result[:, pivots] = field.neg[reduced[: len(pivots), free].T]
    return result


def product(field: Field, left: Symbols, right: Symbols) -> Symbols:
    result = np.zeros((len(left), right.shape[1]), dtype=np.uint8)
    left, right = (np.array(m, dtype=np.uint8, order="C") for m in (left, right))
    _multiply(result, left, right, field.add, field.mul)
    return result


@helper
def add_multiple(row: Symbols, scalar: int, other: Symbols, add: Symbols, mul: Symbols) -> None:
    if len(add) == 2:  # this loop vectorises
        for i in range(len(row) if scalar else 0):
            row[i] ^= other[i]
        return
    times = mul[scalar]
    for i in range(len(row)):
        row[i] = add[row[i], times[other[i]]]


@helper
def pivot(
    matrix: Symbols, row: int, column: int, add: Symbols, mul: Symbols, neg: Symbols, inv: Symbols
) -> None:
    """Make the column a unit vector, with its 1 in the given row."""
    scale = mul[inv[matrix[row, column]]]
    for i in range(matrix.shape[1]):
        matrix[row, i] = scale[matrix[row, i]]
    for other in range(len(matrix)):
        if other != row and matrix[other, column]:
            add_multiple(matrix[other], neg[matrix[other, column]], matrix[row], add, mul)


@kernel
def _reduce(
    matrix: Symbols,
    columns: Indices,
    pivots: Indices,
    add: Symbols,
    mul: Symbols,
    neg: Symbols,
    inv: Symbols,
) -> int:
    rank = 0
    for column in columns:
        for row in range(rank, len(matrix)):
            if matrix[row, column]:
                for i in range(matrix.shape[1]):
                    matrix[rank, i], matrix[row, i] = matrix[row, i], matrix[rank, i]
                pivot(matrix, rank, column, add, mul, neg, inv)
                pivots[rank] = column
                rank += 1
                break
    return rank


@kernel
def _multiply(result: Symbols, left: Symbols, right: Symbols, add: Symbols, mul: Symbols) -> None:
    for i in range(len(left)):
        for j in range(len(right)):
            if left[i, j]:
                add_multiple(result[i], left[i, j], right[j], add, mul)
