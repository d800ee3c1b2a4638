"""The entries of the bound tables that a study improves, and the codes on which they rest."""

from collections.abc import Iterable, Sequence

from .exhibits import Exhibit
from .results import Record, Results
from .tables import Column, Entry, Table, cite


def improvement_tables(results: Results, bases: Sequence[Exhibit]) -> list[Table]:
    if not bases:
        return []
    name = f"-stored-{results.name}" if results.stored else ""
    whose = f", stored with the study {results.name}" if results.stored else ""
    lines = sorted(
        ((line, code) for code in bases for line in code.improvements),
        key=lambda pair: [int(pair[0][key]) for key in ("q", "length", "dimension")],
    )
    columns = [
        Column(it) for it in ("Field", "Length", "Dimension", "Verified", "Engine", "Listed")
    ]
    body = [
        [
            Entry(f"GF({code.q})"),
            *(Entry(line[key]) for key in ("length", "dimension", "distance")),
            Entry(int(line["distance"]) + gap if (gap := _unverified(code)) else ""),
            Entry(line["listed"], mark="bound"),
            Entry(code.parameters, f"{code.page}#submission"),
            Entry(line["steps"]),
        ]
        for line, code in lines
    ]
    columns += [Column("From"), Column("Steps", 0.2, left=True)]
    caption = f"Distances above {cited(results, (line for line, _ in lines))}{whose}"
    return [
        Table(f"improvements{name}", caption, columns, body),
        Table(f"bases{name}", f"The codes on which they rest{whose}", _BASE, [*map(_base, bases)]),
    ]


_BASE = [Column("Field"), Column("Code"), Column("Name", 0.28, left=True), Column("Verified")]
_BASE += [Column("Time", 0.18, left=True), Column("Entries")]


def _base(code: Exhibit) -> list[Entry]:
    return [
        Entry(f"GF({code.q})"),
        Entry(code.parameters, f"{code.page}#submission"),
        Entry(code.name),
        Entry(code.base["verified"]),
        Entry(duration(code.base)),
        Entry(len(code.improvements)),
    ]


def _unverified(code: Exhibit) -> int:
    return int(code.base["engine"] - code.base["verified"])


def duration(base: Record) -> str:
    if (seconds := base["seconds"]) is None:
        return "not recorded"
    time = f"{seconds / 60:,.0f} min" if seconds >= 120 else f"{seconds or 'under 0.1'} s"
    return f"{time} on {base['threads']} thread{'s' * (base['threads'] > 1)}"


def cited(results: Results, lines: Iterable[Record]) -> str:
    """The tables whose lower bounds these lines improve. Of equal ones, the last is named."""
    names = set()
    for line in lines:
        key = [line[column] for column in ("q", "length", "dimension", "listed")]
        names.add(results.listing_tables[tuple(map(int, key))])
    return " or ".join(cite(table) for table in results.study["bounds"] if table["name"] in names)
