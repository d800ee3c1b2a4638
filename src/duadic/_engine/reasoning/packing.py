"""Choosing blocks of the highest rank, with each coordinate in at most `depth` of them."""

from collections.abc import Iterator
from itertools import count

import numpy as np

from ..._algebra.fields import Field, Symbols
from ..._algebra.linear import Indices, echelon
from .blocks import Block
from .group import Group

LOOK_AHEAD = 32
MOST_BLOCKS = 16
"""Beyond this number, one more block of full rank hardly raises the bound."""
GAIN = 1.05
"""A greater depth has more levels, and must give so much more to be worth an estimate."""


def depths(length: int, size: int, worth: float = 0) -> Iterator[int]:
    """The depths above 1 that give more blocks of this size for each use of a coordinate.

    Each beats the lesser depths, and `worth`, which another argument gives.
    """
    for depth in count(1):
        whole, rest = divmod(depth * length, size)
        if whole > MOST_BLOCKS:
            return
        blocks = whole + max(0, 1 - 4 * (size - rest) / size)  # one that is nearly whole counts too
        if depth > 1 and blocks / depth > GAIN * worth:
            yield depth
        worth = max(worth, blocks / depth)


def pack(
    field: Field, basis: Symbols, orbits: list[Indices], overfill: bool, depth: int = 1
) -> list[list[Indices]]:
    """Fill block after block from the least used orbits, with the first that adds most rank.

    A block takes no more columns than the dimension, unless it is to be overfilled to full rank.
    """
    uses, packs = {i: 0 for i, orbit in enumerate(orbits) if basis[:, orbit].any()}, []
    while left := [i for i in uses if uses[i] < depth]:
        kernel, room, chosen = basis, len(basis), list[Indices]()
        while len(kernel) and left:
            fitting = [i for i in left if len(orbits[i]) <= room]
            if not fitting and chosen and not overfill:
                break
            fewest = min(uses[i] for i in fitting or left)
            best, gain = 0, -1.0
            for i in [i for i in fitting or left if uses[i] == fewest][:LOOK_AHEAD]:
                if (share := len(echelon(field, kernel[:, orbits[i]])[1]) / len(orbits[i])) > gain:
                    best, gain = i, share
                if gain == 1:
                    break
            left.remove(best)
            uses[best] += 1
            chosen.append(orbits[best])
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
    field: Field, basis: Symbols, order: Indices, depth: int = 1, exchange: bool = True
) -> list[Block]:
    """Independent sets of columns, each taken greedily from the least used, in this order.

    With `exchange`, each is then made as large as it can be while the earlier ones keep their size.
    """
    spare = np.where(basis.any(axis=0), depth, 0)
    forms = list[tuple[Symbols, Indices]]()
    while len(left := order[spare[order] > 0]):
        forms.append(echelon(field, basis, left[np.argsort(-spare[left], kind="stable")]))
        spare[forms[-1][1]] -= 1
        while exchange and len(forms) <= MOST_BLOCKS and _augment(field, forms, spare):
            pass
    return [Block(columns, len(columns)) for _, columns in forms]


def _augment(field: Field, forms: list[tuple[Symbols, Indices]], spare: Indices) -> bool:
    """Add a column to the last set by a chain of exchanges, as in Edmonds' matroid partition.

    Each form is the basis reduced on a set, and that set. A spare column enters some set, the
    column that it displaces enters another, and so on until one is independent of the last set.
    The sets stay independent if the chain is a shortest one, so the search is breadth first.
    """
    last_rows, last = forms[-1]
    wanted = np.count_nonzero(last_rows[len(last) :], axis=0) > 0
    frontier, seen = np.flatnonzero(spare), spare > 0
    displaced: dict[int, tuple[int, int]] = {}  # a column: the set that it leaves, and for whom
    while not wanted[frontier].any():
        if not len(frontier) or not wanted.any():
            return False
        known = len(displaced)
        for number, (rows, columns) in enumerate(forms):
            circuits = rows[: len(columns), frontier] != 0
            for row in np.flatnonzero(circuits.any(axis=1) & ~seen[columns]):
                displaced[int(columns[row])] = number, int(frontier[circuits[row].argmax()])
            seen[columns[circuits.any(axis=1)]] = True
        frontier = np.array(list(displaced)[known:], dtype=np.int64)
    column = int(frontier[wanted[frontier].argmax()])
    sets = [columns.tolist() for _, columns in forms]
    sets[-1].append(column)
    while column in displaced:
        number, entering = displaced[column]
        sets[number][sets[number].index(column)], column = entering, entering
    spare[column] -= 1
    forms[:] = [echelon(field, rows, new) for (rows, _), new in zip(forms, sets, strict=True)]
    return True
