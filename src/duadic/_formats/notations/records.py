"""JSON: an object for each code, alone, in a list, under its label or on a line of its own."""

import json
import re
from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from ..._errors import InputError, LimitError
from ..draft import Draft, Row, Voice, check_rows, two_matrices
from ..elements import check_entries
from ..prose import hear, hear_name
from ..text import at, quoted
from .keys import KEYS, SIDEWAYS, hear_facts, meaning_of

_START = re.compile(
    r"""(?:[ \t]*(?:(?:#|//).*|[^\W\d](?!.*\[\[)[^\n{=;]*)?\n)*+\s*(?:\w+ = (?=\{))?"""
    r"""(?=(?:\[\s*)?\{\s*["']|\[\s*"[^"]*"\s*[,\]])"""
)
_MAX_DEPTH = 8


def recognises(text: str) -> bool:
    return bool(_START.match(text[:10_000]))


def read(text: str) -> list[Draft]:
    check_entries(text.count(","))
    check_rows((text.count("[") + text.count(":")) // 2)
    start = _START.match(text[:10_000])
    place, drafts = start.end() if start else 0, list[Draft]()
    top = Draft(unit="row")
    for number, line in enumerate(text[:place].split("\n"), 1):
        hear(
            top, line, f"line {number}", Voice.COMMENT if line.lstrip()[:1] in "#/" else Voice.TITLE
        )
    text = text if '"' in text else text.replace("'", '"')  # as Python prints a dict
    decoder, blank = json.JSONDecoder(object_pairs_hook=_object), re.compile(r"\s*")
    while place < len(text):
        try:
            value, place = decoder.raw_decode(text, place)
        except json.JSONDecodeError as error:
            raise InputError(f"line {error.lineno}: this is not JSON: {error.msg}.") from None
        except RecursionError:
            raise LimitError("the JSON is nested too deeply.") from None
        except InputError:
            raise
        except ValueError:
            raise InputError("the JSON holds a number that is too long.") from None
        drafts += _codes(value, deepcopy(top), 0)
        check_rows(10 * len(drafts))
        place += len(gap[0]) if (gap := blank.match(text, place)) else 0
    return drafts


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"the key {quoted(key)} occurs twice.")
        found[key] = value
    return found


def _holds_code(value: Any, depth: int) -> bool:
    if depth > _MAX_DEPTH:
        return False
    if isinstance(value, list):
        return any(isinstance(it, dict) and _holds_code(it, depth + 1) for it in value)
    return isinstance(value, dict) and any(
        (meaning := meaning_of(key, it)) in ("generator", "matrix", "check")
        or (not meaning and _holds_code(it, depth + 1))
        for key, it in value.items()
    )


def _codes(value: Any, draft: Draft, depth: int) -> Iterator[Draft]:
    """The codes in a value. `draft` holds what the objects around it state."""
    if isinstance(value, list) and not any(isinstance(item, dict) for item in value):
        yield _filled(draft, "the list", value)
    elif not _holds_code(value, depth):
        raise InputError(f"{quoted(value)} has no matrix, under a key such as 'generator'.")
    elif isinstance(value, list):
        check_rows(10 * len(value))
        for item in value:
            yield from _codes(item, deepcopy(draft), depth + 1)
    else:
        yield from _object_codes(value, draft, depth)


def _object_codes(record: dict[str, Any], draft: Draft, depth: int) -> Iterator[Draft]:
    meanings = {key: meaning_of(key, value) for key, value in record.items()}
    inner = [
        k for k in record if meanings[k] in ("", "matrix") and _holds_code(record[k], depth + 1)
    ]
    keys = [k for k in record if meanings[k] in ("generator", "matrix", "check") and k not in inner]
    strange = [key for key in keys if meanings[key] == "matrix" and key.lower() not in KEYS]
    if inner or len(strange) < len(keys):  # other tables are about that code
        keys = [key for key in keys if key not in strange]
    elif sideways := next((key for key in keys if SIDEWAYS.search(key)), ""):
        raise InputError(f"key {quoted(sideways)}: give the rows, under the key 'generator'.")
    elif len(keys) == 1:
        draft.warnings.append(f"key {quoted(keys[0])} is taken to hold the rows of a matrix.")
    hear_facts(draft, {k: v for k, v in record.items() if k not in keys and k not in inner})
    if inner and keys:
        raise two_matrices(f"key {quoted(keys[0])}", f"key {quoted(inner[0])}")
    check_rows(10 * len(inner + keys))
    for key in inner:
        child = deepcopy(draft)
        if isinstance(record[key], dict):
            child.label = key if len(inner) > 1 else child.label
        hear_name(child, key, f"key {quoted(key)}")
        yield from _codes(record[key], child, depth + 1)
    checks = [key for key in keys if meanings[key] == "check" or key.lower() == "h"]
    if len(keys) == 2 and len(checks) == 1:
        keys.remove(checks[0])
        twin = deepcopy(draft)
        twin.check, twin.generator = f"key {quoted(checks[0])}", ""
        draft.twin = _filled(twin, checks[0], record[checks[0]])
    elif len(keys) > 1 and any(key.lower() in KEYS or key in checks for key in keys):
        raise two_matrices(*(f"key {quoted(key)}" for key in keys[:2]))
    for key in keys:
        one = draft if len(keys) == 1 else deepcopy(draft)
        one.label = key if len(keys) > 1 else one.label
        if meanings[key] == "generator":
            one.generator = f"key {quoted(key)}"
        hear_name(one, key, f"key {quoted(key)}")
        yield _filled(one, key, record[key])


def _filled(draft: Draft, key: str, rows: Any) -> Draft:
    with at(f"key {quoted(key)}"):
        rows = re.split(r"[;\n]", rows.strip(" ;\n")) if isinstance(rows, str) else rows
        check_rows(len(rows) if rows and isinstance(rows[0], list) else len(rows) // 32)
        if all(isinstance(row, list) for row in rows):
            draft.rows = [Row(i, _entries(draft, i, row)) for i, row in enumerate(rows, 1)]
        elif all(isinstance(row, str) for row in rows) and all(
            re.search(r"\d\d|[aw]{2}|\d[aw]|[aw]\d|\S[ ,]+\S", row) for row in rows
        ):
            check_rows(len(rows))
            draft.rows = [draft.row(i, row) for i, row in enumerate(rows, 1)]
        elif shape := draft.implied_shape(len(rows)):
            draft.rows = draft.folded([Row(1, _entries(draft, 1, rows))], shape)
        else:
            raise InputError(
                "a flat list needs its shape: give the keys n and k, or nest the rows."
            )
        if not rows and (shape := draft.implied_shape(0)):
            draft.shapes.append(shape._replace(rows=0))
    return draft


def _entries(draft: Draft, number: int, row: list[Any]) -> list[str]:
    if not {*map(type, row)} <= {int, float, str}:
        raise InputError(f"row {number}: an entry is neither a number nor a string.")
    entries = draft.row(number, ",".join(map(str, row))).entries
    if len(entries) != len(row) != 1:
        raise InputError(f"row {number}: a string holds no entry, or several.")
    return entries
