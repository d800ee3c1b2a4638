"""Monomial maps, and the order of the group that some of them generate."""

from math import prod
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._certificates.faults import Record, below, require
from .algebra import Symbols
from .codes import Circulant

Permutation = NDArray[np.int64]


class Monomial(NamedTuple):
    """image[permutation[i]] = scalars[i] * word[i], for the words of `code`."""

    code: Circulant
    permutation: list[int]
    scalars: list[int]

    @classmethod
    def read(cls, code: Circulant, record: Record) -> "Monomial":
        permutation = below(record["permutation"], code.length, "a map's permutation")
        scalars = below(record["scalars"], code.q, "a map's scalars")
        monomial = sorted(permutation) == list(range(code.length)) and all(scalars)
        require(monomial and len(scalars) == code.length, "a map is not monomial")
        return cls(code, permutation, scalars)

    def image(self) -> Symbols:
        """A generator matrix of the code's image."""
        scaled = self.code.field.mul[self.code.generator, self.scalars]
        return scaled[:, np.argsort(self.permutation)]

    def reaches(self, target: Circulant) -> bool:
        alike = (target.q, target.length) == (self.code.q, self.code.length)
        return alike and target.holds(self.image())

    def on_points(self) -> Permutation:
        """The action on the words of weight 1."""
        symbols = self.code.field.mul[self.scalars, 1:].astype(np.int64) - 1
        return (np.array(self.permutation)[:, None] * (self.code.q - 1) + symbols).ravel()


class _Stabiliser:
    """One link of a stabiliser chain. `back` has an element for each point of the base's orbit."""

    def __init__(self, base: int, degree: int) -> None:
        self.base, self.generators = base, list[Permutation]()
        self.back = {base: np.arange(degree)}

    def extend(self, generator: Permutation) -> list[Permutation]:
        """Add a generator, and return the new Schreier generators, which fix the base."""
        self.generators.append(generator)
        pending, fixing = [generator[np.argsort(back)] for back in self.back.values()], []
        while pending:
            element = pending.pop()
            if (point := int(element[self.base])) in self.back:
                fixing.append(self.back[point][element])
            else:
                self.back[point] = np.argsort(element)
                pending += [other[element] for other in self.generators]
        return fixing


def group_order(generators: list[Permutation]) -> int:
    """By the method of Schreier and Sims."""
    chain: list[_Stabiliser] = []
    pending = [(0, generator) for generator in generators]
    while pending:
        depth, element = pending.pop()
        rest = element
        for link in chain[depth:]:
            if (back := link.back.get(int(rest[link.base]))) is None:
                break
            rest = back[rest]
        if len(moved := np.flatnonzero(rest != np.arange(len(rest)))):
            if depth == len(chain):
                chain.append(_Stabiliser(int(moved[0]), len(rest)))
            pending += [(depth + 1, it) for it in chain[depth].extend(rest)]
    return prod(len(link.back) for link in chain)
