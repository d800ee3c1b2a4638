"""Seeded choices from a hash. numpy's streams may change, and a checkpoint must outlive them."""

from hashlib import shake_128

import numpy as np

from .._algebra.linear import Indices


def numbers(count: int, *seed: int | str) -> Indices:
    stream = shake_128(" ".join(map(str, seed)).encode()).digest(4 * count)
    return np.frombuffer(stream, dtype="<u4").astype(np.int64)


def shuffled(items: Indices, *seed: int | str) -> Indices:
    return items[np.argsort(numbers(len(items), *seed), kind="stable")]
