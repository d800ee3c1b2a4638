"""From the text in brackets to rows."""

import re
from itertools import pairwise

from ...._errors import InputError
from ...draft import Row, Texts, check_rows
from ...elements import plain_symbols, spelled_out
from ..rows import semicolon_rows
from .values import Listed

_TUPLES = re.compile(r"""[\[(]\s*\((?=[^()]*+\)[\s,]*+[(\]])|= *\(\s*['"]""")
_TUPLE = re.compile(r"(?<=[\[(,\s])\(([^()\[\],]*+,[^()\[\]]*+)\)")


def square_brackets(text: str) -> str:
    r"""The text, with {{1, 0}, {0, 1}}, [(1, 0), (0, 1)] and Magma's \[1, 0] rewritten."""
    text = plain_symbols(text) if len(text) < 2**24 else text
    if "{" in text and re.search(r"\{\s*\{\s*[-\w]", text):
        text = text.replace("{", "[").replace("}", "]")
    if start := "(" in text and _TUPLES.search(text):
        check_rows(text.count("("))
        text = text[: start.start()] + _TUPLE.sub(r"[\1]", text[start.start() :])
    if "\n(" in text:  # Magma's vectors
        text = re.sub(r"(?m)^\(([^(),\n]*\w +\w[^(),\n]*)\)(?=,?$)", r"[\1]", text)
    return text.replace("\\[", "[")


def comma_cuts(joints: list[str]) -> list[int]:
    """Magma prints a comma between matrices, but none between their rows."""
    cuts = [i for i, joint in enumerate(joints, 1) if "," in joint]
    tall = all(b - a > 1 for a, b in pairwise([0, *cuts, len(joints) + 1]))
    spaced = all(joints[i - 1].count("\n") > 1 for i in cuts)
    return cuts if len(cuts) < len(joints) and (tall or spaced) else []


def one_row(listed: Listed) -> Row:
    if ";" in listed.body.strip("; \n") and semicolon_rows(listed.draft, [listed[:2]]):
        raise InputError(f"line {listed.line}: a row holds rows. Give one matrix.")
    return listed.draft.row(listed.line, listed.body)


def lines_of(listed: Listed) -> Texts:
    body = re.sub(r"\.\.\. *\n", " ", listed.body) if "..." in listed.body else listed.body
    return [(n, part) for n, part in enumerate(body.split("\n"), listed.line) if part.strip()]


def unshaped(listed: Listed, matlab: bool) -> list[Row]:
    """The rows of a list whose shape no function gives. `matlab` if the text may be MATLAB's."""
    draft, lines, place = listed.draft, lines_of(listed), f"line {listed.line}"
    if ";" in listed.body:
        if rows := semicolon_rows(draft, lines):
            return rows
        draft.warnings.append(f"{place}: the entries between semicolons are read as one row.")
        return [draft.row(listed.line, listed.body)]
    rows = [draft.row(*line) for line in lines] or [Row(listed.line, [])]
    size = sum(len(row.entries) for row in rows)
    shape = draft.implied_shape(size)
    wrapped = all(part.rstrip().endswith(",") for _, part in lines[:-1])
    if not (wrapped or (shape and shape.rows == 1 and size == shape.columns)) or size < 2:
        return rows
    if listed.body.lstrip()[0] in "'\"":
        check_rows(size)
        strings = [Row(row.line, [entry]) for row in rows for entry in row.entries]
        if all(len(spelled_out(row.entries[0]) or ()) > 2 for row in strings):
            return strings
    if not (shape and size >= shape.columns):
        even = len({len(row.entries) for row in rows}) == 1 < size / len(rows) < size
        if matlab and even and "," in listed.body:
            draft.warnings.append(f"{place}: each line of the list is read as a row, as in MATLAB.")
        if (matlab and even) or shape or "," not in listed.body:
            return rows
    return draft.folded(rows)
