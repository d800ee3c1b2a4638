"""A list too long to store, made one slice at a time.

Each word of the list is a *head* and a *tail* that starts after it. Heads and tails are stored,
sorted by the first symbols of their keys. The slice of words whose key starts with s is then, for
each start h of a head's key, those heads with the tails whose key starts with s - h.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._algebra.fields import Field, Symbols
from ..._algebra.linear import Indices
from ..._jit import helper, inlined, kernel, section
from . import lanes, sketch, terms
from .keys import Radix, compact, lower_half, upper_half
from .lanes import BYTE_LANES, WORD_LANES, get, put, signed
from .sketch import Planes, Shape, Terms

Counts = NDArray[np.uint32]

AHEAD = 32
"""How far ahead of its loop the memory is asked for data."""


class Stored(NamedTuple):
    terms: Terms
    rows: Symbols
    buckets: Counts
    """The spread form of the key's digits after those of the slice."""
    edges: Counts
    """The position after a head's last, or a tail's first."""
    starts: Counts
    """Where the words with each start of the key begin."""


class Sliced(NamedTuple):
    heads: Stored
    tails: Stored
    head_keys: Counts
    """For each start h that a head's key has: h, and the spread form of -h."""


class Keying(NamedTuple):
    slices: Radix
    buckets: Radix


class Slice(NamedTuple):
    """Room for one slice, or for as much of it as the memory budget allows."""

    pairs: Counts
    """Three lines: each word's head, its tail, and its spread bucket."""
    records: Planes
    """Each word's planes, its place in `pairs` and the lower half of its bucket."""
    ends: Counts
    """Where the records with each upper half of the bucket end."""
    cursor: Indices
    """The head key, head and tail at which the slice goes on."""


def sliced(
    field: Field,
    span: range,
    weights: tuple[int, int],
    part: tuple[int, int],
    multiples: Symbols,
    digits: Symbols,
    form: Shape,
    keying: Keying,
    extra: Terms,
    stop: Symbols,
) -> Sliced:
    """The words with these weights of head and tail. Part (i, n) has every nth tail support.

    Each head comes once with each of the `extra` terms, which must have the key 0.
    """

    def sort(words: Terms, edges: NDArray[np.int16]) -> Stored:
        stored = Stored(
            np.empty_like(words),
            np.empty((len(words), multiples.shape[1]), dtype=np.uint8),
            np.zeros(len(words) + WORD_LANES, dtype=np.uint32),
            np.zeros(len(words) + WORD_LANES, dtype=np.uint32),
            np.zeros(field.p ** len(keying.slices.places) + 2, dtype=np.uint32),
        )
        keys = np.empty((len(words), 2), dtype=np.uint32)
        _sort(words, edges, multiples, digits, form, keying, keys, stored, stop)
        return stored

    head, tail = weights
    early = terms.supports(span.start, span.stop - tail, head)
    late = terms.supports(span.start + head, span.stop, tail)[part[0] :: part[1]]
    lasts, firsts = early.max(axis=1, initial=-1) + 1, late.min(axis=1, initial=span.stop)
    # In these orders the tails that suit a head come first, and later heads suit fewer.
    order = np.argsort(lasts, kind="stable")
    heads = sort(terms.joined(terms.on_supports(field.q, early[order]), extra), lasts[order])
    tails = sort(terms.on_supports(field.q, late[::-1]), firsts[::-1].copy())
    present = np.flatnonzero(np.diff(heads.starts[:-1]))
    negated = np.zeros_like(present)
    for digit, place in enumerate(keying.slices.places):
        negated += -(present // field.p**digit) % field.p * place
    return Sliced(heads, tails, np.column_stack([present, negated]).astype(np.uint32))


@kernel
def _sort(
    words: Terms,
    edges: NDArray[np.int16],
    multiples: Symbols,
    digits: Symbols,
    form: Shape,
    keying: Keying,
    keys: Counts,
    stored: Stored,
    stop: Symbols,
) -> None:
    """A stable counting sort by the key's start. The words of one support share an edge."""
    slices, buckets, starts = keying.slices, keying.buckets, stored.starts
    for i in range(len(words)):
        if lanes.is_set(stop):
            return
        keys[i, 0] = compact(_spread(words, i, digits, 0, slices), slices)
        keys[i, 1] = _spread(words, i, digits, len(slices.places), buckets)
        starts[keys[i, 0] + 2] += 1
    for key in range(2, len(starts)):
        starts[key] += starts[key - 1]
    for i in range(len(words)):
        if lanes.is_set(stop):
            return
        place = signed(starts[keys[i, 0] + 1])
        starts[keys[i, 0] + 1] += 1
        stored.buckets[place] = keys[i, 1]
        stored.edges[place] = edges[i // (len(words) // len(edges))]
        for j in range(words.shape[1]):
            stored.terms[place, j] = words[i, j]
        for word in range(form.words):
            row = sketch.total(multiples, words, i, word, form)
            lanes.store(stored.rows, (place * form.words + word) * BYTE_LANES, row)


@inlined
def _spread(words: Terms, i: int, digits: Symbols, offset: int, base: Radix) -> int:
    spread = 0
    for digit in range(len(base.places)):
        total = 0
        for j in range(words.shape[1]):
            total += digits[words[i, j], offset + digit]
            total -= base.p if total >= base.p else 0
        spread += total * base.places[digit]
    return spread


@helper
def fill(source: Sliced, key: int, keying: Keying, form: Shape, room: Slice) -> int:
    """Fill the room with the next words of the slice with this spread key, and count them."""
    size, ends = _list_pairs(source, key, keying, room), room.ends
    for half in range(len(ends)):
        ends[half] = 0
    for i in range(size):
        half = upper_half(get(room.pairs, 2 * room.pairs.shape[1] + i), keying.buckets)
        put(ends, half, get(ends, half) + 1)
    counts_to_starts(ends)
    if form.words == 1 and form.planes == 3:
        _sketch_pairs(source, size, keying.buckets, form, 1, 3, room)
    elif form.words == 1 and form.planes == 2:
        _sketch_pairs(source, size, keying.buckets, form, 1, 2, room)
    else:
        _sketch_pairs(source, size, keying.buckets, form, form.words, form.planes, room)
    return size


@inlined
def counts_to_starts(counts: Counts) -> None:
    start = 0
    for i in range(len(counts)):
        start, counts[i] = start + counts[i], start


@section
def _list_pairs(source: Sliced, key: int, keying: Keying, room: Slice) -> int:
    heads, tails, pairs, cursor = source.heads, source.tails, room.pairs, room.cursor
    size, line = 0, pairs.shape[1]
    first_head, first_tail = cursor[1], cursor[2]
    for index in range(cursor[0], len(source.head_keys)):
        own = get(source.head_keys, 2 * index)
        wanted = compact(key + get(source.head_keys, 2 * index + 1), keying.slices)
        start, stop = signed(get(tails.starts, wanted)), signed(get(tails.starts, wanted + 1))
        for head in range(max(first_head, get(heads.starts, own)), get(heads.starts, own + 1)):
            edge, spread = (
                lanes.splat(get(heads.edges, head)),
                lanes.splat(get(heads.buckets, head)),
            )
            tail, first_tail, suited = max(start, first_tail), 0, WORD_LANES
            # Write 16 pairs and keep those that suit, since a branch for each would mispredict.
            while suited == WORD_LANES:
                if size + WORD_LANES > line:
                    cursor[0], cursor[1], cursor[2] = index, head, tail
                    return size
                numbers = lanes.plus(lanes.splat(np.uint32(tail)), lanes.lane_numbers())
                lanes.store(pairs, size, lanes.splat(np.uint32(head)))
                lanes.store(pairs, line + size, numbers)
                buckets = lanes.plus(spread, lanes.load(tails.buckets, tail))
                lanes.store(pairs, 2 * line + size, buckets)
                later = lanes.at_most(edge, lanes.load(tails.edges, tail))
                suited = min(lanes.lowest_bit(~later), stop - tail)
                size, tail = size + suited, tail + suited
            if tail == start:
                break
    cursor[0] = len(source.head_keys)
    return size


@section
def _sketch_pairs(
    source: Sliced, size: int, base: Radix, form: Shape, words: int, planes: int, room: Slice
) -> None:
    pairs, line = room.pairs, room.pairs.shape[1]
    for i in range(size):
        ahead = min(i + AHEAD, size - 1)
        lanes.prefetch(source.heads.rows, get(pairs, ahead) * words * BYTE_LANES)
        lanes.prefetch(source.tails.rows, get(pairs, line + ahead) * words * BYTE_LANES)
        head, tail, spread = get(pairs, i), get(pairs, line + i), get(pairs, 2 * line + i)
        half = upper_half(spread, base)
        place = get(room.ends, half)
        put(room.ends, half, place + 1)
        start = place * (words * planes + 2)
        lanes.prefetch(room.records, start + AHEAD)
        for word in range(words):
            early = lanes.load(source.heads.rows, (head * words + word) * BYTE_LANES)
            late = lanes.load(source.tails.rows, (tail * words + word) * BYTE_LANES)
            row = sketch.add(early, late, form)
            sketch.cut(row, planes, form, room.records, start + word * planes, 1)
        put(room.records, start + words * planes, i)
        put(room.records, start + words * planes + 1, lower_half(spread, base))
