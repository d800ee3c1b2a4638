"""The weight distributions of many cosets of one subcode, by a transform in whole numbers.

On `depth` rows of the subcode each column is a point x. A table counts the columns by their point
and by the value v that a word has there. Adding m times a row turns v into v + m x, so each stage
trades one digit of x for a digit of the message m. After the last, the entries with v = 0 count
the zeros of q^depth words. Over GF(2) this is the Walsh-Hadamard transform, and over any field it
is the character transform before the characters are evaluated. Depth 0 is plain enumeration.

An entry is a vector with a counter for each coset. None passes the length, so none carries.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..._algebra.fields import Field, Symbols
from ..._algebra.linear import Indices
from ..._engine.kernels import lanes
from ..._jit import kernel, section

Words = NDArray[np.uint32]

WIDTH = lanes.WORD_LANES
MAX_TABLE = 2**13
"""Entries of 64 bytes, so that the tables stay in the processor's caches."""
ADDITION_SECONDS = 1e-9
TALLY_SECONDS = 0.6e-9


def counter(length: int) -> type[np.uint8 | np.uint16]:
    return np.uint8 if length < 256 else np.uint16


def cosets_at_once(length: int) -> int:
    return 4 * WIDTH // np.dtype(counter(length)).itemsize


def word_seconds(q: int, length: int, depth: int) -> float:
    additions = 2 * length / q ** (depth - 1) + (depth - 1) * q * q + q if depth else length
    additions *= 3 if q * length > 2 * MAX_TABLE else 1  # the columns' vectors outgrow the cache
    return additions * ADDITION_SECONDS / cosets_at_once(length) + TALLY_SECONDS


def best_depth(q: int, length: int, dimension: int) -> int:
    depths = (depth for depth in range(dimension + 1) if q ** (depth + 1) <= MAX_TABLE)
    return min(depths, key=lambda depth: word_seconds(q, length, depth))


def span(field: Field, rows: Symbols) -> Symbols:
    words = np.zeros((1, rows.shape[1]), dtype=np.uint8)
    for row in rows:
        words = field.add[field.mul[:, None, row], words].reshape(-1, len(row))
    return np.ascontiguousarray(words)


@dataclass(frozen=True, eq=False)
class Subcode:
    """The span of the rows. The first `depth` go through the transform, and the rest are listed."""

    field: Field
    rows: Symbols
    depth: int

    @cached_property
    def _arguments(self) -> tuple[int, Indices, Symbols, Indices, Symbols, Symbols]:
        field, q, depth = self.field, self.field.q, self.depth
        points = q ** np.arange(depth) @ self.rows[:depth].astype(np.int64)
        m, v, x = np.ogrid[:q, :q, :q]
        sources = WIDTH * (x * q**depth + field.add[v, field.neg[field.mul[m, x]]])
        return depth, points, span(field, self.rows[depth:]), sources, field.add, field.neg

    def distributions(self, leaders: Symbols) -> Words:
        """A column of counts by weight for the coset of each of up to `cosets_at_once` words."""
        q, length = self.field.q, self.rows.shape[1]
        shape = length, q, cosets_at_once(length)
        has_value = _aligned(length * q).view(counter(length)).reshape(shape)
        has_value[..., : len(leaders)] = leaders.T[:, None] == np.arange(q, dtype=np.uint8)[:, None]
        tables, tally = _aligned(2 * q ** (self.depth + 1)), np.zeros((length + 1, shape[2]), "u4")
        counters = tables.view(np.uint8), tables.view(np.uint16)
        _tally_zeros(
            has_value.reshape(-1).view(np.uint32), *self._arguments, tables, *counters, tally
        )
        return tally[::-1, : len(leaders)]


def _aligned(entries: int) -> Words:
    """Vectors of zeros, none of which straddles two cache lines."""
    room = np.zeros((entries + 1) * WIDTH, dtype=np.uint32)
    return room[-room.ctypes.data // 4 % WIDTH :][: entries * WIDTH]


@kernel
def _tally_zeros(
    has_value: Words,
    depth: int,
    points: Indices,
    listed: Symbols,
    sources: Indices,
    add: Symbols,
    neg: Symbols,
    tables: Words,
    narrow: Symbols,
    wide: NDArray[np.uint16],
    tally: Words,
) -> None:
    q, length, half = len(add), len(points), len(tables) // 2
    for word in range(len(listed)):
        if depth == 0:
            total = lanes.splat(np.uint32(0))
            for j in range(length):
                value = lanes.get(neg, lanes.get(listed, word * length + j))
                total = lanes.plus(total, lanes.load(has_value, (j * q + value) * WIDTH))
            lanes.store(tables, 0, total)
        elif q == 2:  # a constant unrolls the loops
            _transform(2, has_value, depth, points, listed, word, sources, add, tables)
        elif q == 3:
            _transform(3, has_value, depth, points, listed, word, sources, add, tables)
        else:
            _transform(q, has_value, depth, points, listed, word, sources, add, tables)
        for at in range(depth % 2 * half, (depth % 2 + 1) * half, q * WIDTH):
            if length < 256:
                _tally(4 * WIDTH, narrow, 4 * at, tally)
            else:
                _tally(2 * WIDTH, wide, 2 * at, tally)


@section
def _transform(
    q: int,
    has_value: Words,
    depth: int,
    points: Indices,
    listed: Symbols,
    word: int,
    sources: Indices,
    add: Symbols,
    tables: Words,
) -> None:
    """The stages go to and fro between the halves of `tables`. Each takes the highest digit of an
    entry's number and leaves the new one lowest, so all stages are alike."""
    half, zero = len(tables) // 2, lanes.splat(np.uint32(0))
    for at in range(0, half, WIDTH):
        lanes.store(tables, at, zero)
    for j in range(len(points)):
        point, symbol = lanes.get(points, j) * q, lanes.get(listed, word * len(points) + j) * q
        for v in range(q):
            at = (point + lanes.get(add, symbol + v)) * WIDTH
            ones = lanes.load(has_value, (j * q + v) * WIDTH)
            lanes.store(tables, at, lanes.plus(lanes.load(tables, at), ones))
    for stage in range(depth):
        old, new = stage % 2 * half, (stage + 1) % 2 * half
        for rest in range(0, half // q, q * WIDTH):
            for m in range(q):
                for v in range(q):
                    total = zero
                    for x in range(q):
                        at = old + rest + lanes.get(sources, (m * q + v) * q + x)
                        total = lanes.plus(total, lanes.load(tables, at))
                    lanes.store(tables, new + rest * q + (m * q + v) * WIDTH, total)
                    if stage == depth - 1:
                        break


@section
def _tally(cosets: int, counters: NDArray[np.unsignedinteger], start: int, tally: Words) -> None:
    for coset in range(cosets):
        at = lanes.signed(lanes.get(counters, start + coset)) * cosets + coset
        lanes.put(tally, at, lanes.get(tally, at) + 1)
