"""Those of a code's symmetries that preserve a subspace, by Schreier's lemma.

The limits can only lose symmetries, which costs time later and never changes a result.
"""

from collections.abc import Iterator

import numpy as np

from .._errors import InputError
from .code import Code
from .fields import Symbols
from .linear import Indices, basis
from .monomials import scalars_for

Permutation = tuple[int, ...]

MAX_IMAGES = 4096
MAX_OPERATIONS = 2**28
"""The field operations to spend on the images of the subspace."""
MAX_ENTRIES = 2**20
"""No generator is added once order times length has passed this."""


def stabilizer(code: Code, rows: Symbols) -> tuple[Permutation, ...]:
    """Generators of the maps in the group of the code's symmetries that preserve the rows' span."""
    generators: list[Indices] = []
    members = _members(generators, code.length)
    for element in _schreier_generators(code, rows) if code.symmetries else ():
        if element.tobytes() not in members:
            generators.append(element)
            if len(members := _members(generators, code.length)) * code.length > MAX_ENTRIES:
                break
    return tuple(tuple(generator.tolist()) for generator in generators)


def _schreier_generators(code: Code, rows: Symbols) -> Iterator[Indices]:
    """Two ways to one image of the subspace differ by a map that preserves it."""
    field, start, maps = code._field, basis(code._field, rows), list(_monomial_maps(code))
    most = min(MAX_IMAGES, MAX_OPERATIONS // (len(maps) * len(start) * start.size + 1))
    images, ways = [start], {start.tobytes(): np.arange(code.length)}
    for subspace in images:
        for permutation, scalars in maps:
            image = basis(field, field.mul[scalars, subspace][:, np.argsort(permutation)])
            way = permutation[ways[subspace.tobytes()]]
            if image.tobytes() in ways:
                yield np.argsort(ways[image.tobytes()])[way]
            elif len(images) < most:
                ways[image.tobytes()] = way
                images.append(image)


def _monomial_maps(code: Code) -> Iterator[tuple[Indices, Symbols]]:
    for number, permutation in enumerate(code.symmetries, 1):
        if (scalars := scalars_for(code._field, code._basis, code._basis, permutation)) is None:
            raise InputError(f"symmetry {number} is no automorphism of the code.")
        yield np.array(permutation), scalars


def _members(generators: list[Indices], length: int) -> set[bytes]:
    elements = [np.arange(length)]
    members = {elements[0].tobytes()}
    for element in elements:
        for image in (generator[element] for generator in generators):
            if image.tobytes() not in members and len(members) * length <= MAX_ENTRIES:
                members.add(image.tobytes())
                elements.append(image)
    return members
