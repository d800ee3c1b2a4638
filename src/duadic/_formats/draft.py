"""What a file says about one code, before any of it is checked or turned into numbers."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum
from typing import TYPE_CHECKING, NamedTuple

from .._errors import InputError, LimitError
from .elements import Elements, check_entries, split_entries
from .text import at

if TYPE_CHECKING:
    from .._algebra.code import Code

MAX_ROWS = 2**17


class Line(NamedTuple):
    number: int
    text: str
    comment: str = ""


class Row(NamedTuple):
    line: int
    entries: list[str]


class Voice(IntEnum):
    """Where a statement stands. A comment may be about something else, so it binds least."""

    DECLARATION, TITLE, COMMENT = range(3)


class Shape(NamedTuple):
    """The size of the matrix as it is written."""

    place: str
    rows: int
    columns: int
    firm: bool = True


class Heading(NamedTuple):
    """Stated parameters. Unless they are `firm`, they may be those of a related code."""

    place: str
    length: int | None = None
    dimension: int | None = None
    distance: tuple[int, int] | None = None
    firm: bool = True


class Relation(NamedTuple):
    """A polynomial that vanishes at the field's generator. If `firm`, it defines the field."""

    place: str
    polynomial: str
    firm: bool


@dataclass
class Draft:
    rows: list[Row] = field(default_factory=list)
    construction: Callable[[Elements], "Code"] | None = None  # instead of rows
    unit: str = "line"  # what `Row.line` counts
    program: bool = False  # integers are residues modulo p
    transposed: bool = False
    check: str = ""  # the place that says that the rows are parity checks
    generator: str = ""  # the place that says that they generate the code
    suspect: str = ""  # a sign of parity checks that is too weak to act on
    partial: str = ""  # a place that speaks of (I | A)
    label: str = ""
    twin: "Draft | None" = None  # another description of the same code
    shapes: list[Shape] = field(default_factory=list)
    headings: list[Heading] = field(default_factory=list)
    fields: dict[Voice, dict[int, str]] = field(default_factory=dict)
    adjectives: dict[int, str] = field(default_factory=dict)  # the orders in "binary", "ternary"
    relations: list[Relation] = field(default_factory=list)
    equalities: list[tuple[str, str, str]] = field(default_factory=list)  # place, element, element
    warnings: list[str] = field(default_factory=list)
    entries: int = 0
    prose: int = 0

    def state_field(self, order: int, place: str, voice: Voice = Voice.DECLARATION) -> None:
        self.fields.setdefault(voice, {}).setdefault(order, place)

    def stated_fields(self) -> dict[int, str]:
        return self.fields[min(self.fields)] if self.fields else {}

    def row(self, line: int, text: str) -> Row:
        """The text's entries, counted against the limit."""
        try:
            entries = split_entries(text)
            self.entries += len(entries) if len(entries) != 1 else len(text) // 3 + 1
            check_entries(self.entries)
        except InputError:
            with at(f"{self.unit} {line}"):
                raise
        return Row(line, entries)

    def folded(self, rows: list[Row], shape: Shape) -> list[Row]:
        """The entries of a flat list, cut into rows."""
        entries = [entry for row in rows for entry in row.entries]
        lines = [row.line for row in rows for _ in row.entries]
        if len(entries) != shape.rows * shape.columns:
            raise InputError(
                f"{shape.place}: a {shape.rows} x {shape.columns} matrix has "
                f"{shape.rows * shape.columns} entries, but the list has {len(entries)}."
            )
        self.shapes.append(shape)
        starts = range(0, len(entries), shape.columns or 1)
        return [Row(lines[i], entries[i : i + shape.columns]) for i in starts]

    def implied_shape(self, size: int) -> Shape | None:
        """The shape that the statements so far give to a flat list of this size."""
        for shape in self.shapes:
            if shape.firm:
                return shape
        for place, n, k, _, firm in self.headings:
            if n and firm:
                return Shape(place, size // n if k is None else n - k if self.check else k, n)
        return None


def two_matrices(first: str, second: str) -> InputError:
    return InputError(
        f"{second}: there are two matrices, this one and that of {first}. "
        "Give one matrix, or put a title above each code."
    )


def check_rows(count: int) -> None:
    if count > MAX_ROWS:
        raise LimitError(f"there are too many lines or rows: the limit is {MAX_ROWS:,}.")
