"""What an expression may stand for."""

from typing import NamedTuple

from ...._errors import InputError
from ...draft import Draft, Relation, Row


class NotFollowed(InputError):
    """A statement beyond the reader. That does no harm unless it touches a matrix."""


class Field(NamedTuple):
    q: int
    modulus: Relation | None = None


class Power(NamedTuple):
    """A non-zero field element: a power of `Z(q)`, of a generator's letter, or of 1."""

    base: str
    exponent: int = 1


class Formula(NamedTuple):
    """An expression in names that the file does not define, such as a polynomial in x."""

    text: str


class Space(NamedTuple):
    field: "Value"
    rows: int | None
    columns: int


class Listed(NamedTuple):
    """The text in one pair of brackets: a row, or a whole matrix."""

    line: int
    body: str
    draft: Draft


class Matrix(NamedTuple):
    rows: list[Row]
    draft: Draft
    transposed: bool = False
    dual: int = 0  # the line that takes the dual
    code: bool = False
    derived: bool = False  # some basis of that space, not these very rows


class Answer(NamedTuple):
    """The result of a query, or of a `step` that we do not follow. No code may come from it."""

    step: str = ""


Data = Listed | Matrix
Options = dict[str, "Value"]
Value = int | str | Field | Power | Formula | Space | Data | Answer
