"""What an expression may stand for."""

from dataclasses import dataclass
from typing import NamedTuple

from ...draft import Row


class Field(NamedTuple):
    q: int
    own: bool = False  # it has its own polynomial


class Power(NamedTuple):
    """A non-zero field element: a power of `Z(q)`, of a generator's letter, or of 1."""

    base: str
    exponent: int = 1


class Formula(NamedTuple):
    """An expression in names that the file does not define, such as a polynomial in x."""

    text: str


class Space(NamedTuple):
    rows: int | None
    columns: int


class Listed(NamedTuple):
    """The text in one pair of brackets: a row, or a whole matrix."""

    line: int
    body: str


@dataclass(frozen=True)
class Matrix:
    rows: list[Row]
    transposed: bool = False
    dual: int = 0  # the line that takes the dual
    code: bool = False
    derived: bool = False  # some basis of that space, not these very rows

    @property
    def view(self) -> tuple[int, bool, bool]:
        return len(self.rows), self.transposed, bool(self.dual)


class Answer(NamedTuple):
    """The result of a query, or of a `step` that we do not follow. No code may come from it."""

    step: str = ""


Value = int | str | Field | Power | Formula | Space | Listed | Matrix | Answer
