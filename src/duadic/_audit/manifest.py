"""The manifest lists every file that the study calls for, with its true checksum."""

import re
from dataclasses import dataclass
from hashlib import sha256
from typing import NamedTuple

from .._certificates.faults import Record, require, same, whole
from .._errors import InputError
from .algebra import field
from .codes import MAX_N
from .reference_constructions import CONSTRUCTIONS, PAPER
from .state import AuditState

MANIFEST, STUDY, TARGETS = "manifest.json", "study.json", "targets.json"
TABLES = ("bounds", "printed", "summary", "comparison", "errata", "claims")
BY_FORMAT = {1: (), 2: ("other_rates.tsv", "improvements.tsv", "improvements.json")}


class Cell(NamedTuple):
    q: int
    base: str
    n: int
    name: str
    splittings: str
    given: list[list[int]]
    family: str


@dataclass(frozen=True)
class Study:
    cells: list[Cell]
    listings: dict[str, tuple[int, int]]
    """The base and n of each list of cosets, by its name."""
    proofs: list[Record]
    bounds: list[str]
    batches: list[str]
    """The files of claims."""
    certificates: list[str]
    hunts: list[Record]
    finds: list[str]
    printed: bool
    confirm: bool
    all_distances: bool
    timed: bool
    max_splittings: int
    version: int
    """The format of study.json, which says what files are due."""

    @property
    def orders(self) -> list[int]:
        return sorted({cell.q for cell in self.cells} | {proof["q"] for proof in self.proofs})

    def searched(self) -> list[str]:
        """The files that state lower bounds or counts."""
        cells = (f"proofs/{cell.name}.json" for cell in self.cells)
        proved = (f"proved/{proof['name']}.json" for proof in self.proofs)
        return [*cells, *proved, *self.finds, *self.batches, *self.certificates]

    def files(self) -> set[str]:
        steps = ["codes/{}.tsv", "distances/{}.tsv", "proofs/{}.json"]
        steps += ["confirmations/{}.json"] * self.confirm
        return {
            STUDY,
            *(f"{table}.tsv" for table in TABLES),
            *BY_FORMAT.get(self.version, ("improvements.tsv", *self.certificates)),
            *(f"fields/q{q}.json" for q in self.orders),
            *(f"{step}/{name}.json" for name in self.listings for step in ("cosets", "splittings")),
            *(f"splittings/{cell.splittings}.json" for cell in self.cells),
            *(step.format(cell.name) for cell in self.cells for step in steps),
            *(f"proved/{proof['name']}.json" for proof in self.proofs),
            *self.batches,
            *([TARGETS, *self.finds] if self.hunts else ()),
        }


def open_folder(state: AuditState) -> Record | None:
    if not state.root.is_dir():
        raise InputError(f"{state.root} is no folder. Name a study's, such as results/paper.")
    if not (state.root / MANIFEST).exists():
        advice = (
            "Its run has not finished: run the study again."
            if (state.root / STUDY).exists()
            else "Name a study's results folder, such as results/paper."
        )
        raise InputError(f"{state.root} has no {MANIFEST}. {advice}")
    return state.json(MANIFEST)


def check_manifest(state: AuditState, manifest: Record | None) -> Study | None:
    """The study, unless nothing more can be checked."""
    checksums, study = None, None
    if manifest is None or (config := state.json(STUDY)) is None:
        return None
    with state.at(MANIFEST):
        checksums = dict(manifest["checksums"])
        differing = [
            key
            for key in config | manifest["config"]
            if config.get(key) != manifest["config"].get(key)
        ]
        require(not differing, f"its config differs from {STUDY} in {', '.join(differing)}")
    if checksums is None:
        return None
    with state.at(STUDY):
        study = _study(config, list(checksums), state.versions[STUDY])
    if study is None:
        return None
    due = study.files()
    for file in sorted(due | set(checksums)):
        if file not in checksums:
            state.fail(MANIFEST, file, f"{STUDY} calls for this file, but it has no checksum")
        elif file not in due:
            state.fail(MANIFEST, file, f"{STUDY} calls for no such file")
        else:
            with state.at(file, check="checksums"):
                intact = sha256(state.content(file)).hexdigest() == checksums[file]
                require(intact, f"its checksum is not the one in {MANIFEST}")
    return study


def _study(config: Record, files: list[str], version: int) -> Study:
    batches, certificates, finds = (
        [file for file in files if re.fullmatch(rf"{step}/[\w.-]+\.json", file)]
        for step in ("claims", "certificates", "finds")
    )
    options = config["options"]
    listings = {}
    for entry in config["listings"]:
        base, n = whole(entry["base"], "a base", 1), _modulus(entry["n"])
        same("a listing's name", entry["name"], f"b{base}-n{n}")
        listings[entry["name"]] = base, n
    cells = [_cell(entry, listings) for entry in config["cells"]]
    require(len({cell.name for cell in cells}) == len(cells), "a cell is repeated")
    for proof in config["proofs"]:
        field(proof["q"])
        require(re.fullmatch(r"[\w.-]+", proof["name"]), "a proof's name is no file name")
    require(bool(batches) == bool(config["claims"]), f"it and {MANIFEST} disagree on claims")
    return Study(
        cells,
        listings,
        config["proofs"],
        [str(table["name"]) for table in config["bounds"]],
        batches,
        certificates,
        list(config.get("hunts", ())),
        finds,
        printed=bool(config["printed"]),
        confirm=bool(options["confirm"]),
        all_distances=bool(options["all_distances"]),
        timed=options["time_budget"] is not None,
        max_splittings=whole(options["max_splittings"], "max_splittings"),
        version=version,
    )


def _cell(entry: Record, listings: dict[str, tuple[int, int]]) -> Cell:
    q, base, n = field(entry["q"]).q, entry["base"], _modulus(entry["n"])
    family = entry.get("family", PAPER.name)
    require(family in CONSTRUCTIONS, f"there is no family {family}")
    name, splittings = f"q{q}-b{base}-n{n}{CONSTRUCTIONS[family].suffix}", entry["splittings_name"]
    same("a cell's name", entry["name"], name)
    if base == "given":
        require(re.fullmatch(r"[\w-]+", splittings), f"{name} names no file of splittings")
    else:
        same(f"the splittings of {name}", splittings, f"b{base}-n{n}")
        require(splittings in listings, f"{splittings} is not among the listings")
    return Cell(q, str(base), n, name, splittings, entry["given"], family)


def _modulus(n: int) -> int:
    require(whole(n, "n", 3, MAX_N) % 2, f"n cannot be {n}")
    return n
