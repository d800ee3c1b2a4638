"""Bare rows: typed, saved by a spreadsheet, or shown by GAP, MATLAB, Julia, R or pandas."""

import re
from itertools import pairwise

from ..._errors import InputError
from ..blocks import Blocks
from ..draft import Draft, Row, Texts, check_rows
from ..elements import is_element, plain_symbols, spelled_out
from ..lines import Line
from ..metadata import parse_name
from ..titles import LONGEST, RULE, has_list, has_words
from .headers import counted, without_header

_NOT_NUMERIC = re.compile(r"[^-0-9 ,;\t.]")
_FRAME = re.compile(r"^\[\d+,\]|[\u239b-\u23a6\u2502]")
_NAME = re.compile(r"(?![QNKD] *:?= *\d+\b(?! +\d))([A-Z](?:_?\w)?) *:?=(?! *(?:GF|Fin|[(\[] *I))")
_COLUMNS = re.compile(r"Columns? (\d+)(?: (?:through|to|and) (\d+))?:?|\[,(\d+)\](?:.*\[,(\d+)\])?")
_DAMAGED = re.compile(r"^\W*Columns\b|\d through\b")
_GAP_LETTER = re.compile(r"z = (Z\([\d^]+\))")
_FIGURE = re.compile(r"\d+([-./])\d+\1\d+|(?=.*\^\d+ ?\+.*\+|.*\+.*\^\d+$)(?:[\w^*]+ ?\+? ?)++")


def is_row(text: str) -> bool:
    """Whether the line is mostly entries. A damaged row counts, and is refused when it is read."""
    if text[:2] == "((" or not (text := text.strip(" ,;|\t\"'()")) or RULE.fullmatch(text):
        return False
    if len(text) < LONGEST and _FIGURE.fullmatch(text) and not re.search(r"\w \w", text):
        return False  # a date or a polynomial
    if not _NOT_NUMERIC.search(text) or re.search(r"#[A-Z/0]{2,7}", text[:LONGEST]):
        return True  # a spreadsheet's #REF! stands in a row
    text = plain_symbols(_FRAME.sub("", text[:LONGEST]))
    if re.search(r"""=(?!")|[:\[\]{}<>]|GF\(|[^\W\d]{3}_|^\? ?\d+ \d+ [1-9]""", text):
        return False
    words = re.findall(r"""[^\s,;|&"'=+]+""", text)
    if all(re.fullmatch(r"[A-Za-z]_?\d*", word) and not is_element(word) for word in words):
        return False  # the names of columns
    entries = sum(is_element(w) or bool(spelled_out(w) or re.search(r"\d\d", w[2:])) for w in words)
    return 2 * entries >= len(words) > 0 and not has_words(text)


def is_announced(lines: list[Line], number: int) -> bool:
    """Whether the line is a name such as `G =`, and no expression follows."""
    if not re.fullmatch(r"\w+ *:?=", lines[number - 1].text[:99]):
        return False
    below = next((line.text for line in lines[number : number + 99] if line.text), "")
    return not has_list(below) and (is_row(below) or "(" not in below)


def read(blocks: Blocks, start: int) -> int:
    """Read the rows that begin after this many lines. Return the number of the last line taken."""
    texts, letter, end = Texts(), "", start
    if (name := _NAME.match(blocks.lines[start].text)) and has_list(name.string):
        return start
    for index in range(start, len(blocks.lines)):
        number, text, _, _ = blocks.lines[index]
        text = text[name.end() :].strip() if name and index == start else text
        if shown := _GAP_LETTER.fullmatch(text):
            letter = shown[1]
        elif _COLUMNS.fullmatch(text) or is_row(text) or (texts and _DAMAGED.search(text)):
            texts.append((number, re.sub(r"\bz\b", letter, text) if letter else text))
        elif index == start or (text.strip(" ,;|\t\"'()") and not RULE.fullmatch(text)):
            break
        end = number
    if not texts or (name and len(texts) == 1 and not re.search(r"\w\W+\w|\w{3}", texts[0][1])):
        return start
    wide = any(_COLUMNS.fullmatch(text) for _, text in texts)
    cuts = [] if wide else counted([text for _, text in texts]) or None
    *_, title = "", *(line.text for line in blocks.lines[max(start - 9, 0) : start] if line.text)
    for draft, part in blocks.matrices(texts, cuts):
        if name and part[0] == texts[0]:
            parse_name(draft, name[1], f"line {start + 1}")
            draft.label = draft.label or name[1]
        if cuts:  # a list in which each matrix has its line of sizes
            draft.label, draft.group = part[0][1], None
        rows = _side_by_side(draft, part) if wide else _rows(draft, part)
        draft.rows = rows if wide else without_header(draft, rows, part, blocks.choices.q, title)
        blocks.warn_of_gaps(draft, [row.line for row in draft.rows])
    return end


def _row(draft: Draft, line: int, text: str) -> Row:
    if text.startswith("[") or not text.isascii():
        text = _FRAME.sub("", text).strip()
    return draft.row(line, text.strip("(),") if text[:1] == "(" and ")" in text[-2:] else text)


def semicolon_rows(draft: Draft, lines: Texts) -> list[Row]:
    """The rows of `1 0 1; 0 1 1`. Empty if the semicolons only separate entries."""
    check_rows(sum(text.count(";") for _, text in lines))
    parts = ((line, part) for line, text in lines for part in text.split(";") if part.strip())
    rows = [row for row in (draft.row(*part) for part in parts) if row.entries]
    packed = all(len(row.entries[0]) > 2 < len(spelled_out(row.entries[0]) or ()) for row in rows)
    return rows if packed or any(len(row.entries) > 1 for row in rows) else []


def _rows(draft: Draft, texts: Texts) -> list[Row]:
    if len(texts) == 1 and ";" in texts[0][1]:
        if rows := semicolon_rows(draft, texts):
            return rows
        draft.entries = 0
    for line, text in (pair for pair in texts if ";" in pair[1].strip(" ;")):
        if "," in text:  # 1,0;0,0 may be two entries with decimal commas
            raise InputError(f"line {line}: use commas or semicolons between entries, not both.")
        if re.search(r"[^\s;+] +[^\s;+]", text):
            raise InputError(f"line {line}: semicolons end rows only in a single line.")
    return [_row(draft, *pair) for pair in texts]


def _side_by_side(draft: Draft, texts: Texts) -> list[Row]:
    """A wide matrix as MATLAB and R show it: some columns at a time."""
    heads = {i: m for i, (_, text) in enumerate(texts) if (m := _COLUMNS.fullmatch(text))}
    rows, done = list[Row](), 0
    for start, end in pairwise([*heads, len(texts)]):
        line, head = texts[start][0], heads[start]
        first, last = int(head[1] or head[3]), int(head[2] or head[4] or head[1] or head[3])
        parts = [_row(draft, *pair) for pair in texts[start + 1 : end]]
        rows = rows or [Row(part.line, []) for part in parts]
        if first != done + 1 or len(parts) != len(rows) or min(heads):
            raise InputError(f"line {line}: expected {len(rows)} rows from column {done + 1} on.")
        for row, part in zip(rows, parts, strict=True):
            if len(part.entries) != last - done:
                raise InputError(f"line {part.line}: line {line} announces {last - done} entries.")
            row.entries.extend(part.entries)
        done = last
    return rows
