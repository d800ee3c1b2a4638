"""The cost model: what a level would take by each method, and the cheapest way to arrange each.

Costs are in seconds of one Zen 4 core. They are constants and not measurements, so that every
machine makes the same choices. A wrong cost can waste time but cannot change a result.
"""

from bisect import bisect_right
from functools import lru_cache
from math import ceil, comb, inf
from typing import NamedTuple

import numpy as np

from ..kernels import terms
from ..kernels.collision import Piece
from ..kernels.enumeration import Enumeration, ceilings, count_supports
from ..kernels.keys import max_digits
from ..kernels.lanes import BYTE_LANES
from ..kernels.scan import GROUP
from ..kernels.sketch import WEIGH_SECONDS, best_shape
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
MOST_COPIES = 1024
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
    repetitive: bool = False

    @property
    def points(self) -> int:
        """The most weight that a light word has outside the block."""
        return self.limit - self.weight


def _real(count: int) -> float:
    return float(count) if count < 1e100 else 1e100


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
    pair, words, planes = best_shape(q, problem.p, columns, problem.points, problem.repetitive)
    supports, highest = (
        count_supports(size, problem.cycle, weight),
        ceilings(size, problem.cycle, weight),
    )
    options = []
    for tail in range(max(weight, 1)):
        tails = terms.count(q, size - weight + tail, tail)
        tail_kernel = max(i for i in range(nullity + 1) if i == 0 or tails * q**i <= 2**15)
        tails *= q**tail_kernel
        if tail and tails * (4 * words * planes + 6 * weight) > min(room / 2, 2**27):
            break
        cosets = q ** (nullity - tail_kernel)
        probes, visited = supports[tail]
        probes *= (q - 1) ** max(weight - tail - 1, 0) * cosets
        visited *= (q - 1) ** max(weight - 1, 0) * q**nullity
        seconds = _real(visited) * pair + _real(probes) * (PROBE * words + 16 * pair)
        last = highest[weight - tail - 1] if weight else 0
        anchor, anchors = 0, cosets
        for points in range(1, weight - tail + 1):
            more = comb(last + 1 - (weight - tail - points), points) * (q - 1) ** points * cosets
            if anchor and (seconds < 0.005 * anchors or more * 64 > room):
                break
            anchor, anchors = points, more // (q - 1)
        if anchor == weight - tail:  # a lone probe takes as long as a whole group
            seconds += (GROUP - 1) * _real(visited) * pair
        seconds += ENUMERATION_START + (tails + _real(anchors) * 4) * TABLE_WORD * words
        level = Enumeration(
            0, weight, problem.limit, tail, anchor, tail_kernel, _batches(seconds, anchors)
        )
        options.append((seconds if cosets * (16 + 4 * nullity) < room else inf, level))
    return min(options, key=lambda option: option[0])


class Yield(NamedTuple):
    """What vanishing on a window gives: the symbols of the key, and the kernel that is left."""

    window: float
    key: float
    kernel: float


def expected(problem: Problem, family: Family) -> Yield:
    """The yield of a window whose columns are as independent as they can be."""
    window, nullity = min(family.size, problem.dimension), problem.dimension - problem.rank
    key = problem.size - problem.rank + max(0, window - nullity)
    return Yield(family.size, key, max(0, nullity - window))


class _Rates(NamedTuple):
    key: float
    pair: float
    """The cost of a pair that agrees in the key."""
    words: int
    listed: int
    """The dimensions of the kernel that go into the list of b."""


def _rates(problem: Problem, given: Yield) -> list[_Rates]:
    """A kernel either multiplies a list, or leaves no sketch and is tried on every pair."""
    q, kernel = problem.q, ceil(given.kernel)
    columns = problem.outside - int(given.window)
    pair, words, _ = best_shape(q, problem.p, columns, problem.points, problem.repetitive)
    options = [_Rates(given.key, pair, words, kernel)] if q**kernel <= MOST_COPIES else []
    if kernel:
        cosets = _real(q**kernel) * (problem.size + problem.outside) * COSET_SYMBOL
        options.append(_Rates(given.key, WEIGH_SECONDS + cosets, 1, 0))
    return options


def _keys(q: int, symbols: float) -> float:
    """q to this power, interpolated linearly: `pow` could differ between machines."""
    return _real(q ** int(symbols)) * (1 + (q - 1) * (symbols % 1) ** 2)


def rough_collision(problem: Problem, family: Family) -> float:
    """The cost of `collision` to within a small factor, in a hundredth of the time."""
    q, size, weight, given = problem.q, problem.size, problem.weight, expected(problem, family)
    early = _real(terms.count(q, (size + 1) // 2, (weight + 1) // 2))
    late = _real(terms.count(q, 2 * size // 3, weight // 2))
    pairs = 2 * _real(terms.count(q, size, weight)) / _keys(q, given.key) if weight else q - 1
    seconds = min(
        early * LISTED_WORD + (late * LISTED_WORD + pairs * rates.pair) * q**rates.listed
        for rates in _rates(problem, given)
    )
    return family.windows * (COLLISION_START + _reduction(problem) + seconds / (q - 1))


@lru_cache(maxsize=4096)
def collision(problem: Problem, given: Yield) -> tuple[float, list[Piece]]:
    """The cost of one window, and its pieces."""

    def arranged(rates: _Rates) -> tuple[float, list[Piece]]:
        pair, copies = rates.pair / _keys(problem.q, rates.key), problem.q**rates.listed
        cuts = _staircase(problem.q, problem.size, problem.weight, pair, copies)
        priced = [_piece(problem, rates, *cut) for cut in cuts]
        return sum(seconds for seconds, _ in priced), [piece for _, piece in priced]

    return min(map(arranged, _rates(problem, given)), key=lambda option: option[0])


def _staircase(
    q: int, size: int, weight: int, pair: float, copies: int
) -> list[tuple[int, int, int]]:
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
        late = late[:, None] * copies
        step = ((early + late) * LISTED_WORD + early * late * pair) / (q - 1)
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


def _list(problem: Problem, rates: _Rates, positions: int, weight: int, copies: int = 1) -> _List:
    """Heads and tails as even as they can be. When memory is short, the tails come in parts."""
    q, room = problem.q, LISTS_SHARE * problem.memory / (BYTE_LANES * rates.words + 32) / 2
    for head in range(weight // 2, -1, -1):
        heads = _real(terms.count(q, positions - weight + head, head) * copies)
        if heads <= room / 2:
            break
    tails = _real(terms.count(q, positions - head, weight - head))
    parts = min(ceil(tails / max(room - heads, 1)), comb(positions - head, weight - head))
    size = _real(terms.count(q, positions, weight) * copies)
    return _List(size, head, heads, tails, max(parts, 1))


def _piece(
    problem: Problem, rates: _Rates, weight: int, start: int, stop: int
) -> tuple[float, Piece]:
    q, p = problem.q, problem.p
    a = _list(problem, rates, stop, weight)
    b = _list(problem, rates, problem.size - start, problem.weight - weight, q**rates.listed)
    degree = next(m for m in range(1, q) if p**m == q)
    stored = (a.heads + a.tails / a.parts + b.heads + b.tails / b.parts) * STORED_WORD
    # Pairs that agree in the whole key cost more than the others only with a kernel.
    pair, powers = min(rates.pair, 1e-9), [p**digits for digits in range(max_digits(p) + 1)]
    options: list[tuple[float, int, int, int]] = []
    for symbols in range(min(int(rates.key), max_digits(p) // degree) + 1):
        starts = q**symbols
        left, right = a.size / a.parts / starts, b.size / b.parts / starts
        slices = 1 + (starts - 1) // (q - 1)
        fills = max(1, (left + right) * 32 * rates.words / min(SLICE_BYTES, problem.memory / 20))
        listing = (left + right) * LISTED_WORD * (1 + rates.words) / 2
        listing += (min(a.heads, starts) + min(b.heads, starts)) * HEAD_KEY + 1e-6
        keys = _keys(q, rates.key - symbols)
        # The zero word, which is all of level 0, matches itself whatever the key.
        matched = (left * right / keys if problem.weight else q**rates.listed) * rates.pair
        # More buckets than words cost more than they save, and far fewer leave too many pairs.
        most = min(ceil(rates.key - symbols) * degree, max_digits(p))
        most = min(most, bisect_right(powers, left + right))
        for digits in range(most, -1, -1):
            spread = min(powers[digits], keys)
            scanned = (left / spread + 8) * (right + 2 * spread) * pair
            seconds = slices * (
                fills**2 * (listing + powers[digits] * BUCKET) + max(scanned, matched)
            )
            if digits < most and seconds > options[-1][0]:
                break
            options.append((seconds + starts * 1e-8, symbols, digits, slices))
    seconds, symbols, digits, slices = min(options)
    layout = [a.head, b.head], [a.parts, b.parts], _batches(seconds, slices)
    piece = Piece(weight, start, stop, symbols, digits, *layout, rates.listed)
    return _real(a.parts * b.parts) * (
        COLLISION_START + _reduction(problem) + stored + seconds
    ), piece
