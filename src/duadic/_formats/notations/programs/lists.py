"""From the text in one pair of brackets to rows."""

import re

from ...._errors import InputError
from ...draft import Draft, Row, Shape, check_rows
from ...elements import spelled_out
from ..rows import semicolon_rows
from .values import Listed


def one_row(draft: Draft, listed: Listed) -> Row:
    if ";" in listed.body.strip("; \n") and semicolon_rows(draft, [listed]):
        raise InputError(f"line {listed.line}: a row holds rows. Give one matrix.")
    return draft.row(listed.line, listed.body)


def by_lines(draft: Draft, listed: Listed) -> list[Row]:
    return [draft.row(*line) for line in _lines(listed)]


def _lines(listed: Listed) -> list[tuple[int, str]]:
    body = re.sub(r"\.\.\. *\n", " ", listed.body) if "..." in listed.body else listed.body
    return [(n, part) for n, part in enumerate(body.split("\n"), listed.line) if part.strip()]


def unshaped(draft: Draft, listed: Listed, matlab: bool) -> list[Row]:
    """The rows of a list whose shape no function gives. `matlab` if the text may be MATLAB's."""
    lines, place = _lines(listed), f"line {listed.line}"
    if ";" in listed.body:
        if rows := semicolon_rows(draft, lines):
            return rows
        draft.warnings.append(f"{place}: the entries between semicolons are read as one row.")
        return [draft.row(listed.line, listed.body)]
    rows = by_lines(draft, listed) or [Row(listed.line, [])]
    size = sum(len(row.entries) for row in rows)
    shape = draft.implied_shape(size)
    wrapped = all(part.rstrip().endswith(",") for _, part in lines[:-1])
    if not (wrapped or (shape and shape.rows == 1 and size == shape.columns)) or size < 2:
        return rows
    if shape and size >= shape.columns:
        return draft.folded(rows, Shape(shape.place, shape.rows, shape.columns))
    if "," not in listed.body:
        return rows
    if listed.body.lstrip()[0] in "'\"":
        check_rows(size)
        strings = [Row(row.line, [entry]) for row in rows for entry in row.entries]
        if all(len(spelled_out(row.entries[0]) or ()) > 2 for row in strings):
            return strings
    if matlab and len(rows) > 1 and len({len(row.entries) for row in rows}) == 1 < size / len(rows):
        draft.warnings.append(f"{place}: each line of the list is read as a row, as in MATLAB.")
        return rows
    raise InputError(
        f"{place}: a flat list of {size} entries needs its shape. Put each row in brackets of "
        "its own, as in [[1, 1, 1]], or a heading such as '[4,2] code' above it."
    )
