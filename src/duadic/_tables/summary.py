"""The best distance of each class, from a cell's codes and their distances."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from .._families.classes import ORDER

COLUMNS = ("q", "base", "n", "length", "class", "lower", "upper", "code", "codes", "tuples")

Row = Mapping[str, Any]


def summarise(
    q: int, base: str, n: int, codes: Iterable[Row], distances: Iterable[Row]
) -> Iterator[Row]:
    """Takes the rows of the two tables as they are read from their files."""
    intervals = {row["code"]: (int(row["lower"]), int(row["upper"])) for row in distances}
    classes = defaultdict(list)
    for code in codes:
        for name in code["classes"].split(","):
            classes[int(code["length"]), ORDER.index(name)].append(code)
    for (length, index), members in sorted(classes.items()):
        best = max((code["code"] for code in members), key=intervals.__getitem__)
        upper = max(intervals[code["code"]][1] for code in members)
        tuples = sum(int(code["stands_for"]) for code in members)
        cells = (
            q,
            base,
            n,
            length,
            ORDER[index],
            intervals[best][0],
            upper,
            best,
            len(members),
            tuples,
        )
        yield dict(zip(COLUMNS, cells, strict=True))
