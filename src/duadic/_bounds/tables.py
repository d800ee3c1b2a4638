"""What a study's tables know of the best distance, by q, length, dimension and class."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, Self

from .._files import Place
from .reading import LINEAR, Given, Key, read_bounds
from .upper import upper_bound

COLUMNS = ("table", "q", "length", "dimension", "class", "lower", "upper")

Entry = tuple[int, int, int]
"""q, length and dimension."""
Ends = tuple[int, int]


class Tables:
    def __init__(self, tables: Mapping[str, Mapping[Key, Given]]) -> None:
        self._tables = tables

    @classmethod
    def read(cls, files: Mapping[str, Place]) -> Self:
        """From each table's file, by its name."""
        return cls({name: read_bounds(file) for name, file in files.items()})

    @classmethod
    def from_rows(cls, rows: Iterable[Mapping[str, str]]) -> Self:
        """From bounds.tsv. Before format 3 its rows have rate one half, and no dimension."""
        tables: dict[str, dict[Key, Given]] = {}
        for row in rows:
            length = int(row["length"])
            key = int(row["q"]), length, int(row.get("dimension", length // 2)), row["class"]
            tables.setdefault(row["table"], {})[key] = int(row["lower"]), int(row["upper"])
        return cls(tables)

    def rows(self, entries: Collection[Entry]) -> Iterator[dict[str, Any]]:
        """The rows of bounds.tsv for these entries, in every class."""
        for name, table in self._tables.items():
            for key in (key for key in table if key[:3] in entries):
                yield dict(zip(COLUMNS, (name, *key, *_ends(key, table[key])), strict=True))

    def at(self, entry: Entry, among: str = LINEAR) -> dict[str, Ends]:
        """The bounds of each table that has the entry. A missing upper bound is derived."""
        key = (*entry, among)
        tables = self._tables.items()
        return {name: _ends(key, table[key]) for name, table in tables if key in table}

    def tightest(self, entry: Entry) -> Ends | None:
        if not (known := self.at(entry).values()):
            return None
        return max(lower for lower, _ in known), min(upper for _, upper in known)

    def highest(self, entry: Entry) -> str | None:
        """The table with the highest lower bound on linear codes; of equal ones, the last."""
        known = self.at(entry)
        return max(reversed(known), key=lambda name: known[name][0], default=None)

    def is_exceeded(self, entry: Entry, distance: int) -> bool:
        """Where no table has the entry, nothing is exceeded."""
        return distance > self.listed.get(entry, distance)

    @cached_property
    def listed(self) -> dict[Entry, int]:
        """The highest lower bound on linear codes at each entry."""
        listed: dict[Entry, int] = {}
        for table in self._tables.values():
            for key, (lower, _) in table.items():
                if key[3] == LINEAR and lower > listed.get(entry := key[:3], 0):
                    listed[entry] = lower
        return listed


def _ends(key: Key, given: Given) -> Ends:
    return given[0], given[1] or max(given[0], upper_bound(*key[:3]))


def versus(distance: Ends, listed: int) -> str:
    """How a distance stands to a table's lower bound. Only what is proved can exceed it."""
    if distance[0] > listed:
        return "exceeds"
    if distance[1] < listed:
        return "below"
    return "meets" if distance[0] == distance[1] else "open"
