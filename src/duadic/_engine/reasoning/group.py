"""The group of coordinate permutations that a search may use, and orbits of words under it."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._algebra.code import Code
from ..._algebra.fields import Field, Symbols
from ..._algebra.linear import Indices, product
from ..._errors import InputError
from ..._jit import kernel

Permutations = tuple[tuple[int, ...], ...]

MAX_ENTRIES = 4_000_000
"""Generators that would take order times length past this are left unused."""


@dataclass(frozen=True, eq=False)
class Group:
    generators: Permutations
    elements: NDArray[np.int16]

    @cached_property
    def coverings(self) -> dict[Any, Any]:
        """Windows that were checked under this group, which many codes of a sweep share."""
        return {}

    def __len__(self) -> int:
        return len(self.elements)

    @cached_property
    def orbits(self) -> list[Indices]:
        """The orbits on coordinates, longest first."""
        least = self.elements.min(axis=0)
        return sorted((np.flatnonzero(least == i) for i in np.unique(least)), key=lambda o: -len(o))

    def cycle(self, orbit: Indices, choice: int) -> Indices | None:
        """The orbit in the order in which some element runs through all of it, if one does."""
        everyone = np.arange(len(self))
        path = [np.full(len(self), orbit[0])]
        for _ in orbit[1:]:
            path.append(self.elements[everyone, path[-1]])
        paths = np.array(path).T
        full = paths[(paths[:, 1:] != orbit[0]).all(axis=1)]
        return full[choice % len(full)] if len(full) else None

    def canonical(self, field: Field, words: Symbols) -> Symbols:
        """The least word of each orbit under the group and scalars: sorted, and each once."""
        least = np.full_like(words, field.q)
        _least_images(words, self.elements, field.mul, field.inv, least)
        return distinct(least)

    def orbit(self, field: Field, word: Symbols) -> Symbols:
        """The images of a word, scaled so that the first non-zero symbol is 1."""
        return distinct(normalised(field, word[self.elements]))


def normalised(field: Field, words: Symbols) -> Symbols:
    leading = words[np.arange(len(words)), (words != 0).argmax(axis=1)]
    return field.mul[field.inv[leading][:, None], words]


def distinct(words: Symbols) -> Symbols:
    whole = np.ascontiguousarray(words).view(f"V{words.shape[1]}")
    return np.unique(whole).view(np.uint8).reshape(-1, words.shape[1])


def verified_group(code: Code) -> Group:
    """The group of the code's symmetries, each shown to map every basis row into the code."""
    basis = code._basis
    pivots = (basis != 0).argmax(axis=1)
    for number, symmetry in enumerate(code.symmetries, 1):
        moved = basis[:, symmetry]
        if not np.array_equal(product(code._field, moved[:, pivots], basis), moved):
            raise InputError(f"symmetry {number} is no automorphism of the code.")
    return generate(code.symmetries, code.length)


@lru_cache(maxsize=32)
def generate(generators: Permutations, length: int) -> Group:
    elements = frontier = np.arange(length, dtype=np.int16)[None]
    seen, moves = {elements.tobytes()}, np.array(generators, dtype=np.int16).reshape(-1, length)
    while len(frontier):
        products = {row.tobytes(): row for row in moves[:, frontier].reshape(-1, length)}
        new = [row for key, row in products.items() if key not in seen]
        seen.update(products)
        if len(seen) * length > MAX_ENTRIES:
            return generate(generators[:-1], length)
        frontier = np.array(new, dtype=np.int16).reshape(-1, length)
        elements = np.vstack([elements, frontier])
    return Group(generators, elements)


@kernel
def _least_images(
    words: Symbols, elements: NDArray[np.int16], mul: Symbols, inv: Symbols, least: Symbols
) -> None:
    for i in range(len(words)):
        for element in elements:
            scale, smaller = 0, False
            for j in range(len(element)):
                symbol = words[i, element[j]]
                scale = scale if scale else inv[symbol]
                symbol = mul[scale, symbol]
                if symbol > least[i, j] and not smaller:
                    break
                smaller |= symbol < least[i, j]
                least[i, j] = symbol
