r"""A matrix in LaTeX: one environment such as pmatrix or array, or only its cells and \\."""

import re

from ..._errors import InputError
from ..draft import Draft, Line, Row, check_rows, two_matrices
from ..prose import check_title, has_words, hear, hear_name
from ..text import quoted
from ..titles import LONGEST, RULE
from . import rows as bare

_KINDS = r"(?:[pbBvV]?(?:small)?matrix\*?|array|tabular|[pbBvV]?Nice(?:Matrix|Array))"
_BEGIN = re.compile(
    rf"\\begin\{{({_KINDS})\}}(?:\[\w*\])?(?:(?<!x\}})\s*\{{((?:[^{{}}]|\{{[^{{}}]*\}})*+)\}})?"
)
_ROW_END = re.compile(r"\\\\(?:\[[-\d.]+\w\w\])?|\\cr\b")
_SPACING = re.compile(r"\\(?:hline|hdashline|(?:top|mid|bottom)rule|vline|q?quad|[,;:! ])|[~$]")
_DRESS = re.compile(r"\\(?:math(?:bf|rm|tt|sf)|text(?:bf|tt)?|bm|boldsymbol)\{([^{}]*)\}")
_WRAPPING = re.compile(
    r"\\(?:begin|end)\{(?:equation|align|displaymath|gather|math|center|document|table)\*?\}"
    r"|\\(?:label|documentclass|usepackage|setcounter|setlength)(?:\[[^]]*\])?(?:\{[^{}]*\})+"
    r"|\\(?:left|right|[bB]igg?[lr]?)(?:[()\[\].|]|\\[{}|])|\\[\[\]()]"
    r"|\\(?:small|tiny|footnotesize|scriptsize|centering|nonumber|notag|displaystyle)\b"
)
_NAME = re.compile(r"\{?\b([A-Za-z]+)\}?(?:_(?:\w|\{[\w,]*\}))?'? *&? *:?= *&?[ (\[{]*$")
_TRANSPOSE = re.compile(r"[\s)\]]*\^\{?(?:[Tt]\b|\\top|\\intercal)\}?")


def recognises(lines: list[Line]) -> bool:
    marks = ("\\\\", "\\begin{", "\\cr")
    return any("\\" in line.text and any(mark in line.text for mark in marks) for line in lines)


def opens_matrix(text: str) -> bool:
    return bool(_BEGIN.search(text))


def is_title(text: str) -> bool:
    return len(text) < LONGEST and "&" not in text and not opens_matrix(text) and has_words(
        re.sub(r"\\(?:begin|end)\{.*?\}", "", _WRAPPING.sub("", text))
    )  # fmt: skip


def read(draft: Draft, lines: list[Line]) -> None:
    text, line = "\n".join(line.text for line in lines), lines[0].number
    check_rows(text.count("\\\\") + text.count("\\cr"))
    begins = [found for found, _ in zip(_BEGIN.finditer(text), range(2), strict=False)]
    places = [f"line {line + text.count(chr(10), 0, found.start())}" for found in begins]
    if len(begins) > 1:
        raise two_matrices(*places)
    if begins:
        before, body = text[: begins[0].start()], text[begins[0].end() :]
        body, closed, after = body.partition(f"\\end{{{begins[0][1]}}}")
        if not closed:
            raise InputError(f"{places[0]}: this {begins[0][1]} does not end.")
    else:
        start = next(i for i, it in enumerate(lines) if re.search(r"&|\\\\|\\cr|\\begin", it.text))
        heads = (i for i, it in enumerate(lines[:start]) if bare.is_title(it.text))
        before = "".join(it.text + "\n" for it in lines[: max(heads, default=-1) + 1])
        body, after = text[len(before) :], ""
    first = line + text.count("\n", 0, begins[0].end() if begins else len(before))
    draft.rows = _rows(draft, body, first)
    after = _plain(after)
    if transposed := _TRANSPOSE.match(after):
        draft.transposed, after = True, "\n" * transposed[0].count("\n") + after[transposed.end() :]
    _surroundings(draft, _plain(before), line, leading=True, formula=bool(begins))
    _surroundings(draft, after, first + body.count("\n"), leading=False, formula=True)


def _plain(text: str) -> str:
    return _SPACING.sub(" ", _DRESS.sub(r"\1", _WRAPPING.sub(" ", text)))


def _rows(draft: Draft, body: str, line: int) -> list[Row]:
    rows = []
    for part in _ROW_END.split(body):
        start, line = line, line + part.count("\n")
        if "\\" in part or "$" in part or "~" in part:
            part = _plain(re.sub(r"\\phantom\{-\}", "", part))
        # A line that neither ends nor goes on with & is a row, as if it had its \\.
        pieces: list[tuple[int, list[str]]] = []
        for number, text in enumerate(part.split("\n"), start):
            if (text := text.strip()) and not RULE.fullmatch(text):
                if not pieces or not (pieces[-1][1][-1].endswith("&") or text.startswith("&")):
                    pieces.append((number, []))
                pieces[-1][1].append(text)
        for number, texts in pieces:
            rows.append(draft.row(number, " ".join(texts)))
            cells = " ".join(texts).replace(" ", "").split("&")
            if "" in cells:
                raise InputError(f"line {number}: cell {cells.index('') + 1} is empty. Write 0.")
            if 2 < len(cells) < len(rows[-1].entries) < 2 * len(cells):
                raise InputError(f"line {number}: a cell has two entries. Is & or \\\\ missing?")
    return rows


def _surroundings(draft: Draft, text: str, line: int, leading: bool, formula: bool) -> None:
    """Words may stand around the matrix, and a name before it, but no more of a formula."""
    parts = [(n, part.strip()) for n, part in enumerate(text.split("\n"), line)]
    parts = [
        (n, part) for n, part in parts if part.strip(" ()[]{}.,;\\") and not RULE.fullmatch(part)
    ]
    for place, (number, part) in enumerate(parts):
        touches = formula and place == (len(parts) - 1 if leading else 0)
        if leading and place == len(parts) - 1 and (name := _NAME.search(part[-80:])):
            hear_name(draft, name[1], f"line {number}")
            part = part[: len(part) - len(name[0])].strip()
            touches = False
        goes_on = re.search(r"=.{0,20}$|[-+*|]$|\\\w+$" if leading else r"^[ )\]]*[-+*^_|\\]", part)
        rest = hear(draft, part, f"line {number}")
        stated = rest != part and not re.search(r"[\w\\]", rest)
        is_prose = has_words(part) or stated or (not touches and bare.is_title(part))
        if part and ("&" in part or not is_prose or (touches and goes_on and not stated)):
            raise InputError(
                f"line {number}: {quoted(part)} stands beside the matrix, and duadic does not "
                "follow formulas. Write the whole matrix out."
            )
        if draft.rows:
            check_title(number, rest, draft.rows[0].entries)
