"""The greatest common divisor of a code's weights, mostly without its weight distribution."""

from collections.abc import Iterator
from math import comb, gcd

import numpy as np

from .._algebra.code import Code
from .._algebra.fields import Field, Symbols
from .._algebra.linear import product
from .._engine.reasoning import blocks
from .._engine.seeded_random import numbers
from .._errors import LimitError
from .columns import merge_columns
from .weights import weight_distribution
from .weights.enumeration import enumeration

SAMPLES = 64
SYMBOL_SECONDS = 2e-9
SUM_SECONDS = 1e-5
"""For each sum of fewer generators than the most, which Python handles."""
MAX_SECONDS = 30.0


def divisor(code: Code) -> int | None:
    """0 for the zero code, and None if it is out of reach.

    A divisor that is coprime to q repeats every column so often (Ward). So once the repeats are
    taken out, what is left is a power of p, and no greater than some random words allow.
    """
    if not code.dimension:
        return 0
    field, columns = code._field, merge_columns(code, monomial=True)
    repeats = gcd(*columns.sizes)
    rows = np.repeat(columns.core._basis, np.array(columns.sizes) // repeats, axis=1)
    messages = (numbers(SAMPLES * len(rows), "divisor") % code.q).astype(np.uint8)
    samples = product(field, messages.reshape(SAMPLES, -1), rows)
    weights = np.count_nonzero(np.vstack([rows, samples]), axis=1)
    most = gcd(field.p**10, *weights.tolist())
    if most == blocks.divisor(field, rows):
        return repeats * most
    power = _power_of_p(Code(field, rows), most)
    return power and repeats * power


def _power_of_p(code: Code, most: int) -> int | None:
    """A function from GF(p^m) to the integers modulo p^e has degree at most (m + e - 1)(p - 1).

    So has the weight, which is a sum of such. It therefore vanishes modulo p^e if it does so on all
    sums of that many additive generators or fewer.
    """
    field, exponent = code._field, next(e for e in range(11) if code._field.p**e == most)
    generators = np.vstack([field.mul[field.p**i, code._basis] for i in range(field.degree)])
    degree = (field.degree + exponent - 1) * (field.p - 1)
    sums, shorter = (min(comb(len(generators) + d, d), 10**99) for d in (degree, degree - 1))
    seconds = sums * code.length * SYMBOL_SECONDS + shorter * SUM_SECONDS
    if seconds < min(MAX_SECONDS, enumeration(code).seconds):
        for words in _sums(field, 0 * generators[0], generators, degree):
            most = gcd(most, int(np.gcd.reduce(np.count_nonzero(words, axis=1))))
        return most
    try:
        counts = weight_distribution(code, time_limit=MAX_SECONDS)
    except LimitError:
        return None
    return gcd(*(weight for weight, count in enumerate(counts) if count))


def _sums(field: Field, word: Symbols, generators: Symbols, terms: int) -> Iterator[Symbols]:
    """The word plus up to so many generators, which may repeat."""
    yield (sums := field.add[word, generators])
    for i in range(len(generators) if terms > 1 else 0):
        yield from _sums(field, sums[i], generators[i:], terms - 1)
