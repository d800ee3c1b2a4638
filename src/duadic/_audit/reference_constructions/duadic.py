"""Extended duadic codes, from Definition 3.4.

The odd-like code holds the words c(x) with c(t^i) = 0 for each i in S1, where t has order n. Here
it is solved from these equations, and its classes are read off its matrix with each scalar.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import gcd
from typing import Any

import numpy as np

from ..._certificates.faults import below, require, whole
from ..._certificates.reader import Row, joined, numbers
from ..algebra import Field, Symbols, order
from ..codes import MAX_N, Code
from ..splittings import Halves, units
from .construction import Construction, Member


@dataclass(frozen=True)
class Extended(Code):
    """The multiples of the polynomial, each followed by -scalar times the sum of its entries."""

    polynomial: tuple[int, ...]
    scalar: int

    @property
    def definition(self) -> dict[str, Any]:
        return {"polynomial": list(self.polynomial), "scalar": self.scalar}

    @property
    def dimension(self) -> int:
        return len(self.polynomial)

    @cached_property
    def generator(self) -> Symbols:
        k, field = self.dimension, self.field
        rows = np.zeros((k, 2 * k), dtype=np.uint8)
        for i in range(k):
            rows[i, i : i + k] = self.polynomial
        rows[:, -1:] = field.product(rows, np.full((2 * k, 1), field.neg[self.scalar]))
        return field.reduced(rows, list(range(k)))[0]


class DuadicConstruction(Construction[Extended]):
    name, suffix = "duadic", "-duadic"
    columns = ("root", "polynomial", "scalar")

    def code(self, q: int, row: Row) -> Extended:
        polynomial = below(numbers(row["polynomial"]), order(q), "the polynomial")
        require(0 < len(polynomial) <= MAX_N and polynomial[0], "that is no generator polynomial")
        return Extended(q, tuple(polynomial), whole(int(row["scalar"]), "the scalar", 1, q - 1))

    def members(self, field: Field, n: int, halves: Halves, rows: list[Row]) -> Iterator[Member]:
        require(gcd(field.q, n) == 1, "n is not coprime to q")
        require(rows, "it lists no code")
        powers = _powers(field, n, root := below(numbers(rows[0]["root"]), field.q, "the root"))
        for number, size in _orbits(n, halves).items():
            half = halves[number - 1]
            closed = sorted(field.q * i % n for i in half) == half
            require(closed, f"S1 = {half} is no union of {field.q}-cyclotomic cosets")
            polynomial = _vanishing(field, powers, half)
            for code in _extensions(field, polynomial):
                cells = joined(root), joined(polynomial), str(code.scalar)
                yield Member(number, f"X{code.scalar}", code, code.classes, size, cells)


def _orbits(n: int, halves: Halves) -> Counter[int]:
    """The number of the first splitting of each orbit under multipliers, and the orbit's size."""
    first: dict[frozenset[int], int] = {}
    for number, half in enumerate(halves, 1):
        if frozenset(half) not in first:
            first |= {frozenset(a * i % n for i in half): number for a in units(n)}
    return Counter(first[frozenset(half)] for half in halves)


def _powers(field: Field, n: int, root: list[int]) -> Symbols:
    """The powers of t, as rows. The polynomial `root` must be irreducible, with roots of order n.

    If all its roots have that order, its degree shows that it is irreducible.
    """
    degree = next(m for m in range(1, n) if pow(field.q, m, n) == 1)
    require(root[degree:] == [1], f"the root's polynomial must be monic, of degree {degree}")
    times_t = np.eye(degree, k=1, dtype=np.uint8)
    times_t[-1] = field.neg[root[:-1]]
    rows = [np.eye(1, degree, dtype=np.uint8)]
    for _ in range(n + degree):
        rows.append(field.product(rows[-1], times_t))
    powers = np.vstack(rows)
    require(np.array_equal(powers[n], powers[0]), f"the root is no root of x^{n} - 1")
    for d in (d for d in range(1, n) if n % d == 0):
        less_one = field.plus(powers[d : d + degree], field.neg[powers[:degree]])
        require(field.rank(less_one) == degree, f"the root's order is less than {n}")
    return powers[:n]


def _vanishing(field: Field, powers: Symbols, half: list[int]) -> tuple[int, ...]:
    """The monic polynomial of degree |S1| that is zero at t^i for each i in S1."""
    n, degree = len(powers), len(half)
    leaders = sorted({min(i * pow(field.q, j, n) % n for j in range(n)) for i in half})
    equations = np.vstack([powers[i * np.arange(degree + 1) % n].T for i in leaders])
    solved, _ = field.reduced(equations, list(range(degree)))
    return (*field.neg[solved[:degree, -1]].tolist(), 1)


def _extensions(field: Field, polynomial: tuple[int, ...]) -> list[Extended]:
    """The first scalar for each way of being self-dual that no other scalar betters."""
    first: dict[frozenset[str], Extended] = {}
    for scalar in range(1, field.q):
        code = Extended(field.q, polynomial, scalar)
        first.setdefault(frozenset(code.classes) - {"NSD"}, code)
    return [code for kinds, code in first.items() if not any(kinds < other for other in first)]
