"""The best distance of each class, from a cell's codes and their distances."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from .classes import ORDER

_FOUND = ("length", "class", "lower", "upper", "code", "codes", "tuples")
COLUMNS = ("q", "base", "n", *_FOUND, "family")

Row = Mapping[str, Any]


def summarise(cell: Row, codes: Iterable[Row], distances: Iterable[Row]) -> Iterator[Row]:
    """Takes the cell's entry in study.json and the rows of its tables, as they are read."""
    intervals = {row["code"]: (int(row["lower"]), int(row["upper"])) for row in distances}
    classes = defaultdict(list)
    for code in codes:
        for name in code["classes"].split(","):
            classes[int(code["length"]), ORDER.index(name)].append(code)
    for (length, index), members in sorted(classes.items()):
        best = max((code["code"] for code in members), key=intervals.__getitem__)
        upper = max(intervals[code["code"]][1] for code in members)
        tuples = sum(int(code["stands_for"]) for code in members)
        found = length, ORDER[index], intervals[best][0], upper, best, len(members), tuples
        yield {**cell, **dict(zip(_FOUND, found, strict=True))}
