"""Splittings, from their definition."""

from itertools import product
from math import gcd

from .._certificates.faults import require

Halves = list[list[int]]
"""The half S1 of each splitting, in order."""


def units(n: int) -> list[int]:
    return [a for a in range(1, n) if gcd(a, n) == 1]


def swapping(n: int, half: list[int]) -> list[int]:
    rest = sorted(set(range(1, n)) - set(half))
    return [a for a in units(n) if sorted(a * i % n for i in half) == rest]


def halves(n: int, base: int, limit: int) -> Halves:
    """Every S1 that holds 1, is closed under the base, and goes to the rest under a multiplier."""
    found: set[tuple[int, ...]] = set()
    for a in units(n):
        if not (parts := _colourings(n, base, a)):
            continue
        for sides in product([parts[0][0]], *parts[1:]):
            found.add(tuple(sorted(i for side in sides for i in side)))
            require(len(found) <= limit, f"there are more than {limit} splittings")
    return [list(half) for half in sorted(found)]


def _colourings(n: int, base: int, a: int) -> list[tuple[list[int], list[int]]]:
    """Colour 1..n-1 so that i and base * i agree while i and a * i differ.

    Returns the two sides of each connected part, or nothing if there is no such colouring.
    """
    colour: dict[int, int] = {}
    parts = []
    for start in (i for i in range(1, n) if i not in colour):
        sides, pending = (list[int](), list[int]()), [(start, 0)]
        while pending:
            i, side = pending.pop()
            if i not in colour:
                colour[i] = side
                sides[side].append(i)
                pending += [(base * i % n, side), (a * i % n, 1 - side)]
            elif colour[i] != side:
                return []
        parts.append(sides)
    return parts
