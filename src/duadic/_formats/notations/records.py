"""JSON or Python's literals: an object for each code, alone, in a list or under its label."""

import ast
import json
import re
from collections.abc import Iterator
from contextlib import suppress
from copy import deepcopy
from statistics import mode
from typing import Any

from ..._errors import InputError, LimitError
from ..draft import COMMENT, TITLE, Draft, Row, check_codes, check_rows
from ..elements import check_entries
from ..metadata import parse_metadata, parse_name
from ..text import at, quoted
from .keys import KEYS, MATRICES, SIDEWAYS, meaning_of, parse_facts

_START = re.compile(
    r"""(?:[ \t]*(?:(?:#|//).*|[^\W\d](?!.*\[\[)[^\n{=;]*)?\n)*+\s*"""
    r"""(?:\w+ ?= ?(?=\[?\s*\{|dict\())?"""
    r"""(?=(?:\[\s*)?(?:\{\s*(?:["']|[\d(][\d, )]*:)|dict\(\w+ ?=)|\[\s*"[^"]*"\s*[,\]])"""
)
_SEVERAL = re.compile(r"[\daw]{2}|\S[ ,]+\S")  # entries in one string
_MAX_DEPTH, _MAX_PYTHON = 8, 2**20


def recognises(text: str) -> bool:
    return bool(_START.match(text[:10_000]))


def read(text: str) -> list[Draft]:
    check_entries(text.count(","))
    check_rows((text.count("[") + text.count(":")) // 2)
    place = start.end() if (start := _START.match(text[:10_000])) else 0
    top, drafts, line = Draft(unit="row"), list[Draft](), 0
    for line, words in enumerate(text[:place].split("\n"), 1):
        parse_metadata(top, words, f"line {line}", COMMENT if words.lstrip()[:1] in "#/" else TITLE)
    text = (text if '"' in text else text.replace("'", '"')).rstrip()  # as Python prints a dict
    while place < len(text):
        try:
            value, end = _value(text, place)
        except InputError:
            raise
        except (RecursionError, MemoryError, ValueError):
            raise LimitError("the JSON is nested too deeply, or a number is too long.") from None
        top.lines = line, line + text.count("\n", place, end)
        drafts += codes_in(value, deepcopy(top))
        check_codes(len(drafts))
        end = found.start() if (found := re.compile(r"\S").search(text, end)) else end
        place, line = end, line + text.count("\n", place, end)
    return drafts


def _value(text: str, place: int) -> tuple[Any, int]:
    try:
        return json.JSONDecoder(object_pairs_hook=_object).raw_decode(text, place)
    except json.JSONDecodeError as error:
        with suppress(SyntaxError):
            rest = text[place:] if len(text) < _MAX_PYTHON else ""
            return _literal(ast.parse(rest, mode="eval").body), len(text)
        raise InputError(f"line {error.lineno}: this is not JSON: {error.msg}.") from None


def _literal(node: ast.expr | None) -> Any:
    """Nothing is run: a call such as GF(3) stays text."""
    match node:
        case ast.Dict(keys, items):
            return _object([(str(_literal(k)), _literal(items[i])) for i, k in enumerate(keys)])
        case ast.Call(ast.Name("dict"), [], keywords):
            return _object([(str(pair.arg), _literal(pair.value)) for pair in keywords])
        case ast.Call(ast.Name("array") | ast.Attribute(_, "array"), [rows]):
            return _literal(rows)
        case ast.List(items) | ast.Tuple(items):
            return [*map(_literal, items)]
    return node.value if isinstance(node, ast.Constant) else node and ast.unparse(node)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        raise InputError(f"the key {quoted(mode(key for key, _ in pairs))} occurs twice.")
    return found


def _holds_code(value: Any, depth: int) -> bool:
    if isinstance(value, list) and depth <= _MAX_DEPTH:
        return any(isinstance(item, dict) and _holds_code(item, depth + 1) for item in value)
    pairs = value.items() if isinstance(value, dict) and depth <= _MAX_DEPTH else ()
    meanings = ((meaning_of(key, item), item) for key, item in pairs)
    return any(m in MATRICES or (not m and _holds_code(item, depth + 1)) for m, item in meanings)


def codes_in(value: Any, draft: Draft, depth: int = 0) -> Iterator[Draft]:
    """The codes in a value. `draft` holds what the objects around it state."""
    if isinstance(value, list) and not any(isinstance(item, dict) for item in value):
        yield _filled(draft, "the list", value)
    elif not _holds_code(value, depth):
        raise InputError(f"{quoted(value)} has no matrix, under a key such as 'generator'.")
    elif isinstance(value, list):
        check_codes(len(value))
        yield from (code for item in value for code in codes_in(item, deepcopy(draft), depth + 1))
    else:
        yield from _object_codes(value, draft, depth)


def _object_codes(record: dict[str, Any], draft: Draft, depth: int) -> Iterator[Draft]:
    meanings = {key: meaning_of(key, value) for key, value in record.items()}
    inner = [k for k in record if meanings[k] in ("", "matrix")]
    inner = [key for key in inner if _holds_code(record[key], depth + 1)]
    keys = [k for k in record if meanings[k] in MATRICES and k not in inner]
    strange = [key for key in keys if meanings[key] == "matrix" and key.lower() not in KEYS]
    if inner or len(strange) < len(keys):  # other tables are about that code
        keys = [key for key in keys if key not in strange]
    elif sparse := next((k for k in keys if re.search("(?i)support|indices|sparse", k)), ""):
        raise InputError(f"key {quoted(sparse)}: give the rows, under the key 'generator'.")
    parse_facts(draft, {k: v for k, v in record.items() if k not in keys and k not in inner})
    check_codes(len(inner + keys))
    for key in inner:
        child = deepcopy(draft)
        child.label = key if inner[1:] and isinstance(record[key], dict) else child.label
        parse_name(child, key, f"key {quoted(key)}")
        yield from codes_in(record[key], child, depth + 1)
    for key in keys:
        one = draft if len(keys) == 1 else deepcopy(draft)
        one.label = key if len(keys) > 1 and strange == keys else one.label
        one.origin, one.group = f"key {quoted(key)}", None if strange == keys else draft
        one.sideways = one.sideways or (one.origin if SIDEWAYS.search(key) else "")
        one.generator = one.origin if meanings[key] == "generator" else one.generator
        parse_name(one, key, one.origin)
        yield _filled(one, key, record[key])


def _filled(draft: Draft, key: str, rows: Any) -> Draft:
    with at(f"key {quoted(key)}"):
        rows = re.split(r"[;\n]", rows.strip(" ;\n")) if isinstance(rows, str) else rows
        check_rows(len(rows) if rows and isinstance(rows[0], list) else len(rows) // 32)
        if all(isinstance(row, list) for row in rows):
            draft.rows = [Row(i, _entries(draft, i, row)) for i, row in enumerate(rows, 1)]
        elif all(isinstance(row, str) and _SEVERAL.search(row) for row in rows):
            check_rows(len(rows))
            draft.rows = [draft.row(i, row) for i, row in enumerate(rows, 1)]
        else:
            draft.rows = draft.folded([Row(1, _entries(draft, 1, rows))])
        if not rows and (shape := draft.implied_shape(0)):
            draft.shapes.append(shape._replace(rows=0))
    return draft


def _entries(draft: Draft, number: int, row: list[Any]) -> list[str]:
    entries = draft.row(number, ",".join(map(str, row))).entries
    if not {*map(type, row)} <= {int, float, str} or len(entries) != len(row) != 1:
        raise InputError(f"row {number}: each entry must be one number or one field element.")
    return entries
