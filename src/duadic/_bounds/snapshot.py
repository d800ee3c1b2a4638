"""The shipped snapshot of codetables.de. One entry is looked up without reading the others."""

import re

from .._home import HOME
from .tables import Ends, Entry, Tables, versus
from .upper import upper_bound

FILE, DATE = HOME / "config/bounds/snapshot.tsv", "2026-10-12"


def snapshot() -> Tables:
    return Tables.read({"snapshot": FILE})


def look_up(q: int, length: int, dimension: int) -> tuple[int | None, int]:
    """The snapshot's lower bound, if it has one, and an upper bound.

    >>> look_up(3, 40, 20), look_up(11, 12, 6)
    ((12, 14), (None, 7))
    """
    row = re.search(rf"\n{q}\t{length}\t([\d ]+)\t?(\d*)", FILE.read_text(encoding="utf-8"))
    listed = int(row[1].split()[dimension - 1]) if row else None
    if row and row[2] and length == 2 * dimension:
        return listed, int(row[2])
    return listed, upper_bound(q, length, dimension)


def standing(entry: Entry, distance: Ends) -> str | None:
    """In words, for a code whose distance the engine has bounded. None if it is not listed."""
    listed, upper = look_up(*entry) if entry[2] else (None, 0)
    if listed is None:
        return None
    bound = f"the lower bound {listed} in the {DATE} snapshot of codetables.de"
    return {
        "below": f"This is below {bound}.",
        "meets": f"This meets {bound}{', and is optimal' * (listed == upper)}.",
        "open": f"The interval holds {bound}.",
        "exceeds": f"This exceeds {bound}, and need not be a record. "
        "Before you claim it, have `duadic verify` recompute what --proof writes.",
    }[versus(distance, listed)]
