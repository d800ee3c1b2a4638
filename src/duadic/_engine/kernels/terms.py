"""Lists of sparse words. A line holds a word's *terms*, position * q + symbol, in order."""

from functools import lru_cache
from math import comb

import numpy as np
from numpy.typing import NDArray

from .sketch import Terms


def count(q: int, positions: int, weight: int) -> int:
    return comb(max(positions, 0), weight) * (q - 1) ** weight


def supports(start: int, stop: int, weight: int) -> NDArray[np.int16]:
    """Every choice of `weight` positions from start to stop - 1, in lexicographic order."""
    chosen = np.zeros((1, 0), dtype=np.int16)
    following = np.array([start])
    for missing in range(weight, 0, -1):
        options = np.maximum(stop - missing + 1 - following, 0)
        firsts = np.cumsum(options) - options
        last = np.arange(options.sum()) + np.repeat(following - firsts, options)
        chosen = np.column_stack([np.repeat(chosen, options, axis=0), last.astype(np.int16)])
        following = last + 1
    return chosen


def symbols(least: int, q: int, places: int) -> Terms:
    """Every tuple of symbols from `least` to q - 1."""
    tuples = np.zeros((1, 0), dtype=np.uint16)
    for _ in range(places):
        tuples = joined(tuples, np.arange(least, q, dtype=np.uint16)[:, None])
    return tuples


def on_supports(q: int, positions: NDArray[np.int16]) -> Terms:
    """Every word on each of these supports, support by support."""
    weight = positions.shape[1]
    words = positions.astype(np.uint16)[:, None] * np.uint16(q) + symbols(1, q, weight)
    return words.reshape(len(positions) * (q - 1) ** weight, weight)


def words(q: int, start: int, stop: int, weight: int) -> Terms:
    """Every word of this weight on the positions from start to stop - 1."""
    if count(q, stop - start, weight) <= 100_000:
        return _few_words(q, start, stop, weight)
    return _few_words.__wrapped__(q, start, stop, weight)


@lru_cache(maxsize=32)
def _few_words(q: int, start: int, stop: int, weight: int) -> Terms:
    return on_supports(q, supports(start, stop, weight))


def span(q: int, start: int, stop: int) -> Terms:
    """Every word, of any weight, on the positions from start to stop - 1."""
    return symbols(0, q, stop - start) + np.arange(start, stop, dtype=np.uint16) * np.uint16(q)


def joined(left: Terms, right: Terms) -> Terms:
    """Each word of the left list with each word of the right one."""
    return np.hstack([np.repeat(left, len(right), axis=0), np.tile(right, (len(left), 1))])
