"""The cost model: what a level would take by each method, and the cheapest way to arrange each.

Costs are in seconds of one Zen 4 core. They are constants and not measurements, so that every
machine makes the same choices. A wrong cost can waste time but cannot change a result.
"""

from functools import lru_cache
from math import ceil, comb, inf
from typing import NamedTuple

import numpy as np

from ..kernels import terms
from ..kernels.collision import Piece
from ..kernels.enumeration import Enumeration, ceilings, count_supports
from ..kernels.keys import max_digits
from ..kernels.lanes import BYTE_LANES
from ..kernels.sketch import best_shape
from .windows import Family

ENUMERATION_START = 2.5e-4
COLLISION_START = 1.8e-3
PROBE = 8e-9
STORED_WORD = 6e-8
TABLE_WORD = 2e-8
LISTED_WORD = 1.3e-8
HEAD_KEY = 4e-8
BUCKET = 3e-8
COSET_SYMBOL = 1.5e-9
BINARY_SYMBOL = 3e-11
SLICE_BYTES = 96 * 2**20
"""The most that a slice should take, so that the default budget serves six threads."""

LISTS_SHARE = 0.3
"""Of the memory budget, for one task's lists. Two tasks overlap, and slices take the rest."""


class Problem(NamedTuple):
    """All that the cost of a level depends on."""

    q: int
    p: int
    dimension: int
    size: int
    rank: int
    cycle: int
    outside: int
    moved: int
    order: int
    weight: int
    limit: int
    memory: int

    @property
    def points(self) -> int:
        """The most weight that a light word has outside the block."""
        return self.limit - self.weight


def _real(count: int) -> float:
    return float(min(count, 10**100))


def _reduction(problem: Problem) -> float:
    """The row reduction with which each task starts."""
    symbols = problem.dimension**2 * (problem.size + problem.outside)
    return symbols * (BINARY_SYMBOL if problem.q == 2 else COSET_SYMBOL / 2)


def _batches(seconds: float, units: int) -> int:
    """Enough batches for threads and shards to share, each short enough to checkpoint."""
    return max(1, min(units, ceil(seconds / min(max(seconds / 64, 0.005), 0.4))))


@lru_cache(maxsize=4096)
def enumeration(problem: Problem) -> tuple[float, Enumeration]:
    """The cheapest enumeration, as if on block 0."""
    q, size, weight = problem.q, problem.size, problem.weight
    nullity, room = problem.dimension - problem.rank, LISTS_SHARE * problem.memory
    columns = problem.outside + size - problem.rank
    pair, words, planes = best_shape(q, problem.p, columns, problem.points)
    options = []
    for tail in range(max(weight, 1)):
        tails = terms.count(q, size - weight + tail, tail)
        tail_kernel = max(i for i in range(nullity + 1) if i == 0 or tails * q**i <= 2**15)
        tails *= q**tail_kernel
        if tail and tails * (4 * words * planes + 6 * weight) > min(room / 2, 2**27):
            break
        cosets = q ** (nullity - tail_kernel)
        probes, visited = count_supports(size, problem.cycle, weight, tail)
        probes *= (q - 1) ** max(weight - tail - 1, 0) * cosets
        visited *= (q - 1) ** max(weight - 1, 0) * q**nullity
        seconds = _real(visited) * pair + _real(probes) * (PROBE * words + 16 * pair)
        last = ceilings(size, problem.cycle, weight)[weight - tail - 1] if weight else 0
        anchor, anchors = 0, cosets
        for points in range(1, weight - tail + 1):
            more = comb(last + 1 - (weight - tail - points), points) * (q - 1) ** points * cosets
            if anchor and (seconds < 0.005 * anchors or more * 64 > room):
                break
            anchor, anchors = points, more // (q - 1)
        seconds += ENUMERATION_START + (tails + _real(anchors) * 4) * TABLE_WORD * words
        level = Enumeration(
            0, weight, problem.limit, tail, anchor, tail_kernel, _batches(seconds, anchors)
        )
        options.append((seconds if cosets * (16 + 4 * nullity) < room else inf, level))
    return min(options, key=lambda option: option[0])


class _Rates(NamedTuple):
    """What a window leaves: the symbols of the key, and the cost of a pair that agrees in them."""

    key: float
    pair: float
    words: int


def _rates(problem: Problem, family: Family) -> _Rates:
    q, nullity = problem.q, problem.dimension - problem.rank
    window = min(family.size, problem.dimension)
    key, kernel = problem.size - problem.rank + max(0, window - nullity), max(0, nullity - window)
    columns = 0 if kernel else problem.outside - int(family.size)
    pair, words, _ = best_shape(q, problem.p, columns, problem.points)
    if kernel:
        pair += _real(q ** ceil(kernel)) * (problem.size + problem.outside) * COSET_SYMBOL
    return _Rates(key, pair, words)


def _keys(q: int, symbols: float) -> float:
    """q to this power, interpolated linearly: `pow` could differ between machines."""
    return _real(q ** int(symbols)) * (1 + (q - 1) * (symbols % 1) ** 2)


def rough_collision(problem: Problem, family: Family) -> float:
    """The cost of `collision` to within a small factor, in a hundredth of the time."""
    q, size, weight, rates = problem.q, problem.size, problem.weight, _rates(problem, family)
    early = _real(terms.count(q, (size + 1) // 2, (weight + 1) // 2))
    late = _real(terms.count(q, 2 * size // 3, weight // 2))
    pairs = 2 * _real(terms.count(q, size, weight)) / _keys(q, rates.key) if weight else q - 1
    seconds = ((early + late) * LISTED_WORD + pairs * rates.pair) / (q - 1)
    return family.windows * (COLLISION_START + _reduction(problem) + seconds)


@lru_cache(maxsize=4096)
def collision(problem: Problem, family: Family) -> tuple[float, list[Piece]]:
    rates = _rates(problem, family)
    cuts = _staircase(
        problem.q, problem.size, problem.weight, rates.pair / _keys(problem.q, rates.key)
    )
    priced = [_piece(problem, rates, *cut) for cut in cuts]
    return family.windows * sum(seconds for seconds, _ in priced), [piece for _, piece in priced]


def _staircase(q: int, size: int, weight: int, pair: float) -> list[tuple[int, int, int]]:
    """The weight, start and stop of each piece, by dynamic programming on where they meet."""
    weights = range(min(weight, weight // 2 + 3), max(-1, weight // 2 - 3), -1)
    ends = set(weights) | {size - weight + a for a in weights}
    grid = np.array(sorted(ends | set(range(0, size, 1 + size // 64))))
    reach = np.full(len(grid), inf)
    routes: list[list[tuple[int, int, int]]] = [[] for _ in grid]
    finished = []
    for a in weights:
        first, last = np.searchsorted(grid, [a, size - weight + a])
        reach[first], routes[first] = 0, []
        early, late = _list_sizes(q, tuple(grid), a), _list_sizes(q, tuple(size - grid), weight - a)
        step = ((early + late[:, None]) * LISTED_WORD + early * late[:, None] * pair) / (q - 1)
        total = np.where(grid[:, None] < grid + (grid == grid[last]), reach[:, None] + step, inf)
        origins = total.argmin(axis=0)
        reach = total.min(axis=0) + COLLISION_START
        routes = [
            [*routes[i], (a, int(grid[i]), int(stop))]
            for i, stop in zip(origins, grid, strict=True)
        ]
        finished.append((reach[last], routes[last]))
        reach[last:] = inf
    return min(finished)[1]


@lru_cache(maxsize=1024)
def _list_sizes(q: int, spans: tuple[int, ...], weight: int) -> np.ndarray:
    return np.array([_real(terms.count(q, int(span), weight)) for span in spans])


class _List(NamedTuple):
    size: float
    head: int
    heads: float
    tails: float
    parts: int


def _list(problem: Problem, rates: _Rates, positions: int, weight: int) -> _List:
    """Heads and tails as even as they can be. When memory is short, the tails come in parts."""
    q, room = problem.q, LISTS_SHARE * problem.memory / (BYTE_LANES * rates.words + 32) / 2
    for head in range(weight // 2, -1, -1):
        heads = _real(terms.count(q, positions - weight + head, head))
        if heads <= room / 2:
            break
    tails = _real(terms.count(q, positions - head, weight - head))
    parts = min(ceil(tails / max(room - heads, 1)), comb(positions - head, weight - head))
    return _List(_real(terms.count(q, positions, weight)), head, heads, tails, max(parts, 1))


def _piece(
    problem: Problem, rates: _Rates, weight: int, start: int, stop: int
) -> tuple[float, Piece]:
    q, p = problem.q, problem.p
    a = _list(problem, rates, stop, weight)
    b = _list(problem, rates, problem.size - start, problem.weight - weight)
    degree = next(m for m in range(1, q) if p**m == q)
    stored = (a.heads + a.tails / a.parts + b.heads + b.tails / b.parts) * STORED_WORD
    options = []
    for symbols in range(min(int(rates.key), max_digits(p) // degree) + 1):
        starts = q**symbols
        left, right = a.size / a.parts / starts, b.size / b.parts / starts
        slices = 1 + (starts - 1) // (q - 1)
        fills = max(1, (left + right) * 32 * rates.words / min(SLICE_BYTES, problem.memory / 20))
        listing = (left + right) * LISTED_WORD * (1 + rates.words) / 2
        listing += (min(a.heads, starts) + min(b.heads, starts)) * HEAD_KEY + 1e-6
        for digits in range(min(ceil(rates.key - symbols) * degree, max_digits(p)) + 1):
            buckets = p**digits
            spread = min(buckets, _keys(q, rates.key - symbols))
            # Pairs that agree in the whole key cost more than the others only with a kernel.
            scanned = (left / spread + 8) * (right + 2 * spread) * min(rates.pair, 1e-9)
            # The zero word, which is all of level 0, matches itself whatever the key.
            matches = left * right / _keys(q, rates.key - symbols) if problem.weight else 1
            matched = matches * rates.pair
            seconds = slices * (fills**2 * (listing + buckets * BUCKET) + max(scanned, matched))
            options.append((seconds + starts * 1e-8, symbols, digits, slices))
            if buckets > left + right:
                break
    seconds, symbols, digits, slices = min(options)
    layout = [a.head, b.head], [a.parts, b.parts], _batches(seconds, slices)
    piece = Piece(weight, start, stop, symbols, digits, *layout)
    return _real(a.parts * b.parts) * (
        COLLISION_START + _reduction(problem) + stored + seconds
    ), piece
