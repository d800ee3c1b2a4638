"""How to tell a title from a statement or a list, in text that may hold all three."""

import re

from .._errors import InputError
from .elements import is_element, plain_symbols, spelled_out
from .lines import Line
from .metadata import PARAMETERS, without_facts

LONGEST = 2000
RULE = re.compile(r"[ |+:]*(?:---|===|___)[-=_+|: ]*")

_BRACKETS = re.compile(r"\[[^\[\]]{1,80}\]")
_STATEMENT = re.compile(
    r"^(?:for|while|repeat|if|elif|else|end|od|fi|def|del|delete|function|procedure|local|load|with"
    r"|print|printf|time|assert|return|import|from|using)\b|:=|;\s*$|\]"
)
_OPERATORS = re.compile(r'"[^"]*"|\b(?:eq|ne|mod|cat|subset)\b')
_CALL = re.compile(r"\w+(?:\.?<\w+>|(?:, *\w+)+)? *= *[^\W\d]\w*[.(<]|(?!GF)[\w.]+\(")
_WORDS_AFTER = re.compile(r' *(:(?!=)|[^\W\d])|_|-[a-z]| +"')
_WORDS_BEFORE = re.compile(r"([^\W\d]{2}[:,]?[ (]+(?<!\w\()|(\w[:.)]?|\]:) +|(d\]|eters) ?= ?)$")
_GRID = re.compile(r"""\{\s*\{\s*[-\w\\]|\(\s*\(\s*-?\w[^()]{0,40},|= *\(["']\w{3}""")


def has_words(text: str) -> bool:
    """Whether there is a word that cannot be a row of field elements."""
    words = re.finditer(r"(?<![\w\\])[^\W\d]{3,}\b", plain_symbols(text[:LONGEST]))
    return any(spelled_out(word[0]) is None for word in words)


def without_remarks(text: str) -> str:
    """The line, with blanks for brackets that hold parameters, a reference or words."""
    if "[" not in text or len(text) > LONGEST:
        return text
    return _BRACKETS.sub(lambda found: " " * len(found[0]) if _is_remark(found) else found[0], text)


def _is_remark(found: re.Match[str]) -> bool:
    before, text, after = found.string[: found.start()], found[0], found.string[found.end() :]
    if re.fullmatch(r"\[(n, ?k(, ?d)?|,\d+|\d+,)\]", found[0]) and not after.startswith((",", "]")):
        return found[0][1] in "n," or not before  # R heads its rows and columns so
    if not (_WORDS_AFTER.match(after) or _WORDS_BEFORE.search(before[-40:])):
        return False
    if numbers := PARAMETERS.fullmatch(found[0]):
        return int(numbers[1]) >= max(2, int(numbers[2]))
    return has_words(text) or bool(re.fullmatch(r". *\d{1,4} *.|.*\d([:%/.]|-\d+-)\S+", text))


def has_list(text: str) -> bool:
    rest = without_remarks(text)
    return "[" in rest or "]" in rest or bool(_GRID.search(rest, 0, LONGEST))


def title_length(text: str) -> int:
    """How much of a line's start is a title. It ends where a list begins."""
    plain = without_remarks(text)[:LONGEST]
    start = re.split(r"\[|\{\{", plain, maxsplit=1)[0]
    if not start or len(start) == LONGEST or _STATEMENT.search(start) or _CALL.match(start):
        return 0
    words = _OPERATORS.sub("@", plain_symbols(start)).strip()
    spoken = re.search(r"[^\W\d]\w*[,.)]? +\w|\d +[^\W\d]{2}|\w\)?:(?: |$)", words)
    alone = re.fullmatch(rf"|{RULE.pattern}|[A-Z]_?\d+|(?:[nkdq] ?= ?\d+[, ]*){{2,}}", words)
    plainly = re.fullmatch(r"[-=*$ ]*[^\W\d][\w -]*(?:[.!]|[=*]{2,})?", words)
    whole = len(start) == len(text) and (alone or (plainly and has_words(words)))
    keyed = start[0] == " " or re.fullmatch(r"[^\W\d]\w?\d*: *\d*", words)  # a log's, or YAML's
    titled = whole or keyed or (spoken and has_words(words))
    return len(start) if titled and start.count("(") == start.count(")") else 0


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


def check_title(line: int, title: str, row: list[str]) -> None:
    """A damaged row must not pass for a title, since the code would silently shrink."""
    words = re.findall(r"""[^\s,;|&"'=:\[\]()]+""", without_facts(without_remarks(title)))
    if len(row) == 1:
        counts = (sum(map(str.isdecimal, word)) for word in words)
        alike = any(len(row[0]) - 1 <= count <= len(row[0]) for count in counts if count > 2)
    else:
        entries = sum(is_element(w) or (len(w) > 2 and bool(spelled_out(w))) for w in words)
        alike = len(words) - len(row) <= 2 and entries >= max(2, len(row) - 1)
        alike |= len(words) == len(row) and any(re.fullmatch(r"[01]{3,}", word) for word in words)
    if alike:
        raise InputError(f"line {line}: this may be a title or a row. Mend it, or see --lines.")
