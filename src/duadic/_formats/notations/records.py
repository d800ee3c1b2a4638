"""JSON: an object for each code, alone, in a list, under its label or on a line of its own."""

import json
import re
from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from ..._errors import InputError, LimitError
from ..._files import FORMAT
from ..._limits import MAX_LENGTH
from ..draft import Draft, Heading, Relation, Row, Shape, Voice, check_rows, two_matrices
from ..elements import check_entries
from ..prose import FIELD, hear, hear_name, is_check_name
from ..text import at, integer, interval, quoted

_MEANINGS = {
    "generator": "generator generators generatormatrix generatorrows gen genmat genmatrix basis g",
    "matrix": "rows matrix data entries h",
    "q": "q field fieldsize fieldorder order gf alphabetsize",
    "p": "p characteristic",
    "degree": "degree extensiondegree",
    "n": "n length blocklength columns cols ncols",
    "k": "k dimension dim",
    "d": "d distance minimumdistance mindistance dmin mindist minimumweight",
    "lower": "lower lowerbound",
    "upper": "upper upperbound",
    "shape": "shape",
    "parameters": "parameters params",
    "polynomial": "modulus irreduciblepoly irreduciblepolynomial primitivepolynomial "
    "fieldpolynomial definingpolynomial polynomial",
    "label": "label name id",
    "format": "format",
    "aside": "witness proof count counts weights weightdistribution weightenumerator",
}
_KEYS = {key: meaning for meaning, keys in _MEANINGS.items() for key in keys.split()}
_START = re.compile(
    r"""(?:[ \t]*(?:(?:#|//).*|[^\W\d](?!.*\[\[)[^\n{=;]*)?\n)*+\s*(?:\w+ = (?=\{))?"""
    r"""(?=(?:\[\s*)?\{\s*["']|\[\s*"[^"]*"\s*[,\]])"""
)
_SIDEWAYS = re.compile(r"(?i)column|\bcols?\b|_cols|transpos|support|indices|sparse|fortran")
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


def _meaning(key: str, value: Any) -> str:
    plain = re.sub(r"[\W_]", "", key).lower()
    meaning = "check" if is_check_name(plain) else _KEYS.get(plain, "")
    if meaning in ("generator", "matrix", "check") and not isinstance(value, list | str):
        return "height" if plain == "rows" and isinstance(value, int) else ""
    return meaning or ("matrix" if _is_matrix(value) else "")


def _is_matrix(value: Any) -> bool:
    if not isinstance(value, list) or not value:
        return False
    rows = (isinstance(row, str) and re.fullmatch(r"[-\d ,w^]{3,}", row) for row in value)
    return isinstance(value[0], list) or all(rows)


def _holds_code(value: Any, depth: int) -> bool:
    if depth > _MAX_DEPTH:
        return False
    if isinstance(value, list):
        return any(isinstance(it, dict) and _holds_code(it, depth + 1) for it in value)
    return isinstance(value, dict) and any(
        (meaning := _meaning(key, it)) in ("generator", "matrix", "check")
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
    meanings = {key: _meaning(key, value) for key, value in record.items()}
    inner = [
        k for k in record if meanings[k] in ("", "matrix") and _holds_code(record[k], depth + 1)
    ]
    keys = [k for k in record if meanings[k] in ("generator", "matrix", "check") and k not in inner]
    strange = [key for key in keys if meanings[key] == "matrix" and key.lower() not in _KEYS]
    if inner or len(strange) < len(keys):  # other tables are about that code
        keys = [key for key in keys if key not in strange]
    elif sideways := next((key for key in keys if _SIDEWAYS.search(key)), ""):
        raise InputError(f"key {quoted(sideways)}: give the rows, under the key 'generator'.")
    elif len(keys) == 1:
        draft.warnings.append(f"key {quoted(keys[0])} is taken to hold the rows of a matrix.")
    _facts(draft, {k: v for k, v in record.items() if k not in keys and k not in inner})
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
    elif len(keys) > 1 and any(key.lower() in _KEYS or key in checks for key in keys):
        raise two_matrices(*(f"key {quoted(key)}" for key in keys[:2]))
    for key in keys:
        one = draft if len(keys) == 1 else deepcopy(draft)
        one.label = key if len(keys) > 1 else one.label
        if meanings[key] == "generator":
            one.generator = f"key {quoted(key)}"
        hear_name(one, key, f"key {quoted(key)}")
        yield _filled(one, key, record[key])


def _facts(draft: Draft, record: dict[str, Any]) -> None:
    numbers: dict[str, tuple[str, int]] = {}
    for key, value in record.items():
        meaning, place = _meaning(key, value), f"key {quoted(key)}"
        number = None if isinstance(value, list | dict) else integer(str(value))
        if value is None or value is False or meaning == "aside":
            continue
        if meaning == "label":
            draft.label = str(value)
            hear(draft, draft.label, place, Voice.COMMENT)
        elif meaning == "format" and number is not None:
            if number > FORMAT:
                raise InputError(f"the file has format {number}. Upgrade duadic.")
        elif meaning == "polynomial" and isinstance(value, str) and "^" in value:
            draft.relations.append(Relation(place, value, firm=True))
        elif meaning == "q" and (
            named := FIELD.fullmatch(
                re.sub(r"^F_?|\)$", lambda m: "F_" * (m[0] != ")"), str(value))
            )
        ):
            draft.state_field(int(named[1]) ** int(named[2] or 1), place)
        elif meaning == "q" and isinstance(value, dict):
            _facts(draft, value)
        elif meaning == "shape" and (size := re.fullmatch(r"\[(\d+), (\d+)\]", str(value))):
            draft.shapes.append(Shape(place, int(size[1]), int(size[2])))
        elif meaning == "parameters" and isinstance(value, list | str):
            hear(draft, f"parameters {value}", place)
        elif meaning == "d" and (
            ends := interval(re.sub(r"^\[(.*), (.*)\]$", r"\1-\2", str(value)))
        ):
            draft.headings.append(Heading(place, distance=ends))
        elif meaning in ("q", "p", "degree", "n", "k", "lower", "upper", "height"):
            if (
                number is None
                or not 0 <= number < 10**6
                or numbers.get(meaning, (0, number))[1] != number
            ):
                raise InputError(f"{place}: {quoted(value)} is not understood, or stated twice.")
            numbers[meaning] = place, number
        else:
            _other(draft, key, value, meaning)
    _numbers(draft, numbers)


def _other(draft: Draft, key: str, value: Any, meaning: str) -> None:
    place = f"key {quoted(key)}"
    changes = re.search(r"(?i)^(is_?)?(transpos\w+|dual|extend\w*|punctur\w+|shorten\w*)$", key)
    if value is True and is_check_name(re.sub(r"^is_?", "", key)):
        draft.check = place
    elif changes or meaning == "polynomial":
        raise InputError(f"{place}: duadic does not follow this. Give the generator matrix alone.")
    elif isinstance(value, str) and len(value) < 20 and _SIDEWAYS.search(value):
        raise InputError(f"{place}: duadic reads only rows, not {quoted(value)}.")
    elif isinstance(value, str):
        says = re.search(r"(?i)type|kind|role|form", key)
        words = "check matrix" if says and is_check_name(value.replace("-", "")) else value
        hear(draft, words, place, Voice.TITLE if says else Voice.COMMENT)
    elif isinstance(value, dict) and re.fullmatch(r"(?i)param\w*|meta\w*|info", key):
        _facts(draft, value)
    else:
        draft.warnings.append(f"{place} is not used.")


def _numbers(draft: Draft, stated: dict[str, tuple[str, int]]) -> None:
    numbers = {meaning: number for meaning, (_, number) in stated.items()}
    if "q" in numbers:
        draft.state_field(numbers["q"], stated["q"][0])
    elif "p" in numbers and 0 < numbers.get("degree", 0) < 10:
        draft.state_field(numbers["p"] ** numbers["degree"], stated["p"][0])
    if "height" in numbers and "n" in numbers:
        draft.shapes.append(Shape(stated["height"][0], numbers["height"], numbers["n"]))
    if sizes := [stated[meaning][0] for meaning in ("n", "k") if meaning in stated]:
        draft.headings.append(Heading(" and ".join(sizes), numbers.get("n"), numbers.get("k")))
    if bounds := [stated[meaning][0] for meaning in ("lower", "upper") if meaning in stated]:
        ends = numbers.get("lower", 0), numbers.get("upper", MAX_LENGTH)
        draft.headings.append(Heading(" and ".join(bounds), distance=ends))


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
