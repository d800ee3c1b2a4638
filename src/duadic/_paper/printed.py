"""The paper's tables as printed. Only the comparison, the claims and the report read them."""

import re
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from typing import Any

from .._errors import InputError
from .._files import Place, write_tsv
from .._formats.tables import bound, table_rows, whole_number
from .._formats.text import at, quoted, read_text

COLUMNS = ("table", "q", "n", "length", "column", "kind", "class", "value")
BASE = "4"
"""The paper's tables come from 4-cyclotomic cosets."""

_SELF_DUAL = {"SD(I)": "I", "SD(II)": "II", "SD(E)": "E", "SD(H)": "H", "SD": "SD"}
_MEANINGS = {
    **{column: ("cell", name) for column, name in _SELF_DUAL.items()},
    "NSD": ("cell", "NSD"),
    **{f"O.{column}": ("bound", name) for column, name in _SELF_DUAL.items()},
    "O.Linear": ("bound", "L"),
    "Comment": ("comment", ""),
}
_NAMES = {name.casefold(): name for name in ("table", "q", "n", "length", *_MEANINGS)}
_NAMES["cl"] = "length"


def read_printed(path: Place) -> list[dict[str, Any]]:
    """A row for each printed entry, blanks included, in the order of the page."""
    text = read_text(path)
    rows: dict[tuple[int, ...], list[dict[str, Any]]] = {}
    with at(path):
        for line, cells in table_rows(text, _NAMES, _refuse_misspelling):
            with at(f"line {line}"):
                key = {name: whole_number(cells.get(name, ""), name) for name in COLUMNS[1:4]}
                if key["length"] - 2 * key["n"] not in (0, 2):
                    raise InputError(f"length {key['length']} is neither 2n nor 2n + 2.")
                if tuple(key.values()) in rows:
                    raise InputError("an earlier row has the same q, n and length.")
                if not cells.keys() & _MEANINGS.keys():
                    raise InputError(f"the header has none of {', '.join(_MEANINGS)}.")
                place = {"table": cells.get("table", ""), **key}
                rows[tuple(key.values())] = [place | entry for entry in _entries(cells)]
    return [entry for row in rows.values() for entry in row]


def _refuse_misspelling(column: str, absent: list[str]) -> None:
    if close := get_close_matches(column.casefold(), absent, 1, 0.75):
        meant = _NAMES[close[0]]
        raise InputError(f"the column {quoted(column)} is unknown. Did you mean {meant}?")


def _entries(cells: Mapping[str, str]) -> Iterator[dict[str, str]]:
    for column, (kind, name) in _MEANINGS.items():
        value = cells.get(column, "n/a")
        if value.casefold() != "n/a":
            value = value and _checked(value, kind, column)
            yield {"column": column, "kind": kind, "class": name, "value": value}


def _checked(value: str, kind: str, column: str) -> str:
    if kind == "cell":
        return str(whole_number(value, column))
    if kind == "bound":
        return span(*bound(value, column))
    marks = re.split(r"[,;\s]+", value.upper())
    if not all(re.fullmatch(r"[OB]\((I|II|E|H|S|L)\)", mark) for mark in marks):
        raise InputError(f"the comment {quoted(value)} is not a list like O(S), B(L).")
    return ", ".join(marks)


def span(lower: int, upper: int) -> str:
    """An interval as the paper writes it: 12-14, or 12 if the ends agree."""
    return str(lower) if lower == upper else f"{lower}-{upper}"


def write_printed(path: Place | None, out: Place) -> None:
    """The step that copies the printed tables into the study. Without any it writes a header."""
    write_tsv(out, COLUMNS, read_printed(path) if path else [])
