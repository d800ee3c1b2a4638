"""Low-weight words by collisions on one random window, after Stern and Dumer.

A *term* is a multiple of a row of the tableau, or of a unit vector in the window. An *entry* is a
sum of one or two terms, scaled so that its symbols in the window, its key, end in 1. Entries are
sorted by key, and each is compared with the next few: if two have one key, their difference is a
codeword with at most four non-zero symbols on the information set and the window together.

This may miss any word. But each word that it returns was added up from rows and weighed in full.
"""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._algebra.fields import Field, Symbols
from ..._algebra.linear import Indices
from ..._jit import helper, inlined, kernel
from ..seeded_random import shuffled
from . import lanes
from .exchange import (
    Arithmetic,
    Tableau,
    arithmetic,
    begin,
    every,
    fill_multiples,
    padded,
    vector_sum,
    walk,
)
from .lanes import BYTE_LANES, WORD_LANES, get, load, put, signed, store

Numbers = NDArray[np.uint32]

CHUNKS = 3
"""A key is added in so many parts, each by a table."""
TERM_BITS = 17
STEP = 4
"""Neighbours that share each load."""


class Sampler(NamedTuple):
    terms: int
    """The most terms in an entry: 1 or 2."""
    window: int
    reach: int
    """The following entries that each is compared with: a multiple of STEP."""
    words: int
    """Entries are compared on their first 32 times so many symbols."""

    def entries(self, q: int, dimension: int) -> int:
        rows = dimension + self.window
        return rows + (self.terms - 1) * rows * (rows - 1) // 2 * (q - 1)


class Keys(NamedTuple):
    digits: int
    """The symbols in a chunk."""
    sums: Symbols
    """The sum of two chunks."""
    homes: Numbers
    """For each key: 64 times its bucket, plus the scalar that makes it end in 1."""
    bits: Symbols
    """The bits that a symbol's byte can have."""


class Lists(NamedTuple):
    terms: Symbols
    """Line 0 is zero. Then come the q - 1 multiples of each unit vector, and of each row."""
    scaled: Numbers
    """For a scalar and a term, where their product starts in `terms`."""
    chunks: Symbols
    starts: Numbers
    unsorted: Indices
    entries: Indices
    """From the high bits down: the home, the first term and the second."""
    planes: Numbers
    word: Symbols


def longest_window(q: int) -> int:
    return CHUNKS * max(digits for digits in range(1, 9) if q**digits <= 256)


@lru_cache(maxsize=32)
def keys(field: Field, window: int) -> Keys:
    q, digits = field.q, max(-(-window // CHUNKS), 1)
    places = q ** np.arange(max(window, digits))
    chunk = np.arange(q**digits)[:, None] // places[:digits] % q
    sums = field.add[chunk[:, None], chunk] @ places[:digits]
    normal, scalars = np.zeros(1, dtype=np.int64), np.ones(1, dtype=np.uint8)
    products = np.zeros((q, 1), dtype=np.int64)
    for place in places[:window]:
        normal = np.concatenate([normal, (products[field.inv[1:]] + place).ravel()])
        scalars = np.concatenate([scalars, field.inv[1:].repeat(place)])
        products = (field.mul[:, :, None] * place + products[:, None]).reshape(q, -1)
    # In their natural order, entries that differ only in the window would be neighbours.
    classes, buckets = np.unique(normal, return_inverse=True)
    homes = shuffled(np.arange(len(classes)), "buckets")[buckets] * 64 + scalars
    used = np.bitwise_or.reduce(arithmetic(field).packed)
    bits = np.array([1 << i for i in range(8) if used >> i & 1], dtype=np.uint8)
    return Keys(digits, sums.astype(np.uint8), homes.astype(np.uint32), bits)


def empty_lists(field: Field, sampler: Sampler, dimension: int, length: int) -> Lists:
    q, rows, entries = field.q, dimension + sampler.window, sampler.entries(field.q, dimension)
    terms = np.zeros((1 + rows * (q - 1), padded(length)), dtype=np.uint8)
    scaled = np.zeros((q, len(terms)), dtype=np.uint32)
    lines = np.arange(rows)[:, None] * (q - 1) + field.mul[:, None, 1:]
    scaled[:, 1:] = lines.reshape(q, -1) * terms.shape[1]
    planes = sampler.words * len(keys(field, sampler.window).bits)
    buckets = (q**sampler.window - 1) // (q - 1) + 1
    return Lists(
        terms,
        scaled,
        np.zeros((len(terms), CHUNKS), dtype=np.uint8),
        np.zeros(buckets, dtype=np.uint32),
        np.zeros(entries, dtype=np.int64),
        np.zeros(entries, dtype=np.int64),
        np.zeros((planes, entries + sampler.reach + WORD_LANES), dtype=np.uint32),
        np.zeros(length, dtype=np.uint8),
    )


@helper
def _list_terms(
    field: Arithmetic, tableau: Tableau, lists: Lists, rank: int, window: int, digits: int
) -> None:
    terms, stride, width = lists.terms, lists.terms.shape[1], len(lists.word) - rank
    for row in range(window + rank):
        one = 1 + row * (field.q - 1)
        for at in range(0, width, BYTE_LANES):
            part = every(0) if row < window else load(tableau.rows, (row - window) * stride + at)
            store(terms, one * stride + at, part)
        if row < window:
            terms[one, width - window + row] = 1
        fill_multiples(field, terms, one, width)
    for term in range(1 + (window + rank) * (field.q - 1)):
        start = term * stride + width - window
        for chunk in range(CHUNKS):
            value = 0
            for j in range(min((chunk + 1) * digits, window) - 1, chunk * digits - 1, -1):
                value = value * field.q + signed(get(field.plain, get(terms, start + j)))
            put(lists.chunks, CHUNKS * term + chunk, value)


@helper
def _sort(q: int, keys: Keys, lists: Lists, terms: int, rows: int) -> int:
    """Put the entries in the order of their buckets, by counting. Returns their number."""
    starts, chunks, size, count = lists.starts, lists.chunks, len(keys.sums), 0
    for bucket in range(len(starts)):
        put(starts, bucket, 0)
    for first in range(1, 1 + rows * (q - 1), q - 1):
        a, b, c = size * chunks[first, 0], size * chunks[first, 1], size * chunks[first, 2]
        for second in range(first if terms == 2 else 1):
            key = signed(get(keys.sums, c + get(chunks, CHUNKS * second + 2)))
            key = key * size + signed(get(keys.sums, b + get(chunks, CHUNKS * second + 1)))
            key = key * size + signed(get(keys.sums, a + get(chunks, CHUNKS * second)))
            home = signed(get(keys.homes, key))
            put(lists.unsorted, count, home << 2 * TERM_BITS | first << TERM_BITS | second)
            put(starts, home >> 6, get(starts, home >> 6) + 1)
            count += 1
    total = 0
    for bucket in range(len(starts)):
        size = signed(get(starts, bucket))
        put(starts, bucket, total)
        total += size
    for number in range(count):
        entry = get(lists.unsorted, number)
        at = get(starts, _bucket(entry))
        put(starts, _bucket(entry), at + 1)
        put(lists.entries, at, entry)
    return count


@inlined
def _bucket(entry: int) -> int:
    return entry >> 2 * TERM_BITS + 6


@inlined
def _parts(entry: int) -> tuple[int, int, int]:
    """The scalar, and the two terms."""
    mask = (1 << TERM_BITS) - 1
    return entry >> 2 * TERM_BITS & 63, entry >> TERM_BITS & mask, entry & mask


@helper
def _sketch(field: Arithmetic, bits: Symbols, lists: Lists, word: int, count: int) -> None:
    """The bit planes of one group of 32 symbols of each entry, up to three planes at a time."""
    terms, planes, stride = lists.terms, lists.planes, lists.planes.shape[1]
    for plane in range(0, len(bits), 3):
        second, third = min(plane + 1, len(bits) - 1), min(plane + 2, len(bits) - 1)
        x, y, z = every(bits[plane]), every(bits[second]), every(bits[third])
        line = word * len(bits)
        i, j, k = (line + plane) * stride, (line + second) * stride, (line + third) * stride
        for at in range(count):
            scalar, a, b = _parts(get(lists.entries, at))
            a = get(lists.scaled, scalar * len(terms) + a) + word * BYTE_LANES
            b = get(lists.scaled, scalar * len(terms) + b) + word * BYTE_LANES
            entry = vector_sum(load(terms, a), load(terms, b), field.p, field.degree)
            put(planes, i + at, lanes.at_most(lanes.both(entry, x), every(0)))
            put(planes, j + at, lanes.at_most(lanes.both(entry, y), every(0)))
            put(planes, k + at, lanes.at_most(lanes.both(entry, z), every(0)))


@inlined
def _mark(marks: Any, ours: Any, planes: Numbers, at: int) -> Any:
    return lanes.either(marks, lanes.differ(ours, load(planes, at)))


@inlined
def _close(planes: Numbers, bits: int, at: int, gap: int, most: int) -> int:
    """Bit 16i + j says whether entry at + j differs from the one gap + i later in few symbols."""
    zero = lanes.splat(np.uint32(0))
    a, b, c, d = zero, zero, zero, zero
    for word in range(0, len(planes), bits):
        e, f, g, h = zero, zero, zero, zero
        for line in range(word, word + bits):
            start = line * planes.shape[1] + at
            ours, theirs = load(planes, start), start + gap
            e, f = _mark(e, ours, planes, theirs), _mark(f, ours, planes, theirs + 1)
            g, h = _mark(g, ours, planes, theirs + 2), _mark(h, ours, planes, theirs + 3)
        a, b = lanes.plus(a, lanes.popcount(e)), lanes.plus(b, lanes.popcount(f))
        c, d = lanes.plus(c, lanes.popcount(g)), lanes.plus(d, lanes.popcount(h))
    bound = lanes.splat(np.uint32(most))
    if not lanes.at_most(lanes.least(lanes.least(a, b), lanes.least(c, d)), bound):
        return 0
    low = lanes.at_most(a, bound) | lanes.at_most(b, bound) << 16
    return low | lanes.at_most(c, bound) << 32 | lanes.at_most(d, bound) << 48


@helper
def _add_term(
    field: Arithmetic, tableau: Tableau, word: Symbols, rank: int, term: int, scalar: int
) -> None:
    """Terms count from the first row here. Those before it are no codewords, and are left out."""
    if term >= 0:
        row, multiple = divmod(term, field.q - 1)
        times, place = field.mul[field.mul[scalar, multiple + 1]], tableau.inside[row]
        word[place] = field.add[word[place], times[1]]
        for j in range(len(word) - rank):
            place = tableau.outside[j]
            word[place] = field.add[word[place], times[field.plain[tableau.rows[row, j]]]]


@helper
def _keep(word: Symbols, limit: int, best: Symbols) -> int:
    """Clear the word, and keep it if it is within the limit. Returns the limit for the next."""
    weight = 0
    for symbol in word:
        weight += symbol != 0
    for j in range(len(word)):
        if 0 < weight <= limit:
            best[j] = word[j]
        word[j] = 0
    return weight - 1 if 0 < weight <= limit else limit


@helper
def _round(
    field: Arithmetic,
    keys: Keys,
    sampler: Sampler,
    tableau: Tableau,
    lists: Lists,
    rank: int,
    limit: int,
    least: int,
    best: Symbols,
) -> int:
    """Lower the limit by each word that is found, until it is below the least."""
    word, width, units = lists.word, len(lists.word) - rank, 1 + sampler.window * (field.q - 1)
    for row in range(rank):
        weight = 1
        for at in range(0, width, BYTE_LANES):
            part = load(tableau.rows, row * tableau.rows.shape[1] + at)
            weight += lanes.popcount(np.uint64(lanes.at_most(every(1), part)))
        if weight <= limit:
            _add_term(field, tableau, word, rank, row * (field.q - 1), 1)
            limit = _keep(word, limit, best)
    if limit < least:
        return limit
    _list_terms(field, tableau, lists, rank, sampler.window, keys.digits)
    count = _sort(field.q, keys, lists, sampler.terms, rank + sampler.window)
    for group in range(sampler.words):
        _sketch(field, keys.bits, lists, group, count)
    entries = lists.entries
    for at in range(0, count, WORD_LANES):
        for gap in range(1, sampler.reach, STEP):
            most = max(limit - 2 * sampler.terms, 0)
            pairs = _close(lists.planes, len(keys.bits), at, gap, most)
            while pairs:
                pair = lanes.lowest_bit(np.uint64(pairs))
                pairs ^= 1 << pair
                here = at + pair % WORD_LANES
                there = here + gap + pair // WORD_LANES
                if there < count and _bucket(entries[here]) == _bucket(entries[there]):
                    (plus, a, b), (other, c, d) = _parts(entries[here]), _parts(entries[there])
                    minus = signed(field.neg[other])
                    for term, scalar in ((a, plus), (b, plus), (c, minus), (d, minus)):
                        _add_term(field, tableau, word, rank, term - units, scalar)
                    limit = _keep(word, limit, best)
                    if limit < least:
                        return limit
    return limit


@kernel
def sample_codes(
    field: Arithmetic,
    keys: Keys,
    sampler: Sampler,
    tableau: Tableau,
    lists: Lists,
    generators: Symbols,
    seeds: Indices,
    rounds: int,
    limit: int,
    least: int,
    found: Symbols,
    stop: Symbols,
) -> None:
    """For each matrix, the lightest word within the limit that so many rounds find. Once the words
    still wanted are lighter than `least`, its rounds end."""
    for number in range(len(generators)):
        tableau.random[0] = seeds[number]
        rank, wanted = begin(field, tableau, generators[number]), limit
        for _ in range(rounds):
            if wanted < least or lanes.is_set(stop):
                break
            walk(field, tableau, rank, len(lists.word) - rank, sampler.window)
            wanted = _round(
                field, keys, sampler, tableau, lists, rank, wanted, least, found[number]
            )
