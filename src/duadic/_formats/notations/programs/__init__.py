"""Matrices in brackets, alone or in a program for Magma, GAP, Sage, Python, MATLAB or Julia.

Nothing is run. `parser` walks the statements, `vocabulary` knows what a few functions mean, and
`lists` cuts a list into rows. A program holds one matrix, which it may transpose or dualise.
"""

from ...._errors import InputError
from ...draft import Draft, Line
from ...prose import check_title, hear_after, hear_name
from .parser import Parser
from .values import Listed, Matrix, Value


def read(draft: Draft, lines: list[Line]) -> None:
    parser = Parser(draft, lines)
    parser.statements()
    name, matrix = _subject(parser)
    draft.rows, draft.transposed = matrix.rows, matrix.transposed
    if matrix.dual:
        draft.check, draft.generator = f"line {matrix.dual}", ""
    elif matrix.code and draft.check:
        draft.generator = draft.check
    elif name := name if not matrix.code else parser.matrix_name:
        hear_name(draft, name, f"line {parser.literal}")
        if matrix.code and draft.check:  # the program uses it as a generator matrix
            draft.check, draft.suspect = "", f"{draft.check}: the matrix is named {name}"
    row = matrix.rows[0].entries if matrix.rows else []
    for number, rest in parser.titles:
        check_title(number, rest, row)
    for line in parser.afterwords:
        hear_after(draft, line, row, strict=False)


def _subject(parser: Parser) -> tuple[str, Matrix]:
    """The code whose distance the program asks for, or else the one that it defines."""
    meaning = parser.meaning
    values: list[tuple[str, Value]] = [*meaning.names.items(), *(("", it) for it in parser.shown)]
    matrices = [(name, it) for name, it in values if isinstance(it, Matrix)]
    codes = [(name, it) for name, it in matrices if it.code]
    asked = [("", it) for it in meaning.asked]
    found = codes + asked or [(name, it) for name, it in matrices if not it.derived] or matrices
    if not found:
        found = [(name, meaning.matrix(it)) for name, it in values if isinstance(it, Listed)][:1]
    if not found:
        if parser.literal:
            raise InputError(f"line {parser.literal}: the program does not keep this matrix.")
        raise InputError("there is no matrix in this file.")
    if len({it.view for _, it in found}) == 1:
        return found[0]
    usual = [(name, it) for name, it in found if name == ("C" if it.code else "G")]
    for choice, which in ((asked, "whose weights it asks for"), (usual, "named C or G")):
        if len({it.view for _, it in choice}) == 1:
            parser.draft.warnings.append(f"the program has several codes. This is the one {which}.")
            return choice[0]
    raise InputError(f"line {parser.literal}: the program makes several codes of this matrix.")
