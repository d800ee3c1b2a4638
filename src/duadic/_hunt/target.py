"""What a hunt looks for."""

from dataclasses import dataclass
from math import isqrt
from numbers import Integral

from .._errors import InputError
from .._limits import characteristic, check_length

EUCLIDEAN, HERMITIAN, EITHER = FORMS = "euclidean", "hermitian", "either"
SHAPES = (
    "cyclic",
    "constacyclic",
    "quasi-cyclic",
    "quasi-twisted",
    "polyadic",
    "bordered",
    "double-circulant",
    "negacirculant",
    "four-circulant",
)


@dataclass(frozen=True)
class Target:
    """A code with at least this distance. Equal targets give equal finds.

    `dataclasses.asdict` gives a record of plain values, and `Target(**record)` reads it.
    """

    q: int
    length: int
    dimension: int
    distance: int
    order: int | None = None
    shape: str | None = None
    self_dual: str | None = None
    """One of FORMS."""
    seed: int = 0

    def __post_init__(self) -> None:
        for name in ("q", "length", "dimension", "distance", "order", "seed"):
            value, least = getattr(self, name), int(name != "seed")
            if name == "order" and value is None:
                continue
            if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
                raise InputError(f"{name} must be a whole number from {least} up, not {value!r}.")
            object.__setattr__(self, name, int(value))
        characteristic(self.q)
        check_length(self.length)
        if self.dimension > self.length:
            raise InputError(f"a code of length {self.length} has no dimension {self.dimension}.")
        if self.shape not in (None, *SHAPES):
            raise InputError(f"{self.shape!r} is no shape. Choose from {', '.join(SHAPES)}.")
        if self.self_dual not in (None, *FORMS):
            raise InputError(f"{self.self_dual!r} is no form. Choose from {', '.join(FORMS)}.")
        if self.self_dual and self.length != 2 * self.dimension:
            raise InputError(
                f"a self-dual code has half its length as its dimension, not {self.dimension} "
                f"of {self.length}."
            )
        if self.self_dual == HERMITIAN and not self._square:
            raise InputError(f"GF({self.q}) has no Hermitian form: its order is not a square.")
        if self.shape == "four-circulant" and not self.self_dual:
            raise InputError("four-circulant codes are drawn only in a hunt for self-dual ones.")

    @property
    def _square(self) -> bool:
        return isqrt(self.q) ** 2 == self.q

    @property
    def forms(self) -> list[str]:
        """The inner products under which it may be self-dual, and for which such codes exist."""
        exists = {EUCLIDEAN: self.q % 4 != 3 or self.length % 4 == 0, HERMITIAN: self._square}
        return [form for form in exists if exists[form] and self.self_dual in (form, EITHER)]

    @property
    def name(self) -> str:
        """For files and jobs.

        >>> Target(7, 70, 35, 20).name, Target(3, 12, 6, 6, self_dual="either", seed=2).name
        ('q7-n70-k35-d20', 'q3-n12-k6-d6-sd-either-s2')
        """
        parts = [f"q{self.q}-n{self.length}-k{self.dimension}-d{self.distance}"]
        parts += [f"m{self.order}"] * bool(self.order) + [str(self.shape)] * bool(self.shape)
        parts += [f"sd-{self.self_dual}"] * bool(self.self_dual)
        return "-".join(parts + [f"s{self.seed}"] * bool(self.seed))

    def __str__(self) -> str:
        kind = "self-dual " * bool(self.self_dual)
        return f"{kind}[{self.length},{self.dimension},{self.distance}] code over GF({self.q})"
