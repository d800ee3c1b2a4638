"""Linear algebra over GF(q), on tables that galois fills."""

from functools import cache
from math import isqrt

import numpy as np
from numpy.typing import NDArray

from .._certificates.faults import require, whole

MAX_ORDER = 64

Symbols = NDArray[np.uint8]


class Field:
    def __init__(self, q: int) -> None:
        import galois

        self.q, ([self.p], [self.degree]) = q, galois.factors(q)
        # galois would take seconds to compile arithmetic that we use once.
        prime, gf = (galois.GF(order, compile="python-calculate") for order in (self.p, q))
        x = gf.elements
        self.polynomial = str(gf.irreducible_poly)
        self.add, self.mul, self.neg, self.inv, self.bar = (
            np.array(table, dtype=np.uint8)
            for table in (x[:, None] + x, x[:, None] * x, -x, [0, *x[1:] ** -1], x ** isqrt(q))
        )
        self.square = self.degree % 2 == 0
        """Whether `bar` is the conjugation of a Hermitian form."""
        for shared in (prime, gf):
            shared.compile("auto")

    def plus(self, left: Symbols, right: Symbols) -> Symbols:
        """The same as add[left, right], but quicker."""
        if self.p == 2:
            return left ^ right
        return self.add.take(left.astype(np.uint16) * self.q + right)

    def product(self, left: Symbols, right: Symbols) -> Symbols:
        """The matrix product, also of stacks. An element is the vector of its base-p digits."""
        if self.degree == 1:
            return self._modulo(left.astype(np.float32) @ right.astype(np.float32))
        units = [self.p**i for i in range(self.degree)]
        digits = (np.arange(self.q) // np.array(units)[:, None] % self.p).astype(np.float32)
        lefts = [digit[left] for digit in digits]
        total = np.uint8(0)
        for unit, digit in zip(units, digits, strict=True):
            terms = [x @ digit[self.mul[u]][right] for u, x in zip(units, lefts, strict=True)]
            total = total + unit * self._modulo(np.sum(terms, axis=0))
        return np.asarray(total, dtype=np.uint8)

    def _modulo(self, sums: NDArray[np.float32]) -> Symbols:
        """The sums are exact, since 1024 * 60 * 60 < 2^24."""
        exact = sums.astype(np.int32)
        return (exact - exact // self.p * self.p).astype(np.uint8)

    def reduced(self, matrix: Symbols, columns: list[int]) -> tuple[Symbols, list[int]]:
        """Gauss-Jordan elimination that takes its pivots from the columns, in their order."""
        rows, pivots = matrix.copy(), list[int]()
        for column in columns:
            top = len(pivots)
            if top == len(rows):
                break
            if rows[chosen := top + rows[top:, column].argmax(), column]:
                pivot = self.mul[self.inv[rows[chosen, column]]][rows[chosen]]
                rows[chosen] = rows[top]
                minus = self.mul.take(self.neg.take(pivot), axis=1)
                rows = self.plus(rows, minus.take(rows[:, column], axis=0))
                rows[top] = pivot
                pivots.append(column)
        return rows, pivots

    def rank(self, matrix: Symbols) -> int:
        return len(self.reduced(matrix, list(range(matrix.shape[1])))[1])


def order(q: int) -> int:
    """A field's order, checked without galois, which a verification job is quicker without."""
    whole(q, "the field's order", 2, MAX_ORDER)
    p = next(p for p in range(2, q + 1) if q % p == 0)
    require(pow(p, q, q) == 0, f"there is no field of order {q}")
    return q


def field(q: int) -> Field:
    return _field(order(q))


_field = cache(Field)
