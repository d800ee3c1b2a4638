"""What a file says about one code, before any of it is checked or turned into numbers."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum
from typing import TYPE_CHECKING, NamedTuple

from .._errors import InputError
from .elements import Elements, check_entries, split_entries
from .text import at, limit

if TYPE_CHECKING:
    from .._algebra.code import Code

check_rows, check_codes = limit(2**17, "lines or rows"), limit(10_000, "codes")


class Choices(NamedTuple):
    """What the user says of a file. It has the last word."""

    q: int | None = None
    check: bool = False
    columns: bool = False
    systematic: bool = False
    modulus: object = None
    lines: str | tuple[int, int] | None = None


class Row(NamedTuple):
    line: int
    entries: list[str]


Texts = list[tuple[int, str]]  # rows that are not yet split, each with its line


class MetadataSource(IntEnum):
    """Where a statement stands. A comment or a command may be about something else."""

    DECLARATION, TITLE, COMMENT, COMMAND = range(4)


DECLARATION, TITLE, COMMENT, COMMAND = MetadataSource


class Shape(NamedTuple):  # of the matrix as it is written
    place: str
    rows: int
    columns: int


class Heading(NamedTuple):
    """Stated parameters. Unless they are `firm`, they may be those of a related code."""

    place: str
    length: int | None = None
    dimension: int | None = None
    distance: tuple[int, int] | None = None
    firm: bool = True


class Relation(NamedTuple):
    """A polynomial that is said to vanish at the field's generator."""

    place: str
    polynomial: str
    firm: bool = True  # it is an error if the polynomial does not define the field
    doubtful: bool = False  # it may be the code's instead, so it gives only a warning


@dataclass(eq=False)
class Draft:
    rows: list[Row] = field(default_factory=list)
    construction: Callable[[Elements], "Code"] | None = None  # instead of rows
    notation: str = ""  # what the text is read as; `build` says it for a matrix
    origin: str = ""  # such as a key
    modulus: str | None = None
    aside: bool = True  # as a single row beside a matrix, it is no code
    lines: tuple[int, int] = (0, 0)  # the first and the last
    unread: list[tuple[str, str]] = field(default_factory=list)  # a place and its text
    unit: str = "line"  # what `Row.line` counts
    program: bool = False  # integers are residues modulo p
    transposed: bool = False
    systematic: bool = False  # the rows are the A of (I | A)
    check: str = ""  # the place that says that the rows are parity checks
    generator: str = ""  # the place that says that they generate the code
    suspect: str = ""  # a sign of parity checks that is too weak to act on
    partial: str = ""  # a place that speaks of (I | A)
    sideways: str = ""  # a place that speaks of columns
    label: str = ""
    group: object = None  # within a group, a draft that gives an earlier code is no new one
    shapes: list[Shape] = field(default_factory=list)
    headings: list[Heading] = field(default_factory=list)
    fields: dict[MetadataSource, dict[int, str]] = field(default_factory=dict)
    adjectives: dict[int, str] = field(default_factory=dict)  # the orders in "binary", "ternary"
    relations: list[Relation] = field(default_factory=list)
    equalities: list[tuple[str, str, str]] = field(default_factory=list)  # place, element, element
    warnings: list[str] = field(default_factory=list)
    entries: int = 0  # these two are counted against the limits
    prose: int = 0

    def state_field(self, order: int, place: str, source: MetadataSource = DECLARATION) -> None:
        self.fields.setdefault(source, {}).setdefault(order, place)

    def stated_fields(self) -> dict[int, str]:
        return self.fields[min(self.fields)] if self.fields else {}

    def order(self, asked: int | None) -> int | None:
        """The order of the field, if it is known yet."""
        return asked or (min(self.stated_fields()) if len(self.stated_fields()) == 1 else None)

    def states_height(self, rows: int) -> bool:
        return rows in [*(s.rows for s in self.shapes), *(h.dimension for h in self.headings)]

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

    def folded(self, rows: list[Row], shape: Shape | None = None) -> list[Row]:
        """A flat list, cut into rows as the shape or a heading says. Or else it is one row."""
        entries = [entry for row in rows for entry in row.entries]
        lines = [row.line for row in rows for _ in row.entries]
        if not (shape := shape or self.implied_shape(len(entries))):
            if "0" in entries and any(len(entries) % k == 0 for k in range(2, len(entries) // 2)):
                self.warnings.append("a flat list is read as one row. For several, nest the rows.")
            return [Row(rows[0].line, entries)]
        if len(entries) != shape.rows * shape.columns:
            said = f"a {shape[1]} x {shape[2]} matrix has {shape.rows * shape.columns} entries"
            raise InputError(f"{shape.place}: {said}, but the list has {len(entries)}.")
        self.shapes.append(shape)
        starts = range(0, len(entries), shape.columns or 1)
        return [Row(lines[i], entries[i : i + shape.columns]) for i in starts]

    def implied_shape(self, size: int) -> Shape | None:
        """The shape that the statements so far give to a flat list of this size."""
        firm = [heading for heading in self.headings if heading.firm]
        if self.shapes or not (stated := next((h for h in firm if h.length), None)):
            return next(iter(self.shapes), None)
        n = stated.length or 1
        k = next((heading.dimension for heading in firm if heading.dimension), stated.dimension)
        return Shape(stated.place, size // n if k is None else n - k if self.check else k, n)
