"""What a shape promises, if its codes are like random ones. This plans a hunt and decides nothing.

A candidate is expected to have L orbits of light words, and so none with a chance of exp(-L).
"""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate
from math import comb, exp, gcd, isqrt
from typing import NamedTuple

from .._engine import screen
from .roots import Roots, divisors, orbits
from .shapes import Shape, divisor_counts, even_ranks
from .target import EUCLIDEAN, HERMITIAN

NEVER = 1e30
PROOF_PER_FIND = 1200
"""A proof takes about so many times as long as the screen needs to find a word of the limit."""
MISFIT = 6
"""And so many times longer if no whole cycles make an information set."""


class Odds(NamedTuple):
    chance: float
    screening: float
    """The seconds for one candidate."""
    proving: float
    candidates: float


class Subcode(NamedTuple):
    """Words that are constant, up to scalars, on `long` sets of `size` coordinates, and free on
    `short` other coordinates. Each has so many `images` in the subcode."""

    long: int
    size: int
    short: int
    dimension: int
    images: float


def rounded(value: float) -> float:
    """Libraries differ in the last digits of exp, and no choice may depend on those."""
    return float(f"{value:.3g}")


def odds(shape: Shape, distance: int) -> Odds:
    q, length, dimension, most = shape.q, shape.length, shape.dimension, limit(shape, distance)
    light = sum(_light_orbits(q, most, subcode) for subcode in _subcodes(shape))
    if shape.multiplier != 1:
        # The fixed polynomials may span so little that some constants c make (x - 1)c a codeword.
        checks = round((length - dimension) / shape.multiplier_order)
        light += _share(_balls(q, shape.blocks)[min(most // 2, shape.blocks)] - 1, q, checks)
    outcomes = [
        (share, light + light_words(q, length, dimension, most, step) / images(shape))
        for step, share in _divisors(shape).items()
    ]
    chance = sum(share * exp(-min(count, 60)) for share, count in outcomes)
    plan = screen.plan(q, length, dimension, most)
    finds = plan.chance * images(shape)
    rounds = 2 + 1 / max(finds * max(outcomes[0][1], 1), 1 / NEVER)
    screening = 1e-5 + 1e-8 * length * dimension + rounds * plan.seconds
    proving = proof_seconds(q, length, dimension, most, shape.order, images(shape) // shape.order)
    if 2 < dimension % shape.order < shape.order - 2 and dimension > shape.order / 2:
        proving *= MISFIT
    return Odds(*map(rounded, (chance, screening, proving, min(candidates(shape), NEVER))))


def proof_seconds(
    q: int, length: int, dimension: int, most: int, order: int, multipliers: int
) -> float:
    """A rough figure, fitted to the engine's estimate, which needs a code and is much slower."""
    plan = screen.plan(q, length, dimension, most)
    return PROOF_PER_FIND * plan.seconds / max(plan.chance * order * multipliers**0.3, 1 / NEVER)


def limit(shape: Shape, distance: int) -> int:
    """The greatest weight below the distance that a candidate's words can have."""
    step = min(_divisors(shape))
    return (distance - 1) // step * step


def images(shape: Shape) -> int:
    """Of a typical word, under the symmetries that every candidate has."""
    return shape.order * _multiplier(shape)[1] * (2 if shape.form else 1)


def _multiplier(shape: Shape) -> tuple[int, int]:
    """With its order. A constacyclic code with simple roots has the multiplier q."""
    if shape.blocks == 1 and shape.roots.repeats == 1:
        return shape.q, max(map(len, shape.roots.cosets))
    return shape.multiplier, shape.multiplier_order


def candidates(shape: Shape) -> int:
    """Exact, but for constacyclic and self-dual codes."""
    q, found = shape.q, shape.roots
    if shape.form:
        return isqrt(q ** (shape.order * (shape.blocks - 1) + 1))
    if shape.blocks == 1:
        return -(-divisor_counts(shape)[0][shape.dimension] // len(found.permutations))
    sizes = _orbit_shares(found, shape.multiplier)
    checks, free = shape.checks, 0.0
    degrees = [sum(size * e for size, e in zip(sizes, check, strict=True)) for check in checks]
    for number, (check, degree) in enumerate(zip(checks, degrees, strict=True)):
        free += degree * (shape.blocks - number - 1) - sum(degrees[number + 1 :])
        free += shape.border * (check[0] > 0)
    return q ** round(free)


@lru_cache(maxsize=1 << 14)
def _orbit_shares(found: Roots, multiplier: int) -> list[float]:
    """The fixed polynomials of an ideal have a dimension for each orbit on its roots."""
    shares = [0.0] * len(found.cosets)
    if found.repeats > 1 and multiplier != 1:  # only the whole ring is asked about
        count = len(orbits(range(found.order), [multiplier], found.order))
        return [count / found.repeats, *shares[1:]]
    for orbit in orbits(found.exponents, [multiplier], found.modulus):
        shares[found.coset_of[orbit[0]]] += 1
    return shares


def _divisors(shape: Shape) -> dict[int, float]:
    """The numbers that may divide all weights, the least first, each with its chance."""
    if shape.form:
        if shape.q == 2:
            return {2: 0.5, 4: 0.5} if shape.length % 8 == 0 else {2: 1}
        return {{(3, EUCLIDEAN): 3, (4, HERMITIAN): 2}.get((shape.q, shape.form), 1): 1}
    if shape.q > 2:
        return {1: 1}
    even = 0.5 ** (-(-shape.ranks[0] // shape.roots.repeats) if shape.ranks else 1)
    return {2: 1} if even == 1 else {1: 1 - even, 2: even}


@lru_cache(maxsize=4096)
def _balls(q: int, length: int, step: int = 1) -> list[int]:
    """The vectors up to each weight, of those whose weight is a multiple of the step."""
    sizes = (comb(length, w) * (q - 1) ** w * (w % step == 0) for w in range(length + 1))
    return list(accumulate(sizes))


def _share(vectors: int, q: int, checks: int) -> float:
    """How many of them satisfy so many random checks, counting proportional ones once."""
    checks = max(checks, 0)
    return min(vectors, q**checks * 10**12) / q**checks / (q - 1)


def light_words(q: int, length: int, dimension: int, most: int, step: int = 1) -> float:
    return _share(step * (_balls(q, length, step)[min(most, length)] - 1), q, length - dimension)


def _light_orbits(q: int, most: int, subcode: Subcode) -> float:
    long, size, short, dimension, count = subcode
    balls, weights = _balls(q, long), range(min(short, most) + 1)
    vectors = sum(
        comb(short, w) * (q - 1) ** w * balls[min((most - w) // size, long)] for w in weights
    )
    return _share(vectors - 1, q, long + short - dimension) * (1 - q**-dimension) / count


def _subcodes(shape: Shape) -> Iterator[Subcode]:
    """Words with fewer images than others are likelier to be light in some orbit."""
    if shape.form:
        return
    found, (q, dimension, m, blocks, border) = shape.roots, shape[:5]
    ranked = list(zip(found.cosets, shape.ranks or even_ranks(shape, 1, 0), strict=False))
    full = sum(len(coset) * max(rank - (blocks - 1) * found.repeats, 0) for coset, rank in ranked)
    if full and blocks > 1:
        yield Subcode(m, 1, 0, full, m)
    for period in divisors(m)[:-1]:
        repeats, dimensions = gcd(period, found.repeats), Counter[int]()
        for coset, rank in ranked:
            if (scalar := coset[0] * period % found.modulus) * (q - 1) % found.modulus == 0:
                whole, part = divmod(rank, found.repeats)
                dimensions[scalar] += len(coset) * (whole * repeats + min(part, repeats))
        for scalar, size in dimensions.items():
            yield Subcode(blocks * period, m // period, border * (scalar == 0), size, period)
    multiplier, order = _multiplier(shape)
    for size in divisors(order)[1:]:
        unit = pow(multiplier, order // size, m * shape.twist_order)
        fixed = gcd(unit - 1, m)
        still = sum(rank * len(c) for c, rank in ranked if (unit - 1) * c[0] % found.modulus == 0)
        moving, long = (dimension - still) // size, blocks * (m - fixed) // size
        yield Subcode(long, size, blocks * fixed + border, still + moving, order / size * fixed)
        if others := gcd(size, q - 1) - 1:  # the words that it multiplies by another scalar
            yield Subcode(long, size, 0, moving, order / size * fixed / others)
