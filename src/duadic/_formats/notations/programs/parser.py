"""Statements. Nothing is run: one that is not followed is quoted, unless it touches a matrix."""

import re
from itertools import accumulate

from ...._errors import InputError, LimitError
from ...blocks import Blocks
from ...draft import COMMAND, TITLE
from ...metadata import parse_name
from ...titles import LONGEST, is_title
from .expressions import NAME, Expressions
from .values import Answer, Data, Formula, Matrix, NotFollowed, Value

_TARGETS = rf"({NAME})(?:\.?<({NAME})>|((?:, *(?:{NAME}))+))? *(?::=|=(?!=)|<-)"
_DECLARED = r"[^=\n]{0,99}?([^\W\d]\w{0,99}+)[^=\na-zA-Z<>!]*+=(?=\s*\[\s*\[)()()"  # as in C
_USES = re.compile(  # the names, but for those that a query only looks at
    r"(?i)\b(?:min\w+|is\w+|len\w*|dim\w*)\(\w+\)|\w+(?:\.min|\.shape|: ?Minimal)\w*|\.\w+|(\w+)"
)
_ROWS = re.compile(r"\][\s,]*\[|\[[^\[\]]*[;\n]|\[\s*\[")


class Parser(Expressions):
    def __init__(self, blocks: Blocks) -> None:
        super().__init__(blocks)
        self._starts = [0, *accumulate(len(line) + 1 for line in self.text.split("\n"))]
        self._branched = False  # an `if` or a loop was passed over

    def statements(self, line: int) -> int:
        """Read from this line until a statement ends with its line. Return that line."""
        self.place, self.meaning.line = self._starts[line - 1], line
        while self.take(r"(?=.)", skip=r"[ \t;,]*+"):
            start, line, count = self.place, self.meaning.line, len(self.blocks.drafts)
            try:
                if not self.title():
                    self._statement(start, line, count)
            except RecursionError:
                raise LimitError(f"line {line}: the statement is nested too deeply.") from None
            except NotFollowed as error:
                self._pass_over(start, line, len(self.blocks.drafts) > count, error)
        return self.meaning.line

    def _statement(self, start: int, line: int, count: int) -> None:
        meaning, drafts = self.meaning, self.blocks.drafts
        meaning.draft, self.open_row, self.nesting = self.blocks.ahead, False, 0
        self.take(r"(?:(?:print|printf|time|assert|return|const)\b(?![(;\n]) *)+")
        targets = self.take(_TARGETS, skip="") or self.take(_DECLARED, skip="")
        self.printed = not targets
        value = self.expression()
        text = self.text[start : min(self.place, start + LONGEST)]
        if not self.take(r"(?:(?<=\])\.)?(?=[;,\n]|$)", skip=r"[ \t]*"):
            rest = self.text[self.place : self.place + LONGEST].partition("\n")[0].strip()
            if not (text[-1] == "]" and rest[0] not in "-+*|&" and is_title(rest.strip("()"))):
                raise self.refusal()
        unknown = isinstance(value, int | Formula) and not targets and text not in meaning.names
        if unknown and count and drafts[-1].lines[1] == line and len(text) < 3:
            raise InputError(str(meaning.cannot(repr(text))))  # the rest of a damaged formula
        if targets:
            self._assign(targets[1], re.findall(NAME, targets[2] or targets[3] or ""), value)
        else:
            meaning.keep(value)
        if len(drafts) == count:
            followed = not (unknown or (isinstance(value, Answer) and value.step))
            self.blocks.add_words(line, text.partition("\n")[0], None if followed else COMMAND)

    def _assign(self, name: str, generators: list[str], value: Value) -> None:
        meaning = self.meaning
        changed = isinstance(meaning.names.get(name), Data)
        if isinstance(value, Answer) and value.step and (changed or name[0] < "a"):
            raise meaning.cannot(value.step)
        if self._branched and isinstance(value, Data) and name in meaning.kept.get(value.draft, ()):
            raise meaning.cannot("a loop or a condition")
        if name in ("q", "Q") and isinstance(value, int):
            self.blocks.ahead.state_field(value, f"line {meaning.line}", TITLE)
        meaning.keep(value, name=name)
        meaning.names |= {name: value} | {other: meaning.generator(value) for other in generators}

    def _pass_over(self, start: int, line: int, opened: bool, error: NotFollowed) -> None:
        """Quote the statement's line, unless it holds a matrix or may change one."""
        names, whole = self.meaning.names, self.text[start : self._starts[self.meaning.line] - 1]
        text = re.split(r"\n|(?<=[\w*)]);", whole[: LONGEST + 1], maxsplit=1)[0]
        named = map(names.get, _USES.findall((whole if opened else text)[:LONGEST]))
        holds = (opened and _ROWS.search(whole)) or re.search(r"\[\s*\[ *\d", text)
        broken = len(text) > LONGEST or text.count("[") != text.count("]")
        if holds or broken or any(self.meaning.is_of_a_matrix(value) for value in named):
            raise error
        self.blocks.failure = error if opened else self.blocks.failure
        self._branched |= bool(re.match(r"(if|for|while|repeat|el(se|if)|try)\b", text))
        if targets := re.match(_TARGETS, text):
            names |= dict.fromkeys(re.findall(NAME, targets[0]), Answer())
        self.blocks.add_words(line, text, COMMAND)
        self.place, self.meaning.line = start + len(text), line

    def fill_drafts(self) -> None:
        """Give each matrix's draft the code that the program makes of it."""
        for draft, values in self.meaning.kept.items():
            place, first = f"line {draft.lines[0]}", next(iter(values))
            matrices = [(name, m) for name, m in values.items() if isinstance(m, Matrix)]
            draft.aside |= not matrices and first[0].isalpha()
            matrices = matrices or [(first, self.meaning.matrix(values[first]))]
            name, matrix = _subject(matrices, place)
            draft.rows, draft.transposed = matrix.rows, matrix.transposed
            draft.label, draft.aside = draft.label or name.lstrip("?#"), draft.aside > matrix.code
            if matrix.dual:
                draft.check, draft.generator = f"line {matrix.dual}", ""
            elif matrix.code and draft.check:
                draft.generator = draft.check
            else:
                parse_name(draft, first if matrix.code else name, place)
                if matrix.code and draft.check:  # the program uses it as a generator matrix
                    draft.check, draft.suspect = "", f"{place}: the matrix is named {first}"


def _subject(matrices: list[tuple[str, Matrix]], place: str) -> tuple[str, Matrix]:
    """The code whose distance the program asks for, or else the one that it defines."""
    found = [pair for pair in matrices if pair[1].code]
    found = found or [pair for pair in matrices if not pair[1].derived] or matrices
    asked = [pair for pair in found if pair[0].startswith("?")]
    usual = [(name, m) for name, m in found if name == ("C" if m.code else "G")]
    for choice, which in ((found, ""), (asked, "whose weights it asks"), (usual, "named C or G")):
        if len({(len(m.rows), m.transposed, bool(m.dual)) for _, m in choice}) == 1:
            said = f"the program has several codes of one matrix. This is the one {which}."
            found[0][1].draft.warnings += [said] * bool(which)
            return choice[0]
    raise InputError(f"{place}: the program makes several codes of this matrix. See --lines.")
