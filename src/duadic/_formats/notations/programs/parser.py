"""The statements and expressions that the languages have in common."""

import re

from ...._errors import InputError, LimitError
from ...draft import Draft, Line, Voice, check_rows, two_matrices
from ...elements import plain_symbols
from ...prose import hear
from ...text import quoted
from ...titles import LONGEST, title_length
from ..rows import warn_of_gaps
from .values import Answer, Field, Formula, Listed, Matrix, Value
from .vocabulary import Meaning

_MAX_DEPTH, _MAX_STEPS = 30, 50_000
_NAME = r"[^\W\d]\w{0,99}+|\$\d?"
_DIRECTIVE = (
    r"(?:import|using|from [\w.]+ import|pkg load|format|syms) [\w.,* :]+"
    r"|(?:clear(?: all)?|close all|clc|tic|toc|quit|QUIT|exit)\b(?=;|\n|$)"
)
_TARGETS = rf"({_NAME})(?:\.?<({_NAME})>|((?:, *(?:{_NAME}))+))? *(?::=|=(?!=)|<-)"
_UNIVERSE = r"\s*(?=(?:[A-Z]\w*(?<!\bZ)(?:\([^()]*\))?)\s*\|)"
_FLAT = r"\[([^\[\]]*+)\]"
_TUPLE = re.compile(r"(?<=[\[(,\s])\(([^()\[\],]*+,[^()\[\]]*+)\)")
# Operators that end a sum or a comparison stay on their line, where a rule of dashes cannot be one.
_OPERATORS = (
    r" *(==|!=|<>|(?:eq|ne|in|subset|and|or)\b)",
    r" *([-+])",
    r"\s*(\*(?!\*)|[@!]|(?:mod|div)\b)",
)


class Parser:
    def __init__(self, draft: Draft, lines: list[Line]) -> None:
        self.draft, self.text, self.place = draft, _square_brackets(lines), 0
        self.meaning = Meaning(draft, self.text, lines[0].number)
        self.literal, self.matrix_name = 0, ""  # the matrix's first line, and its variable
        self.shown: list[Value] = []
        self.titles: list[tuple[int, str]] = []
        self.afterwords: list[Line] = []
        self._depth = self._lists = self._steps = 0
        self._comments = {line.number for line in lines if line.comment}

    def _take(self, pattern: str, skip: str = r"\s*+") -> re.Match[str] | None:
        if found := re.compile(f"{skip}(?:{pattern})").match(self.text, self.place):
            self._move(found.end())
        return found

    def _move(self, place: int) -> None:
        self.meaning.line += self.text.count("\n", self.place, place)
        self.place = place

    def _refusal(self, cause: str = "") -> InputError:
        line = self.meaning.line
        self._take("")
        rest = self.text[self.place : self.place + 60].partition("\n")[0]
        if not rest:
            return InputError(f"line {line}: {cause or 'the statement ends too soon'}.")
        start = self.text.rfind("\n", 0, self.place) + 1
        if re.fullmatch(r"[-\w ,^]*\d[-\w ,^]*\]?,?;?", self.text[start : self.place + len(rest)]):
            return InputError(f"line {self.meaning.line}: this row lacks a bracket.")
        return InputError(
            f"line {self.meaning.line}: duadic reads a matrix and runs no program, so it cannot "
            f"follow {quoted(rest)}. Print the generator matrix, and save that."
        )

    def statements(self) -> None:
        answered = False
        while self._take(r"(?=.)", skip=r"[\s;,]*+"):
            if self._take(_DIRECTIVE) or self._title():
                continue
            if answered and self._take(r"(?:\d+|[Tt]rue|[Ff]alse)(?=\n|$)"):  # a session's output
                answered = False
                continue
            start, line = self.place, self.meaning.line
            printed = self._take(r"(?:(?:print|printf|time|assert|return|const)\b(?!\() *)+")
            if printed and self._take(r"(?=[;\n]|$)", skip=""):
                continue
            targets = self._take(_TARGETS)
            value = self._expression()
            if targets:
                self._assign(targets, value)
            elif isinstance(value, int | Formula) and not printed and not self._known(start):
                self.place, self.meaning.line = start, line
                raise self._refusal()
            else:
                self.shown.append(value)
            if remark := self._take(r"over [^\[\n]{1,80}", skip=" +"):
                hear(self.draft, remark[0], f"line {self.meaning.line}")
            if not self._take(r"(?:(?<=\])\.)?(?=[;,\n]|$)", skip=r"[ \t]*"):
                raise self._refusal()
            answered = isinstance(value, Answer)

    def _known(self, start: int) -> bool:
        return self.text[start : self.place].strip() in self.meaning.names

    def _title(self) -> bool:
        text = self.text[self.place : self.place + LONGEST + 1].partition("\n")[0]
        name = re.match(rf"({_NAME})(?: *(?:[=(\[.;]|$))", text)
        if (name and name[1] in self.meaning.names) or not (length := title_length(text)):
            return False
        self._step()
        line = self.meaning.line
        if self.literal:
            self.afterwords.append(Line(line, text[:length]))
        else:
            self.titles.append((line, hear(self.draft, text[:length], f"line {line}")))
        self.place += length
        return True

    def _assign(self, targets: re.Match[str], value: Value) -> None:
        name, generator, others = targets.groups()
        if isinstance(value, Listed | Matrix) and not self.matrix_name:
            self.matrix_name = name
        if name in ("q", "Q") and isinstance(value, int):
            self.draft.state_field(value, f"line {self.meaning.line}", Voice.TITLE)
        self.meaning.assign(name, re.findall(_NAME, generator or others or ""), value)

    def _step(self) -> None:
        self._steps += 1
        if self._depth > _MAX_DEPTH or self._steps > _MAX_STEPS:
            raise LimitError(f"line {self.meaning.line}: the program is too long or too deep.")

    def _expression(self, level: int = 0) -> Value:
        if level == len(_OPERATORS):
            return self._unary()
        value = self._expression(level + 1)
        while operator := self._take(_OPERATORS[level], skip=""):
            value = self.meaning.operate(value, operator[1], self._expression(level + 1))
        return value

    def _unary(self) -> Value:
        self._depth += 1
        self._step()
        if self._take("-"):
            value = self.meaning.operate(-1, "*", self._unary())
        else:
            value = self._suffixes(self._primary())
            if self._take(r"\^|\*\*", skip=" *"):
                value = self.meaning.operate(value, "^", self._unary())
        self._depth -= 1
        return value

    def _primary(self) -> Value:
        if self._take(r"(?=\[)"):
            return self._list()
        if self._take(r"\("):
            value = self._expression()
            if not self._take(r"\)", skip=r"[\s,]*+"):
                raise self._refusal("a parenthesis is not closed")
            return value
        if number := self._take(r"[0-9]{1,9}\b"):
            return int(number[0])
        if string := self._take(r"""f?"([^"\n]*)"|f?'([^'\n]*)'|:(\w+)"""):
            return string[1] or string[2] or string[3] or ""
        if not (found := self._take(rf"(?:(?:np|numpy|galois|codes|sympy|sp|duadic)\.)?({_NAME})")):
            raise self._refusal()
        if found[1] not in self.meaning.names:
            if opening := self._take(r" *\(|<| (?=<\s*\w)<", skip=""):
                return self.meaning.call(found[1], *self._arguments(opening[0][-1]))
            if re.fullmatch(r"[Mm]atrix|U?Int\d*", found[1]) and self._take(r"(?=\[)", skip=" *"):
                return self.meaning.call("array", [self._list()], {})
        return self.meaning.value_of(found[1])

    def _suffixes(self, value: Value) -> Value:
        while True:
            self._step()
            if self._take(r"\.?'|~", skip=""):
                value = self.meaning.call("transpose", [value], {})
            elif member := self._take(rf"\.(\d|{_NAME})", skip=""):
                arguments, options = self._arguments("(") if self._take(r"\(", "") else ([], {})
                value = self.meaning.call("." + member[1], [value, *arguments], options)
            elif self._take(r"\(", skip=""):
                value = self.meaning.apply(value, self._arguments("(")[0])
            elif isinstance(value, Field) and self._take(r"(?=\[[^\]'\"])", skip=""):  # Julia's
                value = self.meaning.apply(value, [self._list()])
            elif not isinstance(value, Listed) and self._take(_FLAT, skip=""):
                value = self.meaning.index(value)
            else:
                return value

    def _arguments(self, opening: str) -> tuple[list[Value], dict[str, Value]]:
        arguments, options = list[Value](), dict[str, Value]()
        while not self._take(r"\)" if opening == "(" else ">"):
            if option := self._take(rf"({_NAME}) *(?::=|=>|=(?!=))"):
                options[option[1]] = self._expression()
            elif sizes := self._take(r"\((\d{1,6}), *(\d{1,6})\)"):
                arguments += [int(sizes[1]), int(sizes[2])]
            else:
                arguments.append(self._expression())
            if not self._take(r"[,:|;]|(?=[)>])"):
                raise self._refusal("a parenthesis is not closed")
        return arguments, options

    def _list(self) -> Listed | Matrix:
        """A list of rows, or rows that follow each other, or a single list."""
        line = self.meaning.line
        if not self._lists:
            if self.literal:
                raise two_matrices(f"line {self.literal}", f"line {line}")
            self.literal = line
        self._lists += 1
        flat = re.compile(_FLAT).match(self.text, self.place)
        value = self._rows() if flat else self._nested()
        self._lists -= 1
        return value

    def _rows(self) -> Listed | Matrix:
        rows, gaps = [self._flat()], []
        while gap := re.compile(r"[\s,;]*+(?=\[[^\[\]]*+\])").match(self.text, self.place):
            following = self.text[gap.end() : gap.end() + 200].partition("\n")[0]
            if "," in following and not following.endswith(("]", ",")) and title_length(following):
                break
            if gap[0] == " " and self._lists > 1 and "," in rows[-1].body:
                raise InputError(
                    f"line {self.meaning.line}: Julia would join these lists as columns."
                )
            last = self.meaning.line
            self._move(gap.end())
            rows.append(self._flat())
            check_rows(len(rows))
            if set(range(last + 1, rows[-1].line)) - self._comments and self._lists == 1:
                gaps.append(rows[-1].line)
        warn_of_gaps(self.draft, gaps, len(rows))
        return rows[0] if len(rows) == 1 else self.meaning.stacked(rows)

    def _flat(self) -> Listed:
        self._take(r"\[")
        self._universe()
        line, end = self.meaning.line, self.text.index("]", self.place)
        body = self.text[self.place : end]
        self._move(end + 1)
        return Listed(line, body)

    def _universe(self) -> None:
        """Magma's [F | ...]."""
        if self._take(_UNIVERSE, skip=""):
            self.meaning.use(self._expression())
            self._take(r"\|")

    def _nested(self) -> Matrix:
        self._take(r"\[")
        self._universe()
        items: list[Value] = []
        while not self._take(r"\]", skip=r"[\s,;]*+"):
            if not self._take(r"(?=[\[\w(])", skip=r"[\s,;]*+"):
                raise InputError(
                    f"line {self.meaning.line}: the list of rows is not closed: expected a bracket."
                )
            line = self.meaning.line
            if not self._take(r"(?=[^\]]*+\])", skip=""):
                raise InputError(f"line {line}: this row lacks a bracket.")
            items.append(self._expression())
            if not isinstance(items[-1], Listed | Matrix):
                raise InputError(f"line {line}: this is no row, or it lacks a bracket.")
        return self.meaning.stacked(items)


def _square_brackets(lines: list[Line]) -> str:
    """The text, with {{1, 0}, {0, 1}} and [(1, 0), (0, 1)] rewritten."""
    text = "\n".join(line.text for line in lines)
    if hidden := "<" in text and re.search(r"<[^<>]{0,80}(vector|matrix)[^<>]{0,80}>", text):
        line = lines[0].number + text.count("\n", 0, hidden.start())
        raise InputError(f"line {line}: GAP has hidden the entries. Show them with Print(G).")
    text = plain_symbols(text) if len(text) < 2**24 else text
    if "{" in text and re.search(r"\{\s*\{", text):
        text = text.replace("{", "[").replace("}", "]")
    if start := "(" in text and re.search(r"[\[(]\s*\((?=[^()]*+\)[\s,]*+[(\]])", text):
        check_rows(text.count("("))
        text = text[: start.start()] + _TUPLE.sub(r"[\1]", text[start.start() :])
    return text
