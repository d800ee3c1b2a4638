"""The inner loop for a long table of tails: look up each tail's distances from 64 probes at once.

The places of a sketch are cut into short groups. For each value that a tail can have on a group, a
*row* holds the 64 probes' distances from it there, a byte each. A tail's rows add up to exactly the
counts that `scan` takes, so both let the same pairs through.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._jit import helper, kernel
from . import lanes
from .lanes import BYTE_LANES, get, put
from .sketch import Planes, Shape

Bytes = NDArray[np.uint8]

WIDTH = 2 * BYTE_LANES
CACHED_ROWS, MOST_ROWS = 512, 800
"""So many fit the fastest cache, and so many still pay if a group would else be a single place."""
FEWEST_PROBES, FEWEST_TAILS = 24, 256
"""With fewer, filling the rows costs more than they save."""
FEWEST_MEETINGS = 500
"""A tail must meet so many probes to pay for its offsets."""


class Lookup(NamedTuple):
    values: int
    """How many values a place can have in the sketch."""
    span: int
    """The places in a group."""
    offsets: NDArray[np.uint16]
    """For each tail, where its row for each group starts. Empty if rows would not pay."""


def grouping(q: int, columns: int, form: Shape) -> tuple[int, int, int]:
    """The values of a place, the places of a group, and the groups: none if rows do not fit."""
    values = 2**form.planes if form.two_digits else min(q, 2**form.planes)
    places = min(columns, form.words * BYTE_LANES)
    rows = {span: -(-places // span) * values**span for span in range(2, 9)}
    span = max((span for span in rows if rows[span] <= CACHED_ROWS), default=2)
    fits = rows[span] <= MOST_ROWS and places < 256  # a count is a byte
    return values, span, -(-places // span) if fits else 0


def lookup(table: Planes, tails: int, pairs: int, q: int, columns: int, form: Shape) -> Lookup:
    values, span, groups = grouping(q, columns, form)
    pays = groups and tails >= FEWEST_TAILS and pairs >= FEWEST_MEETINGS * tails
    result = Lookup(values, span, np.zeros((tails if pays else 0, groups), dtype=np.uint16))
    _fill_offsets(result, table, form, np.empty(256, dtype=np.uint32))
    return result


def empty_rows(form: Shape) -> Bytes:
    """Room for the rows, each in one line of the cache, and then for the probes' bytes."""
    size = (MOST_ROWS + 4 * form.words * form.planes) * WIDTH
    room = np.empty(size + WIDTH, dtype=np.uint8)
    return room[-room.ctypes.data % WIDTH :][:size]


@kernel
def _fill_offsets(lookup: Lookup, table: Planes, form: Shape, row: Planes) -> None:
    (tails, groups), size = lookup.offsets.shape, lookup.values**lookup.span
    for start in range(0, tails, len(row)):
        count = min(len(row), tails - start)
        for group in range(groups):
            for i in range(count):
                put(row, i, group * size)
            for digit in range(min(lookup.span, form.words * BYTE_LANES - group * lookup.span)):
                word, bit = divmod(group * lookup.span + digit, BYTE_LANES)
                for plane in range(form.planes):
                    line = (word * form.planes + plane) * table.shape[1] + start
                    worth, mask = np.uint32(lookup.values**digit << plane), np.uint32(1 << bit)
                    for i in range(count):
                        is_set = np.uint32(get(table, line + i) & mask) != 0
                        put(row, i, get(row, i) + worth * is_set)
            for i in range(count):
                put(lookup.offsets, (start + i) * groups + group, get(row, i) * WIDTH)


@helper
def fill_rows(rows: Bytes, lookup: Lookup, probes: Planes, first: int, form: Shape) -> None:
    """The rows for the 64 probes from the first on. Each place multiplies its group's rows."""
    zero, one = lanes.splat(np.uint8(0)), lanes.splat(np.uint8(1))
    for line in range(probes.shape[1]):
        for i in range(WIDTH):
            bits = get(probes, (first + i) * probes.shape[1] + line)
            for byte in range(4):
                put(rows, (MOST_ROWS + 4 * line + byte) * WIDTH + i, bits >> 8 * byte)
    for task in range(2 * lookup.offsets.shape[1]):
        group, half = task // 2, task % 2 * BYTE_LANES
        start, size = group * lookup.values**lookup.span * WIDTH + half, WIDTH
        lanes.store(rows, start, zero)
        for digit in range(min(lookup.span, form.words * BYTE_LANES - group * lookup.span)):
            word, bit = divmod(group * lookup.span + digit, BYTE_LANES)
            symbols, mask = zero, lanes.splat(np.uint8(1 << bit % 8))
            for plane in range(form.planes - 1, -1, -1):
                at = (MOST_ROWS + 4 * (word * form.planes + plane) + bit // 8) * WIDTH + half
                is_set = lanes.least(lanes.both(lanes.load(rows, at), mask), one)
                symbols = lanes.plus(lanes.plus(symbols, symbols), is_set)
            for value in range(lookup.values - 1, -1, -1):
                differs = lanes.least(lanes.differ(symbols, lanes.splat(np.uint8(value))), one)
                for at in range(start, start + size, WIDTH):
                    lanes.store(rows, at + value * size, lanes.plus(lanes.load(rows, at), differs))
            size *= lookup.values


@helper
def next_tail(rows: Bytes, lookup: Lookup, start: int, limit: int) -> tuple[int, int]:
    """From the start on, the first tail within the limit of some probes, and a bit for each."""
    tails, groups = lookup.offsets.shape
    bound = lanes.splat(np.uint8(min(limit, 255)))
    for tail in range(start, tails):
        early = late = lanes.splat(np.uint8(0))
        for group in range(tail * groups, (tail + 1) * groups):
            at = lanes.signed(get(lookup.offsets, group))
            early = lanes.plus(early, lanes.load(rows, at))
            late = lanes.plus(late, lanes.load(rows, at + BYTE_LANES))
        if lanes.at_most(lanes.least(early, late), bound):
            return tail, lanes.at_most(early, bound) | lanes.at_most(late, bound) << BYTE_LANES
    return tails, 0
