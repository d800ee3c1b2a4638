"""Expressions, lists, and the sets and tuples in which Magma prints matrices."""

import re

from ...._errors import InputError
from ...blocks import Blocks
from ...draft import check_rows
from ...metadata import PARAMETERS
from ...text import limit, quoted
from ...titles import LONGEST, title_length
from .lists import comma_cuts, square_brackets
from .values import Answer, Data, Field, Formula, Listed, Matrix, NotFollowed, Value
from .vocabulary import Meaning

NAME = r"[^\W\d]\w{0,99}+|\$\d?"
_check_steps, _STEPS_A_MATRIX = limit(10**6, "steps in parsing the program"), 500
_UNIVERSE = r"\s*(?=(?:(?:Vector|K)Space\([^|\n]{1,40}|[A-Z]\w*(?<!\bZ)(?:\([^()]*\))?)\s*\|)"
_FLAT = r"\[(?!\*)([^\[\]]*+)\]"
_CLOSERS = {"[*": r"\*\]", "{@": r"@\}", "[": r"\]", "{": r"\}", "<": ">"}
# Most operators stay on their line, where a rule of dashes or a bullet cannot be one.
_OPERATORS = (
    r" *(==|!=|<>|(?:eq|ne|in|subset|and|or)\b)",
    r" *([-+])",
    r"(?: *|\s*(?=\* *(?:Z\(|One\(|\w+;)|!\s*\[))(\*(?![*\]])|@(?!\})|!|(?:mod|div)\b)",
)


class Expressions:
    def __init__(self, blocks: Blocks) -> None:
        self.blocks, self.place = blocks, 0
        self.text = square_brackets("\n".join(line.text for line in blocks.lines))
        self.meaning = Meaning(blocks.ahead, ":=" in self.text, blocks.choices.modulus is not None)
        self.open_row = False  # the last list was one row, so the next may be another of its matrix
        self.printed = False  # the statement assigns nothing, so it may be a command's output
        self._steps = self.nesting = 0

    def take(self, pattern: str, skip: str = r"\s*+") -> re.Match[str] | None:
        self._steps += 1
        _check_steps(self._steps - _STEPS_A_MATRIX * len(self.blocks.drafts))
        if found := re.compile(f"{skip}(?:{pattern})").match(self.text, self.place):
            self.meaning.line += self.text.count("\n", self.place, found.end())
            self.place = found.end()
        return found

    def refusal(self, cause: str = "the statement ends too soon") -> NotFollowed:
        rest = self.text[self.place : self.place + 60].lstrip(" \n,;").partition("\n")[0]
        if rest and not re.match(r"[-\w ,^]*\]", rest):
            return self.meaning.cannot(quoted(rest))
        cause = "this row lacks a bracket" if rest else cause
        return NotFollowed(f"line {self.meaning.line}: {cause}.")

    def title(self) -> bool:
        text = self.text[self.place : self.place + LONGEST + 1].partition("\n")[0]
        name = re.match(rf"({NAME})(?: *(?:[=(\[.;]|$))", text)
        length = 0 if name and name[1] in self.meaning.names else title_length(text)
        if not length or re.match(r"\w\[", text[length - 1 :]):  # an index, as in C's G[2][5]
            return False
        self.blocks.add_words(self.meaning.line, text[:length].strip())
        self.place += length
        return True

    def expression(self, level: int = 0) -> Value:
        if level == len(_OPERATORS):
            return self._unary()
        start, value = self.place, self.expression(level + 1)
        while operator := self.take(_OPERATORS[level], skip=""):
            value = self.meaning.operate(value, operator[1], self.expression(level + 1))
        if value == Formula("...") and not level:
            text = self.text[start : min(self.place, start + 500)]
            value = Formula(re.sub(NAME, lambda m: self.meaning.text_of(m[0]), text))
        while not level and (where := self.take(rf"where +({NAME}) *(?::=|is\b)")):
            value = self.meaning.where(value, where[1], self.expression(1))
        self.open_row &= not (isinstance(value, Matrix) and (len(value.rows) > 1 or value.code))
        return value

    def _unary(self) -> Value:
        if self.take("-"):
            return self.meaning.operate(-1, "*", self._unary())
        value = self._suffixes(self._primary())
        power = self.take(r"\^|\*\*", skip=" *")
        return self.meaning.operate(value, "^", self._unary()) if power else value

    def _primary(self) -> Value:
        if self.take(f"(?={_FLAT})"):
            return self._rows()
        if opening := self.take(r"\[\*|\{@|[\[{<]"):
            return self._container(opening[0].lstrip())
        if self.take(r"\("):
            value = self.expression()
            if not self.take(r"\)", skip=r"[\s,]*+"):
                raise self.refusal("a parenthesis is not closed")
            return value
        if number := self.take(r"[0-9]{1,9}\b"):
            return int(number[0])
        if string := self.take(r"""f?"([^"\n]*)"|f?'([^'\n]*)'|:(\w+)"""):
            return string[1] or string[2] or string[3] or ""
        if not (found := self.take(rf"(?:(?:np|numpy|galois|codes|sympy|sp|duadic)\.)?({NAME})")):
            raise self.refusal()
        if found[1] not in self.meaning.names:
            if opening := self.take(r" *\(|<| (?=<\s*\w)<", skip=""):
                return self.meaning.call(found[1], *self._arguments(opening[0][-1]))
            if re.fullmatch(r"[Mm]atrix|U?Int\d*", found[1]) and self.take(r"(?=\[)", skip=" *"):
                return self.meaning.call("array", [self._primary()], {})
        return self.meaning.value_of(found[1])

    def _suffixes(self, value: Value) -> Value:
        while True:
            if self.take(r"\.?'|~", skip=""):
                value = self.meaning.call("transpose", [value], {})
            elif member := self.take(rf"\.(\d|{NAME})", skip=""):
                arguments, options = self._arguments("(") if self.take(r"\(", "") else ([], {})
                value = self.meaning.call("." + member[1], [value, *arguments], options)
            elif self.take(r"\(", skip=""):
                value = self.meaning.apply(value, self._arguments("(")[0])
            elif isinstance(value, Field) and self.take(r"(?=\[[^\]'\"])", skip=""):  # Julia's
                value = self.meaning.apply(value, [self._primary()])
            elif not isinstance(value, Listed) and self.take(_FLAT, skip=""):
                step = "an index" * self.meaning.is_of_a_matrix(value)
                value = Formula("x") if isinstance(value, Field) else Answer(step)  # F["x"]
            else:
                return value

    def _arguments(self, opening: str) -> tuple[list[Value], dict[str, Value]]:
        arguments, options = list[Value](), dict[str, Value]()
        while not self.take(r"\)" if opening == "(" else ">"):
            if option := self.take(rf"({NAME}) *(?::=|=>|=(?!=))"):
                options[option[1]] = self.expression()
            elif sizes := self.take(r"\((\d{1,6}), *(\d{1,6})\)"):
                arguments += [int(sizes[1]), int(sizes[2])]
            else:
                arguments.append(self.expression())
            if not self.take(r"[,:|;]|(?=[)>])"):
                raise self.refusal("a parenthesis is not closed")
        return arguments, options

    def _rows(self) -> Value:
        """A single list, or lists that follow each other."""
        rows, joints = [self._flat()], list[str]()
        while joint := re.compile(rf"[\s,;]*+(?={_FLAT})").match(self.text, self.place):
            following = self.text[joint.end() : joint.end() + 200].partition("\n")[0]
            if "\n" in joint[0] and title_length(following):
                break
            if joint[0] == " " and self.nesting and "," in rows[-1][1]:
                raise InputError(f"line {rows[-1][0]}: Julia would join these lists as columns.")
            self.take(r"[\s,;]*+")
            rows.append(self._flat())
            joints.append(joint[0])
            check_rows(len(rows))
        if joints and PARAMETERS.fullmatch(f"[{rows[0][1]}]") and "," not in joints[0] + rows[1][1]:
            self.blocks.add_words(rows[0][0], f"[{rows[0][1]}]")  # Magma's tuples have a heading
            del rows[0], joints[0]
        cuts = comma_cuts(joints) or (None if not self.nesting else [])
        reused = [(self.meaning.draft, rows)] if self.open_row and not cuts else []
        values = list[Data]()
        for draft, part in reused or self.blocks.matrices(rows, cuts, self.printed):
            self.meaning.draft = draft
            draft.lines = (draft.lines or part[0])[0], part[-1][0] + part[-1][1].count("\n")
            self.blocks.warn_of_gaps(draft, [] if self.nesting else [line for line, _ in part])
            lists = [Listed(*row, draft) for row in part]
            values.append(lists[0] if len(lists) == 1 else self.meaning.stacked(lists))
        self.open_row = len(rows) == 1
        return values[0] if len(values) == 1 else self.meaning.keep(*values)

    def _flat(self) -> tuple[int, str]:
        self.take(r"\[")
        self._universe()
        return self.meaning.line, body[1] if (body := self.take(r"([^\]]*+)\]", skip="")) else ""

    def _universe(self) -> None:
        """Magma's [F | ...]."""
        if self.take(_UNIVERSE, skip=""):
            self.meaning.draft = self.meaning.draft if self.open_row else self.blocks.ahead
            self.meaning.use(getattr(value := self.expression(1), "field", value), residues=True)
            self.take(r"\|")

    def _container(self, opening: str) -> Value:
        """A list of rows, or else a list, set or tuple that may hold matrices."""
        self._universe()
        items, self.nesting = list[Value](), self.nesting + 1
        while not self.take(_CLOSERS[opening], skip=r"[\s,;]*+"):
            if not self.take(r"(?=[-\[\w(<{\"'])", skip=r"[\s,;]*+"):
                raise self.refusal("the list of rows is not closed: expected a bracket")
            if self.take(r"(?=[^\n]{0,200}\b(?:Code|[Mm]atrix:))", skip="") and self.title():
                self.open_row = False
            else:
                self.meaning.draft = self.meaning.draft if self.open_row else self.blocks.ahead
                items.append(self.expression())
        self.nesting -= 1
        self.open_row &= opening == "["
        drafts = {item.draft if isinstance(item, Data) else None for item in items}
        if len(drafts) == 1 and None not in drafts:
            return items[0] if len(items) == 1 and opening != "[" else self.meaning.stacked(items)
        if opening == "[" and not all(isinstance(item, Data) or item == Answer() for item in items):
            raise NotFollowed(f"line {self.meaning.line}: this is no row, or it lacks a bracket.")
        return self.meaning.keep(*items)
