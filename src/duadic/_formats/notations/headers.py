"""First lines of bare rows that are no rows: sizes, or the numbers of the columns."""

import re

from ..._errors import InputError
from ..draft import Draft, Heading, Row, Shape
from ..elements import unpacked


def without_header(
    draft: Draft, rows: list[Row], texts: list[str], q: int | None, title: str
) -> list[Row]:
    """The rows without a first line of sizes, and without the numbers of rows and columns."""
    stated = draft.stated_fields()
    q = q or (next(iter(stated)) if len(stated) == 1 else None)
    first, place = rows[0].entries, f"line {rows[0].line}"
    if re.match(r'(?:"")?[,;]', title) and _counts([row.entries[0] for row in rows]):
        return [Row(line, entries[1:]) for line, entries in rows]
    if len(first) > 2 and len(rows) > 1 and _counts(first):
        if all(len(row.entries) == len(first) + 1 for row in rows[1:]):
            if _counts([row.entries[0] for row in rows[1:]]):
                return [Row(line, entries[1:]) for line, entries in rows[1:]]
        elif len(rows[1].entries) == len(first) > 3 or (q and first == ["0", "1", "2"]):
            # A Reed-Solomon matrix may start so too, but it would not go on with an identity.
            body = rows[1:]
            systematic = all(
                row.entries[: len(body)] == ["01"[i == j] for j in range(len(body))]
                for i, row in enumerate(body[: len(first)])
            )
            saved = "," in texts[0] and first[0] == "0" and len(first) > 3 and len(body) > 1
            numbers = (q is not None and int(first[-1]) >= q) or (saved and systematic)
            used = "the columns' numbers, and left out" if numbers else "a row, not as a header"
            draft.warnings.append(f"{place}: the first row is read as {used}.")
            return body if numbers else rows
    if 2 <= len(first) <= 4 and re.fullmatch(r"\d{1,6}( \d{1,6})*", " ".join(first)):
        sizes = [int(entry) for entry in first]
        if _sizes(draft, sizes, rows, texts, q) or _guava_sizes(draft, sizes, rows, q):
            return rows[1:]
    return rows


def _counts(entries: list[str]) -> bool:
    return any(entries == [str(i + start) for i in range(len(entries))] for start in (0, 1))


def _widths(rows: list[Row], q: int) -> set[int]:
    """The rows' lengths, with blocks spelled out if there are any."""
    return {len(unpacked(row.entries, q)) for row in rows[1:]}


def _sizes(
    draft: Draft, numbers: list[int], rows: list[Row], texts: list[str], q: int | None
) -> bool:
    """Take a first line `n k`, `k n` or `n k d`, perhaps with q before or after it."""
    if len(rows) < 2 or len(widths := _widths(rows, q or 2)) != 1:
        return False
    place, size, rest = f"line {rows[0].line}", (widths.pop(), len(rows) - 1), list(numbers)
    same_style = ("," in texts[0]) == ("," in texts[-1]) and len(rows[1].entries) > 1
    if q and max(numbers) < q and same_style and abs(size[0] - len(numbers)) <= 1:
        return False  # a row, whole or damaged
    if len(rest) == 3 and (rest[1], rest[0]) == size and rest[2] > 1:
        return False  # GUAVA's
    if q and len(rest) > 2 and q in (rest[0], rest[-1]):
        rest = (
            rest[1:]
            if rest[0] == q and rest[1] == size[0]
            else rest[:-1]
            if rest[-1] == q
            else rest
        )
    if rest == [size[1], size[0]]:
        draft.shapes.append(Shape(place, rest[0], rest[1]))
        return True
    n, k, *others = rest
    if n != size[0] or size[1] not in (k, n - k) or len(others) > 1 or (others and not q):
        return False
    if others and not 0 < others[0] <= n - k + 1:
        draft.state_field(others.pop(), place)
    draft.headings.append(Heading(place, n, k, (others[0], others[0]) if others else None))
    return True


def _guava_sizes(draft: Draft, numbers: list[int], rows: list[Row], q: int | None) -> bool:
    """Take a first line `k n q`, unless that line is a row of the matrix."""
    if len(numbers) != 3 or numbers[2] < 2 or numbers[1] < 1:
        return False
    (k, n, order), place = numbers, f"line {rows[0].line}"
    widths = _widths(rows, order)
    fits = k == len(rows) - 1 and widths <= {n}
    if q is None and not fits and n == len(rows) - 1 and widths == {k}:
        return False  # n k d, which names no field
    if q is None or order == q or (fits and max(k, n, order) >= q) or (fits and k and n != 3):
        if not (fits or order == q or widths != {3}):
            return False
        draft.shapes.append(Shape(place, k, n))
        draft.state_field(order, place)
        return True
    if fits and k and all(e.isdecimal() and int(e) < order for r in rows[1:] for e in r.entries):
        raise InputError(
            f"{place}: this may be a row, or the line 'k n q' of a code over "
            f"GF({order}). If it is a row, put '{k + 1} 3 {q}' above it."
        )
    return False
