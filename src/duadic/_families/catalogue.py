"""The families of codes, as a study plans with them. The Snakefile imports this: it is light."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .._errors import InputError

if TYPE_CHECKING:
    from .representative import Representative


@dataclass(frozen=True)
class Family:
    name: str
    """In configs and in summary.tsv, and of its folder under report/families/."""
    title: str
    suffix: str
    """Ends the names of its cells."""
    cyclic: bool
    """Whether it has cells only for the base q, as cyclic codes do. Otherwise any base serves."""
    dimension: Callable[[int], int]
    """The least dimension of its codes for an n."""
    tuples: Callable[[int], int]
    """How many codes a splitting gives over GF(q)."""
    codes: Callable[[], type["Representative"]]
    """Imports the construction."""

    def bases(self, q: int, asked: list[int] | None, default: list[int]) -> list[int]:
        if not self.cyclic:
            return asked or default
        if asked and set(asked) != {q}:
            raise InputError(f"{self.name} codes over GF({q}) have no coset base but {q}.")
        return [q]


def _double_circulant() -> type["Representative"]:
    from .double_circulant import DoubleCirculant

    return DoubleCirculant


def _duadic() -> type["Representative"]:
    from .duadic import ExtendedDuadic

    return ExtendedDuadic


PAPER = Family(
    name="double-circulant",
    title="double circulant",
    suffix="",
    cyclic=False,
    dimension=lambda n: n,
    tuples=lambda q: q**3 + q**6,
    codes=_double_circulant,
)
_DUADIC = Family(
    name="duadic",
    title="extended duadic",
    suffix="-duadic",
    cyclic=True,
    dimension=lambda n: (n + 1) // 2,
    tuples=lambda q: 1,
    codes=_duadic,
)
FAMILIES = {family.name: family for family in (PAPER, _DUADIC)}


def family_named(name: str) -> Family:
    if (plain := "-".join(name.casefold().replace("_", " ").split())) not in FAMILIES:
        raise InputError(f"there is no family {name!r}. Choose from {', '.join(FAMILIES)}.")
    return FAMILIES[plain]


def family_of(cell: str) -> Family:
    return next((it for it in FAMILIES.values() if it.suffix and cell.endswith(it.suffix)), PAPER)


def cell_of(row: Mapping[str, str]) -> str:
    """The cell of a row of summary.tsv. Format 1 has no column for the family."""
    return "q{q}-b{base}-n{n}".format_map(row) + FAMILIES[row.get("family", PAPER.name)].suffix
