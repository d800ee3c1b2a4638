"""The statements that only a search can check: a lower bound with its proof, and a count."""

import json
from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from functools import cached_property
from hashlib import sha256
from typing import Any, Self

from .._files import FORMAT
from .faults import Record, same, whole

STORED_CENSUS = "stored census"
"""The one kind of origin whose lower bounds come without a record."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Statement(ABC):
    """About the row space of `generator`. It was read from `file`, where it has this `name`."""

    q: int
    generator: list[list[int]]
    name: str = ""
    file: str = ""
    origin: Record = field(default_factory=dict)
    """Where the code comes from: see results/README.md."""

    @property
    def length(self) -> int:
        return len(self.generator[0])

    @cached_property
    def checksum(self) -> str:
        """What a receipt names it by. Equal statements have one checksum wherever they stand."""
        return self._digest(self.generator)

    @cached_property
    def checksums(self) -> tuple[str, ...]:
        """Also the one of format 2, which has the code's definition in place of its matrix."""
        definition = self.origin.get("definition")
        return (
            (self.checksum, self._digest(*definition.values())) if definition else (self.checksum,)
        )

    def _digest(self, *code: Any) -> str:
        parts = [self.q, *code, *self._content()]
        return sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()

    @abstractmethod
    def _content(self) -> list[Any]: ...


@dataclass(frozen=True, kw_only=True, eq=False)
class Certificate(Statement):
    """The distance lies from `lower`, by the `proof`, to `upper`, by the `witness`."""

    dimension: int
    lower: int
    upper: int
    witness: list[int] | None
    proof: Record | None

    @classmethod
    def from_record(cls, record: Record, file: str = "") -> Self:
        """Whether the figures are true of the matrix is for the checker to say."""
        parts = {key: record[key] for key in ("name", "generator", "witness", "proof")}
        parts |= {key: whole(record[key], key, 1) for key in ("q", "dimension", "lower", "upper")}
        same("length", record["length"], len(record["generator"][0]))
        return cls(**parts, origin=dict(record["origin"]), file=file)

    def record(self) -> Record:
        """The file of docs/proofs.md."""
        source = {"name": self.name, "origin": self.origin} if self.origin else {}
        shape = {"q": self.q, "length": self.length, "dimension": self.dimension}
        ends = {"lower": self.lower, "upper": self.upper, "witness": self.witness}
        rest = {"generator": self.generator, "proof": self.proof}
        return {"format": FORMAT, **source, **shape, **ends, **rest}

    @property
    def entry(self) -> tuple[int, int, int]:
        """Its place in a table of bounds."""
        return self.q, self.length, self.dimension

    def claiming(self, lower: int) -> Self:
        """A weaker bound needs fewer of the record's levels."""
        return replace(self, lower=lower)

    def _content(self) -> list[Any]:
        return [self.lower, self.proof]

    def __str__(self) -> str:
        return f"{self.name}: d >= {self.lower}"


@dataclass(frozen=True, kw_only=True, eq=False)
class Count(Statement):
    """What a file states about the words of one weight, or with no weight about all words."""

    weight: int | None
    stated: Record
    expected: bool = False
    """Whether a claim names this count, as opposed to using it to tell codes apart."""

    def _content(self) -> list[Any]:
        return [self.weight, self.stated]

    def __str__(self) -> str:
        if self.weight is None:
            return f"{self.name}: the weight distribution"
        return f"{self.name}: {self.stated['count']} words of weight {self.weight}"


def certified(code: Any, distance: Any, **source: Any) -> Certificate:
    """Of the library's `Code`, with the `Distance` that the engine found for it."""
    found = {key: getattr(distance, key) for key in ("dimension", "lower", "upper", "proof")}
    witness = distance.witness and list(distance.witness)
    matrix = code.generator.tolist() or [[0] * code.length]
    return Certificate(q=code.q, generator=matrix, witness=witness, **found, **source)


def in_census(statement: Statement) -> bool:
    return statement.origin.get("kind") in ("census", STORED_CENSUS)
