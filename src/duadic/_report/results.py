"""A study's step files, read once and indexed for the report."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from .._algebra.fields import Field, field
from .._families.catalogue import FAMILIES, PAPER, Family
from .._files import read_json, read_tsv
from .._workflow.folder import Folder

Record = dict[str, Any]
Ends = tuple[int, int]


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
        self.name = folder.root.name if stored else self.study["study"]
        self.json, self.tsv = lru_cache(32)(read_json), lru_cache(32)(read_tsv)
        self.summary = read_tsv(folder.summary)
        self.cells = {cell["name"]: cell for cell in self.study["cells"]}
        self.rows = self._rows()
        self.fields = sorted({row.q for row in self.rows})
        self.bounds: dict[tuple[str, int, int, str], Ends] = {
            (b["table"], int(b["q"]), int(b["length"]), b["class"]): ends(b)
            for b in read_tsv(folder.bounds)
        }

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

    def field(self, q: int) -> Field:
        """Only a claim can need a field that the study has no tables of."""
        file = self.folder.field(q)
        return Field.from_record(self.json(file)) if file.exists() else field(q)

    def listed(self, q: int, length: int, among: str = "L") -> list[tuple[Record, Ends]]:
        """Each bound table that has this length, with its bounds."""
        keys = ((table, (table["name"], q, length, among)) for table in self.study["bounds"])
        return [(table, self.bounds[key]) for table, key in keys if key in self.bounds]

    def band(self, q: int, length: int) -> Ends | None:
        """The tightest bounds on linear codes."""
        listed = [bound for _, bound in self.listed(q, length)]
        return (max(b[0] for b in listed), min(b[1] for b in listed)) if listed else None

    @cached_property
    def improvements(self) -> list[Record]:
        """Format 1 has none."""
        return read_tsv(file) if (file := self.folder.improvements).exists() else []

    @cached_property
    def bases(self) -> dict[tuple[str, str], Record]:
        """What the checker verified of the codes that might improve a table, by file and code."""
        entries = read_json(file)["bases"] if (file := self.folder.bases).exists() else []
        return {(entry["file"], entry["code"]): entry for entry in entries}

    @cached_property
    def listing_tables(self) -> dict[tuple[int, ...], str]:
        """The last table with each q, length, dimension and lower bound on linear codes."""
        lines = read_tsv(self.folder.bounds) + read_tsv(self.folder.other_rates)
        lines = [{"dimension": str(int(it["length"]) // 2)} | it for it in lines]
        keys = ("q", "length", "dimension", "lower")
        return {tuple(int(it[k]) for k in keys): it["table"] for it in lines if it["class"] == "L"}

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

    def verified(self, file: Path) -> Record:
        """What the step file's receipt says holds, by checksum."""
        receipt = self.folder.receipt(file)
        return self.json(receipt)["holds"] if receipt.exists() else {}

    def relative(self, file: Path) -> str:
        return self.folder.relative(file)


def stored_results(reference: Path, study: Record) -> list[Results]:
    """The stored studies go with each other. A user's own study has none of them."""

    def identity(it: Record) -> tuple[str, list[str]]:
        return it["study"], [cell["name"] for cell in it["cells"]]

    folders = [Folder(file.parent) for file in sorted(reference.glob("*/study.json"))]
    if identity(study) not in (identity(read_json(folder.study)) for folder in folders):
        return []
    others = (it for it in folders if it.root.name != study["study"] and it.summary.exists())
    return [Results(folder, stored=True) for folder in others]


def ends(line: Record) -> Ends:
    return int(line["lower"]), int(line["upper"])


def _key(line: Record) -> tuple[int, str, int, int]:
    return int(line["q"]), line["base"], int(line["n"]), int(line["length"])
