"""The entries of the bound tables that a study improves, and the codes on which they rest."""

from collections.abc import Iterable, Sequence

from .._bounds.propagation import improvements
from .._workflow.improving import candidates
from .code_pages import CodePage
from .results import Record, Results
from .tables import Column, Entry, Table, cite


def improvement_tables(results: Results, bases: Sequence[CodePage]) -> list[Table]:
    if not bases:
        return []
    name = f"-stored-{results.name}" if results.stored else ""
    whose = f", stored with the study {results.name}" if results.stored else ""
    lines = [(line, code) for code in bases for line in code.improvements]
    lines.sort(key=lambda pair: _entry(pair[0]))
    unverified = _above_the_verified(results)
    columns = [
        Column(it) for it in ("Field", "Length", "Dimension", "Verified", "Engine", "Listed")
    ]
    body = [
        [
            Entry(f"GF({code.q})"),
            *(Entry(line[key]) for key in ("length", "dimension", "distance")),
            Entry(unverified.get(_entry(line), "")),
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


def _base(code: CodePage) -> list[Entry]:
    return [
        Entry(f"GF({code.q})"),
        Entry(code.parameters, f"{code.page}#submission"),
        Entry(code.name),
        Entry(code.base["verified"]),
        Entry(duration(code.base)),
        Entry(len(code.improvements)),
    ]


def _entry(line: Record) -> tuple[int, int, int]:
    return int(line["q"]), int(line["length"]), int(line["dimension"])


def _above_the_verified(results: Results) -> dict[tuple[int, int, int], int]:
    """The engine's higher bounds, which may come from another code than the verified ones do."""
    verified = {_entry(line): int(line["distance"]) for line in results.improvements}
    found = improvements(candidates(results.folder), verified)
    return {_entry(row): row["distance"] for _, row in found}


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
