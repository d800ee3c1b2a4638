"""What the keys of a JSON object mean, and what their values state about its code."""

import re
from typing import Any

from ..._errors import InputError
from ..._files import FORMAT
from ..._limits import MAX_LENGTH
from ..draft import COMMENT, TITLE, Draft, Heading, Relation, Shape
from ..metadata import FIELD, is_check_name, parse_metadata
from ..text import integer, interval, quoted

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
KEYS = {key: meaning for meaning, keys in _MEANINGS.items() for key in keys.split()}
MATRICES = "generator", "matrix", "check"
SIDEWAYS = re.compile(r"(?i)column|\bcols?\b|_cols|transpos|fortran")


def meaning_of(key: str, value: Any) -> str:
    plain = re.sub(r"[\W_]", "", key).lower()
    meaning = "check" if is_check_name(plain) else KEYS.get(plain, "")
    if isinstance(value, str) and meaning in ("", "k") and re.fullmatch(r"GF\([\d^]+\)", value):
        return "q"
    if meaning in MATRICES and not isinstance(value, list | str):
        return "height" if plain == "rows" and isinstance(value, int) else ""
    rows = value if isinstance(value, list) and value else [None]
    texts = (isinstance(row, str) and re.fullmatch(r"[-\d ,w^]{3,}", row) for row in rows)
    return meaning or ("matrix" if isinstance(rows[0], list) or all(texts) else "")


def parse_facts(draft: Draft, record: dict[str, Any]) -> None:
    numbers = {meaning_of(key, value): integer(str(value)[:20]) for key, value in record.items()}
    for key, value in record.items():
        meaning, place = meaning_of(key, value), f"key {quoted(key)}"
        text, number = str(value), integer(str(value)[:20]) or 0
        ends = interval(re.sub(r"\.0$", "", text[:30].strip("[]").replace(", ", "-")))
        if value is None or value is False or meaning == "degree":
            continue
        if meaning == "format" and number > FORMAT:
            raise InputError(f"the file has format {number}. Upgrade duadic.")
        if meaning == "q" and (named := FIELD.search(re.sub(r"^F?_?(?=\d)", "F_", text))):
            draft.state_field(int(named[1]) ** int(named[2] or 1), place)
        elif meaning == "p" and 0 < (degree := numbers.get("degree") or 0) < 10:
            draft.state_field(numbers.get("q") or number**degree, place)
        elif meaning == "polynomial":
            draft.relations.append(Relation(place, text))
        elif meaning == "shape" and ends:
            draft.shapes.append(Shape(place, *ends))
        elif meaning == "height" and (width := numbers.get("n")):
            draft.shapes.append(Shape(place, number, width))
        elif meaning in ("n", "k") and ends:
            n, k = (number, None) if meaning == "n" else (None, number)
            draft.headings.append(Heading(place, n, k))
        elif meaning in ("d", "lower", "upper") and ends:
            ends = {"lower": (number, MAX_LENGTH), "upper": (0, number)}.get(meaning, ends)
            draft.headings.append(Heading(place, distance=ends))
        elif isinstance(value, dict) and re.fullmatch(r"(?i)param\w*|meta\w*|info|field", key):
            parse_facts(draft, value)
        elif meaning in ("label", "parameters"):
            draft.label = text if meaning == "label" else draft.label
            parse_metadata(draft, text, place, COMMENT if meaning == "label" else TITLE)
        elif meaning != "format" or not number:
            _other(draft, key, value, place)


def _other(draft: Draft, key: str, value: Any, place: str) -> None:
    if value is True and is_check_name(re.sub(r"^is_?", "", key)):
        draft.check = place
    elif value is True and re.fullmatch(r"(?i)(is_?)?(dual|extend\w*|punctur\w+|shorten\w*)", key):
        draft.warnings.append(f"{place} is not followed: the rows are read as they are.")
    elif SIDEWAYS.search(key if value is True else str(value)[:20]):
        draft.sideways = place
    elif isinstance(value, str):
        says = re.search(r"(?i)type|kind|role|form", key)
        words = "check matrix" if says and is_check_name(value.replace("-", "")) else value
        parse_metadata(draft, words, place, TITLE if says else COMMENT)
    else:
        draft.unread.append((place, str(value)[:99]))
