"""Finding symmetry in a matrix in its natural order: a shift, and then what goes with a shift.

Guesses are sifted with a few inner products, all at once, and those that pass are verified.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import islice
from math import gcd, lcm

import numpy as np
from numpy.typing import NDArray

from ..._algebra.fields import Field, Symbols
from ..._algebra.linear import Indices, echelon, null_space, product
from ..._algebra.monomials import scalars_for
from ..._algebra.polynomials import is_prime, powers
from ..seeded_random import numbers
from .group import Permutation, Permutations, walks

TRIALS = 24
"""Inner products for a guess. A wrong one survives each with a chance of about 1/q."""
MISTAKES = 16
"""So many guesses may fail their verification, in a code too degenerate to sift well."""


@dataclass(frozen=True, eq=False)
class Symmetry:
    """Automorphisms of a code, all verified."""

    length: int
    given: Permutations
    cycles: Indices
    """The cycles of the shift, one a line. It fixes all other places."""
    twist: int = 0
    """The shift's scalar where a cycle wraps round, if its other scalars are 1. Otherwise 0."""
    multipliers: frozenset[int] = frozenset({1})
    swap: Permutation | None = None
    inversion: Permutation | None = None
    """The map x -> -1/x, which with the shift generates the projective group."""

    @property
    def period(self) -> int:
        return self.cycles.shape[1]

    @cached_property
    def fixed(self) -> Indices:
        return np.flatnonzero(np.bincount(self.cycles.ravel(), minlength=self.length) == 0)

    def affine(self, a: int, b: int = 0) -> Permutation:
        """The map i -> ai + b on every cycle."""
        images = np.arange(self.length)
        images[self.cycles] = self.cycles[:, (a * np.arange(self.period) + b) % self.period]
        return tuple(images.tolist())

    def subgroup(self, step: int, multipliers: frozenset[int] | set[int]) -> Permutations:
        """Generators for the shift by `step` and for a group of multipliers."""
        chosen, spanned = [self.affine(1, step)] if step % self.period else [], {1}
        for a in sorted(multipliers, key=lambda a: (-len(_span({1}, a, self.period)), a)):
            if a not in spanned:
                chosen.append(self.affine(a))
                spanned = _span(spanned, a, self.period)
        return tuple(chosen)

    @cached_property
    def generators(self) -> Permutations:
        found = *self.subgroup(1, self.multipliers), self.swap, self.inversion, *self.given
        return tuple(dict.fromkeys(filter(None, found)))

    @property
    def name(self) -> str:
        cycles, period = self.cycles.shape
        if not cycles:
            return "the given symmetries" if self.given else "none"
        kinds = ("cyclic", "constacyclic", "quasi-cyclic", "quasi-twisted")
        parts = [
            f"{kinds[2 * (cycles > 1) + (self.twist != 1)]} with period {period}",
            len(self.fixed) and ("bordered" if cycles > 1 else "extended"),
            len(self.multipliers) > 1 and f"{len(self.multipliers)} multipliers",
            self.swap and "a swap of the halves",
            self.inversion and f"PSL(2,{period})",
        ]
        return ", ".join(part for part in parts if part)


def _span(group: set[int], a: int, modulus: int) -> set[int]:
    spanned, power = set(group), a
    while power not in group and modulus > 1:
        spanned |= {g * power % modulus for g in group}
        power = power * a % modulus
    return spanned


def without_shift(length: int, given: Permutations = ()) -> Symmetry:
    return Symmetry(length, given, np.zeros((0, 1), dtype=np.int64))


def find(field: Field, basis: Symbols, given: Permutations) -> Symmetry:
    """The given automorphisms, and all that the search adds to them."""
    length, judge = basis.shape[1], _Judge(field, basis)
    shapes, shifts, wraps = _natural_shifts(length)
    twists = judge.sift(shifts, wraps)
    guesses = (Symmetry(length, given, shapes[i], int(twists[i])) for i in np.flatnonzero(twists))
    found = next((s for s in islice(guesses, MISTAKES) if judge.holds(s.affine(1, 1))), None)
    own = _longest_shift(given, length, 0 if found else 4 * length)
    if own is not None and (found is None or own.shape[1] > found.period):
        found = Symmetry(length, given, own, int(judge.sift(*_shifts([own], length))[0]))
    return (
        _with_inversion(judge, _with_multipliers(judge, found))
        if found
        else (without_shift(length, given))
    )


def extended(field: Field, basis: Symbols, known: Symmetry) -> tuple[Symbols, Symmetry] | None:
    """A cyclic code with the sum of its symbols appended, if that has the projective group."""
    if known.cycles.shape != (1, known.length) or not _has_squares(known):
        return None
    longer = np.column_stack([basis, field.sum(basis)])
    found = _with_inversion(
        _Judge(field, longer), replace(known, length=known.length + 1, given=())
    )
    return (longer, found) if found.inversion else None


@dataclass(frozen=True, eq=False)
class _Judge:
    field: Field
    basis: Symbols

    def holds(self, permutation: Permutation) -> bool:
        return scalars_for(self.field, self.basis, self.basis, permutation) is not None

    @cached_property
    def _samples(self) -> tuple[Symbols, Symbols]:
        """Random words of the code and of its dual."""
        field, dual = self.field, null_space(self.field, self.basis)
        noise = (numbers(TRIALS * self.basis.shape[1], "sift") % field.q).astype(np.uint8)
        first, second = np.hsplit(noise.reshape(TRIALS, -1), [len(self.basis)])
        return product(field, first, self.basis), product(field, second, dual)

    def sift(
        self,
        guesses: Indices,
        marked: NDArray[np.bool_],
        scalars: Symbols | None = None,
        ignored: Indices | None = None,
    ) -> Symbols:
        """For each permutation, a further scalar for its marked places with which the samples
        stay orthogonal, or 0. The ignored places may take any scalars."""
        field, (words, checks) = self.field, self._samples
        if ignored is not None:
            checks, pivots = echelon(field, checks, ignored)
            words, checks = words[len(pivots) :], checks[len(pivots) :]
        possible = np.tile(np.arange(field.q) > 0, (len(guesses), 1))
        for trials in (slice(3), slice(3, 8), slice(8, None)):
            if len(left := np.flatnonzero(possible.any(axis=1))):
                terms = field.mul[words[trials, None], checks[trials][:, guesses[left]]]
                terms = terms if scalars is None else field.mul[terms, scalars[left]]
                plain, scaled = (field.sum(terms * part) for part in (~marked[left], marked[left]))
                possible[left] &= (field.mul[scaled] == field.neg[plain][..., None]).all(axis=0)
        return possible.argmax(axis=1).astype(np.uint8)


def _shapes(length: int) -> Iterator[Indices]:
    """Cycles in blocks or interleaved, with a border at either end of the whole or of each."""
    places = np.arange(length)
    for before, after in ((0, 0), (0, 1), (1, 0), (0, 2), (1, 1), (2, 0)):
        inner = places[before : length - after]
        for period in (m for m in range(3, len(inner) + 1) if len(inner) % m == 0):
            yield inner.reshape(-1, period)
            if period < len(inner):
                yield inner.reshape(period, -1).T
    for width in (m for m in range(4, length) if length % m == 0):
        yield from (places.reshape(-1, width)[:, 1:], places.reshape(-1, width)[:, :-1])


@lru_cache(maxsize=8)
def _natural_shifts(length: int) -> tuple[list[Indices], Indices, NDArray[np.bool_]]:
    shapes = sorted(_shapes(length), key=lambda cycles: -cycles.shape[1])
    return shapes, *_shifts(shapes, length)


def _shifts(shapes: list[Indices], length: int) -> tuple[Indices, NDArray[np.bool_]]:
    """The permutation with each set of cycles, and the places at which it wraps round."""
    shifts = np.tile(np.arange(length), (len(shapes), 1))
    wraps = np.zeros(shifts.shape, dtype=bool)
    for shift, wrap, cycles in zip(shifts, wraps, shapes, strict=True):
        shift[cycles[:, :-1]], shift[cycles[:, -1]] = cycles[:, 1:], cycles[:, 0]
        wrap[cycles[:, -1]] = True
    return shifts, wraps


def _longest_shift(given: Permutations, length: int, products: int) -> Indices | None:
    """The cycles of the best shift among the generators, some random products and their powers."""

    def elements() -> Iterator[Permutation]:
        yield from given
        pool = [np.array(given[i % len(given)]) for i in range(len(given) + 8)]
        for i, j in numbers(2 * products, "products").reshape(-1, 2) % len(pool):
            pool[i] = pool[i][pool[j - (i == j)]]
            yield tuple(pool[i].tolist())

    def regular(element: Permutation) -> list[list[int]]:
        """The cycles of the element if they are alike, or else of a power of prime order."""
        cycles = [cycle for cycle in walks([element], length) if len(cycle) > 1]
        if len(sizes := set(map(len, cycles))) < 2:
            return cycles
        prime = next(p for p in range(max(sizes), 1, -1) if lcm(*sizes) % p == 0 and is_prime(p))
        step = lcm(*sizes) // prime
        return [
            [cycle[(start + i * step) % len(cycle)] for i in range(prime)]
            for cycle in cycles
            if step % len(cycle)
            for start in range(len(cycle) // prime)
        ]

    def worth(cycles: list[list[int]]) -> int:
        period = len(cycles[0])  # a prime one allows the variance argument
        return len(cycles) * period * (period + 4 * is_prime(period))

    best = max(filter(None, map(regular, elements() if given else ())), key=worth, default=None)
    return np.array(best) if best else None


def _with_multipliers(judge: _Judge, known: Symmetry) -> Symmetry:
    """The maps i -> ai, and with two cycles one that also swaps them. The second may be scaled."""
    cycles, fixed, period = known.cycles, known.fixed, known.period
    twists = powers(judge.field, known.twist or 1)
    units = [a for a in range(1, period * len(twists), len(twists)) if gcd(a, period) == 1]
    turns, places = np.divmod(np.outer(units, np.arange(period)), period)
    scalars = np.ones((len(units), known.length), dtype=np.uint8)
    scalars[:, cycles] = twists[turns % len(twists)][:, None]
    marked = np.zeros(scalars.shape, dtype=bool)
    marked[:, cycles[1:2]] = True

    def guesses(order: int) -> Iterator[tuple[int, Permutation]]:
        images = np.empty(scalars.shape, dtype=np.int64)
        images[:, cycles] = cycles[::order][:, places].swapaxes(0, 1)
        images[:, fixed] = fixed[::order]
        passed = judge.sift(images, marked, scalars, fixed) if known.twist else units
        return ((units[i] % period, tuple(images[i].tolist())) for i in np.flatnonzero(passed))

    multipliers, mistakes = {1}, 0
    for a, guess in guesses(1):
        if a not in multipliers and mistakes < MISTAKES:
            if judge.holds(guess):
                multipliers = _span(multipliers, a, period)
            else:
                mistakes += 1
    swaps = (guess for _, guess in islice(guesses(-1), MISTAKES)) if len(cycles) == 2 else ()
    return replace(
        known, multipliers=frozenset(multipliers), swap=next(filter(judge.holds, swaps), None)
    )


def _has_squares(known: Symmetry) -> bool:
    return is_prime(known.period) and 2 * len(known.multipliers) >= known.period - 1


def _with_inversion(judge: _Judge, known: Symmetry) -> Symmetry:
    """Each cycle and its fixed place, which is infinity, may be a projective line."""
    cycles, fixed, p = known.cycles, known.fixed, known.period
    if len(fixed) != len(cycles) or not _has_squares(known):
        return known
    images = np.empty(known.length, dtype=np.int64)
    images[cycles[:, 1:]] = cycles[:, [-pow(i, -1, p) % p for i in range(1, p)]]
    images[cycles[:, 0]], images[fixed] = fixed, cycles[:, 0]
    guess = tuple(images.tolist())
    return replace(known, inversion=guess) if judge.holds(guess) else known
