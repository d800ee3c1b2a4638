"""Codes from files: recognise the notation, let its reader fill drafts, and build each.

Every token is part of a matrix, a declaration, a comment, a title or a query that changes nothing.
Otherwise the file is refused.
"""

import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from .._errors import InputError, LimitError
from .._files import Place
from .._limits import characteristic
from .building import Reading, build
from .draft import Draft, Line
from .elements import unpacked
from .notations import alist, codetables, finds, latex, market, npy, programs, records, rows
from .prose import hear_comments, split_lines
from .sections import Section, counted_sections, titled_sections
from .text import at, decode, quoted, read_bytes
from .titles import has_list, is_title, with_lone_headings

if TYPE_CHECKING:
    from .._algebra.code import Code

MAX_CODES = 10_000


def read_code(path: Place, q: int | None = None, *, check: bool = False) -> "Code":
    """The code in a file. q may be left out if the file states its field.

    With `check`, the file's matrix is a parity-check matrix. A doubtful reading gives a warning.
    """
    found = readings(path, q, check)
    with at(path):
        return _code(only(found))


def read_codes(path: Place, q: int | None = None, *, check: bool = False) -> dict[str, "Code"]:
    """The codes in a file by their labels, in the file's order."""
    found = readings(path, q, check)
    return dict(zip((reading.label for reading in found), map(_code, found), strict=True))


def parse_code(text: str, q: int | None = None, *, check: bool = False) -> "Code":
    """The code in a text.

    >>> parse_code("F<w> := GF(4); G := Matrix(F, 2, 3, [1, 0, w, 0, 1, w^2]);").generator.tolist()
    [[1, 0, 2], [0, 1, 3]]
    """
    return _code(only(_built(_drafts(text, q), q, check)))


def readings(path: Place, q: int | None, check: bool) -> list[Reading]:
    if q is not None:
        characteristic(q)
    data = read_bytes(path)
    with at(path):
        drafts = [npy.read(data)] if npy.recognises(data) else _drafts(decode(data), q)
        found = _built(drafts, q, check)
    return [replace(reading, source=str(path)) for reading in found]


def only(found: list[Reading]) -> Reading:
    if len(found) > 1:
        raise InputError(
            f"there are {len(found)} codes, from {quoted(found[0].label)} on. Give one matrix."
        )
    return found[0]


def _code(reading: Reading) -> "Code":
    for warning in reading.warnings:
        warnings.warn(reading.placed(warning), stacklevel=3)
    stated = reading.contradictions if reading.distances else None
    return replace(reading.code, _contradictions=stated)


def _drafts(text: str, q: int | None) -> list[Draft]:
    if market.recognises(text):
        return [market.read(text, q)]
    if records.recognises(text):
        return records.read(text)
    if finds.recognises(text):
        return finds.read(text)
    if codetables.recognises(text):
        return codetables.read(text)
    lines = with_lone_headings(split_lines(text))
    if alist.recognises(lines):
        return [_draft(alist.read, Section("", lines))]
    read: Callable[[Draft, list[Line]], None]
    if latex.recognises(lines):
        read, sections = latex.read, titled_sections(lines, latex.is_title, latex.opens_matrix)
    elif any(has_list(line.text) for line in lines):
        read, sections = programs.read, titled_sections(lines, is_title, has_list)
    else:
        read = partial(rows.read, q=q)
        sections = titled_sections(lines, rows.is_title, rows.is_row) or counted_sections(lines)
    _check_count(len(sections))
    if not sections or not sections[0].sure:
        try:
            draft = _draft(read, Section("", lines))
            if not sections or len({len(unpacked(row.entries, q or 2)) for row in draft.rows}) == 1:
                return [draft]
        except InputError:
            if not sections:
                raise
    return [_draft(read, section) for section in sections]


def _draft(read: Callable[[Draft, list[Line]], None], section: Section) -> Draft:
    draft = Draft(label=section.label)
    hear_comments(draft, section.lines)
    read(draft, section.lines)
    return draft


def _check_count(codes: int) -> None:
    if codes > MAX_CODES:
        raise LimitError(f"the file has too many codes: the limit is {MAX_CODES:,}.")


def _built(drafts: list[Draft], q: int | None, check: bool) -> list[Reading]:
    _check_count(len(drafts))
    first, labels, found = drafts[0], set(), []
    # A field that only the top of the file names is that of every code.
    shared = not any(draft.fields or draft.relations for draft in drafts[1:])
    for number, draft in enumerate(drafts, 1):
        if shared:
            draft.fields, draft.relations = first.fields, first.relations
        label = " ".join(draft.label.split()) or str(number)
        while label in labels:
            label += f" ({number})"
        labels.add(label)
        draft.label = label
        found.append(build(draft, q, check))
    return found
