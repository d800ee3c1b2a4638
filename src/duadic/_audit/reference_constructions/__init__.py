"""The auditor's own definition of each family of codes."""

from typing import Any

from ..._certificates.faults import Record
from ..._certificates.reader import Row
from ..._certificates.sources import Built
from ..codes import Circulant, Code
from .construction import Construction, Member
from .double_circulant import DoubleCirculantConstruction
from .duadic import DuadicConstruction

__all__ = [
    "CONSTRUCTIONS",
    "PAPER",
    "Construction",
    "Member",
    "ReferenceConstructions",
    "construction_of",
]

PAPER = DoubleCirculantConstruction()
CONSTRUCTIONS: dict[str, Construction[Any]] = {
    construction.name: construction for construction in (PAPER, DuadicConstruction())
}


def construction_of(cell: str) -> Construction[Any]:
    return next(
        (it for it in CONSTRUCTIONS.values() if it.suffix and cell.endswith(it.suffix)), PAPER
    )


class ReferenceConstructions:
    """For reading step files as certificates."""

    def of_row(self, q: int, cell: str, row: Row) -> Built:
        return _built(construction_of(cell).code(q, row))

    def circulant(self, code: Record) -> Built:
        return _built(Circulant.read(code))


def _built(code: Code) -> Built:
    return code.definition, code.generator.tolist()
