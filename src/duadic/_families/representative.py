"""What the sweep and the report ask of a family's codes."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from .._algebra.code import Code
from .._algebra.fields import Field
from .._files import integers
from .splittings import Splitting

Placement = tuple[NDArray[np.int64], list[int]]
"""Where a code's places lie in its parent, and the parent's places to shorten."""


@dataclass(frozen=True, kw_only=True)
class Representative(ABC):
    """A row of codes/CELL.tsv, for a set of equivalent codes. A family adds its own fields."""

    code: str
    length: int
    classes: tuple[str, ...]
    splitting: int
    stands_for: int

    @classmethod
    def columns(cls) -> list[str]:
        return [*(it.name for it in fields(cls) if it.name != "stands_for"), "stands_for"]

    @classmethod
    def from_row(cls, row: Mapping[str, str]) -> Self:
        values: dict[str, Any] = {"code": row["code"], "classes": tuple(row["classes"].split(","))}
        for it in (it for it in fields(cls) if it.name not in values):
            values[it.name] = (int if it.type is int else integers)(row[it.name])
        return cls(**values)

    @classmethod
    @abstractmethod
    def of_cell(cls, field: Field, cell: str, found: Sequence[Splitting]) -> list[Self]:
        """The representatives of these splittings' codes, named CELL-sSPLITTING-something."""

    @abstractmethod
    def build(self, field: Field) -> Code:
        """The code, of half rate, with a generator matrix (I | A)."""

    @property
    @abstractmethod
    def definition(self) -> dict[str, Any]:
        """What a certificate's origin names the code by: see results/README.md."""

    @abstractmethod
    def kinship(self, field: Field) -> Hashable:
        """The same for all codes of which one may lend its proof to another."""

    @property
    def least_dimension(self) -> int:
        """Of any of its relatives."""
        return self.length // 2

    @abstractmethod
    def placements(self, field: Field, parent: Self) -> Iterator[Placement]:
        """Guesses at how the code lies in a relative. The engine tests each."""
