"""Blocks: sets of coordinates, each fixed by the group.

Once every light word of weight below w_j on block j has been seen, for each j, a light word that
is still unseen weighs at least w_j on each. A block need not be an information set, and blocks may
overlap.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..._algebra.fields import Field, Symbols
from ..._algebra.linear import Indices, echelon, product
from .group import Group
from .images import distinct, normalised


@dataclass(frozen=True, eq=False)
class Block:
    columns: Indices
    rank: int
    cycle: int = 0
    """A symmetry rotates this many last columns in their order, and fixes the others."""


@dataclass(frozen=True, eq=False)
class Layout:
    field: Field
    basis: Symbols
    group: Group
    blocks: list[Block]
    repetitive: bool = False
    """Whether many columns are multiples of others."""

    def outside(self, columns: Indices) -> Indices:
        """The other coordinates, but for those that are zero in every word."""
        live = np.count_nonzero(self.basis, axis=0)
        live[columns] = 0
        return np.flatnonzero(live)

    def indicator(self, block: int) -> Indices:
        return np.bincount(self.blocks[block].columns, minlength=self.basis.shape[1])

    @cached_property
    def depth(self) -> int:
        """The most blocks in which one coordinate lies. It is 1 if they are disjoint."""
        return int(np.max(sum(map(self.indicator, range(len(self.blocks)))), initial=1))

    @cached_property
    def rests(self) -> list[tuple[int, int]]:
        """For each block, how many coordinates are outside it, and how many of those move."""
        moved = (self.group.elements != self.group.elements[0]).any(axis=0)
        rests = (self.outside(block.columns) for block in self.blocks)
        return [(len(rest), int(moved[rest].sum())) for rest in rests]


def is_repetitive(field: Field, basis: Symbols) -> bool:
    columns = basis.T[basis.any(axis=0)]
    return bool(len(basis)) and len(distinct(normalised(field, columns))) < 0.9 * len(columns)


class Lift(NamedTuple):
    """The codewords that vanish on a window, in terms of their part x on a block.

    Such words exist just when x @ checks = 0, and they are x @ words + the span of the kernel.
    """

    words: Symbols
    checks: Symbols
    kernel: Symbols


def lift(field: Field, basis: Symbols, block: Indices, window: Indices) -> Lift:
    reduced, pivots = echelon(field, basis, np.concatenate([window, block]))
    position = np.full(basis.shape[1], -1)
    position[block] = np.arange(len(block))
    rows = np.flatnonzero(position[pivots] >= 0)
    words = np.zeros((len(block), basis.shape[1]), dtype=np.uint8)
    words[position[pivots[rows]]] = reduced[rows]
    # The pivots of x choose a word. It must agree with x in the other positions too.
    dependent = np.flatnonzero(~words.any(axis=1))
    checks = words[:, block[dependent]]
    checks[dependent, np.arange(len(dependent))] = field.neg[1]
    return Lift(words, checks, reduced[len(pivots) :])


def divisor(field: Field, basis: Symbols) -> int:
    """A number that divides every weight, by the tests that settle this from a basis."""
    weights = np.count_nonzero(basis, axis=1)

    def orthogonal(partner: Symbols) -> bool:
        return not product(field, basis, partner.T).any()

    if field.q == 2 and not (weights % 2).any():
        return 4 if not (weights % 4).any() and orthogonal(basis) else 2
    # Over GF(3) x.x is the weight modulo 3, and over GF(4) x.conj(x) is the weight modulo 2.
    if field.q == 3 and not (weights % 3).any() and orthogonal(basis):
        return 3
    if field.q == 4 and not (weights % 2).any() and orthogonal(field.mul[basis, basis]):
        return 2
    return 1
