"""The bound tables and the paper's tables. They are inputs: only their form can be checked."""

from collections import defaultdict
from dataclasses import dataclass, field

from .._certificates.faults import require
from .manifest import STUDY, Study
from .state import AuditState

BOUNDS, PRINTED = "bounds.tsv", "printed.tsv"

Ends = tuple[int, int]
Entry = tuple[int, int, int]
"""q, length and dimension."""
BoundTable = dict[Entry, dict[str, Ends]]
"""The bounds of each class."""


@dataclass
class Page:
    """One row of a printed table."""

    table: str
    columns: set[str] = field(default_factory=set)
    cells: dict[str, Ends | None] = field(default_factory=dict)
    bounds: dict[str, Ends] = field(default_factory=dict)
    comment: str | None = None


def read_bounds(state: AuditState, study: Study) -> dict[str, BoundTable]:
    """Format 2 has the other rates in a file of their own, and no dimension in this one."""
    tables: dict[str, BoundTable] = {}
    columns = ("table", "q", "length", "class", "lower", "upper")
    for file in (BOUNDS, "other_rates.tsv")[: 1 + (study.version == 2)]:
        for row in state.table(file, columns + ("dimension",) * (study.version > 2)) or ():
            with state.at(file, "{table}, q{q}, length {length}, {class}".format_map(row)):
                require(row["table"] in study.bounds, f"{STUDY} names no such table")
                length = int(row["length"])
                entry = int(row["q"]), length, int(row.get("dimension", length // 2))
                known = tables.setdefault(row["table"], {}).setdefault(entry, {})
                require(row["class"] not in known, "the row is repeated")
                known[row["class"]] = _interval(f"{row['lower']}-{row['upper']}")
    return tables


def read_listed(state: AuditState, study: Study) -> dict[Entry, int]:
    """The highest lower bound on linear codes."""
    listed: dict[Entry, int] = {}
    for table in read_bounds(state, study).values():
        for entry, known in table.items():
            if "L" in known:
                listed[entry] = max(listed.get(entry, 0), known["L"][0])
    return listed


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
