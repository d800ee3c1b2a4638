"""A walk through a code's information sets, by exchanging one coordinate at a time.

A symbol is a byte whose base-p digits have room to be added, so rows are added 32 symbols at once.
"""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._algebra.fields import Field, Symbols
from ..._algebra.linear import Indices
from ..._jit import helper, inlined
from . import lanes
from .lanes import BYTE_LANES, get, load, put, signed, store

_NO_COORDINATE = -1


class Arithmetic(NamedTuple):
    q: int
    p: int
    degree: int
    packed: Symbols
    """The byte of each element."""
    plain: Symbols
    """The element of each byte."""
    add: Symbols
    mul: Symbols
    neg: Symbols
    inv: Symbols


@cache
def arithmetic(field: Field) -> Arithmetic:
    p, elements, width = field.p, np.arange(field.q), 1 if field.p == 2 else 6 - field.degree
    packed = sum(elements // p**i % p << width * i for i in range(field.degree))
    plain = np.zeros(256, dtype=np.uint8)
    plain[packed] = elements
    tables = packed, plain, field.add, field.mul, field.neg, field.inv
    return Arithmetic(field.q, p, field.degree, *(np.array(t, dtype=np.uint8) for t in tables))


class Tableau(NamedTuple):
    """Row i is the codeword with 1 at `inside[i]`, 0 on the rest of that information set, and
    `rows[i, j]` at `outside[j]`."""

    rows: Symbols
    inside: Indices
    outside: Indices
    multiples: Symbols
    """Room for the multiples of one row."""
    random: NDArray[np.uint64]


def empty_tableau(q: int, dimension: int, length: int) -> Tableau:
    rows, multiples = (np.zeros((n, padded(length)), dtype=np.uint8) for n in (dimension, q))
    inside, outside = (np.zeros(n, dtype=np.int64) for n in (dimension, length))
    return Tableau(rows, inside, outside, multiples, np.zeros(1, dtype=np.uint64))


def padded(length: int) -> int:
    return -(-length // BYTE_LANES) * BYTE_LANES


@inlined
def every(byte: int) -> Any:
    return lanes.splat(np.uint8(byte))


@inlined
def _digit(total: Any, mask: int, modulus: int) -> Any:
    """A digit below the modulus would wrap round to a large byte if that were taken from it."""
    digit = lanes.both(total, every(mask))
    return lanes.least(digit, lanes.minus(digit, every(modulus)))


@inlined
def vector_sum(a: Any, b: Any, p: int, degree: int) -> Any:
    if p == 2:
        return lanes.differ(a, b)
    total = lanes.plus(a, b)
    if degree == 1:
        return _digit(total, 0xFF, p)
    if degree == 2:
        return lanes.either(_digit(total, 0x0F, p), _digit(total, 0xF0, p << 4))
    # In GF(27) the top digit has two bits, so 2 + 2 overflows and its 1 is put back.
    lost = lanes.least(lanes.both(lanes.both(a, b), every(0x80)), every(0x40))
    low = lanes.either(_digit(total, 0x07, 3), _digit(total, 0x38, 3 << 3))
    return lanes.either(low, lanes.either(_digit(total, 0xC0, 3 << 6), lost))


@inlined
def below(random: NDArray[np.uint64], bound: int) -> int:
    """The next number of Knuth's 64-bit congruential generator, scaled."""
    random[0] = random[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return signed(random[0] >> np.uint64(33)) * bound >> 31


@helper
def fill_multiples(field: Arithmetic, table: Symbols, one: int, width: int) -> None:
    """Line `one` holds a row. The lines after it get its multiples by 2 to q - 1."""
    stride, power = table.shape[1], 1
    zero = (one - 1) * stride
    for scalar in range(2, field.q):
        target = zero + scalar * stride
        if scalar == power * field.p:
            power = scalar
            for j in range(-(-width // BYTE_LANES) * BYTE_LANES):
                element = get(field.plain, get(table, zero + stride + j))
                put(table, target + j, get(field.packed, field.mul[scalar, element]))
            continue
        for at in range(0, width, BYTE_LANES):
            a, b = (
                load(table, target - power * stride + at),
                load(table, zero + power * stride + at),
            )
            store(table, target + at, vector_sum(a, b, field.p, field.degree))


@helper
def _exchange(field: Arithmetic, tableau: Tableau, rank: int, width: int, i: int, j: int) -> None:
    """Let `inside[i]` and `outside[j]` change places. The entry (i, j) is not zero."""
    rows, multiples, stride = tableau.rows, tableau.multiples, tableau.rows.shape[1]
    pivot = field.plain[rows[i, j]]
    inverse = field.inv[pivot]
    # With 1 + pivot here, clearing column j leaves in it the column that takes its place.
    rows[i, j] = field.packed[field.add[1, pivot]]
    for at in range(0, width, BYTE_LANES):
        store(multiples, stride + at, load(rows, i * stride + at))
    fill_multiples(field, multiples, 1, width)
    scalars = signed(field.neg[inverse]) * field.q
    for row in range(0, rank * stride, stride):
        scalar = signed(get(field.mul, scalars + get(field.plain, get(rows, row + j))))
        for at in range(0, width, BYTE_LANES):
            a, b = load(rows, row + at), load(multiples, scalar * stride + at)
            store(rows, row + at, vector_sum(a, b, field.p, field.degree))
    for at in range(0, width, BYTE_LANES):
        store(rows, i * stride + at, load(multiples, signed(inverse) * stride + at))
    rows[i, j] = field.packed[inverse]
    tableau.inside[i], tableau.outside[j] = tableau.outside[j], tableau.inside[i]


@inlined
def _swap_columns(tableau: Tableau, rank: int, a: int, b: int) -> None:
    rows, outside = tableau.rows, tableau.outside
    outside[a], outside[b] = outside[b], outside[a]
    for row in range(0, rank * rows.shape[1], rows.shape[1]):
        first, second = get(rows, row + a), get(rows, row + b)
        put(rows, row + a, second)
        put(rows, row + b, first)


@helper
def begin(field: Arithmetic, tableau: Tableau, generator: Symbols) -> int:
    """Bring a generator matrix to a first information set. Returns its rank."""
    rows, (rank, width) = tableau.rows, generator.shape
    for j in range(width):
        tableau.outside[j] = j
    for i in range(rank):
        tableau.inside[i] = _NO_COORDINATE
        for j in range(width):
            put(rows, i * rows.shape[1] + j, get(field.packed, get(generator, i * width + j)))
    i = 0
    while i < rank:
        j = 0
        while j < width and rows[i, j] == 0:
            j += 1
        if j == width:  # a dependent row
            rank -= 1
            for j in range(width):
                rows[i, j] = rows[rank, j]
            continue
        _exchange(field, tableau, rank, width, i, j)
        width -= 1
        _swap_columns(tableau, rank, j, width)
        for row in range(rank):
            rows[row, width] = 0
        i += 1
    return rank


@helper
def walk(field: Arithmetic, tableau: Tableau, rank: int, width: int, window: int) -> None:
    """Go to another information set, and move random columns into the window at the end."""
    for _ in range(min(rank, width)):
        i, j = below(tableau.random, rank), below(tableau.random, width)
        for _ in range(rank):
            if tableau.rows[i, j]:
                _exchange(field, tableau, rank, width, i, j)
                break
            i = i + 1 if i + 1 < rank else 0
    for j in range(width - 1, width - 1 - window, -1):
        _swap_columns(tableau, rank, j, below(tableau.random, j + 1))
