"""The entries of the bound tables that studies improve, and the codes on which they rest."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from .._bounds.propagation import Propagation
from .._bounds.tables import Entry as TableEntry
from .._workflow.candidates import candidates
from .code_pages import CodePage
from .results import Record, Results
from .tables import Column, Entry, Table, cite


class Beaten(NamedTuple):
    distance: int
    listed: int
    code: CodePage
    steps: str


class Improved:
    """Of this run, or of the stored studies together. Each entry has its best distance."""

    def __init__(self, pages: Sequence[CodePage], stored: bool) -> None:
        self.suffix = "-stored" * stored
        best: dict[TableEntry, Beaten] = {}
        for code in sorted(pages, key=lambda code: -len(code.results.improvements)):
            for row in code.improvements:
                found = Beaten(int(row["distance"]), int(row["listed"]), code, row["steps"])
                if found.distance > best.setdefault(entry_of(row), found).distance:
                    best[entry_of(row)] = found
        self.entries = dict(sorted(best.items()))
        self._uses = Counter(found.code.page for found in best.values())
        used = (code for code in pages if code.page in self._uses)
        self.codes = sorted(used, key=lambda code: code.certificate.entry)
        self.fields = Counter(q for q, _, _ in self.entries)
        """How many entries each has."""

    def number(self, code: CodePage) -> int:
        """What its field's map calls it."""
        return [other.page for other in self.codes if other.q == code.q].index(code.page) + 1

    @cached_property
    def cited(self) -> str:
        names = (cited(found.code.results, [entry]) for entry, found in self.entries.items())
        return " or ".join(dict.fromkeys(names))

    @cached_property
    def codes_table(self) -> Table:
        columns = [Column("Field"), Column("No."), Column("Code"), Column("Name", 0.24, left=True)]
        columns += [Column("Verified"), Column("Time", 0.17, left=True), Column("Entries")]
        body = [
            [
                Entry(f"GF({code.q})"),
                Entry(self.number(code)),
                Entry(code.parameters, f"{code.page}#submission"),
                Entry(code.name),
                Entry(code.claimed["verified"]),
                Entry(duration(code)),
                Entry(self._uses[code.page]),
            ]
            for code in self.codes
        ]
        return Table(f"bases{self.suffix}", "The codes on which the entries rest", columns, body)

    @cached_property
    def entries_table(self) -> Table:
        titles = "Field", "Length", "Dimension", "Verified", "Engine", "Listed", "From"
        unverified = self._above_the_verified()
        body = [
            [
                Entry(f"GF({entry[0]})"),
                *map(Entry, (*entry[1:], found.distance, unverified.get(entry, ""))),
                Entry(found.listed, mark="bound"),
                Entry(found.code.parameters, f"{found.code.page}#submission"),
                Entry(found.steps),
            ]
            for entry, found in self.entries.items()
        ]
        columns = [*map(Column, titles), Column("Steps", 0.2, left=True)]
        caption = f"All {len(body):,} distances above {self.cited}"
        return Table(f"improvements{self.suffix}", caption, columns, body)

    def _above_the_verified(self) -> dict[TableEntry, int]:
        """The engine's higher bounds, which may come from other codes than the verified ones do."""
        verified = Propagation({entry: found.distance for entry, found in self.entries.items()})
        codes = {
            f"{study.name}/{name}": candidate.code
            for study in {code.results for code in self.codes}
            for name, candidate in candidates(study.folder).items()
        }
        return {row[:3]: row.distance for row in verified.improvements(codes)}


def entry_of(row: Record) -> TableEntry:
    return int(row["q"]), int(row["length"]), int(row["dimension"])


def duration(code: CodePage) -> str:
    """Of the verification that is claimed. Format 2 keeps it in improvements.json."""
    if (receipt := code.receipt(code.claimed["verified"])) is None:
        return "no receipt: taken on trust"
    seconds, threads = (code.claimed.get(key, getattr(receipt, key)) for key in _TIMING)
    if seconds is None:
        return "seconds" if receipt.checker else "not recorded"
    time = f"{seconds / 60:,.0f} min" if seconds >= 120 else f"{seconds or 'under 0.1'} s"
    resumed = ", partly from a saved state" * bool(receipt.from_state)
    return f"{time} on {threads} thread{'s' * (threads > 1)}{resumed}"


_TIMING = "seconds", "threads"


def cited(results: Results, entries: Iterable[TableEntry]) -> str:
    """The tables whose lower bounds are improved there."""
    names = set(map(results.tables.highest, entries))
    return " or ".join(cite(table) for name, table in results.credits.items() if name in names)
