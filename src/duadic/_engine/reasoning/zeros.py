"""The BCH bound of a cyclic or constacyclic code: its longest progression of zeros."""

from math import gcd

import numpy as np

from ..._algebra.fields import Field, Symbols
from ..._algebra.linear import Indices, echelon
from ..._algebra.polynomials import powers, primitive_factor, root_powers
from .arguments import Bch


def bch(field: Field, basis: Symbols, cycle: Indices, twist: int) -> Bch | None:
    """The code on these columns must be an ideal modulo x^n - twist."""
    n, (rows, pivots) = len(cycle), echelon(field, basis[:, cycle])
    if gcd(n, field.q) > 1 or not len(basis) == len(pivots) < n:
        return None
    modulus, twists = primitive_factor(field, n, twist), powers(field, twist)
    table, generator = root_powers(field, modulus, n), rows[-1]  # times a power of x
    # The roots of x^n - twist are t^(1 + rj), where r is the order of the twist.
    r, places = len(twists), np.flatnonzero(generator)
    is_zero, unknown = np.zeros(n, dtype=bool), np.ones(n, dtype=bool)
    while unknown.any():
        exponent = 1 + r * int(unknown.argmax())
        turns, rest = np.divmod(exponent * places, n)
        terms = field.mul[field.mul[generator[places], twists[turns % r]][:, None], table[rest]]
        conjugates = [(exponent * pow(field.q, i, n * r) - 1) // r % n for i in range(len(modulus))]
        is_zero[conjugates], unknown[conjugates] = not field.sum(terms, axis=0).any(), False
    runs = (_longest_run(is_zero, step) for step in range(1, n // 2 + 1) if gcd(step, n) == 1)
    zeros, first, step = max(runs)
    return Bch(cycle.tolist(), modulus.tolist(), (1 + r * first) % (n * r), r * step, zeros)


def _longest_run(is_zero: np.ndarray, step: int) -> tuple[int, int, int]:
    """The length and first member of the longest run of zeros with this step, and the step."""
    n = len(is_zero)
    breaks = np.flatnonzero(~is_zero[np.arange(2 * n) * step % n])
    best = int(np.diff(breaks).argmax())
    return int(breaks[best + 1] - breaks[best] - 1), int(breaks[best] + 1) * step % n, step
