"""Repeated and zero columns, whose symmetry is known without a search."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import factorial, prod

import numpy as np

from .._algebra.code import Code
from .._algebra.fields import Field, Symbols
from .maps import MonomialMap, leading_symbols, monomial_map


@dataclass(frozen=True)
class Columns:
    """A code's columns in classes: proportional ones if maps may scale, otherwise equal ones.

    Column i is `factors[i]` times its class's column of `core`.
    """

    core: Code
    classes: list[list[int]]
    zeros: list[int]
    factors: Symbols
    monomial: bool

    @property
    def sizes(self) -> list[int]:
        return [len(members) for members in self.classes]

    def lift(self, core_map: MonomialMap, target: "Columns") -> MonomialMap:
        """Extend a map between the cores, which must respect the sizes of the classes."""
        field = self.core._field
        permutation = np.empty(len(self.factors), dtype=np.int64)
        scalars = np.ones_like(self.factors)
        permutation[self.zeros] = target.zeros
        moves = zip(self.classes, core_map.permutation, core_map.scalars, strict=True)
        for members, image, scalar in moves:
            permutation[members], scalars[members] = target.classes[image], scalar
        return self._between(permutation, scalars, field, target)

    def inner_order(self) -> int:
        """The number of automorphisms that act as the identity on the core."""
        scalings = (self.core.q - 1) ** len(self.zeros) if self.monomial else 1
        return scalings * prod(map(factorial, [*self.sizes, len(self.zeros)]))

    def inner_generators(self) -> Iterator[MonomialMap]:
        """A transposition and a cycle for each class, and a scaling of one zero column."""
        field, places = self.core._field, np.arange(len(self.factors))
        for members in [*self.classes, self.zeros]:
            for size in sorted({2, len(members)}) if len(members) > 1 else ():
                permutation = places.copy()
                permutation[members[:size]] = np.roll(members[:size], -1)
                yield self._between(permutation, np.ones_like(self.factors), field, self)
        if self.monomial and self.zeros and field.q > 2:
            yield monomial_map(places, np.where(places == self.zeros[0], primitive(field), 1))

    def _between(
        self, permutation: np.ndarray, scalars: Symbols, field: Field, target: "Columns"
    ) -> MonomialMap:
        ratios = field.mul[target.factors[permutation], field.inv[self.factors]]
        return monomial_map(permutation, field.mul[scalars, ratios])


def merge_columns(code: Code, monomial: bool) -> Columns:
    field, columns = code._field, code._basis.T
    factors = leading_symbols(columns) if monomial else np.ones(code.length, dtype=np.uint8)
    scaled = field.mul[field.inv[factors][:, None], columns]
    places: dict[bytes, list[int]] = {}
    for place, column in enumerate(scaled):
        places.setdefault(column.tobytes(), []).append(place)
    zeros = places.pop(bytes(code.dimension), [])
    classes = list(places.values())
    if len(classes) == code.length:  # nothing to merge: keep the symmetries for the engine
        return Columns(code, classes, zeros, np.ones_like(factors), monomial)
    core = Code(field, np.ascontiguousarray(scaled[[members[0] for members in classes]].T))
    return Columns(core, classes, zeros, factors, monomial)


def primitive(field: Field) -> int:
    """The least generator of the multiplicative group."""
    powers: list[Symbols] = [np.arange(1, field.q, dtype=np.uint8)]
    for _ in range(field.q - 2):
        powers.append(field.mul[powers[-1], powers[0]])
    return next(int(cycle[0]) for cycle in np.transpose(powers) if len(set(cycle)) == field.q - 1)
