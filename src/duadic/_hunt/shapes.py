"""The shapes that codes of one length and dimension can have."""

from collections.abc import Iterator
from functools import lru_cache
from math import gcd, isqrt
from typing import NamedTuple
from zlib import crc32

from .roots import Roots, divisors, orbits, roots
from .target import EUCLIDEAN

LONGEST_BORDER = 3
VARIANTS = 4
"""Choices of check polynomials that are tried for one order, twist and multiplier."""


class Shape(NamedTuple):
    """Codes on `blocks` cycles of length `order`, and then `border` fixed coordinates."""

    q: int
    dimension: int
    order: int
    blocks: int
    border: int = 0
    twist_order: int = 1
    multiplier: int = 1
    """x -> x^multiplier fixes every polynomial of the generators."""
    ranks: tuple[int, ...] = ()
    """How often each irreducible factor divides the check polynomials, all taken together. With
    one block it is empty, and the check polynomial is what varies."""
    form: str = ""
    """The inner product, if the codes are self-dual."""

    @property
    def length(self) -> int:
        return self.order * self.blocks + self.border

    @property
    def roots(self) -> Roots:
        return roots(self.q, self.order, self.twist_order)

    @property
    def multiplier_order(self) -> int:
        return self.roots.multipliers[self.multiplier]

    @property
    def checks(self) -> list[tuple[int, ...]]:
        """For each generator, how often each factor divides its check polynomial."""
        full = self.roots.repeats
        steps = range(0, max(self.ranks), full)
        return [tuple(min(max(rank - step, 0), full) for rank in self.ranks) for step in steps]

    @property
    def names(self) -> list[str]:
        """Those of `target.SHAPES` that it has."""
        plain, one = self.twist_order == 1, self.blocks == 1
        double = self.blocks == 2 and self.border in (0, 2) and self.length == 2 * self.dimension
        double &= bool(self.form) or set(self.ranks[bool(self.border) :]) <= {self.roots.repeats}
        four = bool(self.form) and self.blocks == 4
        tests = {
            "cyclic": one and plain,
            "constacyclic": one,
            "quasi-cyclic": plain and not one,
            "quasi-twisted": not one,
            "polyadic": self.multiplier != 1,
            "bordered": self.border > 0,
            "double-circulant": double and plain,
            "negacirculant": (double or four) and self.twist_order == 2,
            "four-circulant": four,
        }
        return [name for name, holds in tests.items() if holds]

    def __str__(self) -> str:
        names = self.names
        kinds = "four-circulant", "negacirculant", "double-circulant", *names
        kind = next(name for name in kinds if name in names)
        if self.twist_order == 2:
            kind = {"negacirculant": "double negacirculant"}.get(kind, kind)
            kind = kind.replace("four-", "four-nega")
        words = [f"{self.form.capitalize()} self-dual"] * bool(self.form)
        words += ["extended" if self.blocks == 1 else "bordered"] * bool(self.border)
        words += [f"{kind.replace('double-', 'double ')}, of order {self.order}"]
        multiplier = f", with a multiplier of order {self.multiplier_order}"
        return " ".join(words) + multiplier * (self.multiplier != 1)


def shapes(
    q: int,
    length: int,
    dimension: int,
    order: int | None = None,
    negative: bool = False,
    group: float = 0,
) -> Iterator[Shape]:
    """Twists that give equivalent codes come once, unless the twist must be `negative`. Shapes
    whose order times that of their multiplier is less than `group` are left out."""
    for m in [order] if order else range(length, 0, -1):
        for border in range(min(LONGEST_BORDER, length - m, m - 2 if m > 2 else 0) + 1):
            blocks, left = divmod(length - border, m)
            if left or m * m < group or (blocks == 1 and border > 1):
                continue
            for twist_order in _twist_orders(q - 1, m, negative):
                bare = Shape(q, dimension, m, blocks, border, twist_order)
                if not border or twist_order == 1:
                    yield from (
                        _quasi_twisted(bare, group) if blocks > 1 else _constacyclic(bare, group)
                    )


def self_dual_shapes(q: int, dimension: int, form: str, negative: bool = False) -> Iterator[Shape]:
    """The twist has norm 1. Without a square root of -1, x = 1 and x = -1 need two generators."""
    unitary = gcd(2, q - 1) if form == EUCLIDEAN else isqrt(q) + 1
    lacks_root = form == EUCLIDEAN and q % 4 == 3
    for m, blocks in [(dimension, 2)] + [(dimension // 2, 4)] * (dimension % 2 == 0):
        for twist_order in _twist_orders(unitary, m, negative):
            if blocks == 4 or not lacks_root or twist_order == 2:
                yield Shape(q, dimension, m, blocks, twist_order=twist_order, form=form)
    if dimension > 2 and gcd(dimension - 1, q) == 1:
        yield Shape(q, dimension, dimension - 1, 2, border=2, form=form)


def _twist_orders(scalars: int, order: int, negative: bool) -> list[int]:
    """x -> cx multiplies the twist by c^order, where c is in a cyclic group of so many scalars."""
    if negative:
        return [2] * (scalars % 2 == 0)
    classes = {gcd(scalars // r, order, scalars): r for r in reversed(divisors(scalars))}
    return sorted(classes.values())


def _constacyclic(shape: Shape, group: float) -> Iterator[Shape]:
    multipliers = max(map(len, shape.roots.cosets))
    if shape.order * multipliers >= group and divisor_counts(shape)[0][shape.dimension]:
        yield shape


def exponent_range(shape: Shape, coset: int) -> range:
    """How often a factor may divide a constacyclic check polynomial. A border needs x - 1."""
    return range(int(coset == 0 and shape.border > 0), shape.roots.repeats + 1)


@lru_cache(maxsize=256)
def divisor_counts(shape: Shape) -> list[list[int]]:
    """Entry [i][d] counts the check polynomials of degree d in the factors from the i-th on."""
    counts = [[1] + [0] * shape.dimension]
    for number, coset in reversed(list(enumerate(shape.roots.cosets))):
        degrees = [exponent * len(coset) for exponent in exponent_range(shape, number)]
        later, totals = counts[0], range(shape.dimension + 1)
        counts.insert(0, [sum(later[total - d] for d in degrees if d <= total) for total in totals])
    return counts


def _quasi_twisted(bare: Shape, group: float) -> Iterator[Shape]:
    found = bare.roots
    for multiplier in (a for a, size in found.multipliers.items() if size * bare.order >= group):
        seen = set()
        for variant in range(VARIANTS):
            if not (ranks := even_ranks(bare, multiplier, variant)):
                break
            # With repeated roots, a proper ideal has no generator that a multiplier must fix.
            if multiplier != 1 and found.repeats > 1 and set(ranks) != {_whole_rank(bare)}:
                break
            least = min(tuple(ranks[i] for i in moved) for moved in found.permutations)
            if least not in seen:
                seen.add(least)
                yield bare._replace(multiplier=multiplier, ranks=ranks)
            if len(set(ranks[bare.twist_order == 1 :])) < 2:
                break


def _whole_rank(shape: Shape) -> int:
    return shape.dimension // shape.order * shape.roots.repeats


@lru_cache(maxsize=1 << 14)
def _factor_orbits(found: Roots, multiplier: int, variant: int) -> list[list[int]]:
    """The sets of roots that must have one rank, in the variant's order, without the root 1."""
    others = found.exponents[found.twist_order == 1 :]
    every = orbits(others, [found.q, multiplier], found.modulus)
    return sorted(every, key=lambda orbit: crc32(f"{orbit[0] * (variant + 7) ** 5}".encode()))


def even_ranks(shape: Shape, multiplier: int, variant: int) -> tuple[int, ...]:
    """Ranks that give the dimension, and are as even as can be: uneven ones leave light words."""
    found = shape.roots
    parts, most = _factor_orbits(found, multiplier, variant), shape.blocks * found.repeats
    sizes, ideal = list(map(len, parts)), shape.dimension / shape.length * (most + shape.border)
    at_one = range(bool(shape.border), most + 1) if shape.twist_order == 1 else range(1)
    for spread in range(1, found.repeats + 2):
        for first in sorted(at_one, key=lambda rank: abs(rank - ideal)):
            mean = (shape.dimension - first) // max(sum(sizes), 1)
            low, high = max(mean + 1 - spread, 0), min(mean + spread, most)
            rest = shape.dimension - first - low * sum(sizes)
            if low <= high and (taken := _subset(sizes * (high - low), rest)) is not None:
                ranks = [first] * len(found.cosets)
                for number, part in enumerate(parts):
                    for exponent in part:
                        ranks[found.coset_of[exponent]] = low + sum(taken[number :: len(parts)])
                return tuple(ranks)
    return ()


def _subset(sizes: list[int], total: int) -> list[bool] | None:
    """The earliest sizes with this sum. Bit s of a mask says that the later ones can make s."""
    masks = [1]
    for size in reversed(sizes):
        masks.append(masks[-1] | masks[-1] << size)
    if total < 0 or not masks.pop() >> total & 1:
        return None
    taken = []
    for size, later in zip(sizes, reversed(masks), strict=True):
        taken.append(size <= total and bool(later >> total - size & 1))
        total -= size * taken[-1]
    return taken
