"""The comparison and the errata follow from the summary, the bounds and the printed tables."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from .._certificates.faults import Record, require, same
from .._certificates.reader import Row
from . import summary
from .manifest import Study
from .state import AuditState, same_row
from .tables import Ends, Page, read_bounds, read_printed

FILE, ERRATA = "comparison.tsv", "errata.tsv"
COLUMNS = (*summary.KEY, "kind", "class", "computed", "printed", "status", "note")
MARKED = ("I", "II", "E", "H", "SD", "L")

ByClass = dict[str, Ends]


class Line(NamedTuple):
    """What is known about one length of one cell."""

    ours: ByClass
    page: Page | None
    tables: dict[str, ByClass]


def check_comparison(state: AuditState, study: Study) -> None:
    bounds, pages = read_bounds(state, study), read_printed(state, study)
    _check_errata(state, pages)
    # Format 2 has no columns for a table without a row of rate one half.
    halves = [name for name in bounds if any(n == 2 * k for _, n, k in bounds[name])]
    names = study.bounds if study.version > 2 else halves
    bounds = {name: bounds.get(name, {}) for name in names}
    sides = [f"{side}:{name}" for name in bounds for side in ("bound", "versus")]
    table = state.table(FILE, [*COLUMNS, *sides])
    if table is None or (rows := state.table(summary.FILE, summary.COLUMNS)) is None:
        return
    lines: dict[str, Line] = {}
    for row in rows:
        with state.at(summary.FILE, summary.place(row)):
            q, n, length = (int(row[column]) for column in ("q", "n", "length"))
            page = pages.get((q, n, length)) if row["base"] == "4" else None
            tables = {
                name: known.get((q, length, length // 2), {}) for name, known in bounds.items()
            }
            ends = int(row["lower"]), int(row["upper"])
            lines.setdefault(summary.place(row), Line({}, page, tables)).ours[row["class"]] = ends
    blank = dict.fromkeys(["class", "computed", "printed", "status", *sides], "")
    due = {_key(place, row): blank | row for place, line in lines.items() for row in _rows(line)}
    for key, row in state.matched(FILE, table, lambda it: _key(summary.place(it), it), due).items():
        with state.at(FILE, key, "comments" if row["kind"] == "comment" else "comparison rows"):
            noted = due[key].pop("note", False)
            same_row(row, due[key])
            require(bool(row["note"]) == noted, f"it should have {'a' if noted else 'no'} note")


def _key(place: str, row: Row) -> str:
    return f"{place}, {row['kind']} {row.get('class', '')}".strip()


def _rows(line: Line) -> Iterator[Record]:
    printed, best = line.page.cells if line.page else {}, _with_best(line.ours)
    for name in sorted(line.ours.keys() | printed.keys()):
        ours, theirs = line.ours.get(name), printed.get(name)
        if name not in printed:
            status = "unprinted"
        elif ours and theirs and ours != theirs:
            status = "open" if ours[0] <= theirs[0] <= ours[1] else "differ"
        else:
            status = "match" if ours == theirs else "differ"
        row = {"kind": "cell", "class": name, "printed": _written(theirs), "status": status}
        yield row | _against(ours, "L" if name == "NSD" else name, line.tables)
    yield {"kind": "best", "class": "L"} | _against(best["L"], "L", line.tables)
    yield {"kind": "comment"} | _comment_row(best, line)


def _against(distance: Ends | None, name: str, tables: dict[str, ByClass]) -> Record:
    row: Record = {"computed": _written(distance), "note": False}
    for table, bounds in tables.items():
        row[f"bound:{table}"] = _written(bound := bounds.get(name))
        if distance and bound:
            row[f"versus:{table}"] = _versus(distance, bound[0])
            row["note"] |= distance[0] > bound[1]
    return row


def _versus(distance: Ends, known: int) -> str:
    lower, upper = distance
    if lower <= known <= upper:
        return "meets" if lower == upper else "open"
    return "below" if upper < known else "exceeds"


def _comment_row(distances: ByClass, line: Line) -> Record:
    if line.page is None or line.page.comment is None:
        listed = defaultdict(list)
        for bounds in line.tables.values():
            for name, ends in bounds.items():
                listed[name].append(ends)
        tightest = {k: (max(e[0] for e in v), min(e[1] for e in v)) for k, v in listed.items()}
        return {"computed": _comment(distances, tightest), "status": "unprinted"}
    derived, erratum = _comment(distances, line.page.bounds), _is_erratum(line.page)
    agreement = "agrees" if _marks(derived) == _marks(line.page.comment) else "disagrees"
    status = "erratum" if erratum else "open" if "?" in derived else agreement
    return {"computed": derived, "printed": line.page.comment, "status": status, "note": erratum}


def _comment(distances: ByClass, bounds: ByClass) -> str:
    marks = []
    for name in (name for name in MARKED if name in distances and name in bounds):
        if (standing := _versus(distances[name], bounds[name][0])) != "below":
            optimal = distances[name][0] == bounds[name][1]
            letter = "O" if optimal else {"meets": "B", "exceeds": "X", "open": "?"}[standing]
            marks.append(f"{letter}({name.removesuffix('D')})")
    return ", ".join(marks)


def _own_comment(page: Page) -> str:
    """The comment that the paper's own distances and bounds give."""
    return _comment(_with_best({k: ends for k, ends in page.cells.items() if ends}), page.bounds)


def _is_erratum(page: Page) -> bool:
    return page.comment is not None and _marks(page.comment) != _marks(_own_comment(page))


def _check_errata(state: AuditState, pages: dict[tuple[int, int, int], Page]) -> None:
    columns = ("table", "q", "n", "length", "printed", "derived", "reason")
    if (table := state.table(ERRATA, columns)) is None:
        return
    place = "q{}-n{}, length {}".format
    due = {place(*key): page for key, page in pages.items() if _is_erratum(page)}
    rows = state.matched(ERRATA, table, lambda it: place(it["q"], it["n"], it["length"]), due)
    for key, row in rows.items():
        with state.at(ERRATA, key, "errata"):
            page = due[key]
            same_row(row, {"table": page.table, "printed": page.comment})
            same("derived", row["derived"], _own_comment(page))
            for mark in sorted(_marks(row["printed"]) ^ _marks(row["derived"])):
                require(mark in row["reason"], f"the reason does not mention {mark}")


def _with_best(distances: ByClass) -> ByClass:
    if not distances:
        return {}
    lowers, uppers = ([ends[i] for ends in distances.values()] for i in (0, 1))
    return distances | {"L": (max(lowers), max(uppers))}


def _marks(comment: str) -> set[str]:
    return set(comment.replace(",", " ").split())


def _written(ends: Ends | None) -> str:
    return "-".join(map(str, dict.fromkeys(ends or ())))
