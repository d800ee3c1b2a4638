"""The constructions that a hunt prints, one a line. A comment above one is its label."""

import re

from ..._errors import InputError
from ..draft import Draft, check_rows
from ..text import at, quoted

START = re.compile(r"(?m)^[ \t]*QT[ \t]+\w+[ \t]*=")


def recognises(text: str) -> bool:
    return bool(START.search(text))


def read(text: str) -> list[Draft]:
    from ..._hunt.construction import order_of_field, parse

    def draft_of(first: int, last: int, label: str, words: str) -> Draft:
        code = at(place := f"line {first}")(lambda element: parse(words, element).code())
        draft = Draft([], code, "a quasi-twisted construction", label=label, lines=(first, last))
        draft.state_field(at(place)(order_of_field)(words), place)
        return draft

    return [draft_of(*entry) for entry in entries(text)]


def entries(text: str) -> list[tuple[int, int, str, str]]:
    """Each one's first and last line, label and text. It may break after any of , ; | and :"""
    check_rows(text.count("\n"))
    found, label = list[tuple[int, int, str, list[str]]](), ""
    for number, line in enumerate(text.split("\n"), 1):
        words, _, comment = (part.strip() for part in line.partition("#"))
        if START.match(words):
            found.append((number, number, comment or label, [words]))
        elif words and found and found[-1][3][-1][-1] in ",;|:":
            found[-1] = found[-1][0], number, *found[-1][2:]
            found[-1][3].append(words)
        elif words:
            raise InputError(f"line {number}: {quoted(words)} is no part of a construction.")
        label = "" if words else comment
    return [(*entry[:3], " ".join(entry[3])) for entry in found]
