"""From a draft to a code, with a check of everything that the file states."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .._errors import InputError
from .._limits import characteristic, check_length
from .draft import Draft, Heading, Relation, Row
from .elements import Elements, check_entries, places, spelled_out, unpacked
from .polynomials import Ring
from .text import at, quoted

if TYPE_CHECKING:
    from .._algebra.code import Code


@dataclass(frozen=True)
class Reading:
    """A code, and what its user should be told about how it was read."""

    code: "Code"
    label: str = ""
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    distances: tuple[tuple[str, int, int], ...] = ()  # a place, and the interval stated there
    source: str = ""

    def placed(self, message: str) -> str:
        return f"{self.source}: {message}" if self.source else message

    def contradictions(self, lower: int, upper: int) -> list[str]:
        """A warning for each stated distance that the proved interval rules out."""
        proved = f"d = {upper}" if lower == upper else f"{lower} <= d <= {upper}"
        wrong = (
            (place, f"= {low}" if low == high else f">= {low}" if low > upper else f"<= {high}")
            for place, low, high in self.distances
            if upper and (low > upper or high < lower)
        )
        return [self.placed(f"{place} states d {stated}, but {proved}.") for place, stated in wrong]


def build(draft: Draft, q: int | None, check: bool, element: Elements | None = None) -> Reading:
    if not (draft.rows or draft.construction or any(shape.firm for shape in draft.shapes)):
        raise InputError("there is no matrix in this file.")
    notes: list[str] = []
    element = element or _elements(draft, _field(draft, q), notes)
    as_checks = _as_checks(draft, check, notes)
    code = draft.construction(element) if draft.construction else _span(draft, element, as_checks)
    forced = code if check and not draft.check else None
    code = dual(code) if as_checks else code
    if draft.twin:
        other = build(draft.twin, code.q, False).code
        if other._basis.tolist() != (forced or code)._basis.tolist():
            raise InputError(f"{draft.twin.check}: the two matrices describe different codes.")
    headings = _matching_headings(draft, code, forced)
    distances = {h.distance: h.place for h in reversed(headings) if h.distance}
    stated = tuple((place, *distance) for distance, place in distances.items())
    return Reading(code, draft.label, tuple(notes), tuple(draft.warnings), stated)


def dual(code: "Code") -> "Code":
    from .._algebra.code import Code
    from .._algebra.linear import null_space

    rows = null_space(code._field, code.generator)
    return Code(code._field, rows if len(rows) else 0 * code.generator[:1])


def _as_checks(draft: Draft, asked: bool, notes: list[str]) -> bool:
    if asked and draft.construction:
        raise InputError("the file holds a construction, not a parity-check matrix.")
    if draft.check and draft.generator and not asked:
        raise InputError(
            f"{draft.check}: it is unclear whether this is a generator or a check matrix. "
            "Give --check for a check matrix, or else put # before these words."
        )
    if asked or draft.check:
        source = f"as {draft.check} says" if draft.check else "as asked"
        notes.append(f"read as a parity-check matrix, {source}.")
        if draft.generator and not draft.check:
            draft.warnings.append(f"{draft.generator} calls it a generator matrix.")
    elif draft.suspect:
        draft.warnings.append(
            f"{draft.suspect}, but it is read as a generator matrix. "
            "For a parity-check matrix, give --check (check=True in Python)."
        )
    return asked or bool(draft.check)


def _field(draft: Draft, q: int | None) -> int:
    stated = draft.stated_fields()
    if q is None and len(stated) != 1:
        cause = "names several fields" if stated else "does not state its field"
        raise InputError(f"the file {cause}. Give the order q, as in --field 3.")
    if q is None or (stated and q not in stated):
        order, place = next(iter(stated.items()))
        with at(place):
            characteristic(order)
            if q is not None:
                raise InputError(f"the file is over GF({order}), not GF({q}).")
        q = order
    for others in (*draft.fields.values(), draft.adjectives):
        if others and q not in others:
            order, place = next(iter(others.items()))
            draft.warnings.append(f"{place} speaks of GF({order}), but the code is over GF({q}).")
    return q


def _elements(draft: Draft, q: int, notes: list[str]) -> Elements:
    """The reader of entries, on the file's own polynomial if it has one."""
    conway, roots = Elements(q), list(range(characteristic(q), q))
    relations = {relation.polynomial: relation for relation in draft.relations if roots}
    for relation in relations.values():
        with at(relation.place):
            roots = _roots(relation, conway, roots)
        if roots[0] != conway.p and not notes:
            notes.append(f"converted from {relation.polynomial} to the Conway polynomial.")
    element = Elements(q, draft.program, roots[0] if roots else None)
    for place, left, right in draft.equalities:
        with at(place):
            if (roots or "Z(" in right) and len(
                {Elements(q, root=element.root)(x) for x in (left, right)}
            ) > 1:
                raise InputError(
                    f"the file has {left} = {right}, but duadic reads the digits of an integer as "
                    "coefficients. Write the entries as powers."
                )
    return element


def _roots(relation: Relation, conway: Elements, roots: list[int]) -> list[int]:
    """Those of the candidates for the generator that the relation allows."""
    left, _, right = relation.polynomial.partition("=")
    variable = re.search(r"[^\W\d_]", left)
    try:
        ring = Ring(Elements(conway.p), 128, variable=variable[0] if variable else "x")
        coefficients = ring.expression(f"{left}-({right or 0})")
    except InputError:
        if relation.firm:
            raise
        return roots
    degree = max((i for i, c in enumerate(coefficients) if c), default=0)
    found = [x for x in roots if not conway.value_at(x, coefficients[: degree + 1])]
    digits = [[n // i % conway.p for i in places(conway.q)] for n in range(conway.q)]
    found = [x for x in found if len({conway.value_at(x, d) for d in digits}) == conway.q]
    if degree == len(digits[0]) and found:
        return found
    if relation.firm and degree == len(digits[0]):
        raise InputError(
            f"{quoted(relation.polynomial)} cannot define GF({conway.q}): it is reducible, "
            "or the file has another polynomial too."
        )
    if relation.firm and roots[0] not in found:
        raise InputError(f"{quoted(relation.polynomial)} does not define GF({conway.q}).")
    return roots


def _span(draft: Draft, element: Elements, as_checks: bool) -> "Code":
    rows, values = _spelled_out(draft, element.q), []
    try:
        for row in rows:
            if not draft.transposed:
                check_length(len(row.entries))
            values.append(element.row(row.entries))
    except InputError:
        with at(f"{draft.unit} {row.line}"):
            raise
    width = _width(draft, rows)
    height, length = (width, len(rows)) if draft.transposed else (len(rows), width)
    check_length(length)
    if not as_checks:  # what can be refused before numba loads
        _matching(draft, lambda h: h.length in (None, length), f"has length {length}", False)
    if element.letter == "x" and any("+" in entry for entry in rows[0].entries):
        draft.warnings.append("x is read as a field element. For polynomials, see --polynomials.")
    import numpy as np

    from .._algebra.code import Code
    from .._algebra.fields import field

    matrix = np.frombuffer(b"".join(values) or bytes(width), dtype=np.uint8).reshape(-1, width)
    matrix = (matrix.T if draft.transposed else matrix).copy()
    if draft.partial and (height >= length or (matrix[:, :height] != np.eye(height)).any()):
        draft.warnings.append(f"{draft.partial} speaks of (I | A), but no identity is added.")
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
    return [
        Row(r.line, [e for block in b for e in block]) for r, b in zip(rows, blocks, strict=True)
    ]


def _width(draft: Draft, rows: list[Row]) -> int:
    """The number of columns, once every row is seen to have it."""
    if firm := next((shape for shape in draft.shapes if shape.firm), None):
        width, source = firm.columns, f"{firm.place} declares"
    else:
        width = Counter(len(row.entries) for row in rows).most_common(1)[0][0]
        source = f"{draft.unit} {next(row.line for row in rows if len(row.entries) == width)} has"
    for line, entries in rows:
        if len(entries) != width:
            raise InputError(
                f"{draft.unit} {line}: the rows differ in length: this one has {len(entries)} "
                f"entries, but {source} {width}."
            )
    for place, height, columns, is_firm in draft.shapes:
        if (height, columns) != (len(rows), width):
            message = f"{place}: {height} rows are declared, but {len(rows)} follow."
            if columns != width:
                message = f"{place}: {columns} columns are declared, but the rows have {width}."
            if is_firm:
                raise InputError(message)
            draft.warnings.append(message)
    if not width:
        raise InputError("the matrix is empty. For the zero code, give a row of zeros.")
    return width


def _matching_headings(draft: Draft, code: "Code", forced: "Code | None") -> list[Heading]:
    """The headings that describe the code. Under --check they may describe the rows' span."""

    def fits(heading: Heading, code: "Code" = code) -> bool:
        k = heading.dimension
        return heading.length in (None, code.length) and (k is None or k == code.dimension)

    if not draft.headings:
        return []
    if forced and any(h.dimension and fits(h, forced) and not fits(h) for h in draft.headings):
        draft.warnings.append("the stated parameters are those of the dual code.")
        return []
    found = f"is a [{code.length},{code.dimension}] code"
    if any(h.dimension == code.length - code.dimension for h in draft.headings):
        found += ". Is it a parity-check matrix? See --check"
    return _matching(draft, fits, found, True)


def _matching(
    draft: Draft, fits: Callable[[Heading], bool], found: str, warn: bool
) -> list[Heading]:
    """A title may name other codes beside its own, so one heading of a place is enough."""
    matching = [heading for heading in draft.headings if fits(heading)]
    settled = {h.place for h in matching if h.length or h.dimension}
    for place, n, k, _, firm in (h for h in draft.headings if not fits(h)):
        parts = [f"length {n}"] * bool(n) + [f"dimension {k} ({k} rows in a basis)"] * (
            k is not None
        )
        message = f"{place}: the heading states {' and '.join(parts)}, but what is given {found}."
        if firm and place not in settled:
            raise InputError(message)
        if warn and not settled:
            draft.warnings.append(message)
    return [h for h in matching if h.length or h.dimension or len(matching) == len(draft.headings)]
