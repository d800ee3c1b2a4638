"""Monomial maps."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .._algebra.code import Code, linear_code
from .._algebra.fields import Field, Symbols
from .._errors import InputError


@dataclass(frozen=True)
class MonomialMap:
    """Multiplies coordinate i by `scalars[i]`, then moves it to place `permutation[i]`.

    That is, `image[permutation[i]] = scalars[i] * word[i]`. Coordinates count from 0.
    """

    permutation: tuple[int, ...]
    scalars: tuple[int, ...]

    def apply(self, code: Any, q: int | None = None) -> Code:
        """The code whose generator matrix is the image of this code's, row by row.

        >>> MonomialMap((1, 2, 0), (2, 1, 1)).apply([[1, 1, 0]], 3).generator.tolist()
        [[0, 2, 1]]
        """
        source = linear_code(code, q)
        if source.length != len(self.permutation) or max(self.scalars) >= source.q:
            raise InputError(f"this map of {len(self.scalars)} coordinates does not fit {source}.")
        image = np.empty_like(source.generator)
        image[:, self.permutation] = source._field.mul[self.scalars, source.generator]
        return Code(source._field, image)

    def record(self) -> dict[str, list[int]]:
        return {"permutation": list(self.permutation), "scalars": list(self.scalars)}


def monomial_map(permutation: Any, scalars: Any) -> MonomialMap:
    return MonomialMap(tuple(map(int, permutation)), tuple(map(int, scalars)))


def carries(candidate: MonomialMap, source: Code, target: Code) -> bool:
    """Whether the map takes the one code onto the other."""
    return np.array_equal(candidate.apply(source)._basis, target._basis)


def dual_map(over: Field, original: MonomialMap) -> MonomialMap:
    """The map that takes the dual to the dual."""
    return monomial_map(original.permutation, over.inv[list(original.scalars)])


def dual_is_smaller(code: Code) -> bool:
    return 2 * code.dimension > code.length


def leading_symbols(rows: Symbols) -> Symbols:
    """The first non-zero symbol of each row, or 1 if it has none."""
    padded = np.pad(rows, ((0, 0), (0, 1)), constant_values=1)
    return padded[np.arange(len(rows)), (padded != 0).argmax(axis=1)]
