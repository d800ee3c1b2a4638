"""Codes from files. A notation that names itself has its reader; other text is cut into blocks."""

import re
import warnings
from collections import Counter
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from .._errors import InputError
from .._files import Place
from .._limits import characteristic
from .account import Account, Reading, line_of, span
from .building import build, dual
from .draft import Choices, Draft, check_codes
from .lines import split_lines
from .notations import alist, arrays, codetables, finds, market, mixed, records
from .text import at, decode, interval, quoted, read_bytes

if TYPE_CHECKING:
    from .._algebra.code import Code


def read_code(
    path: Place, q: int | None = None, *, check: bool = False, columns: bool = False,
    systematic: bool = False, modulus: Any = None, lines: str | tuple[int, int] | None = None,
) -> "Code":  # fmt: skip
    """The code in a file. Its `reading` says what was read, and a doubt gives a warning.

    q may be left out if the file states its field. With `check` the matrix is a parity-check
    matrix, with `columns` it is transposed, and with `systematic` it is the A of (I | A).
    `modulus` is the field's polynomial, and `lines` the first and the last line to read.
    """
    found = readings(path, Choices(q, check, columns, systematic, modulus, lines))
    with at(path):
        return _code(only(found))


def read_codes(
    path: Place, q: int | None = None, *, check: bool = False, columns: bool = False,
    systematic: bool = False, modulus: Any = None, lines: str | tuple[int, int] | None = None,
) -> dict[str, "Code"]:  # fmt: skip
    """The codes in a file by their labels, in the file's order. See `read_code`."""
    found = readings(path, Choices(q, check, columns, systematic, modulus, lines))
    return dict(zip((reading.label for reading in found), map(_code, found), strict=True))


def parse_code(text: str, q: int | None = None, **others: Any) -> "Code":
    choices = Choices(q, **others)
    return _code(only(_built(_drafts(text, choices), choices)))


def readings(path: Place, choices: Choices) -> list[Reading]:
    if choices.q is not None:
        characteristic(choices.q)
    data = read_bytes(path)
    with at(path):
        if (binary := arrays.recognises(data)) and choices.lines is not None:
            raise InputError("--lines is for text, and this is a file of NumPy.")
        drafts = arrays.read(data) if binary else _drafts(decode(data), choices)
        return [replace(reading, source=str(path)) for reading in _built(drafts, choices)]


def only(found: list[Reading]) -> Reading:
    if len(found) > 1:
        raise InputError(f"there are {len(found)} codes. Give one matrix, or choose with --lines.")
    return found[0]


def _code(reading: Reading) -> "Code":
    for warning in reading.warnings:
        warnings.warn(reading.placed(warning), stacklevel=3)
    stated = reading.contradictions if reading.distances else None
    return replace(reading.code, _contradictions=stated)


def _drafts(text: str, choices: Choices) -> list[Draft]:
    if choices.lines is not None:
        text = _excerpt(text, choices.lines)
    if market.recognises(text):
        return [market.read(text, choices.q)]
    if records.recognises(text):
        return records.read(text)
    if finds.recognises(text):
        return finds.read(text)
    if codetables.recognises(text):
        return codetables.read(text)
    lines = split_lines(text)
    return [alist.read(lines)] if alist.recognises(lines) else mixed.read(lines, choices)


def _excerpt(text: str, lines: object) -> str:
    """The chosen lines, which keep their numbers."""
    asked = "-".join(map(str, lines)) if isinstance(lines, tuple | list) else str(lines)
    first, last = interval(re.sub(r"-\s*$", "-999999999", asked)) or (0, 0)
    if min(last, count := text.rstrip().count("\n") + 1) < first or not first:
        raise InputError(f"--lines needs a range such as 1-{count}, not {quoted(asked)}.")
    return "\n" * (first - 1) + "\n".join(text.split("\n", last)[first - 1 : last])


def _built(drafts: list[Draft], choices: Choices) -> list[Reading]:
    """The codes, each once, with their labels and accounts."""
    check_codes(len(drafts))
    codes, found = {draft: build(draft, choices) for draft in drafts}, dict[str, Reading]()
    for number, same in enumerate(classes := _equal(codes), 1):
        draft, code = same[0], codes[same[0]]
        own = draft.unit == "row" or draft.construction  # a lone title labels nothing
        label = ((classes[1:] or own) and " ".join(draft.label.split())) or str(number)
        while label in found:
            label += f" ({number})"
        again = [f"with {other.origin or span(other.lines)} as the same code" for other in same[1:]]
        meaning = draft.notation + f" ({'; '.join(again)})" * bool(again)
        unread = sorted({q: 0 for d in same for q in d.unread}, key=lambda quote: line_of(quote[0]))
        quotes = tuple((place, text[:77] + "..." * (len(text) > 77)) for place, text in unread)
        lines = draft.lines if draft.lines[0] else None
        account = Account(lines, meaning, code.q, draft.modulus, quotes, tuple(draft.warnings))
        distances = {h.distance: h.place for d in same for h in d.headings[::-1] if h.distance}
        stated = tuple((place, *distance) for distance, place in distances.items())
        found[label] = Reading(replace(code, reading=account), label, account.warnings, stated)
    return list(found.values())


def _equal(codes: dict[Draft, "Code"]) -> list[list[Draft]]:
    """The drafts that give each code. A matrix such as H may be a check matrix of another's."""

    def key_of(draft: Draft, code: "Code") -> object:
        return draft.group, code.q, code.length, code._basis.tobytes()

    sizes = Counter(draft.group for draft in codes if draft.group)
    keys = {d: key_of(d, code) if sizes[d.group] > 1 else d for d, code in codes.items()}
    plain = {key for draft, key in keys.items() if not draft.suspect}
    classes: dict[object, list[Draft]] = {}
    for draft, key in keys.items():
        if draft.suspect and sizes[draft.group] > 1 and key not in plain:
            key = other if (other := key_of(draft, dual(codes[draft]))) in plain else key
        classes.setdefault(key, []).append(draft)
    return [sorted(drafts, key=lambda draft: bool(draft.suspect)) for drafts in classes.values()]
