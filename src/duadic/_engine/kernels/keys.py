"""Keys of words: vectors over the prime field, as integers that can be added quickly.

A key's *spread* form writes its digits in base 2p - 1, half of them in each 16 bits. Two spread
keys add without carries, and two look-ups reduce the sum to the *compact* form in base p.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._algebra.fields import Field, Symbols
from ..._algebra.linear import Indices, product
from ..._jit import inlined
from ..seeded_random import numbers
from . import lanes


class Radix(NamedTuple):
    p: int
    places: Indices
    """The value of each digit in the spread form."""
    reduced: NDArray[np.uint16]
    low: int
    """How many values the lower half has."""


@cache
def max_digits(p: int) -> int:
    return 2 * max(half for half in range(11) if (2 * p - 1) ** half <= 2**16)


@cache
def radix(p: int, digits: int) -> Radix:
    half = -(-digits // 2)
    places = (2 * p - 1) ** np.arange(half)
    sums = np.arange((2 * p - 1) ** half)[:, None] // places % (2 * p - 1)
    reduced = (sums % p @ p ** np.arange(half)).astype(np.uint16)
    return Radix(p, np.concatenate([places, places << 16])[:digits], reduced, p**half)


@inlined
def lower_half(spread: int, base: Radix) -> int:
    return lanes.get(base.reduced, spread & 0xFFFF)


@inlined
def upper_half(spread: int, base: Radix) -> int:
    return lanes.get(base.reduced, spread >> 16)


@inlined
def compact(spread: int, base: Radix) -> int:
    return lower_half(spread, base) + upper_half(spread, base) * base.low


def mixed(field: Field, checks: Symbols, symbols: int) -> Symbols:
    """So many independent combinations of the checks, or zeros once they run out.

    A word that passes the checks passes these. Mixing spreads sparse words evenly over the keys.
    """
    size, kept = checks.shape[1], min(checks.shape[1], symbols)
    noise = (numbers(size * kept, "mix") % field.q).astype(np.uint8).reshape(size, kept)
    lower = np.tril(noise, -1) + np.eye(size, kept, dtype=np.uint8)
    upper = np.triu(noise[:kept], 1) + np.eye(kept, dtype=np.uint8)
    result = np.zeros((len(checks), symbols), dtype=np.uint8)
    result[:, :kept] = product(field, product(field, checks, lower), upper)
    return result


def term_digits(field: Field, keys: Symbols) -> Symbols:
    """The base-p digits of c * keys[i], at the term i * q + c."""
    multiples = field.mul[keys].transpose(0, 2, 1)
    digits = multiples[..., None] // field.p ** np.arange(field.degree) % field.p
    return digits.astype(np.uint8).reshape(len(keys) * field.q, -1, order="C").copy()
