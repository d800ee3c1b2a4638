"""Users' tables: any common separator, a title above the header, headers in any letter case.

Whatever is passed over as a title, a comment or the rest of a quoted cell must not look like a row.
"""

import csv
import re
from collections.abc import Callable, Iterator, Mapping
from itertools import chain

from .._errors import InputError
from .text import COMMENT_SIGN, at, integer, interval, plain_dashes, quoted

_SEPARATORS = "\t;,| "
_is_rule = re.compile(r"[-=|:+\s]*").fullmatch
_is_comment = re.compile(rf"\s*{COMMENT_SIGN}").match
_FIGURE = re.compile(r"""(?i)["'= ]*(G?F_?\(?)?\d[-\d.,e+)"' \u2010-\u2015\u2212]*""")
_DATE = re.compile(
    r"\d{1,4}[-./ ]+[^\W\d]{3,9}\.?([-./ ]+\d+)?"  # 14-Dec
    r"|([^\W\d]{3,9}[-./]|[^\W\d]{3}\.? )\d+([-,./ ]+\d+)?"  # Dec-14
    r"|\d+(?P<joint>[-./])\d+(?P=joint)\d*([ T].*)?"  # 2026-12-14
    r"|\d+/\d+|0\d-\d\d"
)

Columns = list[str | None]  # what each column means, or None for one of the user's own


def table_rows(
    text: str, names: Mapping[str, str], other: Callable[[str, list[str]], None]
) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row's line number and cells. `names` maps lower-case headers to column names.

    The header is the first line with the column `q` and another known one. `other` is given each
    unknown column, and the known names that the header lacks.
    """
    lines = text.split("\n")
    start, separator, header = _header(lines, names)
    columns = [names.get(_simple(cell)) for cell in header]
    if twice := next((column for column in columns if column and columns.count(column) > 1), ""):
        raise InputError(f"line {start + 1}: two columns mean {twice}.")
    for cell in (cell for cell in header if cell and _simple(cell) not in names):
        with at(f"line {start + 1}"):
            other(cell, [name for name, column in names.items() if column not in columns])
    needed = max(place for place, column in enumerate(columns, 1) if column)
    for number, line in enumerate(lines[:start], 1):
        if not _is_comment(line) and _is_row(_spaced(line, separator).split(separator), columns):
            raise InputError(f"line {number}: this row is above the header on line {start + 1}.")
    for number, cells in _records(lines[start + 1 :], separator, start + 1, columns):
        if not any(cells) or cells == header:
            continue
        if _is_comment(cells[0]) or _is_comment(lines[number - 1]):
            _refuse_hidden_row(cells, columns, number)
            continue
        # Editors trim the tabs of empty last cells, but no other separator goes missing unseen.
        if any(cells[len(header) :]) or (len(cells) < needed and separator != "\t"):
            said = f"{len(cells)} cells, but the header on line {start + 1} has {len(header)}"
            raise InputError(f"line {number}: {said}.")
        cells += [""] * (len(header) - len(cells))
        yield number, {name: cell for name, cell in zip(columns, cells, strict=False) if name}


def _header(lines: list[str], names: Mapping[str, str]) -> tuple[int, str, list[str]]:
    for start, line in enumerate(lines):
        for separator in () if _is_comment(line) else _SEPARATORS:
            _, cells = next(_records([line], separator, start, []), (0, []))
            known = [names[name] for name in map(_simple, cells) if name in names]
            # A title has words such as "q" and "length" too, among many others.
            enough = 3 if separator != " " else max(3, len(cells) - 1)
            if "q" in known and len(known) >= enough:
                return start, separator, cells
    columns = ", ".join(dict.fromkeys(names.values()))
    raise InputError(f"no line is a header that names q and the other columns ({columns}).")


def _records(
    lines: list[str], separator: str, before: int, columns: Columns
) -> Iterator[tuple[int, list[str]]]:
    """Each record, with the number of its first line."""
    kept = ["" if _is_rule(line) else _spaced(line, separator) for line in lines]
    taken = 0

    def feed() -> Iterator[str]:
        # A quote in a comment opens no cell. The reader takes the last line only in an open one.
        for place, line in enumerate(chain(kept, [""])):
            yield (line.replace('"', "") if place == taken and _is_comment(line) else line) + "\n"

    reader = csv.reader(feed(), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            number, inside = before + taken + 1, kept[taken + 1 : reader.line_num]
            unclosed = reader.line_num > len(kept) and any(inside)
            if unclosed or any(_is_row(line.split(separator), columns) for line in inside):
                raise InputError(f"line {number}: a quote opens here and takes in the lines below.")
            taken = reader.line_num
            yield number, [cell.strip() for cell in cells]
    except csv.Error as error:
        raise InputError(f"line {before + taken + 1}: {error}. Is a quote left open?") from None


def _spaced(line: str, separator: str) -> str:
    return " ".join(line.split()) if separator == " " else line


def _refuse_hidden_row(cells: list[str], columns: Columns, line: int) -> None:
    """A spreadsheet writes ### for a number too wide to show, and #7 may be a row's label."""
    place, first = next((place, cell) for place, cell in enumerate(cells) if cell)
    mended = [*cells[:place], "0", *cells[place + 1 :]]
    is_row = len(cells) == len(columns) and _is_row(mended, columns)
    if is_row and not (columns[place] and first.strip("#")):
        raise InputError(f"line {line}: {quoted(first)} may start a comment or a row. Mend it.")


def _is_row(cells: list[str], columns: Columns) -> bool:
    """Whether a figure stands under q, and under another known column."""
    pairs = zip(cells, columns, strict=False)
    figures = [column for cell, column in pairs if column and _FIGURE.fullmatch(cell)]
    return "q" in figures and len(figures) > 1


def _simple(header: str) -> str:
    return re.sub(r" ?([().]) ?", r"\1", re.sub(r"[\s_-]+", " ", header.casefold())).strip()


def whole_number(cell: str, column: str) -> int:
    """A cell's integer, which a spreadsheet may have written as 12.0, '12 or ="12"."""
    value = integer(re.sub(r",0{1,2}$", "", _unguarded(cell)))
    if value is None or value < 0:
        _refuse_date(cell, column)
        found = f"is {quoted(cell)}" if cell else "is empty"
        raise InputError(f"{column} {found}, but must be a whole number.")
    return value


def bound(cell: str, column: str) -> tuple[int, int]:
    """The ends of a cell such as 12-14 or 12."""
    _refuse_date(cell, column)
    if "-" not in plain_dashes(cell) and not interval(cell):
        return (whole_number(cell, column),) * 2
    if not (ends := interval(_unguarded(cell))):
        raise InputError(f"{column} is {quoted(cell)}, but must be a number or a range like 12-14.")
    return ends


def _unguarded(cell: str) -> str:
    return re.sub(r"""^'|^="(.*)"$""", r"\1", cell)


def _refuse_date(cell: str, column: str) -> None:
    if not re.search(r"\d\.\.\d", cell) and _DATE.fullmatch(cell):
        raise InputError(
            f"{column} is {quoted(cell)}, which looks like a range that a spreadsheet turned into "
            "a date. Format the column as text and type it again, or use columns lower and upper."
        )
