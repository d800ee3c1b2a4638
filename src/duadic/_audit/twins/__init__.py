"""The auditor's own definition of each family of codes."""

from typing import Any

from .double_circulant import DoubleCirculantTwin
from .duadic import DuadicTwin
from .twin import Member, Twin

__all__ = ["PAPER", "TWINS", "Member", "Twin", "twin_of"]

PAPER = DoubleCirculantTwin()
TWINS: dict[str, Twin[Any]] = {twin.name: twin for twin in (PAPER, DuadicTwin())}


def twin_of(cell: str) -> Twin[Any]:
    return next((it for it in TWINS.values() if it.suffix and cell.endswith(it.suffix)), PAPER)
