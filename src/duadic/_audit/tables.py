"""The bound tables and the paper's tables. They are inputs: only their form can be checked."""

from collections import defaultdict
from dataclasses import dataclass, field

from .faults import require
from .manifest import STUDY, Study
from .state import AuditState

BOUNDS, PRINTED = "bounds.tsv", "printed.tsv"

Ends = tuple[int, int]
BoundTable = dict[tuple[int, int], dict[str, Ends]]
"""The bounds by q and length, then by class."""


@dataclass
class Page:
    """One row of a printed table."""

    table: str
    columns: set[str] = field(default_factory=set)
    cells: dict[str, Ends | None] = field(default_factory=dict)
    bounds: dict[str, Ends] = field(default_factory=dict)
    comment: str | None = None


def read_bounds(state: AuditState, study: Study) -> dict[str, BoundTable]:
    tables: dict[str, BoundTable] = {}
    for row in state.table(BOUNDS, ("table", "q", "length", "class", "lower", "upper")) or ():
        with state.at(BOUNDS, "{table}, q{q}, length {length}, {class}".format_map(row)):
            require(row["table"] in study.bounds, f"{STUDY} names no such table")
            key = int(row["q"]), int(row["length"])
            known = tables.setdefault(row["table"], {}).setdefault(key, {})
            require(row["class"] not in known, "the row is repeated")
            known[row["class"]] = _interval(f"{row['lower']}-{row['upper']}")
    return tables


def read_printed(state: AuditState, study: Study) -> dict[tuple[int, int, int], Page]:
    pages: dict[tuple[int, int, int], Page] = {}
    columns = ("table", "q", "n", "length", "column", "kind", "class", "value")
    for row in state.table(PRINTED, columns) or ():
        with state.at(PRINTED, "q{q}-n{n}, length {length}, {column}".format_map(row)):
            require(study.printed, f"{STUDY} names no printed tables")
            key = int(row["q"]), int(row["n"]), int(row["length"])
            page, value = pages.setdefault(key, Page(row["table"])), row["value"]
            require(row["column"] not in page.columns, "the row is repeated")
            page.columns.add(row["column"])
            require(row["kind"] in ("cell", "bound", "comment"), "its kind is unknown")
            if row["kind"] == "comment":
                page.comment = value
            elif row["kind"] == "cell":
                page.cells[row["class"]] = _interval(value) if value else None
            elif value:
                page.bounds[row["class"]] = _interval(value)
    headings = defaultdict[str, set[str]](set)
    for page in pages.values():
        headings[page.table] |= page.columns
    for (q, n, length), page in pages.items():
        for column in sorted(headings[page.table] - page.columns):
            state.fail(PRINTED, f"q{q}-n{n}, length {length}, {column}", "the row is missing")
    return pages


def _interval(text: str) -> Ends:
    lower, _, upper = text.partition("-")
    ends = int(lower), int(upper or lower)
    require(0 < ends[0] <= ends[1], f"{text} is no interval of distances")
    return ends
