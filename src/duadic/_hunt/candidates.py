"""The numbered candidates of a shape, as generators of quasi-twisted codes."""

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np

from .._algebra.fields import Field, Symbols
from .._algebra.linear import Indices, basis, null_space, product
from . import draws
from .construction import Construction
from .ring import Ring
from .shapes import Shape, divisor_counts, exponent_range

Permutation = tuple[int, ...]


class Candidates(ABC):
    def __init__(self, field: Field, shape: Shape, seed: int) -> None:
        self.field, self.shape = field, shape
        self.ring = Ring.of(field, shape.order, shape.twist_order)
        self.seed = seed, repr(tuple(shape))

    @property
    @abstractmethod
    def size(self) -> int:
        """The numbers below this are all that need be drawn."""

    @property
    @abstractmethod
    def degrees(self) -> list[int]:
        """For each generator, how many of its shifts belong to a basis."""

    @abstractmethod
    def draw(self, which: Indices) -> tuple[Indices, Symbols]:
        """Those of the numbers that have a candidate, and for each its generators, one a row."""

    def matrices(self, generators: Symbols) -> Symbols:
        parts = enumerate(self.degrees)
        rows = [self.ring.rows(generators[:, i], self.shape.border, count) for i, count in parts]
        return np.concatenate(rows, axis=1)

    def construction(self, generators: Symbols) -> Construction:
        shape, rows = self.shape, tuple(map(tuple, generators.tolist()))
        return Construction(shape.q, shape.order, self.ring.twist, rows, shape.border)

    @property
    def symmetries(self) -> list[Permutation]:
        """What every candidate has beside its shift."""
        return [self._multiplying(self.shape.multiplier)] * (self.shape.multiplier != 1)

    def _multiplying(self, unit: int, flip: int = 0) -> Permutation:
        """i -> unit * i in each block. With `flip`, blocks also change places in pairs."""
        m, blocks = self.shape.order, self.shape.blocks
        moved = [(block ^ flip) * m + unit * i % m for block in range(blocks) for i in range(m)]
        return (*moved, *range(m * blocks, self.shape.length))


class QuasiTwisted(Candidates):
    """The generators are in echelon form. The i-th starts in block i, with the generator of its
    ideal. Its later polynomials are any in that ideal, reduced by the generators below."""

    @cached_property
    def degrees(self) -> list[int]:
        sizes = list(map(len, self.shape.roots.cosets))
        return [int(np.dot(sizes, check)) for check in self.shape.checks]

    @cached_property
    def _form(self) -> tuple[Symbols, list[tuple[int, slice, Symbols]]]:
        """The part that all candidates share, and for each free part its row, place and basis."""
        shape, m, checks = self.shape, self.shape.order, self.shape.checks
        shared, parts = np.zeros((len(checks), shape.length), dtype=np.uint8), []
        leading = self.ring.generator if shape.multiplier == 1 else self.ring.idempotent
        leaders, degrees = [leading(check) for check in checks], [*self.degrees, 0]
        leaders.append(np.zeros(m, dtype=np.uint8))
        for row, check in enumerate(checks):
            shared[row, row * m : (row + 1) * m] = leaders[row]
            for block in range(row + 1, shape.blocks):
                below = min(block, len(checks))
                if count := degrees[row] - degrees[below]:
                    free = self._free(leaders[row], leaders[below], count)
                    parts.append((row, slice(block * m, (block + 1) * m), free))
            if shape.border and check[0]:
                parts.append(
                    (row, slice(-shape.border, None), np.eye(shape.border, dtype=np.uint8))
                )
        return shared, parts

    def _free(self, leader: Symbols, below: Symbols, count: int) -> Symbols:
        if self.shape.multiplier == 1:
            return self.ring.shifts(leader)[:count]
        return basis(self.field, self.ring.times(self._fixed, self.ring.minus(leader, below)))

    @cached_property
    def _fixed(self) -> Symbols:
        """A basis of the polynomials that the multiplier fixes."""
        units = np.eye(self.shape.order, dtype=np.uint8)
        moved = self.ring.substituted(units, self.shape.multiplier)
        return null_space(self.field, self.ring.minus(moved, units).T)

    @cached_property
    def _freedom(self) -> int:
        return sum(len(free) for _, _, free in self._form[1])

    @property
    def size(self) -> int:
        return self.shape.q**self._freedom

    def draw(self, which: Indices) -> tuple[Indices, Symbols]:
        shared, parts = self._form
        digits = draws.digits(which, self.shape.q, self._freedom, *self.seed)
        generators = np.tile(shared, (len(which), 1, 1))
        for row, place, free in parts:
            generators[:, row, place] = product(self.field, digits[:, : len(free)], free)
            digits = digits[:, len(free) :]
        return which, generators


class Constacyclic(Candidates):
    """Each check polynomial has a number. Of those that multipliers relate, one is drawn."""

    @property
    def size(self) -> int:
        return divisor_counts(self.shape)[0][self.shape.dimension]

    @property
    def degrees(self) -> list[int]:
        return [self.shape.dimension]

    @property
    def symmetries(self) -> list[Permutation]:
        return [self._multiplying(self.shape.q)] * (self.shape.roots.repeats == 1)

    def draw(self, which: Indices) -> tuple[Indices, Symbols]:
        ring, checks = self.ring, self._checks(draws.shuffled(which, self.size, *self.seed))
        least, every = np.ones(len(which), dtype=bool), np.arange(len(which))
        for permutation in self.shape.roots.permutations:
            change = checks[:, permutation] - checks
            least &= change[every, (change != 0).argmax(axis=1)] >= 0
        checks, generators = checks[least], np.tile(ring.one, (least.sum(), 1))
        for factor, counts in zip(ring.factors, checks.T, strict=True):
            for level in range(self.shape.roots.repeats):
                some = counts <= level
                generators[some] = ring.times(generators[some], ring.reduced(factor))
        border = np.ones((len(generators), self.shape.border), dtype=np.uint8)
        return which[least], np.hstack([generators, border])[:, None]

    def _checks(self, numbers: Indices) -> Indices:
        """How often each factor divides the check polynomials with these numbers."""
        shape, counts = self.shape, divisor_counts(self.shape)
        checks = np.zeros((len(numbers), len(counts) - 1), dtype=np.int64)
        left = np.full(len(numbers), shape.dimension)
        for i, coset in enumerate(shape.roots.cosets):
            later, exponents = (
                np.array([*counts[i + 1], 0], numbers.dtype),
                exponent_range(shape, i),
            )
            checks[:, i] = exponents[0]
            for exponent in exponents[:-1]:
                ways = later[np.maximum(left - exponent * len(coset), -1)]
                beyond = (checks[:, i] == exponent) & (numbers >= ways)
                numbers = numbers - ways * beyond
                checks[:, i] += beyond
            left -= checks[:, i] * len(coset)
        return checks
