"""One representative for each family of equivalent duadic double circulant codes.

Two codes are merged when they have the same classes and these maps take one to the other:
a multiplier on the first row, and (alpha, beta, gamma, D) -> (ab alpha, ac beta, b gamma, cD) for
non-zero a, b and c, which scales columns. The representative is the family's first member in the
order (splitting, r, s, t, alpha, beta, gamma).
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._algebra.code import Code
from .._algebra.fields import Field, Symbols
from .._files import integers
from .circulants import double_circulant
from .classes import class_names, classify
from .cosets import units
from .splittings import Splitting

COLUMNS = ("code", "length", "classes", "splitting", "rst", "border", "first_row", "stands_for")


@dataclass(frozen=True)
class Representative:
    code: str
    length: int
    classes: tuple[str, ...]
    splitting: int
    rst: tuple[int, ...]
    border: tuple[int, ...]
    first_row: tuple[int, ...]
    stands_for: int

    @classmethod
    def from_row(cls, row: dict[str, Any]) -> "Representative":
        lists = {name: integers(row[name]) for name in ("rst", "border", "first_row")}
        numbers = {name: int(row[name]) for name in ("length", "splitting", "stands_for")}
        fields: dict[str, Any] = {**lists, **numbers}
        return cls(code=row["code"], classes=tuple(row["classes"].split(",")), **fields)

    def build(self, over: Field) -> Code:
        return double_circulant(over, self.first_row, self.border or None)


def kinship(over: Field, code: Representative) -> bytes:
    """The same for all codes of which one may be equivalent to another, or to its pure code."""
    return _least_row(over, np.array(code.first_row, dtype=np.uint8))[0]


def placements(
    over: Field, child: Representative, parent: Representative
) -> Iterator[tuple[NDArray[np.int64], list[int]]]:
    """Where the child's places may lie in the parent, and the parent's places to shorten.

    A pure code is its bordered code, shortened at the first border and punctured at the second.
    """
    n, half = len(child.first_row), parent.length // 2
    multiples = over.mul[1:, child.first_row]
    for a in units(n) if child.length <= parent.length else ():
        places = a * np.arange(n) % n
        if (multiples == np.array(parent.first_row)[places]).all(axis=1).any():
            places = np.concatenate([[0] * bool(child.border), places + half - n]).astype(np.int64)
            yield np.concatenate([places, places + half]), [0] * (child.length < parent.length)


def representatives(over: Field, cell: str, found: Sequence[Splitting]) -> list[Representative]:
    """The pure codes, then the bordered ones. Their names start with the cell's name."""
    borders = np.array(list(product(range(over.q), repeat=3)), dtype=np.uint8)
    least_borders = _least_borders(over, borders)
    families: dict[tuple[bytes, int], Representative] = {}
    for number, splitting in enumerate(found, 1):
        for rst in product(range(over.q), repeat=3):
            row = np.array(splitting.first_row(*rst), dtype=np.uint8)
            least_row, scalars = _least_row(over, row)
            members = _members(over, row, borders, least_borders[scalars].min(axis=0))
            for key, border, classes, count in members:
                if known := families.get((least_row, key)):
                    families[least_row, key] = replace(known, stands_for=known.stands_for + count)
                    continue
                name = f"{cell}-s{number}-{'B' if border else 'P'}" + ".".join(
                    map(str, border + rst)
                )
                length = 2 * (len(row) + bool(border))
                families[least_row, key] = Representative(
                    name, length, classes, number, rst, border, tuple(row.tolist()), count
                )
    return sorted(families.values(), key=lambda code: code.length)


def _members(
    over: Field, row: Symbols, borders: Symbols, least_borders: NDArray[np.int64]
) -> Iterator[tuple[int, tuple[int, ...], tuple[str, ...], int]]:
    """For each family with this first row: a key, its first border, its classes and its size."""
    pure = int(classify(over, row, None)[0])
    yield -pure, (), class_names(pure), 1
    masks = classify(over, row, borders)
    keys = masks * len(borders) + least_borders
    _, firsts, counts = np.unique(keys, return_index=True, return_counts=True)
    for first, count in sorted(zip(firsts.tolist(), counts.tolist(), strict=True)):
        yield int(keys[first]), tuple(borders[first].tolist()), class_names(masks[first]), count


def _least_row(over: Field, row: Symbols) -> tuple[bytes, list[int]]:
    """The least image of a first row, and each c - 1 such that a multiplier takes cD there."""
    n = len(row)
    images = over.mul[1:, row[np.outer(units(n), np.arange(n)) % n]]
    least = [min(map(bytes, scaled)) for scaled in images]
    return min(least), [c for c, image in enumerate(least) if image == min(least)]


def _least_borders(over: Field, borders: Symbols) -> NDArray[np.int64]:
    """For each c and border, the number of its least image (ab alpha, ac beta, b gamma)."""
    q, mul = over.q, over.mul.astype(np.int64)
    alpha, beta, gamma = borders.T
    least = np.full((q - 1, len(borders)), len(borders))
    for a, b, c in product(range(1, q), repeat=3):
        image = (mul[mul[a, b], alpha] * q + mul[mul[a, c], beta]) * q + mul[b, gamma]
        np.minimum(least[c - 1], image, out=least[c - 1])
    return least
