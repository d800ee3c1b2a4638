"""A bound table's file, as shipped or as a user saves it. docs/input.md describes it."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from .._errors import InputError
from .._files import Place
from .._formats.tables import bound, table_rows, whole_number
from .._formats.text import at, quoted, read_text
from .._limits import MAX_ORDER, characteristic
from .upper import is_possible

CLASSES = ("I", "II", "E", "H", "SD", "L")
LINEAR = "L"

_HEADERS = {
    "q": ("q", "field"),
    "length": ("length", "cl", "code length"),
    "n": ("n",),
    "dimension": ("dimension", "dim", "k"),
    "class": ("class", "type"),
    "lower": ("lower", "lower bound", "lb"),
    "upper": ("upper", "upper bound", "ub", "upper bound at rate one half"),
    "bound": ("bound", "bounds", "d", "distance"),
    "lowers": ("lower bounds for dimensions 1 to length",),
}
_NAMES = {header: column for column, headers in _HEADERS.items() for header in headers}

Key = tuple[int, int, int, str]
"""q, length, dimension and class."""
Given = tuple[int, int | None]
"""A lower bound, and an upper bound if the table has one."""


@dataclass(frozen=True)
class BoundTable:
    name: str
    file: Path
    source: str = ""
    date: str = ""
    note: str = ""

    def record(self) -> dict[str, str]:
        return {"name": self.name, "source": self.source, "date": self.date, "note": self.note}


def read_bounds(path: Place, note: Callable[[str], None] = lambda _: None) -> dict[Key, Given]:
    """`note` is told of each row or column that is not taken as it stands."""
    text = read_text(path)
    found: dict[Key, tuple[Given, int]] = {}

    def ignore(column: str, _absent: list[str]) -> None:
        note(f"{Path(path).name}: the column {quoted(column)} is ignored.")

    with at(path):
        for line, cells in table_rows(text, _NAMES, ignore):
            here = f"{Path(path).name}, line {line}"
            with at(f"line {line}"):
                for key, given in _entries(cells):
                    _, length, dimension, _ = key
                    if not 0 < dimension <= length:
                        note(f"{here} is left out: no [{length},{dimension}] code has a distance.")
                        continue
                    earlier, there = found.setdefault(key, (given, line))
                    if earlier == given:
                        continue
                    if length == 2 * dimension:
                        raise InputError(f"the same codes have another bound on line {there}.")
                    note(f"{here} and line {there} differ. The higher bounds are used.")
                    uppers = filter(None, (earlier[1], given[1]))
                    found[key] = (max(earlier[0], given[0]), max(uppers, default=None)), there
        if not found:
            raise InputError("the table has no bound.")
    return {key: found[key][0] for key in sorted(found)}


def _entries(cells: Mapping[str, str]) -> Iterator[tuple[Key, Given]]:
    q = whole_number(re.sub(r"(?i)^G?F_?\(?(\d+)\)?$", r"\1", cells["q"]), "q")
    if q <= MAX_ORDER:
        characteristic(q)
    # Alone, n might be the order of the circulant. Beside k it is the n of [n, k].
    if "length" not in cells and not {"n", "dimension"} <= cells.keys():
        raise InputError("the header needs a column length (of the code), or columns n and k.")
    length = whole_number(cells["length" if "length" in cells else "n"], "length")
    name = _class(cells, q)
    if "lowers" in cells:
        for dimension, given in enumerate(_every_dimension(cells, length), 1):
            yield (q, length, dimension, name), given
        return
    if cells.get("dimension"):
        dimension = whole_number(cells["dimension"], "dimension")
    elif length % 2:
        raise InputError(f"length {length} is odd. Give the code's length, 2n or 2n + 2, not n.")
    else:
        dimension = length // 2
    lower, upper = _checked(*_ends(cells), length)
    if upper is None and dimension <= length and not is_possible(q, length, dimension, lower):
        raise InputError(f"no [{length},{dimension},{lower}] code over GF({q}) can exist.")
    yield (q, length, dimension, name), (lower, upper)


def _every_dimension(cells: Mapping[str, str], length: int) -> Iterator[Given]:
    if len(lowers := cells["lowers"].split()) != length:
        raise InputError(f"length {length} needs {length} lower bounds, not {len(lowers)}.")
    upper = whole_number(cells["upper"], "upper") if cells.get("upper") else None
    for dimension, cell in enumerate(lowers, 1):
        lower = int(cell) if cell.isdecimal() else whole_number(cell, "a lower bound")
        yield _checked(lower, upper if length == 2 * dimension else None, length)


def _class(cells: Mapping[str, str], q: int) -> str:
    name = cells.get("class", "").upper() or LINEAR
    name = {"LINEAR": LINEAR, "S": "SD"}.get(name, name)
    own = ("I", "II") if q == 2 else ("E", "H") if (q**0.5).is_integer() else ("SD",)
    if name not in (LINEAR, *own):
        choices = ", ".join((LINEAR, *own))
        raise InputError(f"class {quoted(cells['class'])} is none of {choices}, as GF({q}) needs.")
    return name


def _ends(cells: Mapping[str, str]) -> Given:
    if not {"lower", "bound"} & cells.keys():
        raise InputError("the header needs a column lower, with or without upper, or one bound.")
    lower, upper = (cells.get(end, "") for end in ("lower", "upper"))
    # Beside `bound`, a column for one end alone is the user's own.
    if "bound" in cells and not ({"lower", "upper"} <= cells.keys() and (lower or upper)):
        return bound(cells["bound"], "bound")
    ends = whole_number(lower, "lower"), whole_number(upper, "upper") if upper else None
    if cells.get("bound") and bound(cells["bound"], "bound") != ends:
        raise InputError("the column bound disagrees with lower and upper.")
    return ends


def _checked(lower: int, upper: int | None, length: int) -> Given:
    most = lower if upper is None else upper
    if lower > most:
        raise InputError(f"the lower bound {lower} is above the upper bound {upper}.")
    if lower < 1 or most > length:
        hint = " A spreadsheet may have turned a range into a date." if most > 30000 else ""
        raise InputError(f"a distance at length {length} cannot be {most if lower else 0}.{hint}")
    return lower, upper
