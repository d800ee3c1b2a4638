"""A study with every default filled in, every range spelt out and every file found."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, NamedTuple

from .._bounds.reading import BoundTable
from .._families.catalogue import PAPER, Family
from .._hunt.target import Target

GIVEN = "given"
"""The base of splittings that the user lists."""

OPTIONS = (
    "all_distances",
    "time_budget",
    "memory_mb",
    "threads",
    "max_splittings",
    "max_tuples",
    "confirm",
    "audit",
    "verify_words",
)


@dataclass(frozen=True)
class Cell:
    """A field, a coset base, an n and a family. With the base "given", `given` has each S1."""

    q: int
    base: str
    n: int
    given: tuple[tuple[int, ...], ...] = ()
    family: Family = PAPER

    @property
    def name(self) -> str:
        return f"q{self.q}-b{self.base}-n{self.n}{self.family.suffix}"

    @property
    def splittings_name(self) -> str:
        if self.base == GIVEN:
            return f"b{GIVEN}-q{self.q}-n{self.n}{self.family.suffix}"
        return f"b{self.base}-n{self.n}"

    def record(self) -> dict[str, Any]:
        names = {"name": self.name, "splittings_name": self.splittings_name}
        rest = {"given": [list(half) for half in self.given], "family": self.family.name}
        return {"q": self.q, "base": self.base, "n": self.n, **names, **rest}


class Listing(NamedTuple):
    """The cosets and splittings of one base and n."""

    base: int
    n: int

    @property
    def name(self) -> str:
        return f"b{self.base}-n{self.n}"


@dataclass(frozen=True)
class Proof:
    """One code whose proof is split into shard jobs. `runtime` is in minutes a shard."""

    name: str
    q: int
    circulant: tuple[int, ...]
    border: tuple[int, ...] | None
    shards: int
    threads: int
    runtime: int


@dataclass(frozen=True)
class Hunt:
    """One `target`, or else those that the `budget`, in estimated seconds, buys over the fields."""

    fields: tuple[int, ...]
    budget: float | None
    seed: int
    target: Target | None

    def record(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True)
class Study:
    name: str
    title: str
    notes: tuple[str, ...]
    cells: tuple[Cell, ...]
    listings: tuple[Listing, ...]
    proofs: tuple[Proof, ...]
    hunts: tuple[Hunt, ...]
    bounds: tuple[BoundTable, ...]
    printed: Path | None
    claims: Path | None
    all_distances: bool
    time_budget: float | None
    memory_mb: int
    threads: int
    max_splittings: int
    max_tuples: int
    confirm: bool
    audit: bool
    verify_words: int

    def record(self) -> dict[str, Any]:
        """The content of study.json. It names files without their folders."""
        return {
            "study": self.name,
            "title": self.title,
            "notes": list(self.notes),
            "options": {option: getattr(self, option) for option in OPTIONS},
            "bounds": [table.record() for table in self.bounds],
            "printed": self.printed and self.printed.name,
            "claims": self.claims and self.claims.name,
            "cells": [cell.record() for cell in self.cells],
            "listings": [{**listing._asdict(), "name": listing.name} for listing in self.listings],
            "proofs": [asdict(proof) for proof in self.proofs],
            "hunts": [hunt.record() for hunt in self.hunts],
        }
