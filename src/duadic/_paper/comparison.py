"""Each computed cell beside the paper's and the bounds, and the Comment column derived anew.

A cell can `differ` from the paper. A comment is an `erratum` when the paper's own figures
contradict it, whatever we computed.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from .._bounds.reading import CLASSES, LINEAR
from .._bounds.tables import Ends, versus
from .._files import Place, write_tsv
from .._formats.text import interval
from .printed import BASE, span

KEY = ("q", "base", "n", "length")
COLUMNS = (*KEY, "kind", "class", "computed", "printed", "status")
ERRATA = ("table", "q", "n", "length", "printed", "derived", "reason")

ByClass = Mapping[str, Ends]
Row = dict[str, Any]


@dataclass(frozen=True)
class PrintedRow:
    table: str
    cells: dict[str, Ends | None]
    bounds: ByClass
    comment: str | None

    @property
    def distances(self) -> ByClass:
        return with_best({name: ends for name, ends in self.cells.items() if ends})


def write_comparison(
    summary_tsv: Place,
    bounds_tsv: Place,
    printed_tsv: Place,
    out_comparison: Place,
    out_errata: Place,
    names: Sequence[str],
) -> None:
    """The step that writes comparison.tsv and errata.tsv, with columns for the named tables."""
    summary, bounds, printed = map(_read, (summary_tsv, bounds_tsv, printed_tsv))
    known = _by_class(bounds, ["table", "q", "length", "dimension"])
    paper = {
        key: _printed_row(entries)
        for key, entries in printed.groupby(["q", "n", "length"], sort=False)
    }
    rows: list[Row] = []
    for (q, base, n, length), computed in _by_class(summary, list(KEY)).items():
        tables = {name: known.get((name, q, length, str(int(length) // 2)), {}) for name in names}
        page = paper.get((q, n, length)) if base == BASE else None
        key = {"q": q, "base": base, "n": n, "length": length}
        rows += (key | row for row in _compare(computed, page, tables))
    columns = [*COLUMNS, *(f"{side}:{name}" for name in names for side in ("bound", "versus"))]
    blank = dict.fromkeys([*columns, "note"])
    write_tsv(out_comparison, list(blank), (blank | row for row in rows))
    write_tsv(out_errata, ERRATA, _errata(paper))


def _read(path: Place) -> pd.DataFrame:
    return pd.read_csv(path, sep="\t", dtype=str, na_filter=False)


def _by_class(frame: pd.DataFrame, key: list[str]) -> dict[Any, dict[str, Ends]]:
    found: dict[Any, dict[str, Ends]] = {}
    columns = frame[[*key, "class", "lower", "upper"]]
    for *place, name, lower, upper in columns.itertuples(index=False):
        found.setdefault(tuple(place), {})[name] = int(lower), int(upper)
    return found


def _printed_row(entries: pd.DataFrame) -> PrintedRow:
    cells, bounds, comments = (
        {
            name: value
            for kind, name, value in entries[["kind", "class", "value"]].values
            if kind == k
        }
        for k in ("cell", "bound", "comment")
    )
    return PrintedRow(
        entries["table"].iloc[0],
        {name: interval(value) for name, value in cells.items()},
        {name: ends for name, value in bounds.items() if (ends := interval(value))},
        comments.get(""),
    )


def _compare(
    computed: ByClass, page: PrintedRow | None, tables: Mapping[str, ByClass]
) -> Iterator[Row]:
    """The rows of one length: its cells, the best over all classes, and its comment."""
    printed, distances = page.cells if page else {}, with_best(computed)
    for name in (*CLASSES[:-1], "NSD"):
        if name in computed or name in printed:
            ours, theirs = computed.get(name), printed.get(name)
            status = _status(ours, theirs) if name in printed else "unprinted"
            row = {"computed": ours and span(*ours), "printed": theirs and span(*theirs)}
            against = _against(ours, LINEAR if name == "NSD" else name, tables)
            yield {"kind": "cell", "class": name, **row, "status": status, **against}
    best = {"kind": "best", "class": LINEAR, "computed": span(*distances[LINEAR])}
    yield best | _against(distances[LINEAR], LINEAR, tables)
    yield {"kind": "comment", **_comment_row(distances, page, tables)}


def with_best(distances: ByClass) -> ByClass:
    """Add the class L, whose distance is the best of any class."""
    if not distances:
        return {}
    lowers, uppers = zip(*distances.values(), strict=True)
    return {**distances, LINEAR: (max(lowers), max(uppers))}


def _status(ours: Ends | None, theirs: Ends | None) -> str:
    if ours == theirs:
        return "match"
    return "open" if ours and theirs and ours[0] <= theirs[0] <= ours[1] else "differ"


def _against(distance: Ends | None, name: str, tables: Mapping[str, ByClass]) -> Row:
    row: Row = {}
    for table, bounds in tables.items():
        if bound := bounds.get(name):
            row[f"bound:{table}"] = span(*bound)
            row[f"versus:{table}"] = distance and versus(distance, bound[0])
            if distance and distance[0] > bound[1]:
                row["note"] = f"above the upper bound in {table}: one of the two is wrong"
    return row


def _comment_row(distances: ByClass, page: PrintedRow | None, tables: Mapping[str, ByClass]) -> Row:
    if page is None or page.comment is None:
        return {"computed": comment(distances, _tightest(tables)), "status": "unprinted"}
    derived, faults = comment(distances, page.bounds), _faults(page)
    if faults:
        status = "erratum"
    elif "?" in derived:
        status = "open"
    else:
        status = "agrees" if _marks(derived) == _marks(page.comment) else "disagrees"
    return {"computed": derived, "printed": page.comment, "status": status, "note": faults}


def _tightest(tables: Mapping[str, ByClass]) -> ByClass:
    tightest: dict[str, Ends] = {}
    for bounds in tables.values():
        for name, (lower, upper) in bounds.items():
            other = tightest.get(name, (lower, upper))
            tightest[name] = max(lower, other[0]), min(upper, other[1])
    return tightest


def comment(distances: ByClass, bounds: ByClass) -> str:
    """O meets the upper bound, B only the lower, X exceeds the lower, and ? is undecided.

    >>> comment({"SD": (12, 12), "L": (12, 12)}, {"SD": (12, 12), "L": (12, 14)})
    'O(S), B(L)'
    """
    marks = []
    for name in CLASSES:
        if name in distances and name in bounds:
            standing = versus(distances[name], bounds[name][0])
            letter = {"exceeds": "X", "meets": "B", "open": "?"}.get(standing)
            if letter:
                optimal = distances[name][0] == bounds[name][1]
                marks.append(f"{'O' if optimal else letter}({_tag(name)})")
    return ", ".join(marks)


def _tag(name: str) -> str:
    return "S" if name == "SD" else name


def _marks(text: str) -> dict[str, str]:
    """The marks of a comment, by the tag in their brackets."""
    return {mark[2:-1]: mark for mark in text.split(", ") if mark}


def _faults(page: PrintedRow) -> str:
    """Why the printed comment contradicts the printed figures; nothing if it does not."""
    printed, due = _marks(page.comment or ""), _marks(comment(page.distances, page.bounds))
    faults = []
    for name in CLASSES:
        theirs, right = printed.get(_tag(name)), due.get(_tag(name))
        if theirs == right:
            continue
        verdict = f"{theirs} should be {right or 'absent'}" if theirs else f"{right} is missing"
        distance, bound = page.distances.get(name), page.bounds.get(name)
        faults.append(f"{verdict}: {_standing(distance, bound)}")
    return "; ".join(faults)


def _standing(distance: Ends | None, bound: Ends | None) -> str:
    if not distance or not bound:
        return f"the row prints no {'bound' if distance else 'distance'} for that class"
    d, (lower, upper) = distance[0], bound
    if d == upper:
        return f"the distance {d} meets the upper bound"
    if d == lower:
        return f"the distance {d} meets only the lower of the bounds {lower}-{upper}"
    return f"the distance {d} is {'below' if d < lower else 'above'} the lower bound {lower}"


def _errata(paper: Mapping[Any, PrintedRow]) -> Iterator[Row]:
    for key, page in paper.items():
        if page.comment is not None and (reason := _faults(page)):
            derived = comment(page.distances, page.bounds)
            yield dict(zip(ERRATA, (page.table, *key, page.comment, derived, reason), strict=True))
