"""Finite fields as look-up tables.

An element is the integer that galois gives it: its base-p digits are its coefficients over the
prime field, so in GF(4) 2 = w and 3 = w^2. galois is slow to import, so it fills the tables once.
"""

from dataclasses import dataclass
from functools import cache, cached_property
from math import isqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._limits import characteristic

Symbols = NDArray[np.uint8]


@dataclass(frozen=True, eq=False)
class Field:
    polynomial: str
    add: Symbols
    mul: Symbols

    @classmethod
    def from_galois(cls, gf: Any) -> "Field":
        characteristic(gf.order)
        x = gf.elements
        tables = (np.array(t, dtype=np.uint8) for t in (x[:, None] + x, x[:, None] * x))
        return cls(str(gf.irreducible_poly), *tables)

    @classmethod
    def from_record(cls, record: dict[str, Any]) -> "Field":
        tables = (np.array(record[name], dtype=np.uint8) for name in ("add", "mul"))
        return cls(record["polynomial"], *tables)

    def record(self) -> dict[str, Any]:
        tables = {"add": self.add.tolist(), "mul": self.mul.tolist()}
        return {"q": self.q, "polynomial": self.polynomial, **tables}

    @property
    def q(self) -> int:
        return len(self.add)

    @cached_property
    def p(self) -> int:
        return characteristic(self.q)

    @cached_property
    def degree(self) -> int:
        return next(m for m in range(1, self.q) if self.p**m == self.q)

    @cached_property
    def neg(self) -> Symbols:
        return (self.add == 0).argmax(axis=1).astype(np.uint8)

    @cached_property
    def inv(self) -> Symbols:
        """Inverses, with 0 for 0."""
        return (self.mul == 1).argmax(axis=1).astype(np.uint8)

    @cached_property
    def conjugate(self) -> Symbols | None:
        """The map x -> x^sqrt(q) of the Hermitian form, or None if q is no square."""
        if self.degree % 2:
            return None
        power = np.ones(self.q, dtype=np.uint8)
        for _ in range(isqrt(self.q)):
            power = self.mul[power, np.arange(self.q)]
        return power

    def sum(self, terms: Symbols, axis: int = -1) -> Symbols:
        places = (self.p**i for i in range(self.degree))
        digits = ((terms // place).sum(axis, dtype=np.int64) % self.p * place for place in places)
        return np.asarray(sum(digits), dtype=np.uint8)


@cache
def field(q: int) -> Field:
    """GF(q), on the Conway polynomial as in galois, GAP, Magma and Sage."""
    p = characteristic(q)
    from .._kernel_cache import import_galois

    galois = import_galois()
    # Compiling galois's arithmetic takes seconds; a table of 64 x 64 entries does not need it.
    classes = [galois.GF(order, compile="python-calculate") for order in (p, q)]
    tables = Field.from_galois(classes[-1])
    for gf in classes:
        gf.compile("auto")  # galois shares its classes with the caller's program
    return tables
