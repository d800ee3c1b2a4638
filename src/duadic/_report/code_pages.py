"""A code that has a page: the best of a class, a sharded proof's, a find, or a claim's."""

import re
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from .._bounds.tables import Ends
from .._certificates.certificate import Certificate
from .._certificates.receipts import Receipt
from .._families.catalogue import PAPER, cell_of
from .._families.double_circulant import DoubleCirculant
from .._families.representative import Representative
from .._hunt.construction import Construction, parse
from .reasoning import Reasoning
from .results import Record, Results, Row

SHELVES = {"cell": "", "sharded proof": "sharded/", "claim": "claims/", "hunt": "finds/"}
"""The folder of a page, by the kind of its certificate's origin."""


@dataclass(frozen=True)
class CodePage:
    results: Results
    certificate: Certificate
    member: Representative | Construction
    files: dict[str, Path]
    classes: Sequence[str] = ()
    confirmation: Record | None = None
    """In format 1, the record of the engine's second proof."""
    row: Row | None = None
    splitting: Record = field(default_factory=dict)
    shards: int = 0

    @property
    def name(self) -> str:
        return self.certificate.name

    @property
    def templates(self) -> str:
        """The folder with the words for its construction. Configs and claims name the paper's."""
        if self.certificate.origin["kind"] == "hunt":
            return "finds/"
        return f"families/{(self.row.family if self.row else PAPER).name}/"

    @property
    def q(self) -> int:
        return self.certificate.q

    @property
    def length(self) -> int:
        return self.certificate.length

    @property
    def dimension(self) -> int:
        return self.certificate.dimension

    @property
    def distance(self) -> Ends:
        return self.certificate.lower, self.certificate.upper

    @property
    def exact(self) -> bool:
        return self.certificate.lower == self.certificate.upper

    @property
    def parameters(self) -> str:
        return f"[{self.length}, {self.dimension}, {span(self.distance)}]"

    @property
    def page(self) -> str:
        stored = f"stored/{self.results.name}/" if self.results.stored else ""
        name = re.sub(r"[^\w.-]", lambda sign: f"~{ord(sign[0])}~", self.name, flags=re.ASCII)
        return f"codes/{stored}{SHELVES[self.certificate.origin['kind']]}{name}.html"

    @property
    def certificate_file(self) -> str:
        return self.page.removesuffix("html") + "json"

    @property
    def command(self) -> str:
        name = self.certificate_file.rpartition("/")[2]
        return shlex.join(["duadic", "verify", f"./{name}" if name.startswith("-") else name])

    def receipt(self, lower: int) -> Receipt | None:
        """What shows that the checker verified this bound, unless the audit has refuted it."""
        files = [self.certificate.file, *[f"certificates/{self.name}.json"] * bool(self.claimed)]
        receipt = self.results.receipts(*files).vouching(self.certificate.claiming(lower))
        return None if self.audited == "failed" else receipt

    @cached_property
    def verified(self) -> bool:
        return self.receipt(self.certificate.lower) is not None

    @cached_property
    def claimed(self) -> Record:
        """What the study's improvements claim of it, if they rest on it."""
        entry = self.results.parents.get(self.name, {})
        return entry if entry.get("file") == self.certificate.file else {}

    @cached_property
    def improvements(self) -> list[Record]:
        rows = self.results.improvements if self.claimed else []
        return [row for row in rows if row["code"] == self.name]

    @property
    def proved(self) -> str:
        if self.verified:
            return "twice"
        again = self.confirmation is not None and self.confirmation["lower"] >= self.distance[0]
        return "twice, by one engine" if again else "once"

    @property
    def step_files(self) -> dict[str, Path]:
        folder = self.results.folder
        more = {"receipt": folder.receipt(folder.root / self.certificate.file)}
        more |= {"certificate": folder.certificate(self.name)} if self.claimed else {}
        return self.files | {step: file for step, file in more.items() if file.exists()}

    @cached_property
    def exceeded(self) -> tuple[Record, Ends] | None:
        """The table with the highest linear lower bound, if the proved distance is above it."""
        tables, entry = self.results.tables, self.certificate.entry
        if tables.is_exceeded(entry, self.certificate.lower) and (name := tables.highest(entry)):
            return self.results.credits[name], tables.at(entry)[name]
        return None

    @cached_property
    def audited(self) -> str | None:
        """What this run's audit did with the lower bound, if it lists it under the code's name."""
        groups = (self.results.audit() or {}).get("lower_bounds", ())
        here = (group for group in groups if group["file"] == self.certificate.file)
        return next((group["status"] for group in here if self.name in group["rows"]), None)

    @property
    def reasoning(self) -> Reasoning:
        assert self.certificate.proof
        return Reasoning(self.certificate.proof, self.length, self.dimension)


def span(interval: Ends) -> str:
    return str(interval[0]) if interval[0] == interval[1] else "{}\N{EN DASH}{}".format(*interval)


def code_pages(results: Results, everything: bool = True) -> list[CodePage]:
    """Of every code, or only of those that exceed the tables or on which improvements rest."""
    cells: dict[str, dict[str, Row]] = {}
    for row in results.rows:
        for line in row.codes.values():
            above = results.tables.is_exceeded(row.entry, int(line["lower"]))
            if everything or above or line["code"] in results.parents:
                cells.setdefault(cell_of(line), {})[line["code"]] = row
    bests = (page for cell, rows in cells.items() for page in _of_cell(results, cell, rows))
    pages = [*bests, *_sharded(results), *_finds(results, everything)]
    results.sources.reader.refuse_failures()
    return pages


def above_bounds(pages: Sequence[CodePage]) -> list[CodePage]:
    """At each entry, the best code that is proved to exceed every table. Finds stand apart."""

    def order(code: CodePage) -> tuple[object, ...]:
        return code.certificate.entry, -code.distance[0], not code.verified, not code.confirmation

    best: dict[tuple[int, int, int], CodePage] = {}
    for code in sorted(
        (code for code in pages if code.exceeded and code.templates != "finds/"), key=order
    ):
        best.setdefault(code.certificate.entry, code)
    return list(best.values())


def named_codes(results: Results, claims: Sequence[Record]) -> dict[str, CodePage]:
    """The codes that claims name, from any check that found the distance of that code alone."""
    named = {}
    for file, run in ((claim["file"], run) for claim in claims for run in claim["runs"]):
        name, shown = run["with"].get("code"), [one for one in run["exhibits"] if "code" in one]
        if not name or any(exhibit["code"] != shown[0]["code"] for exhibit in shown):
            continue
        for exhibit in shown:
            if exhibit["kind"] == "distance" and name not in named:
                code = exhibit["code"]
                certificate = results.sources.of_circulant(file, name, "claim", code, exhibit)
                files = {"claims": results.folder.root / file}
                page = results, certificate, _given(certificate), files, exhibit["classes"]
                named[name] = CodePage(*page)
    return dict(sorted(named.items(), key=lambda item: (item[1].q, item[1].length, item[0])))


def _given(certificate: Certificate) -> DoubleCirculant:
    return DoubleCirculant.given(certificate.name, **certificate.origin["definition"])


def _of_cell(results: Results, name: str, rows: dict[str, Row]) -> Iterator[CodePage]:
    folder, cell = results.folder, results.cells[name]
    files = {
        "field": folder.field(cell["q"]),
        **({} if cell["given"] else {"cosets": folder.cosets(cell["splittings_name"])}),
        "splittings": folder.splittings(cell["splittings_name"]),
        "codes": folder.codes(name),
        "distances": folder.distances(name),
        "proofs": folder.proofs(name),
    }
    confirmations = folder.confirmations(name)
    second = results.json(confirmations) if results.study["options"]["confirm"] else {}
    lines = {line["code"]: line for line in results.tsv(files["codes"])}
    splittings = {one["id"]: one for one in results.json(files["splittings"])["splittings"]}
    for certificate in results.sources.of_cell(name, set(rows)):
        row = rows[code := certificate.name]
        member = row.family.codes().from_row(lines[code])
        confirmed = any(code in second.get(key, ()) for key in ("proofs", "verified"))
        yield CodePage(
            results,
            certificate,
            member,
            files | ({"confirmations": confirmations} if confirmed else {}),
            classes=member.classes,
            confirmation=second.get("proofs", {}).get(code),
            row=row,
            splitting=splittings[member.splitting],
        )


def _sharded(results: Results) -> Iterator[CodePage]:
    folder = results.folder
    for task in results.study["proofs"]:
        name, q = task["name"], task["q"]
        files = {"field": folder.field(q), "plan": folder.plan(name), "proved": folder.proved(name)}
        for certificate in results.sources.of_file(folder.relative(files["proved"])):
            yield CodePage(results, certificate, _given(certificate), files, shards=task["shards"])


def _finds(results: Results, everything: bool) -> Iterator[CodePage]:
    folder = results.folder
    for name in (target["name"] for target in folder.hunted()):
        files = {"targets": folder.targets, "find": folder.find(name)}
        if everything or name in results.parents:
            for certificate in results.sources.of_file(folder.relative(files["find"])):
                construction = parse(certificate.origin["construction"])
                yield CodePage(results, certificate, construction, files)
