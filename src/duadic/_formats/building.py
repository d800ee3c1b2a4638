"""From a draft to a code, with a check of everything that the file states."""

import re
from collections import Counter
from itertools import chain
from typing import TYPE_CHECKING

from .._errors import InputError
from .._limits import characteristic, check_length
from .draft import Choices, Draft, Heading, Row
from .elements import Elements, check_entries, spelled_out, unpacked
from .moduli import elements_of
from .text import at

if TYPE_CHECKING:
    from .._algebra.code import Code


def build(draft: Draft, choices: Choices, element: Elements | None = None) -> "Code":
    """The code. The draft then says how it was read, and keeps only the headings that fit."""
    element = element or elements_of(draft, _field(draft, choices.q), choices.modulus)
    if draft.construction and (choices.check or choices.columns or choices.systematic):
        raise InputError("the file holds a construction, not a parity-check or other matrix.")
    if draft.construction:
        code, forced = draft.construction(element), None
    else:
        draft.transposed |= choices.columns
        draft.systematic |= choices.systematic
        as_checks = _as_checks(draft, choices.check)
        code = _span(draft, element)
        draft.notation = _meaning(draft, code, as_checks)
        forced = code if choices.check and not draft.check else None
        code = dual(code) if as_checks else code
    draft.headings = _matching_headings(draft, code, forced) if draft.headings else []
    draft.modulus = element.modulus() if element.q > element.p else None
    return code


def dual(code: "Code") -> "Code":
    from .._algebra import operations  # it loads numba, which a refusal does without

    return operations.dual(code)


def _meaning(draft: Draft, code: "Code", as_checks: bool) -> str:
    kind = "parity-check" if as_checks else "generator"
    words = f"a {len(code.generator)} x {code.length} {kind} matrix"
    words = f"the A of {words} (I | A)" if draft.systematic else words
    words = f"the transpose of {words}" if draft.transposed else words
    details = [draft.origin, draft.check and f"as {draft.check} says"]
    return f"{words} ({'; '.join(filter(None, details))})" if any(details) else words


def _as_checks(draft: Draft, asked: bool) -> bool:
    if draft.check and draft.generator and not asked:
        raise InputError(f"{draft.check}: the kind of matrix is unclear. Give --check or --lines.")
    if asked and draft.generator and not draft.check:
        draft.warnings.append(f"{draft.generator} calls it a generator matrix.")
    elif draft.suspect and not (asked or draft.check):
        draft.warnings.append(f"{draft.suspect}. For a parity-check matrix, give --check.")
    return asked or bool(draft.check)


def _field(draft: Draft, q: int | None) -> int:
    stated = draft.stated_fields()
    if q is None and len(stated) != 1:
        cause = "names several fields" if stated else "does not state its field"
        raise InputError(f"the file {cause}. Give the order q, as in --field 3.")
    if q is None or (stated and q not in stated):
        order, place = next(iter(stated.items()))
        at(place)(characteristic)(order)
        if q is not None:
            raise InputError(f"{place}: the file is over GF({order}), not GF({q}).")
        q = order
    for others in (*draft.fields.values(), draft.adjectives):
        if others and q not in others:
            order, place = next(iter(others.items()))
            draft.warnings.append(f"{place} speaks of GF({order}), but the code is over GF({q}).")
    return q


def _span(draft: Draft, element: Elements) -> "Code":
    rows, values = _spelled_out(draft, element.q), []
    try:
        for row in rows:
            check_length(0 if draft.transposed else len(row.entries))
            values.append(element.row(row.entries))
    except InputError:
        with at(f"{draft.unit} {row.line}"):
            raise
    width = _width(draft, rows)
    height, length = (width, len(rows)) if draft.transposed else (len(rows), width)
    check_length(length := length + height * draft.systematic)
    if element.letter == "x" and any("+" in entry for entry in rows[0].entries):
        draft.warnings.append("x is read as a field element. For polynomials, see --polynomials.")
    import numpy as np

    from .._algebra.code import Code
    from .._algebra.fields import field

    matrix = np.frombuffer(b"".join(values) or bytes(width), dtype=np.uint8).reshape(-1, width)
    matrix = (matrix.T if draft.transposed else matrix).copy()
    if draft.systematic:
        matrix = np.hstack([np.eye(len(matrix), dtype=np.uint8), matrix])
    elif draft.partial and (height >= length or (matrix[:, :height] != np.eye(height)).any()):
        draft.warnings.append(f"{draft.partial} speaks of (I | A). To add I, give --systematic.")
    if not draft.transposed and (draft.sideways or height > length):
        cause = f"{draft.sideways} speaks of columns" if draft.sideways else "the matrix is tall"
        draft.warnings.append(f"{cause}, but it is read as written. To transpose, give --columns.")
    return Code(field(element.q), matrix)


def _spelled_out(draft: Draft, q: int) -> list[Row]:
    """Rows without separators, or in blocks that have the same sizes in every row."""
    rows, size = [], 0
    for line, entries in draft.rows:
        rows.append(Row(line, unpacked(entries, q)))
        check_entries(size := size + len(rows[-1].entries))
    first = [spelled_out(entry) or [] for entry in draft.rows[0].entries[:2000]] if rows else []
    if q > 10 or not all(first) or max(map(len, first), default=0) < 2 or len(first) == 1:
        return rows
    blocks = [[spelled_out(entry) or [] for entry in row.entries] for row in draft.rows]
    sizes, *others = {tuple(map(len, row)) for row in blocks}
    if others or min(sizes) == 0 or max(sizes) == 1 or (min(sizes) == 1 and len(rows) == 1):
        return rows
    texts = {entry for row in draft.rows for entry in row.entries}
    padded = {text for text in texts if re.fullmatch(r"0\d", text)}
    if max(sizes) == 2 and len(sizes) > 1 and not (padded and any(t[1:] for t in texts - padded)):
        if padded:
            draft.warnings.append(f"{min(padded)} is read as one entry, not as two.")
        return rows
    return [Row(r.line, [*chain(*block)]) for r, block in zip(rows, blocks, strict=True)]


def _width(draft: Draft, rows: list[Row]) -> int:
    """The number of columns, once every row is seen to have it."""
    widths = [s.columns for s in draft.shapes[:1]] or [len(row.entries) for row in rows] or [0]
    width = Counter(widths).most_common(1)[0][0]
    for line, entries in (row for row in rows if len(row.entries) != width):
        said = f"this one has {len(entries)} entries, not {width}"
        raise InputError(f"{draft.unit} {line}: the rows differ in length: {said}. See --lines.")
    for place, height, columns in draft.shapes:
        if columns != width:
            raise InputError(f"{place}: {columns} columns are declared, but the rows have {width}.")
        if height != len(rows):
            raise InputError(f"{place}: {height} rows are declared, but {len(rows)} follow.")
    if not width:
        raise InputError("the matrix is empty. For the zero code, give a row of zeros.")
    return width


def _matching_headings(draft: Draft, code: "Code", forced: "Code | None") -> list[Heading]:
    """The headings that describe the code. Under --check they may describe the rows' span."""

    def fits(heading: Heading, code: "Code" = code) -> bool:
        k = heading.dimension
        return heading.length in (None, code.length) and (k is None or k == code.dimension)

    if forced and any(h.dimension and fits(h, forced) and not fits(h) for h in draft.headings):
        draft.warnings.append("the stated parameters are those of the dual code.")
        return []
    of_dual = any(h.dimension == code.length - code.dimension for h in draft.headings)
    hint = "--check" if of_dual else "--columns and --systematic"
    # The text may name other codes beside its own, so one heading that fits is enough.
    matching = [heading for heading in draft.headings if fits(heading)]
    settled = {h.place for h in matching if h.length or h.dimension}
    whole = draft.unit == "line" and any(h.firm and h.length and h.dimension for h in matching)
    for place, n, k, _, firm in (h for h in draft.headings if not (whole or fits(h))):
        parts = [n and f"length {n}", k is not None and f"dimension {k} ({k} rows in a basis)"]
        stated = "the heading states " + " and ".join(str(part) for part in parts if part)
        message = f"{place}: {stated}, but this is a {str(code)[1:-1]}. See {hint}."
        if firm and place not in settled:
            raise InputError(message)
        if not settled:
            draft.warnings.append(message)
    return [h for h in matching if h.length or h.dimension or len(matching) == len(draft.headings)]
