"""A level by enumeration: visit every x of the level's weight on the block.

By rising position, x is a *lead*, an *anchor* and a *tail*. Tails are saved in a table. For each
anchor, every lead before it gives a probe, which is scanned against the tails that start after it.
Each x splits in just one such way, so none is missed and none is visited twice. Two savings:

- Of the multiples of x, only the one whose anchor ends in the symbol 1 is visited.
- If a symmetry rotates the block, some rotation of x has its point j at or before j * n / w for
  every j (start where the points lag furthest behind that pace). Leads and anchors obey this.

The words that vanish on a singular block are added in every way: some to the tails, the others to
the anchors.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, repeat
from math import comb
from operator import mul
from typing import ClassVar, NamedTuple

import numpy as np

from ..._algebra.fields import Symbols
from ..._algebra.linear import Indices
from ..._jit import helper, kernel, section
from ..reasoning.blocks import Layout, lift
from . import lanes, sketch, terms
from .lanes import BYTE_LANES, WORD_LANES
from .lookup import (
    FEWEST_PROBES,
    FEWEST_TAILS,
    WIDTH,
    Lookup,
    empty_rows,
    fill_rows,
    lookup,
    next_tail,
)
from .scan import GROUP, close_pairs, next_close
from .sketch import Planes, Shape, Terms
from .weighing import Goal, Scales, add_terms, scales, slack, weigh

PROBES = 256
TILE = 2048
"""So many probes meet so many tails at a time, which keeps both in the fastest cache."""


@dataclass(frozen=True)
class Enumeration:
    method: ClassVar[str] = "enumeration"

    block: int
    weight: int
    limit: int
    tail: int
    anchor: int
    tail_kernel: int
    """The kernel's dimensions that go into the table."""
    batches: int

    def tasks(self) -> list[int]:
        """The number of batches of each task."""
        return [self.batches]

    def prepare(self, layout: Layout, task: int, stop: Symbols) -> "Task":
        return Task(self, layout)

    def predicted(self, layout: Layout) -> list[int]:
        """The number of words to visit."""
        block, q = layout.blocks[self.block], layout.field.q
        visited = count_supports(len(block.columns), block.cycle, self.weight)[self.tail][1]
        kernel_size = q ** (len(layout.basis) - block.rank)
        return [visited * (q - 1) ** max(self.weight - 1, 0) * kernel_size]


def ceilings(size: int, cycle: int, weight: int) -> list[int]:
    """The last position that each point of x needs to take. Fixed columns come first."""
    paced = (size - cycle + j * cycle // weight for j in range(weight))
    return [min(position, size - weight + j) for j, position in enumerate(paced)]


@lru_cache(maxsize=4096)
def count_supports(size: int, cycle: int, weight: int) -> list[tuple[int, int]]:
    """For each weight of the tails: how many supports the probes have, and the visited words."""
    counts, ending_before = [(1, comb(size, weight))], [1] * (size + 1)
    for j, ceiling in enumerate(ceilings(size, cycle, weight), 1):
        ways = ending_before[: ceiling + 1]
        tails = map(comb, range(size - 1, -1, -1), repeat(weight - j))
        counts.append((sum(ways), sum(map(mul, ways, tails))))
        ending_before = [0, *accumulate(ways), *[counts[-1][0]] * (size - len(ways))]
    return counts[::-1]


class Lists(NamedTuple):
    anchors: Terms
    bounds: Indices
    """For each anchor: its first position, and the first tail that starts after it."""
    tails: Terms
    ceilings: Indices
    """One for each point of a lead."""


@lru_cache(maxsize=2)
def _lists(q: int, size: int, cycle: int, nullity: int, weight: int, *parts: int) -> Lists:
    tail, anchor, tail_kernel = parts
    lead, highest = weight - tail - anchor, np.array(ceilings(size, cycle, weight), dtype=np.int64)
    tails = terms.words(q, weight - tail, size, tail)
    places = terms.supports(lead, highest[lead + anchor - 1] + 1 if anchor else 0, anchor)
    anchors = terms.on_supports(q, places[(places <= highest[lead : lead + anchor]).all(axis=1)])
    if anchor:
        anchors = anchors[anchors[:, -1] % q == 1]
    tails = terms.joined(tails, terms.span(q, size, size + tail_kernel))
    anchors = terms.joined(anchors, terms.span(q, size + tail_kernel, size + nullity))
    bounds = np.zeros((len(anchors), 2), dtype=np.int64)
    if anchor:
        bounds[:, 0] = anchors[:, 0] // q
    if tail:
        bounds[:, 1] = np.searchsorted(tails[:, 0] // q, anchors[:, anchor - 1] // q, "right")
    return Lists(anchors, bounds, tails, highest[:lead])


class Room(NamedTuple):
    probes: Planes
    leads: Terms
    lead: Terms
    sums: Symbols
    rows: Symbols


class Task:
    def __init__(self, level: Enumeration, layout: Layout) -> None:
        field, block = layout.field, layout.blocks[level.block]
        self.level, self.field, self.columns = level, field, block.columns
        words, checks, kernel = lift(field, layout.basis, block.columns, block.columns[:0])
        self.length, outside = words.shape[1], layout.outside(block.columns)
        self.rows = np.zeros((len(words) + len(kernel), self.length + checks.shape[1]), np.uint8)
        self.rows[: len(words)] = np.hstack([words, checks])
        self.rows[len(words) :, : self.length] = kernel
        sketched = np.hstack([self.rows[:, outside], self.rows[:, self.length :]])
        self.form = sketch.choose(
            field, sketched.shape[1], level.limit - level.weight, layout.repetitive
        )
        self.multiples = sketch.multiples(field, self.form, sketched)
        parts = level.tail, level.anchor, level.tail_kernel
        self.lists = _lists(field.q, len(words), block.cycle, len(kernel), level.weight, *parts)
        self.table = sketch.empty_table(self.form, len(self.lists.tails))
        negated = sketch.multiples(field, self.form, field.neg[sketched])
        sketch.fill_table(self.table, negated, self.lists.tails, self.form)
        counts = len(self.lists.tails), level.predicted(layout)[0]
        self.lookup = lookup(self.table, *counts, field.q, sketched.shape[1], self.form)

    def run(self, batch: int, goal: Goal, memory: int) -> tuple[Scales, list[int]]:
        level, lead = self.level, len(self.lists.ceilings)
        no_kernel = np.empty((0, self.length), dtype=np.uint8)
        judge = scales(self.field, self.rows, no_kernel, self.columns, level.weight, goal)
        room = Room(
            np.zeros((PROBES + GROUP, len(self.table)), dtype=np.uint32),
            np.empty((PROBES, lead), dtype=np.uint16),
            np.empty(lead, dtype=np.uint16),
            np.empty((lead + 1, self.multiples.shape[1]), dtype=np.uint8),
            empty_rows(self.form),
        )
        work = self.lists, self.multiples, self.table, self.lookup, self.form, room, judge
        return judge, [_enumerate(*work, batch, level.batches)]


@kernel
def _enumerate(
    lists: Lists,
    multiples: Symbols,
    table: Planes,
    lookup: Lookup,
    form: Shape,
    room: Room,
    judge: Scales,
    batch: int,
    batches: int,
) -> int:
    visited = 0
    for anchor in range(batch, len(lists.anchors), batches):
        depth = len(room.lead)
        for word in range(form.words):
            symbols = sketch.total(multiples, lists.anchors, anchor, word, form)
            lanes.store(room.sums, (depth * form.words + word) * BYTE_LANES, symbols)
            sketch.cut(symbols, form.planes, form, room.probes, word * form.planes, 1)
        count, fresh = 1, depth > 0
        while count:
            if lanes.is_set(judge.stop):
                return visited
            if depth:
                end = lists.bounds[anchor, 0]
                count = _next_probes(
                    multiples, form, room, lists.ceilings, end, len(judge.add), fresh
                )
            done = _look_up(lists, anchor, lookup, form, room, count, judge)
            _scan(lists, anchor, table, form, room, (done, count), judge)
            visited += count * (len(lists.tails) - lists.bounds[anchor, 1])
            count, fresh = count if count == PROBES else 0, False
    return visited


@helper
def _next_probes(
    multiples: Symbols, form: Shape, room: Room, ceilings: Indices, end: int, q: int, fresh: bool
) -> int:
    """Step the lead like an odometer, whose wheel j keeps the sum of the wheels from j on."""
    lead, sums, depth = room.lead, room.sums, len(room.lead)
    count, j = 0, 0
    if fresh:
        j = depth - 1
        lead[j] = j * q
    while j < depth and count < PROBES:
        term = np.uint32(lanes.get(lead, j) + 1)
        term += term % np.uint32(q) == 0
        above = lanes.get(lead, j + 1) // np.uint32(q) if j + 1 < depth else end
        if term >= q * min(above, lanes.get(ceilings, j) + 1):
            j += 1
            continue
        lanes.put(lead, j, term)
        for word in range(form.words):
            row = lanes.load(multiples, (term * form.words + word) * BYTE_LANES)
            row = sketch.add(
                row, lanes.load(sums, ((j + 1) * form.words + word) * BYTE_LANES), form
            )
            if j:
                lanes.store(sums, (j * form.words + word) * BYTE_LANES, row)
            else:
                start = (count * form.words + word) * form.planes
                sketch.cut(row, form.planes, form, room.probes, start, 1)
        if j:
            j -= 1
            lanes.put(lead, j, j * q)
        else:
            for i in range(depth):
                lanes.put(room.leads, count * depth + i, lanes.get(lead, i))
            count += 1
    return count


@section
def _look_up(
    lists: Lists, anchor: int, lookup: Lookup, form: Shape, room: Room, count: int, judge: Scales
) -> int:
    """Compare as many of the probes with the tails as rows pay for, and count them."""
    start, end, first = lists.bounds[anchor, 1], len(lookup.offsets), 0
    while end - start >= FEWEST_TAILS and count - first >= FEWEST_PROBES:
        fill_rows(room.rows, lookup, room.probes, first, form)
        tail = start
        while tail < end and not lanes.is_set(judge.stop):
            tail, close = next_tail(room.rows, lookup, tail, slack(judge))
            while close:
                bit = lanes.lowest_bit(close)
                close ^= 1 << bit
                if first + bit < count:
                    _weigh(lists, room, first + bit, anchor, tail, judge)
            tail += 1
        first = min(first + WIDTH, count)
    return first


@helper
def _weigh(lists: Lists, room: Room, probe: int, anchor: int, tail: int, judge: Scales) -> None:
    add_terms(judge, room.leads, probe)
    add_terms(judge, lists.anchors, anchor)
    add_terms(judge, lists.tails, tail)
    weigh(judge)


@section
def _scan(
    lists: Lists,
    anchor: int,
    table: Planes,
    form: Shape,
    room: Room,
    probes: tuple[int, int],
    judge: Scales,
) -> None:
    first, count = probes
    for start in range(lists.bounds[anchor, 1], len(lists.tails), TILE):
        span = start, min(start + TILE, len(lists.tails))
        probe, at = next_close(table, span, room.probes, (first, start), count, slack(judge), form)
        while probe < count and not lanes.is_set(judge.stop):
            pairs = close_pairs(table, span[1], room.probes, (probe, at), count, slack(judge), form)
            while pairs:
                bit = lanes.lowest_bit(pairs)
                pairs ^= 1 << bit
                _weigh(lists, room, probe + bit // WORD_LANES, anchor, at + bit % WORD_LANES, judge)
            cursor = probe, at + WORD_LANES
            probe, at = next_close(table, span, room.probes, cursor, count, slack(judge), form)
