"""The screen: dismiss, in compiled code, the codes of a batch that have a word of low weight."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from math import ceil, comb
from typing import NamedTuple

import numpy as np

from .._algebra.fields import Field, Symbols
from .._algebra.linear import Indices
from .kernels import exchange, neighbours
from .kernels.lanes import BYTE_LANES
from .kernels.levels import Resources
from .kernels.neighbours import STEP, Sampler

CONFIDENCE = 10
"""A code passes once a word of the limit's weight would have been found so many times."""
MOST_ENTRIES = 1 << 18
MOST_KEYS = 1 << 19
FALSE_ALARMS = 3e-4
"""The share of pairs that may look light on the symbols that are compared."""


class Plan(NamedTuple):
    """One round on one information set."""

    sampler: Sampler
    seconds: float
    chance: float
    """That the round finds one given word of the limit's weight."""

    def rounds(self, images: int) -> int:
        """Enough for a code in which a word has so many images, not counting its multiples."""
        return ceil(CONFIDENCE / max(self.chance * images, 1e-15))


@lru_cache(maxsize=1 << 14)
def plan(q: int, length: int, dimension: int, limit: int) -> Plan:
    """The round that finds most words of this weight in a second, by the cost model."""
    limit = max(1, min(limit, length - dimension + 1))  # no row is heavier
    options = _plans(q, length, dimension, limit)
    return max(options, key=lambda option: option.chance / option.seconds)


def _plans(q: int, length: int, dimension: int, limit: int) -> Iterator[Plan]:
    rest, supports = length - dimension, comb(length, limit)
    vectors, planes = ceil(rest / BYTE_LANES), (q - 1).bit_length()
    walking = min(dimension, rest) * (80 + (dimension + q) * (2 + vectors)) + 200
    as_row = dimension * comb(rest, limit - 1) / supports
    for terms in (1, 2):
        words = _words(q, rest, limit - 2 * terms)
        for window in range(min(rest, neighbours.longest_window(q)) + 1):
            entries = Sampler(terms, window, 0, 0).entries(q, dimension)
            buckets = (q**window - 1) // (q - 1) + 1
            size = entries / buckets
            if window and (entries > MOST_ENTRIES or q**window > MOST_KEYS or size < 0.2):
                break
            inside = comb(dimension + window, 2 * terms)
            share = inside * comb(rest - window, max(limit - 2 * terms, 0)) / supports
            listing = (dimension + window) * (q - 1) * (8 + 2 * window + vectors) + buckets
            for reach in (STEP, 2 * STEP, 4 * STEP, 8 * STEP) if window else (STEP,):
                # Four terms make a pair of entries in three ways, and any of them may be in reach.
                near = 1 / (1 + size * size / (reach * reach) / (6 if terms == 2 else 3))
                chance = as_row + (share * near if window and limit >= 2 * terms else 0)
                each = 4 + words * (3 * ceil(planes / 3) + reach * (0.14 + 0.07 * planes))
                seconds = (walking + listing + entries * each) * 1e-9
                if window or terms == 1:
                    yield Plan(Sampler(terms, window, reach, words), seconds, min(chance, 1))


@lru_cache(maxsize=1 << 12)
def _words(q: int, rest: int, most: int) -> int:
    """How many groups of 32 symbols tell nearly every random pair from one this close."""
    for words, size in enumerate(range(BYTE_LANES, rest, BYTE_LANES), 1):
        close = sum(comb(size, w) * (q - 1) ** w for w in range(most + 1))
        if close / q**size < FALSE_ALARMS:
            return words
    return ceil(rest / BYTE_LANES)


def light_words(
    field: Field,
    generators: Symbols,
    limit: int,
    rounds: int,
    seeds: Indices,
    resources: Resources,
    lightest: bool = False,
) -> Symbols:
    """For each matrix of a batch, a non-zero codeword of weight at most the limit, or zeros if so
    many rounds found none. That proves nothing. A result depends on its matrix and its seed alone.

    With `lightest` all rounds are done, and the best word is kept.
    """
    count, dimension, length = generators.shape
    sampler = plan(field.q, length, min(dimension, length), limit).sampler
    arithmetic, keys = exchange.arithmetic(field), neighbours.keys(field, sampler.window)
    generators, found = np.array(generators, order="C"), np.zeros((count, length), dtype=np.uint8)
    size = count if resources.threads == 1 else ceil(count / (8 * resources.threads))
    starts = iter(range(0, count, max(size, 1)))

    def work(_thread: int = 0) -> None:
        tableau = exchange.empty_tableau(field.q, dimension, length)
        lists = neighbours.empty_lists(field, sampler, dimension, length)
        for start in starts:
            part, least = slice(start, start + size), 1 if lightest else max(limit, 1)
            neighbours.sample_codes(
                arithmetic, keys, sampler, tableau, lists,
                generators[part], seeds[part], rounds, limit, least, found[part], resources.stop,
            )  # fmt: skip

    if (threads := min(resources.threads, count)) > 1:
        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(work, range(threads)))
    else:
        work()
    return found
