"""Seeded draws by number, so that no batch or thread changes a candidate."""

from math import gcd, isqrt

import numpy as np

from .._algebra.fields import Symbols
from .._algebra.linear import Indices
from .._engine.seeded_random import numbers

NUMBERED = 1 << 31
"""Up to so many candidates are taken in a shuffled order, each once."""


def noise(which: Indices, count: int, *seed: int | str) -> Indices:
    """For each number, so many of 32 bits, by the mixing function of SplitMix64."""
    high, low = numbers(2, *seed).tolist()
    counters = (which[:, None] * count + np.arange(count)).astype(np.uint64)
    state = counters * np.uint64(0x9E3779B97F4A7C15) + np.uint64(high << 32 | low)
    state = (state ^ state >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    state = (state ^ state >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return (state >> np.uint64(32)).astype(np.int64)


def shuffled(which: Indices, size: int, *seed: int | str) -> Indices:
    """A permutation of the numbers below the size: steps of about the golden section of it."""
    step = (isqrt(5 * size * size) - size) // 2
    while gcd(step, size) != 1:
        step += 1
    start = numbers(1, *seed).item() * size >> 32
    return (which.astype(np.int64 if size <= NUMBERED else object) * step + start) % size


def digits(which: Indices, q: int, count: int, *seed: int | str) -> Symbols:
    """For each number a vector over GF(q). If there are few vectors, none comes twice."""
    if q**count > NUMBERED:
        return (noise(which, count, *seed) * q >> 32).astype(np.uint8)
    return (shuffled(which, q**count, *seed)[:, None] // q ** np.arange(count) % q).astype(np.uint8)
