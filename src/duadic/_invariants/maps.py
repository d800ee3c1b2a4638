"""Monomial maps."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._algebra.code import Code, linear_code
from .._algebra.fields import Field, Symbols
from .._algebra.monomials import scalars_for
from .._algebra.operations import dual
from .._algebra.polynomials import is_prime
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


def dual_map(field: Field, original: MonomialMap) -> MonomialMap:
    """The map that takes the dual to the dual."""
    return monomial_map(original.permutation, field.inv[list(original.scalars)])


def evident_map_onto_dual(code: Code) -> MonomialMap | None:
    """A verified map of a code of half rate onto its dual, if one of a few guesses is such."""
    other = dual(code)
    if found := next((guess for guess in _likely_maps(code) if carries(guess, code, other)), None):
        return found
    # An extended residue code is its dual but for scalars, or after a multiplier by a non-residue.
    p = code.length - 1
    other_half = min(set(range(1, p)) - {i * i % p for i in range(p)}, default=1)
    for multiplier in (1, other_half) if is_prime(p) else (1,):
        permutation = [*(multiplier * i % p for i in range(p)), p]
        if (
            scalars := scalars_for(code._field, code._basis, other._basis, permutation)
        ) is not None:
            return monomial_map(permutation, scalars)
    return None


def _likely_maps(code: Code) -> Iterator[MonomialMap]:
    """The identity, and the maps onto the dual (-A^T | I) of a double circulant code (I | A).

    Those swap the halves, negate one, and reverse each circulant, which transposes it. Scaling
    the border's two coordinates exchanges beta and gamma.
    """
    field, k = code._field, code.dimension
    yield monomial_map(range(2 * k), [1] * 2 * k)
    signs = np.repeat([1, field.neg[1]], k)
    reverse = -np.arange(k) % k
    yield monomial_map([*reverse + k, *reverse], signs)
    if k > 1:
        reverse = np.array([0, *-np.arange(k - 1) % (k - 1) + 1])
        beta, gamma = code._basis[0, k + 1], code._basis[1, k]
        ratio = field.mul[beta, field.inv[gamma]] or 1
        signs[0], signs[k] = ratio, field.neg[ratio]
        yield monomial_map([*reverse + k, *reverse], signs)


def dual_is_smaller(code: Code) -> bool:
    return 2 * code.dimension > code.length


def leading_symbols(rows: Symbols) -> Symbols:
    """The first non-zero symbol of each row, or 1 if it has none."""
    padded = np.pad(rows, ((0, 0), (0, 1)), constant_values=1)
    return padded[np.arange(len(rows)), (padded != 0).argmax(axis=1)]
