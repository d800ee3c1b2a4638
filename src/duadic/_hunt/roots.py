"""The roots of x^m - a as exponents, which is all that planning needs of the polynomials."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import gcd

from .._limits import characteristic


@dataclass(frozen=True)
class Roots:
    """The roots are the powers t^e with e = 1 modulo the order of a, for one t of order `modulus`.
    Each cyclotomic coset of these e belongs to one irreducible factor."""

    q: int
    order: int
    twist_order: int

    @cached_property
    def repeats(self) -> int:
        """The multiplicity of every root."""
        return gcd(self.order, characteristic(self.q) ** self.order.bit_length())

    @cached_property
    def modulus(self) -> int:
        return self.order // self.repeats * self.twist_order

    @cached_property
    def exponents(self) -> range:
        return range(1 % self.twist_order, self.modulus, self.twist_order)

    @cached_property
    def cosets(self) -> list[list[int]]:
        """Without a twist, the first is that of x - 1."""
        return orbits(self.exponents, [self.q], self.modulus)

    @cached_property
    def coset_of(self) -> dict[int, int]:
        return {e: number for number, coset in enumerate(self.cosets) for e in coset}

    @cached_property
    def units(self) -> list[int]:
        """The a for which x -> x^a is an automorphism of the ring."""
        whole = self.order * self.twist_order
        return [a for a in range(1, whole + 1, self.twist_order) if gcd(a, self.order) == 1]

    @cached_property
    def multipliers(self) -> dict[int, int]:
        """The least generator of each cyclic group of units, and its order."""
        whole, found = self.order * self.twist_order, dict[frozenset[int], int]()
        for a in self.units:
            (powers,) = orbits([1 % whole], [a], whole)
            if len({power % self.order for power in powers}) == len(powers):
                found.setdefault(frozenset(powers), a)
        return {a: len(powers) for powers, a in found.items()}

    @cached_property
    def permutations(self) -> list[tuple[int, ...]]:
        """What the units do to the cosets."""
        leaders = [coset[0] for coset in self.cosets]
        moved = (tuple(self.coset_of[a * e % self.modulus] for e in leaders) for a in self.units)
        return list(dict.fromkeys(moved))


@lru_cache(maxsize=4096)
def roots(q: int, order: int, twist_order: int) -> Roots:
    return Roots(q, order, twist_order)


def orbits(points: Iterable[int], factors: list[int], modulus: int) -> list[list[int]]:
    """Under multiplication by these units.

    >>> orbits(range(7), [2], 7)
    [[0], [1, 2, 4], [3, 6, 5]]
    """
    found, seen = [], set[int]()
    for point in points:
        if point not in seen:
            seen.add(point)
            orbit = [point]
            for member in orbit:
                for image in (member * factor % modulus for factor in factors):
                    if image not in seen:
                        seen.add(image)
                        orbit.append(image)
            found.append(orbit)
    return found


def divisors(number: int) -> list[int]:
    return [d for d in range(1, number + 1) if number % d == 0]
