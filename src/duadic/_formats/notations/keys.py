"""What the keys of a JSON object mean, and what their values state about its code."""

import re
from typing import Any

from ..._errors import InputError
from ..._files import FORMAT
from ..._limits import MAX_LENGTH
from ..draft import Draft, Heading, Relation, Shape, Voice
from ..prose import FIELD, hear, is_check_name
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
SIDEWAYS = re.compile(r"(?i)column|\bcols?\b|_cols|transpos|support|indices|sparse|fortran")


def meaning_of(key: str, value: Any) -> str:
    plain = re.sub(r"[\W_]", "", key).lower()
    meaning = "check" if is_check_name(plain) else KEYS.get(plain, "")
    if meaning in ("generator", "matrix", "check") and not isinstance(value, list | str):
        return "height" if plain == "rows" and isinstance(value, int) else ""
    return meaning or ("matrix" if _is_matrix(value) else "")


def _is_matrix(value: Any) -> bool:
    if not isinstance(value, list) or not value:
        return False
    rows = (isinstance(row, str) and re.fullmatch(r"[-\d ,w^]{3,}", row) for row in value)
    return isinstance(value[0], list) or all(rows)


def hear_facts(draft: Draft, record: dict[str, Any]) -> None:
    numbers: dict[str, tuple[str, int]] = {}
    for key, value in record.items():
        meaning, place = meaning_of(key, value), f"key {quoted(key)}"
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
            hear_facts(draft, value)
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
    elif isinstance(value, str) and len(value) < 20 and SIDEWAYS.search(value):
        raise InputError(f"{place}: duadic reads only rows, not {quoted(value)}.")
    elif isinstance(value, str):
        says = re.search(r"(?i)type|kind|role|form", key)
        words = "check matrix" if says and is_check_name(value.replace("-", "")) else value
        hear(draft, words, place, Voice.TITLE if says else Voice.COMMENT)
    elif isinstance(value, dict) and re.fullmatch(r"(?i)param\w*|meta\w*|info", key):
        hear_facts(draft, value)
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
