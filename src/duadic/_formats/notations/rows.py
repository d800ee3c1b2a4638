"""Bare rows: typed, saved by a spreadsheet, or shown by GAP, MATLAB, Julia, R or pandas."""

import re

from ..._errors import InputError
from ..draft import Draft, Heading, Line, Row, Shape, check_rows, two_matrices
from ..elements import is_element, spelled_out, unpacked
from ..prose import PARAMETERS, check_title, has_words, hear, hear_after, hear_name
from ..titles import LONGEST, RULE

_NOT_NUMERIC = re.compile(r"[^-0-9 ,;\t.]")
_FRAME = re.compile(r"^\[\d+,\]|[\u239b-\u23a6\u2502]")
_NAME = re.compile(r"(?![QNKD] *:?= *\d+\b(?! +\d))([A-Z](?:_?\w)?) *:?=(?! *(?:GF|Fin|[(\[] *I))")
_COLUMNS = re.compile(r"Columns? (\d+)(?: (?:through|to|and) (\d+))?:?|\[,(\d+)\](?:.*\[,(\d+)\])?")
_GAP_LETTER = re.compile(r"z = (Z\([\d^]+\))")


def is_title(text: str) -> bool:
    if not _NOT_NUMERIC.search(text) or len(text) > LONGEST:
        return False
    if (name := _NAME.match(text)) and not has_words(text):
        text = text[name.end() :]
    if re.search(r"#[A-Z/0]{2,7}", text):  # a spreadsheet's #REF! stands in a row
        return False
    words = re.findall(r"""[^\s,;|&"']+""", text)
    names = all(re.fullmatch(r"[A-Za-z]_?\d*", word) and not is_element(word) for word in words)
    marks = re.search(r"""=(?!")|:|GF\(|\[,\d|[^\W\d]{3}_""", text) and not RULE.fullmatch(text)
    return bool(marks or has_words(text) or PARAMETERS.search(text) or (words and names))


def is_row(text: str) -> bool:
    return bool(text.strip(" ,;|\t\"'()")) and not RULE.fullmatch(text)


def read(draft: Draft, lines: list[Line], q: int | None) -> None:
    blocks: list[tuple[int, int, int, list[Row]]] = []  # MATLAB's: line, first and last column
    rows, titles, after = list[Row](), list[tuple[Line, str]](), list[Line]()
    gaps, texts, named, letter = list[int](), list[str](), "", ""
    for line in lines:
        number, text = line.number, line.text
        if _NOT_NUMERIC.search(text):
            if columns := _COLUMNS.fullmatch(text):
                first = int(columns[1] or columns[3])
                rows = [] if blocks else rows
                blocks.append((number, first, int(columns[2] or columns[4] or first), rows))
                continue
            if shown := _GAP_LETTER.fullmatch(text):
                letter = shown[1]
                continue
            if re.fullmatch(r"(?i)sep=.?", text):
                continue
            if is_title(text):
                if rows or blocks:
                    after.append(line)
                else:
                    titles.append((line, hear(draft, text, f"line {number}")))
                continue
            if name := _NAME.match(text):
                if named or after:
                    raise two_matrices(named or f"line {after[0].number}", f"line {number}")
                named, text = f"line {number}", text[name.end() :]
                hear_name(draft, name[1], named)
            text = re.sub(r"^\((.*)\),?$", r"\1", _FRAME.sub("", text).strip())
            text = re.sub(r"\bz\b", letter, text) if letter else text
        if not is_row(text):
            if rows and not (line.comment or RULE.fullmatch(text) or len(rows) in gaps[-1:]):
                gaps.append(len(rows))
            continue
        if after:
            if not rows:
                raise InputError(f"line {after[0].number}: expected a heading of columns.")
            check_title(after[0].number, after[0].text, rows[-1].entries)
            raise two_matrices(f"line {rows[0].line}", f"line {after[0].number}")
        rows.append(draft.row(number, text))
        texts.append(text)
    if blocks:
        rows = _side_by_side(blocks)
    elif rows:
        gaps = [rows[gap].line for gap in gaps if gap < len(rows)]
        rows = _without_semicolons(draft, rows, texts)
        body = _without_header(draft, rows, texts, q, titles[-1][0].text if titles else "")
        warn_of_gaps(draft, [gap for gap in gaps if body and gap > body[0].line], len(body))
        rows = body
    for line, rest in titles if rows else ():
        check_title(line.number, rest, rows[-1].entries)
    for line in after:
        hear_after(draft, line, rows[-1].entries if rows else [], strict=True)
    draft.rows = rows


def warn_of_gaps(draft: Draft, gaps: list[int], rows: int) -> None:
    if gaps and not len(gaps) == rows - 1 > 1:
        draft.warnings.append(
            f"line {gaps[0]}: a blank line comes before this row, but all rows are read as one "
            "matrix. For several codes, put a title above each."
        )


def semicolon_rows(draft: Draft, lines: list[tuple[int, str]]) -> list[Row]:
    """The rows of `1 0 1; 0 1 1`. Empty if the semicolons only separate entries."""
    check_rows(sum(text.count(";") for _, text in lines))
    parts = ((line, part) for line, text in lines for part in text.split(";") if part.strip())
    rows = [row for row in (draft.row(*part) for part in parts) if row.entries]
    packed = all(len(row.entries[0]) > 2 < len(spelled_out(row.entries[0]) or ()) for row in rows)
    return rows if packed or any(len(row.entries) > 1 for row in rows) else []


def _without_semicolons(draft: Draft, rows: list[Row], texts: list[str]) -> list[Row]:
    if len(rows) == 1 and ";" in texts[0]:
        draft.entries = 0
        if parts := semicolon_rows(draft, [(rows[0].line, texts[0])]):
            return parts
    for row, text in zip(rows, texts, strict=True):
        if ";" in text.strip(" ;"):
            if "," in text:  # 1,0;0,0 may be two entries with decimal commas
                raise InputError(
                    f"line {row.line}: use commas or semicolons between entries, not both."
                )
            if any(len(cell.split()) > 1 for cell in re.sub(r" ?\+ ?", "+", text).split(";")):
                raise InputError(f"line {row.line}: semicolons end rows only in a single line.")
    return rows


def _side_by_side(blocks: list[tuple[int, int, int, list[Row]]]) -> list[Row]:
    rows, done = [Row(row.line, []) for row in blocks[0][3]], 0
    for line, first, last, block in blocks:
        if first != done + 1 or len(block) != len(rows) or (block and block[0].line < line):
            raise InputError(f"line {line}: expected {len(rows)} rows from column {done + 1} on.")
        for row, part in zip(rows, block, strict=True):
            if len(part.entries) != last - done:
                raise InputError(f"line {part.line}: line {line} announces {last - done} entries.")
            row.entries.extend(part.entries)
        done = last
    return rows


def _without_header(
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
