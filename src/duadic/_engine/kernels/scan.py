"""The inner loop of both methods: compare a table of sketches with four probes at a time."""

from typing import Any

import numpy as np

from ..._jit import helper, inlined, section
from . import lanes
from .lanes import WORD_LANES
from .sketch import Planes, Shape

GROUP = 4
"""Probes that share each load from the table. An array of probes has room for a whole group."""


@inlined
def _bytewise(words: int) -> bool:
    """Then bits are counted by bytes, and one product gathers a lane's count in its top byte."""
    return not lanes.COUNTS_WORDS and words <= 7


@inlined
def _bound(limit: int, words: int) -> Any:
    """What `_distances` is at most for a pair within the limit."""
    return lanes.splat(np.uint32(min(limit, 255) << 24 | 0xFFFFFF if _bytewise(words) else limit))


@inlined
def _distances(table: Planes, at: int, probes: Planes, probe: int, words: int, planes: int) -> Any:
    """The places where one probe differs from each of the 16 sketches that start at `at`."""
    count = lanes.splat(np.uint32(0))
    for word in range(words):
        places = lanes.splat(np.uint32(0))
        for line in range(word * planes, (word + 1) * planes):
            theirs = lanes.load(table, line * table.shape[1] + at)
            ours = lanes.splat(lanes.get(probes, probe * probes.shape[1] + line))
            places = lanes.either(places, lanes.differ(theirs, ours))
        more = lanes.byte_popcounts(places) if _bytewise(words) else lanes.popcount(places)
        count = lanes.plus(count, more)
    return lanes.times(count, lanes.splat(np.uint32(0x01010101))) if _bytewise(words) else count


@section
def _next_close(
    table: Planes,
    span: tuple[int, int],
    probes: Planes,
    cursor: tuple[int, int],
    last: int,
    limit: int,
    words: int,
    planes: int,
) -> tuple[int, int]:
    probe, at = cursor
    bound = _bound(limit, words)
    while probe < last:
        while at < span[1]:
            nearest = lanes.splat(np.uint32(-1))
            for i in range(GROUP):
                distances = _distances(table, at, probes, probe + i, words, planes)
                nearest = lanes.least(nearest, distances)
            if lanes.at_most(nearest, bound):
                return probe, at
            at += WORD_LANES
        probe, at = probe + GROUP, span[0]
    return probe, at


@helper
def next_close(
    table: Planes,
    span: tuple[int, int],
    probes: Planes,
    cursor: tuple[int, int],
    last: int,
    limit: int,
    form: Shape,
) -> tuple[int, int]:
    """From the cursor on, the first (probe, at) whose 4 x 16 pairs hold one within the limit.

    Every probe before `last` meets every sketch in the span. The probe is at least `last` when no
    pair is left. Stray pairs beyond either end can only cause a false alarm.
    """
    words, planes = form.words, form.planes
    # Constant shapes keep the probes in registers.
    if words == 1 and planes == 2:
        return _next_close(table, span, probes, cursor, last, limit, 1, 2)
    if words == 1 and planes == 3:
        return _next_close(table, span, probes, cursor, last, limit, 1, 3)
    if words == 2 and planes == 1:
        return _next_close(table, span, probes, cursor, last, limit, 2, 1)
    if words == 2 and planes == 2:
        return _next_close(table, span, probes, cursor, last, limit, 2, 2)
    if words == 2 and planes == 3:
        return _next_close(table, span, probes, cursor, last, limit, 2, 3)
    if planes == 1:
        return _next_close(table, span, probes, cursor, last, limit, words, 1)
    if planes == 3:
        return _next_close(table, span, probes, cursor, last, limit, words, 3)
    return _next_close(table, span, probes, cursor, last, limit, words, planes)


@helper
def close_pairs(
    table: Planes,
    end: int,
    probes: Planes,
    cursor: tuple[int, int],
    last: int,
    limit: int,
    form: Shape,
) -> int:
    """The pairs at the cursor that are within the limit: bit 16i + j is probe + i with at + j."""
    probe, at = cursor
    real, pairs = (1 << min(WORD_LANES, end - at)) - 1, 0
    for i in range(min(GROUP, last - probe)):
        distances = _distances(table, at, probes, probe + i, form.words, form.planes)
        pairs |= (lanes.at_most(distances, _bound(limit, form.words)) & real) << WORD_LANES * i
    return pairs
