"""What the auditor needs to know of a family."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from ..._certificates.reader import Row
from ..algebra import Field, Symbols
from ..codes import Classes, Code
from ..splittings import Halves

Own = TypeVar("Own", bound=Code)


class Member(NamedTuple):
    """A representative that a cell must list. `tail` ends its name."""

    splitting: int
    tail: str
    code: Code
    classes: Classes
    size: int
    cells: tuple[str, ...]
    """What stands in the family's own columns."""


class Construction(ABC, Generic[Own]):
    name: str
    suffix: str
    """Ends the names of its cells."""
    columns: tuple[str, ...]
    """The family's own columns in codes/CELL.tsv."""

    @abstractmethod
    def code(self, q: int, row: Row) -> Own:
        """The code that a row states."""

    @abstractmethod
    def members(self, field: Field, n: int, halves: Halves, rows: list[Row]) -> Iterator[Member]:
        """The cell's representatives. Only a free choice may be taken from the stated rows."""

    def right_halves(self, codes: Sequence[Own]) -> Symbols:
        """The matrices A of codes that have one size."""
        return np.array([code.generator[:, code.dimension :] for code in codes])
