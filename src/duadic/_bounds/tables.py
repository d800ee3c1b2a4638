"""Bound tables: what is known of the best distance of a code, by class."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .._errors import InputError
from .._files import Place, write_tsv
from .._formats.tables import bound, table_rows, whole_number
from .._formats.text import at, quoted, read_text
from .._limits import MAX_ORDER, characteristic

COLUMNS = ("table", "q", "length", "class", "lower", "upper")
CLASSES = ("I", "II", "E", "H", "SD", "L")
LINEAR = "L"

_HEADERS = {
    "q": ("q", "field"),
    "length": ("length", "cl", "code length"),
    "n": ("n",),
    "dimension": ("dimension", "dim", "k"),
    "class": ("class", "type"),
    "lower": ("lower", "lower bound", "lb"),
    "upper": ("upper", "upper bound", "ub"),
    "bound": ("bound", "bounds", "d", "distance"),
}
_NAMES = {header: column for column, headers in _HEADERS.items() for header in headers}

Key = tuple[int, int, str]
Ends = tuple[int, int]


@dataclass(frozen=True)
class BoundTable:
    name: str
    file: Path
    source: str = ""
    date: str = ""
    note: str = ""

    def record(self) -> dict[str, str]:
        return {"name": self.name, "source": self.source, "date": self.date, "note": self.note}


def read_bounds(path: Place) -> dict[Key, Ends]:
    """The rows of half rate in a user's table, by (q, length, class)."""
    return {(q, n, name): ends for (q, n, k, name), ends in _read(path).items() if n == 2 * k}


def _read(path: Place) -> dict[tuple[int, int, int, str], Ends]:
    text = read_text(path)
    found: dict[tuple[int, int, int, str], tuple[Ends, int]] = {}
    with at(path):
        for line, cells in table_rows(text, _NAMES):
            with at(f"line {line}"):
                q, length, dimension = _parameters(cells)
                key, ends = (q, length, dimension, _class(cells, q)), _ends(cells, length)
                earlier, there = found.setdefault(key, (ends, line))
                if earlier != ends:
                    raise InputError(f"the same codes have another bound on line {there}.")
        if not found:
            raise InputError("the table has no bound.")
    return {key: found[key][0] for key in sorted(found)}


def _parameters(cells: Mapping[str, str]) -> tuple[int, int, int]:
    q = whole_number(re.sub(r"(?i)^G?F_?\(?(\d+)\)?$", r"\1", cells["q"]), "q")
    if q <= MAX_ORDER:
        characteristic(q)
    # Alone, n might be the order of the circulant. Beside k it is the n of [n, k].
    if "length" not in cells and not {"n", "dimension"} <= cells.keys():
        raise InputError("the header needs a column length (of the code), or columns n and k.")
    length = whole_number(cells["length" if "length" in cells else "n"], "length")
    if cells.get("dimension"):
        if not 0 < (dimension := whole_number(cells["dimension"], "dimension")) <= length:
            raise InputError(f"a code of length {length} cannot have dimension {dimension}.")
        return q, length, dimension
    if length % 2:
        raise InputError(f"length {length} is odd. Give the code's length, 2n or 2n + 2, not n.")
    return q, length, length // 2


def _class(cells: Mapping[str, str], q: int) -> str:
    name = cells.get("class", "").upper() or LINEAR
    name = {"LINEAR": LINEAR, "S": "SD"}.get(name, name)
    own = ("I", "II") if q == 2 else ("E", "H") if (q**0.5).is_integer() else ("SD",)
    if name not in (LINEAR, *own):
        choices = ", ".join((LINEAR, *own))
        raise InputError(f"class {quoted(cells['class'])} is none of {choices}, as GF({q}) needs.")
    return name


def _ends(cells: Mapping[str, str], length: int) -> Ends:
    pair = {"lower", "upper"} <= cells.keys()
    if not pair and "bound" not in cells:
        raise InputError("the header needs the columns lower and upper, or one column bound.")
    readings = {bound(cells["bound"], "bound")} if cells.get("bound") or not pair else set()
    if pair and (cells["lower"] or cells["upper"] or not readings):
        readings.add((whole_number(cells["lower"], "lower"), whole_number(cells["upper"], "upper")))
    if len(readings) > 1:
        raise InputError("the column bound disagrees with lower and upper.")
    lower, upper = readings.pop()
    if lower > upper:
        raise InputError(f"the lower bound {lower} is above the upper bound {upper}.")
    if lower < 1 or upper > length:
        hint = " A spreadsheet may have turned a range into a date." if upper > 30000 else ""
        raise InputError(f"a distance at length {length} cannot be {upper if lower else 0}.{hint}")
    return lower, upper


def write_bounds(tables: Iterable[BoundTable], out: Place) -> None:
    """The step that copies a study's bound tables into one plain table."""
    rows = (
        dict(zip(COLUMNS, (table.name, *key, *ends), strict=True))
        for table in tables
        for key, ends in read_bounds(table.file).items()
    )
    write_tsv(out, COLUMNS, rows)


def write_other_rates(tables: Iterable[BoundTable], out: Place) -> None:
    """The same for their other rows, which only shortened and punctured codes can improve."""
    columns = (*COLUMNS[:3], "dimension", *COLUMNS[3:])
    rows = (
        dict(zip(columns, (table.name, *key, *ends), strict=True))
        for table in tables
        for key, ends in _read(table.file).items()
        if key[1] != 2 * key[2]
    )
    write_tsv(out, columns, rows)


def exceeds(bounds_rows: Iterable[Mapping[str, Any]], q: int, length: int, lower: int) -> bool:
    """Whether a proved distance beats the linear lower bound of every table that has one.

    The rows are those of bounds.tsv. Where no table lists the length, nothing is exceeded.
    """
    listed = [
        int(row["lower"])
        for row in bounds_rows
        if (int(row["q"]), int(row["length"]), row["class"]) == (q, length, LINEAR)
    ]
    return bool(listed) and lower > max(listed)
