"""A study's step files, read once and indexed for the report."""

import json
from collections import defaultdict
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any

from .._bounds.reading import LINEAR
from .._bounds.tables import Ends, Entry, Tables
from .._certificates.reader import Reader
from .._certificates.receipts import Receipts
from .._certificates.sources import Sources
from .._families.catalogue import FAMILIES, PAPER, Family
from .._families.constructions import Constructions
from .._files import read_json, read_tsv
from .._workflow.folder import Folder

Record = dict[str, Any]


@dataclass(frozen=True)
class Row:
    """One length of one cell: its lines of comparison.tsv, and the best code of each class."""

    q: int
    base: str
    n: int
    length: int
    cells: dict[str, Record]
    best: Record
    comment: Record
    codes: dict[str, Record]

    @property
    def family(self) -> Family:
        return FAMILIES[next(iter(self.codes.values())).get("family", PAPER.name)]

    @property
    def entry(self) -> Entry:
        return self.q, self.length, self.length // 2

    @property
    def printed(self) -> bool:
        return any(cell["status"] != "unprinted" for cell in self.cells.values())

    @property
    def distance(self) -> Ends:
        lower, _, upper = self.best["computed"].partition("-")
        return int(lower), int(upper or lower)


class Results:
    """`stored` results were committed with the package, and not computed by this run.

    `link` is the address of the folder, as seen from the report's first page.
    """

    def __init__(self, folder: Folder, stored: bool = False, link: str = "..") -> None:
        self.folder, self.stored, self.link = folder, stored, link
        self.lean = folder.manifest.exists() and "lean" in read_json(folder.manifest)
        self.study = read_json(folder.study)
        self.version = json.loads(folder.study.read_bytes())["format"]
        self.name = folder.root.name if stored else self.study["study"]
        self.json, self.tsv = lru_cache(32)(read_json), lru_cache(32)(read_tsv)
        self.summary = read_tsv(folder.summary)
        self.cells = {cell["name"]: cell for cell in self.study["cells"]}
        self.rows = self._rows()
        self.fields = sorted({row.q for row in self.rows})
        # Format 2 has the other rates in a file of their own.
        files = [folder.bounds, *[folder.root / "other_rates.tsv"] * (self.version == 2)]
        self.tables = Tables.from_rows(row for file in files for row in read_tsv(file))
        constructions = Constructions(folder.root.glob("fields/*.json"))
        self.field, self.sources = constructions.field, Sources(Reader(folder.root), constructions)
        self.receipts = cache(lambda *files: Receipts(self.sources.reader, files))

    def _rows(self) -> list[Row]:
        lines: dict[Any, Any] = defaultdict(lambda: defaultdict(dict))
        for line in read_tsv(self.folder.comparison):
            lines[_key(line)][line["kind"]][line["class"]] = line
        for line in self.summary:
            lines[_key(line)]["code"][line["class"]] = line
        rows = (
            Row(
                q,
                base,
                n,
                length,
                kinds["cell"],
                kinds["best"]["L"],
                kinds["comment"][""],
                kinds["code"],
            )
            for (q, base, n, length), kinds in lines.items()
        )
        return sorted(rows, key=lambda row: (row.q, row.n, row.length, row.base.zfill(9)))

    def listed(self, entry: Entry, among: str = LINEAR) -> list[tuple[Record, Ends]]:
        """Each bound table that has the entry, with its bounds."""
        return [(self.credits[name], ends) for name, ends in self.tables.at(entry, among).items()]

    @cached_property
    def credits(self) -> dict[str, Record]:
        return {table["name"]: table for table in self.study["bounds"]}

    @cached_property
    def improvements(self) -> list[Record]:
        """Format 1 has none."""
        return read_tsv(file) if (file := self.folder.improvements).exists() else []

    @cached_property
    def parents(self) -> dict[str, Record]:
        """For each code on which they rest: the `file` of its record, and the bound `verified`."""
        if self.version == 2:
            entries = read_json(self.folder.root / "improvements.json")["bases"]
            return {entry["code"]: entry for entry in entries}
        names = dict.fromkeys(row["code"] for row in self.improvements)
        claimed = (read_json(self.folder.certificate(name)) for name in names)
        return {
            one["name"]: {"file": one["origin"]["file"], "verified": one["lower"]}
            for one in claimed
        }

    def claims(self) -> list[Record]:
        """The rows of claims.tsv, each with its runs, their file and the codes that they name."""
        claims = []
        for row in read_tsv(self.folder.claims) if self.study["claims"] else []:
            file = self.folder.claim_batch(row["batch"])
            record = next(claim for claim in self.json(file)["claims"] if claim["id"] == row["id"])
            given = (run["with"].get(key) for run in record["runs"] for key in ("code", "other"))
            evidence = {"runs": record["runs"], "file": self.relative(file)}
            claims.append(row | evidence | {"codes": list(dict.fromkeys(filter(None, given)))})
        return claims

    def audit(self) -> Record | None:
        """This run's audit. Without the option, an audit.json is left from other results."""
        ran = self.study["options"]["audit"] and not self.stored
        return self.json(self.folder.audit) if ran and self.folder.audit.exists() else None

    def relative(self, file: Path) -> str:
        return self.folder.relative(file)


def stored_results(reference: Path, study: Record) -> list[Results]:
    """The stored studies go with each other. A user's own study has none of them."""

    def identity(it: Record) -> tuple[object, ...]:
        return it["study"], [cell["name"] for cell in it["cells"]], it.get("hunts", [])

    folders = [Folder(file.parent) for file in sorted(reference.glob("*/study.json"))]
    if identity(study) not in (identity(read_json(folder.study)) for folder in folders):
        return []
    others = (it for it in folders if it.root.name != study["study"] and it.summary.exists())
    return [Results(folder, stored=True) for folder in others]


def ends(line: Record) -> Ends:
    return int(line["lower"]), int(line["upper"])


def _key(line: Record) -> tuple[int, str, int, int]:
    return int(line["q"]), line["base"], int(line["n"]), int(line["length"])
