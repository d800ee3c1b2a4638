"""The report's tables, as data that both HTML and LaTeX set."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from .._families.classes import ORDER
from .._families.double_circulant import DoubleCirculant
from .._workflow.lean import FIRST_SPLITTINGS
from .code_pages import CodePage, span
from .results import Record, Results, Row

MOST_BOUND_COLUMNS = 3


@dataclass(frozen=True)
class Entry:
    text: object = ""
    link: str = ""
    mark: str = ""
    note: str = ""


@dataclass(frozen=True)
class Column:
    """A column with a `width`, as a share of a printed line, wraps its text."""

    title: str
    width: float = 0
    math: bool = False
    left: bool = False


@dataclass(frozen=True)
class Table:
    name: str
    caption: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Entry]]


_N, _LENGTH = Column("n", math=True), Column("cl")
_COMMENT = Column("Comment", 0.2, left=True)


def printed_table(results: Results, q: int) -> Table | None:
    """The paper's rows and columns. Bounds are the paper's; distances and comments are ours."""
    page: dict[tuple[int, int], dict[str, Record]] = {}
    for entry in results.tsv(results.folder.printed):
        if int(entry["q"]) == q:
            page.setdefault((int(entry["n"]), int(entry["length"])), {})[entry["column"]] = entry
    rows = [row for row in results.rows if row.q == q and row.printed]
    if not rows:
        return None
    titles = list(dict.fromkeys(title for entries in page.values() for title in entries))
    body = [
        [
            Entry(row.n),
            Entry(row.length),
            *(_recomputed(row, page[row.n, row.length].get(title)) for title in titles),
        ]
        for row in rows
    ]
    number = next(iter(page[rows[0].n, rows[0].length].values()))["table"]
    caption = f"{f'Table {number}' if number else 'The printed table'}, recomputed: GF({q})"
    if len(rows) < len(page):
        caption += f", the {len(rows)} of its {len(page)} rows that are in this study"
    columns = [_COMMENT if title == "Comment" else Column(title) for title in titles]
    return Table(f"printed-q{q}", caption, [_N, _LENGTH, *columns], body)


def _recomputed(row: Row, printed: Record | None) -> Entry:
    if printed is None:
        return Entry()
    if printed["kind"] == "bound":
        return Entry(_dashed(printed["value"]), mark="bound")
    return _distance(row, printed["class"]) if printed["kind"] == "cell" else _comment(row)


def full_table(results: Results, q: int) -> Table:
    rows = [row for row in results.rows if row.q == q]
    classes = [name for name in ORDER if any(name in row.cells for row in rows)]
    names = [
        name
        for name in results.credits
        if any(name in results.tables.at(row.entry) for row in rows)
    ]
    apart, paper = len(names) <= MOST_BOUND_COLUMNS, any(row.printed for row in rows)

    families = {row.family for row in rows}

    def entries(row: Row) -> Iterator[tuple[Column, Entry]]:
        yield _N, Entry(row.n)
        yield _LENGTH, Entry(row.length)
        if len(families) > 1:
            yield Column("Family", 0.09), Entry(row.family.title)
        if {other.base for other in rows} != {"4"}:
            yield Column("Base"), Entry(row.base)
        for name in classes:
            yield Column(name if name.endswith("SD") else f"SD({name})"), _distance(row, name)
        band = results.tables.tightest(row.entry)
        bounds = {f"Bound: {name}": results.tables.at(row.entry).get(name) for name in names}
        for title, bound in (bounds if apart else {"Tightest bound": band}).items():
            yield Column(title, 0.085), Entry(span(bound) if bound else "", mark="bound")
        if names:
            yield Column("Best"), standing(results, row)
        if paper:
            yield Column("Row"), Entry("paper" if row.printed else "new", mark="bound")
        yield replace(_COMMENT, width=0.22 - 0.025 * apart * len(names)), _comment(row)

    columns = [column for column, _ in entries(rows[0])]
    body = [[entry for _, entry in entries(row)] for row in rows]
    return Table(f"full-q{q}", f"All {len(rows)} rows over GF({q})", columns, body)


def standing(results: Results, row: Row) -> Entry:
    """The row's best distance against the highest lower bound, as the comparison judged it."""
    if (table := results.tables.highest(row.entry)) is None:
        return Entry()
    versus = row.best[f"versus:{table}"]
    return Entry(versus, mark=versus)


def _distance(row: Row, name: str) -> Entry:
    if (cell := row.cells.get(name)) is None:
        return Entry()
    link = f"codes/{row.codes[name]['code']}.html" if name in row.codes else ""
    entry = Entry(_dashed(cell["computed"]), link)
    if cell["status"] in ("differ", "open"):
        note = f"printed: {cell['printed'] or 'blank'}"
        return Entry(entry.text or "none", link, cell["status"], note)
    return entry


def _comment(row: Row) -> Entry:
    derived, printed, status = (row.comment[key] for key in ("computed", "printed", "status"))
    if status in ("agrees", "unprinted"):
        return Entry(derived)
    mark = "differ" if status == "disagrees" else status
    return Entry(derived or "none", mark=mark, note=f"printed: {printed or 'blank'}")


def errata_table(errata: Iterable[Record]) -> Table:
    columns = [Column("Table", 0.06), Column("q", math=True), _N, _LENGTH]
    columns += [Column(title, 0.11, left=True) for title in ("Printed", "Derived")]
    keys = ("table", "q", "n", "length", "printed", "derived", "reason")
    body = [[Entry(_dashed(line[key]) or "none") for key in keys] for line in errata]
    caption = "Printed comments that contradict the distances and bounds printed beside them"
    return Table("errata", caption, [*columns, Column("Reason", 0.42, left=True)], body)


def above_table(results: Results, codes: Iterable[CodePage]) -> Table:
    columns = [Column("Field"), Column("Code"), Column("Distance"), Column("Bounds")]
    columns += [Column("Exceeds the lower bound in", 0.28, left=True), Column("Proved", 0.13)]
    body = [
        [
            Entry(f"GF({code.q})"),
            Entry(code.parameters, code.page),
            Entry("exact" if code.exact else f"at least {code.distance[0]}"),
            Entry(span(code.exceeded[1]), mark="bound"),
            Entry(cite(code.exceeded[0])),
            Entry(code.proved),
        ]
        for code in codes
        if code.exceeded
    ]
    if results.stored:
        caption = f"Stored results of the study {results.name}, not computed by this run"
        return Table(f"above-stored-{results.name}", caption, columns, body)
    return Table("above", "Codes above the bounds, computed by this run", columns, body)


def cite(table: Record) -> str:
    if table["name"] == "snapshot" and table["date"]:
        return f"the {table['date']} snapshot"
    return f"the table “{table['name']}”" + (f" ({table['date']})" if table["date"] else "")


def sharded_table(codes: Iterable[CodePage]) -> Table:
    columns = [Column("Name", 0.4, left=True), Column("Field"), Column("Code"), Column("Shards")]
    body = [
        [Entry(c.name), Entry(f"GF({c.q})"), Entry(c.parameters, c.page), Entry(c.shards)]
        for c in codes
        if c.shards
    ]
    return Table("sharded", "Codes whose proofs were split into shards", columns, body)


def hunts_table(results: Results, codes: Iterable[CodePage]) -> Table:
    pages = {code.certificate.file: code for code in codes}

    def entries(name: str, target: Record) -> list[Entry]:
        find = results.json(file := results.folder.find(name))
        code = pages.get(results.relative(file))
        bounds = results.tables.tightest((target["q"], target["length"], target["dimension"]))
        return [
            Entry(f"GF({target['q']})"),
            Entry(
                "[{length}, {dimension}, {distance}]".format_map(target), code.page if code else ""
            ),
            Entry(bounds[0] if bounds else "", mark="bound"),
            Entry(f"{find['tried']:,}"),
            Entry(
                code.certificate.origin["shape"] if code else f"none: {_ENDINGS[find['outcome']]}"
            ),
            Entry(code.proved if code else ""),
        ]

    columns = [*map(Column, ("Field", "Target", "Listed", "Tried"))]
    columns += [Column("Found", 0.42, left=True), Column("Proved")]
    body = [entries(hunted["name"], hunted["target"]) for hunted in results.folder.hunted()]
    return Table("targets", "The targets, and what was found", columns, body)


_ENDINGS = {
    "impossible": "no such code exists",
    "hopeless": "it would take over a year",
    "exhausted": "every shape is exhausted",
    "budget": "the budget is spent",
    "stopped": "time ran out",
}


def named_table(codes: Iterable[CodePage]) -> Table:
    columns = [Column("Name", 0.11, left=True), Column("Field"), Column("Code"), Column("Class")]
    columns += [Column("Border"), Column("First row", 0.43, left=True)]
    body = [
        [
            Entry(code.name),
            Entry(f"GF({code.q})"),
            Entry(code.parameters, code.page),
            Entry(", ".join(code.classes)),
            Entry(", ".join(map(str, code.member.border))),
            Entry(("" if code.q < 10 else " ").join(map(str, code.member.first_row))),
        ]
        for code in codes
        if isinstance(code.member, DoubleCirculant)
    ]
    return Table("named", "The codes that the claims name", columns, body)


def splitting_tables(results: Results) -> list[Table]:
    """A table for each coset base, and one for the given splittings of each field."""
    groups: dict[tuple[str, str], list[str]] = {}
    for it in sorted(results.study["listings"], key=lambda it: (it["base"], it["n"])):
        key = f"b{it['base']}", f"Splittings into unions of {it['base']}-cyclotomic cosets"
        groups.setdefault(key, []).append(it["name"])
    for it in results.study["cells"]:
        if it["given"]:
            key = f"given-q{it['q']}", f"Splittings given for GF({it['q']})"
            groups.setdefault(key, []).append(it["splittings_name"])
    columns = [_N, Column("No."), Column("S_1", 0.54, math=True, left=True)]
    columns.append(Column("Multipliers", 0.28, left=True))
    return [
        Table(f"splittings-{key}", caption, columns, list(_splittings(results, names)))
        for (key, caption), names in groups.items()
    ]


def _splittings(results: Results, listings: Iterable[str]) -> Iterator[list[Entry]]:
    for file in map(results.folder.splittings, listings):
        record, name = results.json(file), results.relative(file)
        n, found = Entry(record["n"], f"{results.link}/{name}"), record["splittings"]
        for it in found[:FIRST_SPLITTINGS]:
            lists = (Entry(", ".join(map(str, it[key]))) for key in ("s1", "multipliers"))
            yield [n, Entry(it["id"]), *lists]
        if not found:
            yield [n, Entry(), Entry("none"), Entry()]
        elif (more := record.get("count", len(found)) - len(found[:FIRST_SPLITTINGS])) > 0:
            where = "in a full run" if "count" in record else f"in {name}"
            yield [n, Entry(), Entry(f"and {more} more {where}"), Entry()]


def _dashed(text: str) -> str:
    return text.replace("-", "\N{EN DASH}")
