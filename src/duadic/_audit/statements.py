"""The statements that only a search can check: lower bounds, and counts of words."""

import json
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from typing import Any

from .codes import Code
from .faults import Record


@dataclass(kw_only=True)
class Statement:
    """Where it stands, and how far the audit got with it. `verdict.STATUSES` has the statuses."""

    file: str
    row: str
    code: Code
    status: str = "open"
    method: str = ""
    fault: str = ""

    @cached_property
    def checksum(self) -> str:
        """What a receipt names it by. Equal statements have one checksum wherever they stand."""
        parts = [*self.code.definition, *self._content()]
        return sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()

    def refute(self, reason: str) -> None:
        self.status, self.method, self.fault = "failed", "", reason

    def _content(self) -> list[Any]:
        raise NotImplementedError


@dataclass(kw_only=True)
class Bound(Statement):
    """Only a class of a stored census has no record."""

    lower: int
    upper: int
    witness: list[int]
    record: Record | None
    in_census: bool = False

    def certificate(self) -> Record:
        code = self.code
        shape = {"q": code.q, "length": code.length, "dimension": code.dimension}
        ends = {"lower": self.lower, "upper": self.upper, "witness": self.witness}
        return {
            "format": 1,
            **shape,
            "generator": code.generator.tolist(),
            **ends,
            "proof": self.record,
        }

    def _content(self) -> list[Any]:
        return [self.lower, self.record]

    def __str__(self) -> str:
        return f"{self.row}: d >= {self.lower}"


@dataclass(kw_only=True)
class Count(Statement):
    """What a file states about the words of one weight, or with no weight about all words."""

    weight: int | None
    stated: Record
    expected: bool = False
    """Whether a claim names this count, as opposed to using it to tell codes apart."""
    in_census: bool = False

    def _content(self) -> list[Any]:
        return [self.weight, self.stated]

    def __str__(self) -> str:
        if self.weight is None:
            return f"{self.row}: the weight distribution"
        return f"{self.row}: {self.stated['count']} words of weight {self.weight}"
