"""Groups of permutations of the coordinates: listed if they are small, else by generators.

Only supports matter to a proof, so a monomial automorphism is known here by its permutation.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._algebra.linear import Indices

Permutation = tuple[int, ...]
Permutations = tuple[Permutation, ...]

MAX_ENTRIES = 4_000_000
"""Generators that would take order times length past this are left out of a listed group."""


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

    def __contains__(self, permutation: Permutation) -> bool:
        return bool((self.elements == np.array(permutation, dtype=np.int16)).all(axis=1).any())

    @cached_property
    def orbits(self) -> list[Indices]:
        return orbits(self.generators, self.elements.shape[1])

    def cycle(self, orbit: Indices, choice: int) -> Indices | None:
        """The orbit in the order in which some element runs through all of it, if one does."""
        everyone = np.arange(len(self))
        path = [np.full(len(self), orbit[0])]
        for _ in orbit[1:]:
            path.append(self.elements[everyone, path[-1]])
        paths = np.array(path).T
        full = paths[(paths[:, 1:] != orbit[0]).all(axis=1)]
        return full[choice % len(full)] if len(full) else None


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


def walks(generators: Sequence[Sequence[int]], length: int) -> list[list[int]]:
    """The orbits on coordinates, each as it is reached. For one generator, these are its cycles."""
    found, unseen = [], [True] * length
    for start in range(length):
        if unseen[start]:
            unseen[start], walk = False, [start]
            for place in walk:
                for generator in generators:
                    if unseen[image := generator[place]]:
                        unseen[image] = False
                        walk.append(image)
            found.append(walk)
    return found


def orbits(generators: Permutations, length: int) -> list[Indices]:
    """The orbits on coordinates, longest first."""
    return sorted((np.sort(walk) for walk in walks(generators, length)), key=lambda o: -len(o))


def parts(generators: Permutations, places: Iterable[int]) -> int:
    """How many images the set of places has if they are disjoint, or else 0."""
    images = [frozenset(places)]
    covered = set(images[0])
    for known in images:
        for image in (frozenset(generator[i] for i in known) for generator in generators):
            if covered.isdisjoint(image):
                images.append(image)
                covered |= image
            elif image not in images:
                return 0
    return len(images)
