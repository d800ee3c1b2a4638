"""The codes that one code gives, and the entries of a table that they improve.

From an [n, k, d] code, shortening gives an [n - 1, k - 1, d] code, puncturing [n - 1, k, d - 1], a
subcode [n, k - 1, d] and padding [n + 1, k, d]. Only puncturing costs distance, and only it lowers
the redundancy n - k. So a code reaches every smaller dimension, at the loss of redundancy.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import numpy as np

from .tables import Entry

COLUMNS = ("q", "length", "dimension", "distance", "listed", "code", "steps")


class Steps(NamedTuple):
    """How often each is taken, in this order."""

    shorten: int
    subcode: int
    puncture: int
    pad: int

    def __str__(self) -> str:
        return ", ".join(f"{step} {count}" for step, count in self._asdict().items() if count)


class ParentCode(NamedTuple):
    """The parameters of a code from which others are derived. `distance` is a lower bound."""

    q: int
    length: int
    dimension: int
    distance: int

    def gives(self, lengths: Any, dimensions: Any) -> Any:
        """The distance that it gives to one shape or to arrays of them. Below 1 it gives none.

        >>> int(ParentCode(2, 24, 12, 8).gives(22, 11))
        7
        """
        punctured = np.maximum(self.length - self.dimension - (lengths - dimensions), 0)
        return (self.distance - punctured) * (dimensions <= self.dimension)

    def steps(self, length: int, dimension: int) -> Steps:
        """
        >>> print(ParentCode(2, 24, 12, 8).steps(22, 9))
        shorten 2, subcode 1
        """
        fewer, shorter = self.dimension - dimension, max(self.length - length, 0)
        shorten = min(fewer, shorter)
        return Steps(shorten, fewer - shorten, shorter - shorten, max(length - self.length, 0))


class Improvement(NamedTuple):
    q: int
    length: int
    dimension: int
    distance: int
    listed: int
    code: str
    steps: Steps


class Propagation:
    """The listed lower bounds as arrays, since every code is set against every entry."""

    def __init__(self, listed: Mapping[Entry, int]) -> None:
        rows = defaultdict(list)
        for (q, length, dimension), lower in listed.items():
            rows[q].append((length, dimension, lower))
        self._columns = {q: np.array(some).T for q, some in rows.items()}

    def beaten(self, code: ParentCode) -> dict[Entry, tuple[int, int]]:
        """The distance that the code gives and the listed one, wherever the first is greater."""
        if (columns := self._columns.get(code.q)) is None:
            return {}
        distances = code.gives(columns[0], columns[1])
        above = distances > columns[2]
        found = zip(*columns[:, above].tolist(), distances[above].tolist(), strict=True)
        return {(code.q, n, k): (distance, listed) for n, k, listed, distance in found}

    def improvements(self, codes: Mapping[str, ParentCode]) -> list[Improvement]:
        """The best distance at each entry that is beaten, from codes of which none is needless."""
        best: dict[Entry, tuple[int, int]] = {}
        givers: dict[Entry, list[str]] = {}
        for name, code in codes.items():
            for entry, found in self.beaten(code).items():
                if found > best.get(entry, (0, 0)):
                    best[entry], givers[entry] = found, []
                if found == best[entry]:
                    givers[entry].append(name)
        _drop_needless(list(codes), givers.values())
        rows = []
        for entry in sorted(best):
            ways = ((name, codes[name].steps(*entry[1:])) for name in givers[entry])
            shortest = min(ways, key=lambda way: sum(way[1]))
            rows.append(Improvement(*entry, *best[entry], *shortest))
        return rows


def _drop_needless(names: list[str], givers: Collection[list[str]]) -> None:
    """The codes that give fewest entries go first, and of equal ones the later."""
    uses = Counter(name for some in givers for name in some)
    for name in sorted((name for name in reversed(names) if uses[name]), key=uses.__getitem__):
        shared = [some for some in givers if name in some]
        if all(len(some) > 1 for some in shared):
            for some in shared:
                some.remove(name)
