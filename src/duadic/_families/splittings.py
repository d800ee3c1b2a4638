"""Splittings: partitions of 1..n-1 into S1 and S2 that some multiplier i -> ai swaps.

Swapping the names S1 and S2 only swaps the parameters s and t, so S1 is the half that holds 1.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

from .._errors import InputError, LimitError
from .._limits import check_modulus
from .cosets import cyclotomic_cosets, units

MAX_SPLITTINGS = 4096

Cosets = Sequence[Sequence[int]]


@dataclass(frozen=True)
class Splitting:
    """The halves of a splitting of n, and every multiplier that swaps them."""

    n: int
    s1: tuple[int, ...]
    s2: tuple[int, ...]
    multipliers: tuple[int, ...]

    def first_row(self, r: int, s: int, t: int) -> tuple[int, ...]:
        """The first row of the circulant D: r at 0, s on S1 and t on S2."""
        return (r, *(s if i in self.s1 else t for i in range(1, self.n)))


def splitting(n: int, s1: Iterable[int]) -> Splitting:
    """The splitting of n with the given half S1.

    >>> splitting(7, [1, 2, 4]).multipliers
    (3, 5, 6)
    """
    check_modulus(n)
    half = sorted(s1)
    if len(set(half)) != len(half) or not set(half) <= set(range(1, n)):
        raise InputError(f"S1 = {half} must hold different numbers from 1 to {n - 1}.")
    other = set(range(1, n)) - set(half)
    multipliers = tuple(a for a in units(n) if {a * i % n for i in half} == other)
    if not multipliers:
        raise InputError(f"S1 = {half} is no splitting of {n}: no multiplier maps it to the rest.")
    return Splitting(n, tuple(half), tuple(sorted(other)), multipliers)


def splittings(n: int, base: int = 4, *, limit: int = MAX_SPLITTINGS) -> list[Splitting]:
    """Every splitting of n into unions of cyclotomic cosets, ordered by S1.

    >>> [s.s1 for s in splittings(7)]
    [(1, 2, 4)]
    """
    return split_cosets(n, cyclotomic_cosets(n, base), limit)


def split_cosets(n: int, cosets: Cosets, limit: int = MAX_SPLITTINGS) -> list[Splitting]:
    return [splitting(n, half) for half in sorted(map(sorted, first_halves(n, cosets, limit)))]


def first_halves(n: int, cosets: Cosets, limit: int) -> set[frozenset[int]]:
    """A multiplier swaps the halves exactly when they alternate along each of its cycles."""
    halves: set[frozenset[int]] = set()
    for a in units(n):
        cycles = _alternations(n, cosets, a)
        if not cycles:
            continue
        count = 2 ** (len(cycles) - 1)
        if count <= limit:
            # The first cycle starts at the coset of 1, which stays in S1.
            choices = product(cycles[0][:1], *cycles[1:])
            halves.update(frozenset().union(*choice) for choice in choices)
        if (count := max(count, len(halves))) > limit:
            raise LimitError(f"n = {n} has at least {count:,} splittings: the limit is {limit:,}.")
    return halves


def _alternations(n: int, cosets: Cosets, a: int) -> list[tuple[set[int], set[int]]]:
    """The even and odd places of each cycle of the multiplier a on cosets; none if one is odd."""
    coset_of = {i: coset for coset in cosets for i in coset}
    cycles, unseen = [], set(range(1, n))
    while unseen:
        i, cycle = min(unseen), []
        while i in unseen:
            cycle.append(coset_of[i])
            unseen.difference_update(coset_of[i])
            i = a * i % n
        if len(cycle) % 2:
            return []
        cycles.append((set().union(*cycle[::2]), set().union(*cycle[1::2])))
    return cycles


def splittings_record(n: int, base: str, found: Sequence[Splitting]) -> dict[str, Any]:
    rows = [
        {"id": number, "s1": s.s1, "s2": s.s2, "multipliers": s.multipliers}
        for number, s in enumerate(found, 1)
    ]
    return {"n": n, "base": base, "splittings": rows}


def splittings_from_record(record: dict[str, Any]) -> list[Splitting]:
    return [splitting(record["n"], row["s1"]) for row in record["splittings"]]
