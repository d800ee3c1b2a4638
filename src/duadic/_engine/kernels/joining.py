"""Matching a slice of a against a slice of b: each pair that shares a bucket is scanned.

A slice arrives sorted by the upper half of the bucket. Each such run is small enough for the cache,
and is sorted there by the lower half. One sort by the whole bucket would be three times slower.
"""

from typing import NamedTuple

import numpy as np

from ..._jit import helper, section
from . import lanes
from .keys import Radix
from .lanes import WORD_LANES, get, put, signed
from .scan import GROUP, close_pairs, next_close
from .sketch import Planes, Shape
from .slicing import Counts, Slice, Sliced, counts_to_starts
from .weighing import Scales, add_terms, slack, weigh

LONGEST_RUN = 2**16


class Buckets(NamedTuple):
    """A run of each slice, sorted by bucket: each word's planes, then its place in `pairs`."""

    table: Planes
    table_ends: Counts
    probes: Planes
    probe_ends: Counts


def empty_buckets(form: Shape, base: Radix, a: Slice, b: Slice) -> Buckets:
    lines = form.words * form.planes + 1
    runs = [min(len(room.records) // len(room.ends) + 64, LONGEST_RUN) for room in (a, b)]
    return Buckets(
        np.zeros((lines, runs[0] + WORD_LANES), dtype=np.uint32),
        np.empty(base.low, dtype=np.uint32),
        np.zeros((runs[1] + GROUP, lines), dtype=np.uint32),
        np.empty(base.low, dtype=np.uint32),
    )


@section
def join(
    a: Sliced, b: Sliced, room_a: Slice, room_b: Slice, buckets: Buckets, form: Shape, judge: Scales
) -> None:
    table, probes = buckets.table, buckets.probes
    run_a, run_b = table.shape[1] - WORD_LANES, len(probes) - GROUP
    end_a = end_b = 0
    for half in range(len(room_a.ends)):
        start_a, end_a = end_a, signed(room_a.ends[half])
        start_b, end_b = end_b, signed(room_b.ends[half])
        for i in range(start_a, end_a, run_a):
            span = i, min(i + run_a, end_a)
            _sort_run(room_a.records, span, table, (1, table.shape[1]), buckets.table_ends)
            for j in range(start_b, end_b, run_b):
                span = j, min(j + run_b, end_b)
                _sort_run(room_b.records, span, probes, (len(table), 1), buckets.probe_ends)
                _scan_buckets(a, b, room_a, room_b, buckets, form, judge)


@helper
def _sort_run(
    records: Planes, span: tuple[int, int], out: Planes, steps: tuple[int, int], ends: Counts
) -> None:
    """A counting sort. Line l of the word in place i goes to i * steps[0] + l * steps[1]."""
    width = records.shape[1]
    for bucket in range(len(ends)):
        ends[bucket] = 0
    for i in range(span[0], span[1]):
        bucket = get(records, (i + 1) * width - 1)
        put(ends, bucket, get(ends, bucket) + 1)
    counts_to_starts(ends)
    if width == 4:
        _scatter(records, span, out, steps, ends, 4)
    elif width == 5:
        _scatter(records, span, out, steps, ends, 5)
    else:
        _scatter(records, span, out, steps, ends, width)


@section
def _scatter(
    records: Planes,
    span: tuple[int, int],
    out: Planes,
    steps: tuple[int, int],
    ends: Counts,
    width: int,
) -> None:
    for i in range(span[0], span[1]):
        bucket = get(records, (i + 1) * width - 1)
        place = get(ends, bucket)
        put(ends, bucket, place + 1)
        for line in range(width - 1):
            put(out, place * steps[0] + line * steps[1], get(records, i * width + line))


@section
def _scan_buckets(
    a: Sliced, b: Sliced, room_a: Slice, room_b: Slice, buckets: Buckets, form: Shape, judge: Scales
) -> None:
    table, probes = buckets.table, buckets.probes
    end = last = 0
    for bucket in range(len(buckets.table_ends)):
        begin, end = end, signed(buckets.table_ends[bucket])
        first, last = last, signed(buckets.probe_ends[bucket])
        probe, at = first, begin
        while begin < end and probe < last and not lanes.is_set(judge.stop):
            limit = slack(judge)
            probe, at = next_close(table, (begin, end), probes, (probe, at), last, limit, form)
            pairs = (
                close_pairs(table, end, probes, (probe, at), last, limit, form)
                if probe < last
                else 0
            )
            while pairs:
                bit = lanes.lowest_bit(pairs)
                pairs ^= 1 << bit
                early, late = (
                    table[-1, at + bit % WORD_LANES],
                    probes[probe + bit // WORD_LANES, -1],
                )
                # Each x is listed with all of a before b. Of the other pairs, a = -b is common.
                if _extent(a, room_a, early)[1] < _extent(b, room_b, late)[0]:
                    _add_word(judge, a, room_a, early)
                    _add_word(judge, b, room_b, late)
                    weigh(judge)
            at += WORD_LANES


@helper
def _extent(source: Sliced, room: Slice, place: int) -> tuple[int, int]:
    """A listed word's least and greatest term. Terms are ordered as their positions are."""
    least, greatest = 2**16, -1
    for line, terms in enumerate((source.heads.terms, source.tails.terms)):
        for term in terms[signed(room.pairs[line, place])]:
            least, greatest = min(least, signed(term)), max(greatest, signed(term))
    return least, greatest


@helper
def _add_word(judge: Scales, source: Sliced, room: Slice, place: int) -> None:
    add_terms(judge, source.heads.terms, signed(room.pairs[0, place]))
    add_terms(judge, source.tails.terms, signed(room.pairs[1, place]))
