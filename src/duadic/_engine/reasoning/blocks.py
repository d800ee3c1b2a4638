"""Blocks: disjoint sets of coordinates, each fixed by the group.

Once every light word of weight below w_j on block j has been seen, for each j, a light word that
is still unseen would weigh at least the sum of the w_j. A block need not be an information set.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..._algebra.fields import Field, Symbols
from ..._algebra.linear import Indices, echelon, product
from ..seeded_random import shuffled
from .group import Group
from .images import distinct, normalised

ATTEMPTS = 8
LOOK_AHEAD = 32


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


def pack(
    field: Field, basis: Symbols, orbits: list[Indices], overfill: bool
) -> list[list[Indices]]:
    """Fill block after block with the orbits that add most to its rank, the early ones first.

    A block takes no more columns than the dimension, unless it is to be overfilled to full rank.
    """
    left, packs = [orbit for orbit in orbits if basis[:, orbit].any()], []
    while left:
        kernel, room, chosen = basis, len(basis), list[Indices]()
        while len(kernel) and left:
            fitting = [i for i, orbit in enumerate(left) if len(orbit) <= room]
            if not fitting and chosen and not overfill:
                break
            best, gain = 0, -1.0
            for i in (fitting or range(len(left)))[:LOOK_AHEAD]:
                if (share := len(echelon(field, kernel[:, left[i]])[1]) / len(left[i])) > gain:
                    best, gain = i, share
                if gain == 1:
                    break
            chosen.append(left.pop(best))
            rows, pivots = echelon(field, kernel, chosen[-1])
            kernel, room = rows[len(pivots) :], room - len(chosen[-1])
        packs.append(chosen)
    return packs


def of_orbits(
    field: Field, basis: Symbols, group: Group, orbits: list[Indices], seed: int
) -> Block:
    longest, *others = sorted(orbits, key=lambda orbit: -len(orbit))
    cycle = group.cycle(longest, seed) if all(len(orbit) == 1 for orbit in others) else None
    columns = np.concatenate([*others, longest if cycle is None else cycle]).astype(np.int64)
    rank = len(echelon(field, basis[:, columns])[1])
    return Block(columns, rank, 0 if cycle is None else len(cycle))


def information_sets(
    field: Field, basis: Symbols, seed: int, order: Indices | None = None
) -> list[Block]:
    """Independent sets of columns, taken greedily. Without an order, several may be tried."""

    def greedy(left: Indices) -> list[Block]:
        blocks = []
        while len(left):
            places = echelon(field, basis[:, left])[1]
            blocks.append(Block(left[places], len(places)))
            left = np.delete(left, places)
        return blocks

    if order is not None:
        return greedy(order[basis[:, order].any(axis=0)])
    live, best = np.flatnonzero(basis.any(axis=0)), list[Block]()
    for attempt in range(ATTEMPTS if basis.size < 100_000 else 1):
        blocks = greedy(shuffled(live, seed, attempt) if seed or attempt else live)
        best = max(best, blocks, key=lambda found: [block.rank for block in found])
        if all(block.rank == len(basis) for block in best[:-1]):
            break
    return best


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
