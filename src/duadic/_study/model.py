"""A study with every default filled in, every range spelt out and every file found."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, NamedTuple

from .._tables.bounds import BoundTable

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
    """A field, a coset base and an n. With the base "given", `given` holds each half S1."""

    q: int
    base: str
    n: int
    given: tuple[tuple[int, ...], ...] = ()

    @property
    def name(self) -> str:
        return f"q{self.q}-b{self.base}-n{self.n}"

    @property
    def splittings_name(self) -> str:
        field = f"-q{self.q}" if self.base == GIVEN else ""
        return f"b{self.base}{field}-n{self.n}"

    def record(self) -> dict[str, Any]:
        names = {"name": self.name, "splittings_name": self.splittings_name}
        given = [list(half) for half in self.given]
        return {"q": self.q, "base": self.base, "n": self.n, **names, "given": given}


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
class Study:
    name: str
    title: str
    notes: tuple[str, ...]
    cells: tuple[Cell, ...]
    listings: tuple[Listing, ...]
    proofs: tuple[Proof, ...]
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
        }
