"""The claims, gathered by place: a worked section for each example, and a tally of all."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import gcd

from .._families.cosets import cyclotomic_cosets, units
from .._families.splittings import Splitting
from .._paper.claims.wording import CLASSES, article, phrase
from .code_pages import CodePage
from .matrices import element_names
from .results import Record, Results
from .tables import Column, Entry, Table

VERDICTS = ("confirmed", "misprint", "external", "refuted")
_SIZE = ("length", "dimension", "distance")


@dataclass(frozen=True)
class Halves:
    """A named splitting. With a `base`, its halves are unions of the `cosets`."""

    name: str
    splitting: Splitting
    residues: bool
    base: int | None

    @property
    def cosets(self) -> list[tuple[int, ...]]:
        return cyclotomic_cosets(self.splitting.n, self.base) if self.base else []

    def leaders(self, half: Sequence[int]) -> list[int]:
        return [coset[0] for coset in self.cosets if coset[0] in half]


@dataclass(frozen=True)
class Named:
    """A named code. `arguments` are those of the paper's P_n or B_n, if a splitting defines it."""

    name: str
    q: int
    first_row: Sequence[str]
    border: Sequence[str]
    splitting: str
    arguments: Sequence[str]
    proved: CodePage | None
    enumerator: Sequence[str] = ()
    """The terms of its weight enumerator, as mathematics."""

    @property
    def description(self) -> str:
        if not self.proved:
            return "a code"
        kind = CLASSES[",".join(self.proved.classes)]
        if kind == CLASSES["NSD"]:
            return f"{article(self.proved.parameters)} code that is {kind}"
        return f"{article(self.proved.parameters)} {kind.removeprefix('both ')} code"


@dataclass(frozen=True)
class Example:
    place: str
    anchor: str
    splittings: Sequence[Halves]
    codes: Sequence[Named]
    claims: Sequence[Record]
    multiples: Sequence[Table]


@dataclass(frozen=True)
class Worked:
    """`theirs` are the source's claims, and `own` the others. `elsewhere` are in no example."""

    examples: Sequence[Example]
    theirs: Sequence[Record]
    own: Sequence[Record]
    elsewhere: Sequence[Record]

    @property
    def tables(self) -> list[Table]:
        return [self.tally, *(table for it in self.examples for table in it.multiples)]

    @property
    def tally(self) -> Table:
        places = [(it.place, f"#{it.anchor}", it.claims) for it in self.examples]
        places.append(("Other places", "#other-claims", self.elsewhere))
        groups = [
            *((place, link, [it for it in some if not it["own"]]) for place, link, some in places),
            ("In all", "", self.theirs),
            ("Our own, besides", "", self.own),
        ]
        titles = ("Claims", "Confirmed", "Misprints", "External", "Refuted")
        rows = []
        for place, link, claims in (group for group in groups if group[2]):
            counts = Counter(claim["verdict"] for claim in claims)
            figures = (len(claims), *(counts[verdict] for verdict in VERDICTS))
            rows.append([Entry(place, link), *(Entry(n or "") for n in figures)])
        columns = [Column("Place", 0.28, left=True), *map(Column, titles)]
        return Table("verdicts", "The verdicts, place by place", columns, rows)


def worked(results: Results, rows: Sequence[Record], named: Mapping[str, CodePage]) -> Worked:
    claims = [_claim(results, row) for row in rows]
    places = list(dict.fromkeys(claim["place"] for claim in claims if claim["example"]))
    checked = {
        run["with"]["splitting"]: run["with"]["base"]
        for run in _runs(claims, "splitting")
        if run["found"]["union_of_cosets"]
    }
    examples = []
    for number, place in enumerate(places, 1):
        here = [claim for claim in claims if claim["place"] == place]
        splittings, codes = (
            {name: entry for claim in here for name, entry in claim["named"][kind].items()}
            for kind in ("splittings", "codes")
        )
        # Beside a splitting whose cosets a claim checks, the others are only for comparison.
        bases = [] if checked.keys() & splittings.keys() else _bases(results)
        halves = {
            name: _halves(name, entry, [checked[name]] if name in checked else bases)
            for name, entry in splittings.items()
        }
        defined = (_named(results, *item, halves, named.get(item[0])) for item in codes.items())
        examples.append(
            Example(
                place,
                anchor := f"example-{number}",
                list(halves.values()),
                [replace(code, enumerator=_enumerator(claims, code.name)) for code in defined],
                here,
                list(_multiples(results, anchor, here)),
            )
        )
    theirs, own = ([it for it in claims if it["own"] == whose] for whose in (False, True))
    return Worked(examples, theirs, own, [it for it in claims if it["place"] not in places])


def _claim(results: Results, row: Record) -> Record:
    batch = results.json(results.folder.claim_batch(row["batch"]))["claims"]
    record = next(claim for claim in batch if claim["id"] == row["id"])
    named = record.get("named") or _shown(record["runs"])
    return row | {
        "own": row.get("own") == "yes",
        "named": named,
        "example": record.get("example", any(named.values())),
        "beside": [_beside(row["check"], run) for run in record["runs"]],
    }


def _shown(runs: Sequence[Record]) -> Record:
    """Format 1 keeps no definitions, but its exhibits show most of what was named."""
    named: Record = {"splittings": {}, "codes": {}}
    for given, exhibits in ((run["with"], run["exhibits"]) for run in runs):
        if "code" in given:
            code = next(it["code"] for it in exhibits if "code" in it)
            named["codes"][given["code"]] = code | {"field": code["q"]}
        elif exhibits and exhibits[0]["kind"] == "splitting":
            named["splittings"][given["splitting"]] = exhibits[0]
    return named


def _beside(check: str, run: Record) -> tuple[list[str], list[str]]:
    """What was stated and what was found, in the same words."""

    def worded(values: Record) -> list[str]:
        parts = {fact: phrase(check, fact, values[fact]) for fact in run["expected"]}
        if "swapped" in parts:
            multiplier = str(run["with"]["multiplier"])
            parts["swapped"] = parts["swapped"].replace("the multiplier", multiplier)
        if all(isinstance(run["expected"].get(fact), int) for fact in _SIZE):
            size = "[{length}, {dimension}, {distance}]".format_map(values)
            return [size, *(text for fact, text in parts.items() if fact not in _SIZE)]
        return list(parts.values())

    return worded(run["expected"]), worded(run["found"])


def _runs(claims: Sequence[Record], check: str) -> list[Record]:
    return [run for claim in claims if claim["check"] == check for run in claim["runs"]]


def _bases(results: Results) -> list[int]:
    """The study's coset bases, and then the paper's."""
    return [*(int(it["base"]) for it in results.study["cells"] if not it["given"]), 4]


def _halves(name: str, entry: Record, bases: Sequence[int]) -> Halves:
    n, residues = entry["n"], entry["s1"] == "residues"
    s1 = {i * i % n for i in range(1, n)} if residues else set(entry["s1"])
    s2 = set(range(1, n)) - s1
    swapping = tuple(a for a in units(n) if {a * i % n for i in s1} == s2)
    fitting = (b for b in bases if b > 1 and gcd(b, n) == 1 and {b * i % n for i in s1} == s1)
    splitting = Splitting(n, tuple(sorted(s1)), tuple(sorted(s2)), swapping)
    return Halves(name, splitting, residues, next(fitting, None))


def _named(
    results: Results,
    name: str,
    entry: Record,
    halves: Mapping[str, Halves],
    proved: CodePage | None,
) -> Named:
    q, border, rst = entry["field"], entry.get("border") or [], entry.get("rst")
    row = halves[entry["splitting"]].splitting.first_row(*rst) if rst else entry["first_row"]
    names = element_names(results.field(q))
    row, border, arguments = (
        [names[i] for i in it] for it in (row, border, border + rst if rst else [])
    )
    return Named(name, q, row, border, entry.get("splitting", ""), arguments, proved)


def _enumerator(claims: Sequence[Record], name: str) -> list[str]:
    runs = (run for run in _runs(claims, "parameters") if run["with"]["code"] == name)
    found = (it["counts"] for run in runs for it in run["exhibits"] if it["kind"] == "distribution")
    return [
        f"{'' if count == 1 else int(count)}y^{{{weight}}}" if weight else "1"
        for weight, count in enumerate(next(found, []))
        if count
    ]


def _multiples(results: Results, anchor: str, claims: Sequence[Record]) -> Iterator[Table]:
    """For each code that was multiplied by units, the products that are shown inequivalent."""
    found: dict[str, dict[int, Record]] = {}
    for run in _runs(claims, "unit_multiples"):
        words = {it["count"]: it for it in run["exhibits"] if it["kind"] == "words"}
        found.setdefault(run["with"]["code"], {}).update(words)
    for number, (name, words) in enumerate(found.items(), 1):
        first = next(iter(words.values()))
        q, names = first["code"]["q"], element_names(results.field(first["code"]["q"]))
        joint = "" if all(len(it) == 1 for it in names) else " "
        rows = [
            [
                Entry(count),
                Entry(joint.join(names[i] for i in it["code"]["first_row"])),
                Entry(name if it is first else ""),
            ]
            for count, it in sorted(words.items())
        ]
        columns = [
            Column(f"A_{{{first['weight']}}}", math=True),
            Column("First row", 0.55, left=True),
            Column("Name", 0.15, left=True),
        ]
        caption = f"Inequivalent multiples of {name} over GF({q})"
        yield Table(f"{anchor}-multiples-{number}", caption, columns, rows)
