"""The entries of the bound tables that codes of half rate improve, shortened and punctured.

Shortening an [n, k, d] code gives an [n - 1, k - 1, d] code, and puncturing an [n - 1, k, d - 1]
code. So a [2K, K, D] code reaches each [n, k] with k and n - k at most K, with the distance
D - K + n - k. Of the codes with one value of D - K the longest reaches all that the others do, so
to prefer it rests the list on as few codes as possible.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from .tables import LINEAR

COLUMNS = ("q", "length", "dimension", "distance", "listed", "code", "steps")

Listed = dict[tuple[int, int, int], int]


@dataclass(frozen=True)
class ParentCode:
    """A code of half rate, the step file that has its record, and a lower bound on its distance."""

    code: str
    file: str
    q: int
    length: int
    distance: int


def highest_listed(rows: Iterable[Mapping[str, str]]) -> Listed:
    """The highest lower bound on linear codes, by q, length and dimension."""
    listed: Listed = {}
    for row in (row for row in rows if row["class"] == LINEAR):
        length = int(row["length"])
        key = int(row["q"]), length, int(row.get("dimension", length // 2))
        listed[key] = max(listed.get(key, 0), int(row["lower"]))
    return listed


def improvements(
    bases: Sequence[ParentCode], listed: Listed
) -> Iterator[tuple[ParentCode, dict[str, Any]]]:
    """Each row with its base. Of equal bases the first is taken."""
    ranked = sorted(bases, key=lambda it: (it.length // 2 - it.distance, -it.length))
    for (q, n, k), known in sorted(listed.items()):
        reaching = (it for it in ranked if it.q == q and it.length >= 2 * max(k, n - k))
        if base := next(reaching, None):
            counts = {"shorten": base.length // 2 - k, "puncture": base.length // 2 - (n - k)}
            if (distance := base.distance - counts["puncture"]) > known:
                steps = ", ".join(f"{step} {count}" for step, count in counts.items() if count)
                cells = q, n, k, distance, known, base.code, steps
                yield base, dict(zip(COLUMNS, cells, strict=True))
