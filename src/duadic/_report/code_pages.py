"""A code that has a page: the best of a class, a sharded proof's, or one that claims name."""

import json
import re
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from pathlib import Path

from .._families.catalogue import PAPER, Family
from .._families.double_circulant import DoubleCirculant
from .._families.representative import Representative
from .._files import FORMAT, integers
from .reasoning import Reasoning
from .results import Ends, Record, Results, Row, ends


@dataclass(frozen=True)
class CodePage:
    results: Results
    q: int
    member: Representative
    distance: Ends
    witness: Sequence[int]
    proof: Record | None
    files: dict[str, Path]
    shelf: str = ""
    classes: Sequence[str] = ()
    confirmation: Record | None = None
    """In format 1, the record of the engine's second proof."""
    confirmed: str | None = None
    """The checksum under which confirmations/ lists the bound as verified."""
    row: Row | None = None
    splitting: Record = field(default_factory=dict)
    shards: int = 0

    @property
    def name(self) -> str:
        return self.member.code

    @property
    def family(self) -> Family:
        """Configs and claims name codes of the paper's kind."""
        return self.row.family if self.row else PAPER

    @property
    def dimension(self) -> int:
        return self.length // 2

    @property
    def length(self) -> int:
        return self.member.length

    @property
    def exact(self) -> bool:
        return self.distance[0] == self.distance[1]

    @property
    def parameters(self) -> str:
        return f"[{self.length}, {self.dimension}, {span(self.distance)}]"

    @property
    def page(self) -> str:
        stored = f"stored/{self.results.name}/" if self.results.stored else ""
        name = re.sub(r"[^\w.-]", lambda sign: f"~{ord(sign[0])}~", self.name, flags=re.ASCII)
        return f"codes/{stored}{self.shelf}{name}.html"

    @property
    def certificate_file(self) -> str:
        return self.page.removesuffix("html") + "json"

    @property
    def command(self) -> str:
        name = self.certificate_file.rpartition("/")[2]
        return shlex.join(["duadic", "verify", f"./{name}" if name.startswith("-") else name])

    def certificate(self, generator: list[list[int]]) -> Record:
        code = {"q": self.q, "generator": generator}
        code |= {"length": self.length, "dimension": self.dimension}
        lower, upper = self.distance
        found = {"lower": lower, "upper": upper, "witness": self.witness, "proof": self.proof}
        return {"format": FORMAT, **code, **found}

    @property
    def source(self) -> Path:
        """The step file that has the record."""
        return next(self.files[it] for it in ("proofs", "proved", "claims") if it in self.files)

    @cached_property
    def checksum(self) -> str:
        """What a receipt names the bound by: see results/README.md."""
        parts = [self.q, *self.member.definition, self.distance[0], self.proof]
        return sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()

    @cached_property
    def verified(self) -> bool:
        listed = self.confirmed, self.base.get("checksum"), *self.results.verified(self.source)
        return self.audited != "failed" and self.checksum in listed

    @property
    def base(self) -> Record:
        """Its entry in improvements.json, if any."""
        return self.results.bases.get((self.results.relative(self.source), self.name), {})

    @property
    def improvements(self) -> list[Record]:
        return [it for it in self.results.improvements if self.base and it["code"] == self.name]

    @property
    def proved(self) -> str:
        if self.verified:
            return "twice"
        again = self.confirmation is not None and self.confirmation["lower"] >= self.distance[0]
        return "twice, by one engine" if again else "once"

    @property
    def step_files(self) -> dict[str, Path]:
        receipt = self.results.folder.receipt(self.source)
        return self.files | ({"receipt": receipt} if receipt.exists() else {})

    @cached_property
    def exceeded(self) -> tuple[Record, Ends] | None:
        """The table with the highest linear lower bound, if the proved distance is above it."""
        listed = self.results.listed(self.q, self.length)
        if listed and all(self.distance[0] > bound[0] for _, bound in listed):
            return max(reversed(listed), key=lambda pair: pair[1][0])
        return None

    @cached_property
    def audited(self) -> str | None:
        """What this run's audit did with the lower bound, if it lists it under the code's name."""
        file = self.files.get("proofs") or self.files.get("proved")
        if file is None or (audit := self.results.audit()) is None:
            return None
        name = self.results.relative(file)
        groups = (it for it in audit["lower_bounds"] if it["file"] == name)
        return next((it["status"] for it in groups if self.name in it["rows"]), None)

    @property
    def reasoning(self) -> Reasoning:
        assert self.proof
        return Reasoning(self.proof, self.length, self.dimension)


def span(interval: Ends) -> str:
    return str(interval[0]) if interval[0] == interval[1] else "{}\N{EN DASH}{}".format(*interval)


def code_pages(results: Results) -> list[CodePage]:
    bests = {line["code"]: row for row in results.rows for line in row.codes.values()}
    return [*(_best(results, row, name) for name, row in bests.items()), *_sharded(results)]


def base_codes(results: Results) -> list[CodePage]:
    """The codes on which the study's improvements rest."""
    names = {line["code"] for line in results.improvements}
    rows = {it["code"]: row for row in results.rows for it in row.codes.values()}
    codes = [
        *(_best(results, rows[name], name) for name in names & rows.keys()),
        *_sharded(results),
    ]
    return sorted((it for it in codes if it.improvements), key=lambda it: (it.q, it.length))


def above_bounds(results: Results) -> list[CodePage]:
    """For each field and length, the best code whose proved distance exceeds every bound table."""
    candidates = [
        _best(results, row, line["code"])
        for row in results.rows
        for line in row.codes.values()
        if (band := results.band(row.q, row.length)) and int(line["lower"]) > band[0]
    ]
    best: dict[tuple[int, int], CodePage] = {}
    for code in sorted(
        [*candidates, *_sharded(results)],
        key=lambda code: (
            code.q,
            code.length,
            -code.distance[0],
            not code.verified,
            not code.confirmation,
        ),
    ):
        if code.exceeded:
            best.setdefault((code.q, code.length), code)
    return list(best.values())


def named_codes(results: Results, claims: Sequence[Record]) -> dict[str, CodePage]:
    """The codes that claims name, from any check that found the distance of that code alone."""
    named = {}
    for claim in claims:
        for run in claim["runs"]:
            name, shown = run["with"].get("code"), [it for it in run["exhibits"] if "code" in it]
            for it in shown if name and all(it["code"] == shown[0]["code"] for it in shown) else ():
                if it["kind"] == "distance" and name not in named:
                    q, row, border = (it["code"][key] for key in ("q", "first_row", "border"))
                    files = {"claims": results.folder.claim_batch(claim["batch"])}
                    member = DoubleCirculant.given(name, row, border)
                    found = member, ends(it), it["witness"], it["proof"], files
                    named[name] = CodePage(results, q, *found, "claims/", it["classes"])
    return dict(sorted(named.items(), key=lambda item: (item[1].q, item[1].length, item[0])))


def _best(results: Results, row: Row, name: str) -> CodePage:
    folder, cell = results.folder, results.cells[name.rpartition("-s")[0]]
    files = {
        "field": folder.field(row.q),
        "cosets": folder.cosets(cell["splittings_name"]),
        "splittings": folder.splittings(cell["splittings_name"]),
        "codes": folder.codes(cell["name"]),
        "distances": folder.distances(cell["name"]),
        "proofs": folder.proofs(cell["name"]),
        "confirmations": folder.confirmations(cell["name"]),
    }
    if cell["given"]:
        del files["cosets"]
    second = results.json(files["confirmations"]) if results.study["options"]["confirm"] else {}
    confirmation, confirmed = (second.get(key, {}).get(name) for key in ("proofs", "verified"))
    if not (confirmation or confirmed):
        del files["confirmations"]
    code, distance = (
        next(line for line in results.tsv(files[step]) if line["code"] == name)
        for step in ("codes", "distances")
    )
    splittings = results.json(files["splittings"])["splittings"]
    return CodePage(
        results,
        row.q,
        row.family.codes().from_row(code),
        ends(distance),
        integers(distance["witness"]),
        results.json(files["proofs"])["proofs"].get(name),
        files,
        classes=code["classes"].split(","),
        confirmation=confirmation,
        confirmed=confirmed,
        row=row,
        splitting=next(s for s in splittings if s["id"] == int(code["splitting"])),
    )


def _sharded(results: Results) -> Iterator[CodePage]:
    folder = results.folder
    for task in results.study["proofs"]:
        name, q = task["name"], task["q"]
        it = results.json(folder.proved(name))
        files = {"field": folder.field(q), "plan": folder.plan(name), "proved": folder.proved(name)}
        member = DoubleCirculant.given(name, it["first_row"], it["border"])
        found = member, ends(it), it["witness"], it["proof"]
        yield CodePage(results, q, *found, files, "sharded/", shards=task["shards"])
