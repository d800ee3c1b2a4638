"""Bare rows: typed, saved by a spreadsheet, or shown by GAP, MATLAB, Julia, R or pandas."""

import re

from ..._errors import InputError
from ..draft import Draft, Line, Row, check_rows, two_matrices
from ..elements import is_element, spelled_out
from ..prose import PARAMETERS, check_title, has_words, hear, hear_after, hear_name
from ..titles import LONGEST, RULE
from .headers import without_header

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
            if text.startswith("[") or not text.isascii():
                text = _FRAME.sub("", text)
            if framed := re.fullmatch(r"\s*\((.*)\),?", text):
                text = framed[1]
            text = text.strip()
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
        body = without_header(draft, rows, texts, q, titles[-1][0].text if titles else "")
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
