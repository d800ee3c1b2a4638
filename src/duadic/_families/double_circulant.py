"""Duadic double circulant codes: pure or bordered, with r at 0, s on S1 and t on S2.

Two codes are merged when they have the same classes and these maps take one to the other:
a multiplier on the first row, and (alpha, beta, gamma, D) -> (ab alpha, ac beta, b gamma, cD) for
non-zero a, b and c, which scales columns. The representative is the orbit's first member in the
order (splitting, r, s, t, alpha, beta, gamma).
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from .._algebra.code import Code
from .._algebra.fields import Field, Symbols
from .circulants import double_circulant
from .classes import class_names, classify
from .cosets import units
from .representative import Placement, Representative
from .splittings import Splitting


@dataclass(frozen=True, kw_only=True)
class DoubleCirculant(Representative):
    rst: tuple[int, ...]
    border: tuple[int, ...]
    first_row: tuple[int, ...]

    @classmethod
    def of_cell(cls, field: Field, cell: str, found: Sequence[Splitting]) -> list[Self]:
        """The pure codes, then the bordered ones."""
        borders = np.array(list(product(range(field.q), repeat=3)), dtype=np.uint8)
        least_borders = _least_borders(field, borders)
        orbits: dict[tuple[bytes, int], Self] = {}
        for number, splitting in enumerate(found, 1):
            for rst in product(range(field.q), repeat=3):
                row = np.array(splitting.first_row(*rst), dtype=np.uint8)
                least_row, scalars = _least_row(field, row)
                members = _members(field, row, borders, least_borders[scalars].min(axis=0))
                for key, border, classes, count in members:
                    if known := orbits.get((least_row, key)):
                        orbits[least_row, key] = replace(known, stands_for=known.stands_for + count)
                        continue
                    parameters = ".".join(map(str, border + rst))
                    orbits[least_row, key] = cls(
                        code=f"{cell}-s{number}-{'B' if border else 'P'}{parameters}",
                        length=2 * (len(row) + bool(border)),
                        classes=classes,
                        splitting=number,
                        rst=rst,
                        border=border,
                        first_row=tuple(row.tolist()),
                        stands_for=count,
                    )
        return sorted(orbits.values(), key=lambda code: code.length)

    @classmethod
    def given(cls, name: str, first_row: Sequence[int], border: Sequence[int] | None) -> Self:
        """A code that a config or a claim names. It comes from no splitting."""
        return cls(
            code=name,
            length=2 * (len(first_row) + bool(border)),
            classes=(),
            splitting=0,
            rst=(),
            border=tuple(border or ()),
            first_row=tuple(first_row),
            stands_for=1,
        )

    def build(self, field: Field) -> Code:
        return double_circulant(field, self.first_row, self.border or None)

    @property
    def definition(self) -> dict[str, Any]:
        return {"first_row": list(self.first_row), "border": list(self.border)}

    def kinship(self, field: Field) -> Hashable:
        """Equivalent first rows, with any border or none."""
        return _least_row(field, np.array(self.first_row, dtype=np.uint8))[0]

    @property
    def least_dimension(self) -> int:
        return len(self.first_row)

    def placements(self, field: Field, parent: Self) -> Iterator[Placement]:
        """A pure code is its bordered code, shortened at one border and punctured at the other."""
        n, half = len(self.first_row), parent.length // 2
        multiples = field.mul[1:, self.first_row]
        for a in units(n) if self.length <= parent.length else ():
            places = a * np.arange(n) % n
            if (multiples == np.array(parent.first_row)[places]).all(axis=1).any():
                edge = np.zeros(int(bool(self.border)), dtype=np.int64)
                places = np.concatenate([edge, places + half - n])
                yield np.concatenate([places, places + half]), [0] * (self.length < parent.length)


def _members(
    field: Field, row: Symbols, borders: Symbols, least_borders: NDArray[np.int64]
) -> Iterator[tuple[int, tuple[int, ...], tuple[str, ...], int]]:
    """For each orbit with this first row: a key, its first border, its classes and its size."""
    pure = int(classify(field, row, None)[0])
    yield -pure, (), class_names(pure), 1
    masks = classify(field, row, borders)
    keys = masks * len(borders) + least_borders
    _, firsts, counts = np.unique(keys, return_index=True, return_counts=True)
    for first, count in sorted(zip(firsts.tolist(), counts.tolist(), strict=True)):
        yield int(keys[first]), tuple(borders[first].tolist()), class_names(masks[first]), count


def _least_row(field: Field, row: Symbols) -> tuple[bytes, list[int]]:
    """The least image of a first row, and each c - 1 such that a multiplier takes cD there."""
    n = len(row)
    images = field.mul[1:, row[np.outer(units(n), np.arange(n)) % n]]
    least = [min(map(bytes, scaled)) for scaled in images]
    return min(least), [c for c, image in enumerate(least) if image == min(least)]


def _least_borders(field: Field, borders: Symbols) -> NDArray[np.int64]:
    """For each c and border, the number of its least image (ab alpha, ac beta, b gamma)."""
    q, mul = field.q, field.mul.astype(np.int64)
    alpha, beta, gamma = borders.T
    least = np.full((q - 1, len(borders)), len(borders))
    for a, b, c in product(range(1, q), repeat=3):
        image = (mul[mul[a, b], alpha] * q + mul[mul[a, c], beta]) * q + mul[b, gamma]
        np.minimum(least[c - 1], image, out=least[c - 1])
    return least
