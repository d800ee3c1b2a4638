"""First lines of bare rows that are no rows: sizes, or the numbers of the columns."""

import re

from ..._errors import InputError
from ..draft import Draft, Heading, Row, Shape, Texts
from ..elements import unpacked

_HEADER = re.compile(r"(\d{1,6})[ ,;\t]+(\d{1,6})(?:[ ,;\t]+\d{1,6}){0,2}")


def counted(texts: list[str]) -> list[int]:
    """Where the later matrices begin, if each stands below numbers that count its rows."""
    starts = [0]
    while starts[-1] + 1 < len(texts) and (header := _HEADER.fullmatch(texts[starts[-1]])):
        k, n = sorted(map(int, header.groups()))
        if not k or len(unpacked(texts[starts[-1] + 1][:9999].replace(",", " ").split(), 2)) != n:
            break
        starts.append(starts[-1] + 1 + k)
    widths = {len(re.split(r"[ ,;\t]+", text, maxsplit=5)) for text in texts[:1000]}
    return starts[1:-1] if starts[-1] == len(texts) and len(widths) > 1 else []


def without_header(
    draft: Draft, rows: list[Row], raw: Texts, q: int | None, title: str
) -> list[Row]:
    """The rows without a first line of sizes, and without the numbers of rows and columns."""
    q, first, place = draft.order(q), rows[0].entries, f"line {rows[0].line}"
    if draft.shapes and draft.shapes[0].rows == len(rows):
        return rows
    if re.match(r'(?:"")?[,;]', title) and _counts([row.entries[0] for row in rows]):
        return [Row(line, entries[1:]) for line, entries in rows]
    if len(first) > 2 and len(rows) > 1 and _counts(first):
        wider = all(len(row.entries) == len(first) + 1 for row in rows[1:])
        if wider and _counts([row.entries[0] for row in rows[1:]]):
            return [Row(line, entries[1:]) for line, entries in rows[1:]]
        if len(rows[1].entries) == len(first) > 3 or (q and first == ["0", "1", "2"]):
            # A Reed-Solomon matrix may start so too, but it would not go on with an identity.
            body, k = rows[1:], min(len(rows) - 1, len(first))
            unit = all(body[i].entries[:k] == ["01"[i == j] for j in range(k)] for i in range(k))
            saved = "," in raw[0][1] and first[0] == "0" and len(first) > 3 and len(body) > 1
            numbers = (q is not None and int(first[-1]) >= q) or (saved and unit)
            used = "the columns' numbers, and left out" if numbers else "a row, not as a header"
            draft.warnings.append(f"{place}: the first row is read as {used}.")
            return body if numbers else rows
    if 2 <= len(first) <= 4 and re.fullmatch(r"\d{1,6}( \d{1,6})*", " ".join(first)):
        sizes = [int(entry) for entry in first]
        return rows[_sizes(draft, sizes, rows, raw, q) or _guava_sizes(draft, sizes, rows, q) :]
    return rows


def _counts(entries: list[str]) -> bool:
    return any(entries == [str(i + start) for i in range(len(entries))] for start in (0, 1))


def _sizes(draft: Draft, numbers: list[int], rows: list[Row], raw: Texts, q: int | None) -> bool:
    """Take a first line `n k`, `k n` or `n k d`, perhaps with q before or after it."""
    if len(rows) < 2 or len(widths := {len(unpacked(r.entries, q or 2)) for r in rows[1:]}) != 1:
        return False
    place, size, rest = f"line {rows[0].line}", (widths.pop(), len(rows) - 1), list(numbers)
    same_style = ("," in raw[0][1]) == ("," in raw[-1][1]) and len(rows[1].entries) > 1
    if q and max(numbers) < q and same_style and abs(size[0] - len(numbers)) <= 1:
        return False  # a row, whole or damaged
    if len(rest) == 3 and (rest[1], rest[0]) == size and rest[2] > 1:
        return False  # GUAVA's
    if q and len(rest) > 2 and q in (rest[0], rest[-1]):
        rest = rest[1:] if rest[:2] == [q, size[0]] else rest[:-1] if rest[-1] == q else rest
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
    widths = {len(unpacked(row.entries, order)) for row in rows[1:]}
    fits = k == len(rows) - 1 and widths <= {n}
    if q is None and not fits and n == len(rows) - 1 and widths == {k}:
        return False  # n k d, which names no field
    unknown = q is None and (fits or widths != {3})
    if unknown or order == q or (q and fits and (max(k, n, order) >= q or (k and n != 3))):
        draft.shapes.append(Shape(place, k, n))
        draft.state_field(order, place)
        return True
    if fits and k and all(e.isdecimal() and int(e) < order for r in rows[1:] for e in r.entries):
        raise InputError(f"{place}: this may be a row or 'k n q'. Put '{k + 1} 3 {q}' above a row.")
    return False
