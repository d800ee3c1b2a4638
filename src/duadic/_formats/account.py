"""What the reader tells its user: which lines it read, as what, and what it passed over."""

from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .._algebra.code import Code


@dataclass(frozen=True)
class Account:
    """How a code was read. `str` gives it in a line."""

    lines: tuple[int, int] | None
    meaning: str
    field: int
    modulus: str | None  # of a field that is not prime
    uninterpreted: tuple[tuple[str, str], ...]  # a place and its text
    warnings: tuple[str, ...]

    def record(self) -> dict[str, Any]:
        quotes = [{"place": place, "text": text} for place, text in self.uninterpreted]
        return asdict(self) | {"uninterpreted": quotes}

    def __str__(self) -> str:
        said = f"{span(self.lines)} as {self.meaning} over GF({self.field})"
        said += f" on {self.modulus}." if self.modulus else "."
        middle = sum(self.lines or ()) / 2  # the nearest text matters most
        ranked = sorted(self.uninterpreted, key=lambda quote: abs(line_of(quote[0]) - middle))
        quotes = [f"{at} {text!r}" for at, text in self.uninterpreted if (at, text) in ranked[:3]]
        quotes += [f"and {len(ranked) - 3} more"] * (len(ranked) > 3)
        return f"{said} Not interpreted: {', '.join(quotes)}." if quotes else said


def span(lines: tuple[int, int] | None) -> str:
    first, last = lines or (0, 0)
    return f"lines {first}-{last}" if first < last else f"line {first}" if first else "the file"


def line_of(place: str) -> int:
    return int(place.split()[1].partition("-")[0]) if place.startswith("line") else 0


@dataclass(frozen=True)
class Reading:
    """A code, and what its user should be told."""

    code: "Code"
    label: str = ""
    warnings: tuple[str, ...] = ()
    distances: tuple[tuple[str, int, int], ...] = ()  # a place, and the interval stated there
    source: str = ""

    def placed(self, message: str) -> str:
        return f"{self.source}: {message}" if self.source else message

    def contradictions(self, lower: int, upper: int) -> list[str]:
        """A warning for each stated distance that the proved interval rules out."""
        proved = f"d = {upper}" if lower == upper else f"{lower} <= d <= {upper}"
        wrong = (
            (place, f"= {low}" if low == high else f">= {low}" if low > upper else f"<= {high}")
            for place, low, high in self.distances
            if upper and (low > upper or high < lower)
        )
        return [self.placed(f"{place} states d {stated}, but {proved}.") for place, stated in wrong]
