"""A text's lines, without their comments and prompts."""

import re
from typing import NamedTuple

from .._errors import InputError
from .draft import check_rows
from .text import COMMENT_SIGN

_COMMENT = re.compile(  # a string, in which no comment starts, or a comment
    rf'"(?!#)[^"\n]{{0,200}}+"|(?:{COMMENT_SIGN}|%|//)(.*)|/\*((?s:.*?))(\*/|\Z)'
)
_PROMPT = re.compile(
    r" *(?:(?:gap|julia|magma|octave:\d+)>|sage:|\.{3,4}:|>>>?|[>$](?= )|In ?\[\d+\]:=?"
    r"|(?P<more>\.\.\.(?= |$))|(?P<output>Out\[\d+\][:=]))"
)


class Line(NamedTuple):
    number: int
    text: str = ""
    comment: str = ""
    prompted: bool = False


def split_lines(text: str) -> list[Line]:
    """A line that GAP continues with a backslash is joined, and leaves blank comments behind."""
    check_rows(text.count("\n"))
    lines, pending, prompted = list[Line](), list[str](), False
    text, comments = _uncommented(text) if re.search("[#%/]", text) else (text, {})
    for number, line in enumerate(text.split("\n"), 1):
        if (prompt := _PROMPT.match(line)) and (prompted or not prompt["more"]):
            line, prompted = line[prompt.end() :], not prompt["output"]
        else:
            prompted = False
        if line.endswith("\\") and not line.endswith("\\\\"):
            pending.append(line[:-1])
            continue
        first, comment = number - len(pending), " ".join(comments.get(number, ()))
        lines.append(Line(first, "".join([*pending, line]).strip(), comment, prompted))
        lines += [Line(later + 1, comment=" ") for later in range(first, number)]
        pending = []
    if pending:
        raise InputError(f"line {number}: the line is continued, but nothing follows.")
    return lines


def _uncommented(text: str) -> tuple[str, dict[int, list[str]]]:
    kept, comments, done, line = list[str](), dict[int, list[str]](), 0, 1
    for found in (found for found in _COMMENT.finditer(text) if found.lastindex):
        line += text.count("\n", done, found.start())
        if found[3] == "":
            raise InputError(f"line {line}: this comment is not closed.")
        for number, words in enumerate((found[1] or found[2] or "").split("\n"), line):
            comments.setdefault(number, []).append(words)
        kept += text[done : found.start()], "\n" * (number - line)
        done, line = found.end(), number
        check_rows(len(kept) // 4)
    return "".join([*kept, text[done:]]), comments
