r"""Matrices in LaTeX: environments such as pmatrix or array, or only their cells and \\."""

import re

from ..._errors import InputError
from ..blocks import Blocks
from ..draft import Draft, Heading, Row, check_rows
from ..lines import Line
from ..metadata import parse_name, without_facts
from ..text import quoted
from ..titles import RULE, has_words

_KINDS = r"(?:[pbBvV]?(?:small)?matrix\*?|array|tabular|[pbBvV]?Nice(?:Matrix|Array))"
_BEGIN = re.compile(
    rf"\\begin\{{({_KINDS})\}}(?:\[\w*\])?(?:(?<!x\}})\s*\{{((?:[^{{}}]|\{{[^{{}}]*\}})*+)\}})?"
)
_IDENTITY = re.compile(
    rf"(?:\\begin\{{{_KINDS}\}}(?:\{{[^{{}}]*\}})?\s*)?(?:\\\w+\{{I\}}|(?<![\w\\])I)"
    r"(?:_\{?(\w+)\}?)?(?:\s|\\[,;:! ]|\\q?quad)*+(?:&|(?:\\middle|\\[bB]igg?)?(?:\||\\vert|\\mid))"
    r"(?:\s|\\[,;:! ])*+(?=\\begin)"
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
_HEADING = re.compile(r"\\(?:(?:sub)*section|caption|paragraph|item|noindent|begin|end)")
_TRANSPOSE = re.compile(r"(?:[\s)\]]|\\right)*\^\{?(?:[Tt]\b|\\top|\\intercal)\}?")


def recognises(lines: list[Line]) -> bool:
    texts = (line.text for line in lines if "\\" in line.text)
    return any(_BEGIN.search(t) or (_ROW_END.search(t) and not has_words(t)) for t in texts)


def read(blocks: Blocks) -> list[Draft]:
    text, done, line = "\n".join(line.text for line in blocks.lines), 0, 1
    check_rows(text.count("\\\\") + text.count("\\cr"))
    if not _BEGIN.search(text):
        words = [has_words(row.text) or "=" in row.text for row in blocks.lines]
        first = next(row.number for row in blocks.lines if _ROW_END.search(row.text))
        first = max((n for n in range(1, first) if words[n - 1]), default=0)
        last = next((n for n in range(first + 1, len(words)) if words[n]), len(words))
        parts = text.split("\n")
        parts[first] = "\\begin{matrix}" + parts[first]
        parts[last - 1] += "\\end{matrix}"
        text = "\n".join(parts)
    while begin := _BEGIN.search(text, done):
        start = begin.start()
        identity = _IDENTITY.search(text, max(done, start - 80), start + 200)
        if identity and identity.start() <= start <= identity.end():
            start, begin = identity.start(), _BEGIN.match(text, identity.end()) or begin
        first = line + text.count("\n", done, begin.end())
        if (end := text.find(f"\\end{{{begin[1]}}}", begin.end())) < 0:
            raise InputError(f"line {first}: this {begin[1]} does not end.")
        name = _between(blocks, text[done:start], line, leading=True)
        draft, body = blocks.open(first, printed=False), text[begin.end() : end]
        if name:
            parse_name(draft, name, f"line {first}")
            draft.label = draft.label or name
        if begin[1] != "tabular" or not has_words(_plain(body)):
            draft.rows = _rows(draft, body, first)
        draft.lines = first, first + body.count("\n")
        place = end + len(begin[1]) + len("\\end{}")
        if identity and start == identity.start():
            draft.systematic, outer = True, re.compile(r"[\s\\]*end\{\w+\}").match(text, place)
            place = outer.end() if outer and identity[0].startswith("\\begin") else place
            if (identity[1] or "").isdecimal():
                draft.headings.append(Heading(f"line {first}", dimension=int(identity[1][:9])))
        elif transposed := _TRANSPOSE.match(text, place):
            draft.transposed, place = True, transposed.end()
        done, line = place, first + text.count("\n", begin.end(), place)
    _between(blocks, text[done:], line, leading=False)
    return blocks.finish()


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


def _between(blocks: Blocks, text: str, line: int, leading: bool) -> str:
    """Words may stand beside a matrix, but no more of a formula. Return the next one's name."""
    parts = [(n, part.strip()) for n, part in enumerate(_plain(text).split("\n"), line)]
    parts = [(n, p) for n, p in parts if p.strip(" ()[]{}.,;\\") and not RULE.fullmatch(p)]
    if leading and blocks.drafts and not (parts or re.search(r"[$,]|\n\n|\\\]|\\end", text)):
        parts = [(line, "\\times")]
    name = leading and parts and _NAME.search(parts[-1][1][-80:])
    for place, (number, part) in enumerate(parts):
        before = leading and place == len(parts) - 1
        part = part[: len(part) - len(name[0])].strip() if name and before else part
        stated = not re.search(r"[\w\\]", without_facts(part)) and re.search(r"\d", part)
        goes_on = before and not name and re.search(r"=.{0,20}$|[-+*|&]$|\\\w+$", part)
        follows = blocks.drafts and not place and re.match(r"[ )\]]*[-+*^_|&\\]", part)
        alone = number in (line, parts[-1][0]) and re.fullmatch(r"\W*\w{1,2}\W*", part)
        if (goes_on or follows or (alone and not name)) and not (stated or _HEADING.match(part)):
            said = f"duadic follows no formulas, such as {quoted(part)} beside the matrix"
            raise InputError(f"line {number}: {said}. See --lines and --systematic.")
        if part.strip(" ()[]{}.,;\\"):
            blocks.add_words(number, part)
    return name[1] if name else ""
