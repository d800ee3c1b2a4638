"""How to tell a title from a statement or a list, in text that may hold all three."""

import re

from .draft import Line
from .elements import plain_symbols
from .prose import PARAMETERS, has_words

LONGEST = 2000
RULE = re.compile(r"[ |+:]*(?:---|===|___)[-=_+|: ]*")

_BRACKETS = re.compile(r"\[[^\[\]]{1,80}\]")
_KEYWORD = re.compile(
    r"(?:for|while|repeat|if|elif|else|end|od|fi|def|del|delete|function|procedure|local|load|with"
    r"|print|printf|time|assert|return|import|from|using)\b"
)
_OPERATORS = re.compile(r'"[^"]*"|\b(?:eq|ne|mod|cat|subset)\b')
_CALL = re.compile(r"\w+(?:\.?<\w+>|(?:, *\w+)+)? *= *[^\W\d]\w*[.(<]|(?!GF)[\w.]+\(")
_GRID = re.compile(r"\{\s*\{\s*[-\w\\]|\(\s*\(\s*-?\w[^()]{0,40},")


def without_remarks(text: str) -> str:
    """The line, with blanks for brackets that hold parameters, a reference or words."""
    if "[" not in text or len(text) > LONGEST:
        return text
    return _BRACKETS.sub(lambda found: " " * len(found[0]) if _is_remark(found) else found[0], text)


def _is_remark(found: re.Match[str]) -> bool:
    before, after = found.string[: found.start()], found.string[found.end() :]
    if re.fullmatch(r"\[(n, ?k(, ?d)?|,\d+|\d+,)\]", found[0]) and not after.startswith((",", "]")):
        return found[0][1] in "n," or not before  # R heads its rows and columns so
    among_words = re.match(r' *(:(?!=)|[^\W\d])|_|-[a-z]| +"', after) or re.search(
        r"[^\W\d]{2}[:,]?[ (]+$(?<!\w\()|\w[:.)]? +$|\]: +$|d\] ?= ?$|[Pp]arameters ?= ?$",
        before[-40:],
    )
    if not among_words:
        return False
    if numbers := PARAMETERS.fullmatch(found[0]):
        return int(numbers[1]) >= max(2, int(numbers[2]))
    return bool(re.fullmatch(r"\[ *\d{1,4} *\]", found[0])) or has_words(found[0])


def has_list(text: str) -> bool:
    rest = without_remarks(text)
    return (
        "[" in rest
        or "]" in rest
        or (("{" in rest or "(" in rest) and bool(_GRID.search(rest, 0, LONGEST)))
    )


def title_length(text: str) -> int:
    """How much of a line's start is a title. It ends where a list begins."""
    plain = without_remarks(text)[:LONGEST]
    start = re.split(r"\[|\{\{", plain, maxsplit=1)[0]
    if not start or len(start) == LONGEST or ":=" in start or _KEYWORD.match(start):
        return 0
    if ";" in start.rstrip()[-1:] or "]" in start or start.count("(") != start.count(")"):
        return 0
    if _CALL.match(start):
        return 0
    words = _OPERATORS.sub("@", plain_symbols(start)).strip()
    spoken = re.search(r"[^\W\d]\w*[,.)]? +\w|\d +[^\W\d]{2}|\w\)?:(?: |$)", words)
    alone = len(start) == len(text) and (
        not words
        or RULE.fullmatch(words)
        or re.fullmatch(r"[A-Z]_?\d+|(?:[nkdq] ?= ?\d+[, ]*){2,}", words)
    )
    plainly = len(start) == len(text) and re.fullmatch(
        r"[-=*$ ]*[^\W\d][\w -]*(?:[.!]|[=*]{2,})?", words
    )
    keyed = re.fullmatch(r"[^\W\d]\w?\d*: *\d*", words)  # as in YAML
    return len(start) if alone or keyed or ((spoken or plainly) and has_words(words)) else 0


def is_title(text: str) -> bool:
    return title_length(text) == len(text)


def with_lone_headings(lines: list[Line]) -> list[Line]:
    """Put the word "code" after a line [n,k,d] that is no row of the matrix around it."""
    texts = [(i, line.text) for i, line in enumerate(lines) if line.text]
    for place, (i, text) in enumerate(texts[:-1]):
        numbers = text[0] == "[" and PARAMETERS.fullmatch(text)
        if numbers and int(numbers[1]) >= max(2, int(numbers[2]), int(numbers[4] or 0)):
            before, after = texts[place - 1][1] if place else "", texts[place + 1][1]
            alike = any(t[:1] == "[" and t.count(",") == text.count(",") for t in (before, after))
            if not (alike or before.endswith(tuple("[(,|=!")) or after.startswith(tuple("]),;>*"))):
                lines[i] = lines[i]._replace(text=text + " code")
    return lines
