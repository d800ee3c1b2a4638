"""The auditor's own definition of each family of codes."""

from typing import Any

from .construction import Construction, Member
from .double_circulant import DoubleCirculantConstruction
from .duadic import DuadicConstruction

__all__ = ["CONSTRUCTIONS", "PAPER", "Construction", "Member", "construction_of"]

PAPER = DoubleCirculantConstruction()
CONSTRUCTIONS: dict[str, Construction[Any]] = {
    construction.name: construction for construction in (PAPER, DuadicConstruction())
}


def construction_of(cell: str) -> Construction[Any]:
    return next(
        (it for it in CONSTRUCTIONS.values() if it.suffix and cell.endswith(it.suffix)), PAPER
    )
