"""Extended duadic codes: Definition 3.4 of the paper, with one more coordinate.

Let t have order n over GF(q), and let S1 and S2 be unions of q-cyclotomic cosets. The odd-like
duadic code holds the c(x) modulo x^n - 1 with c(t^i) = 0 for each i in S1. Its extension appends
-scalar * c(1), and is an [n + 1, (n + 1)/2] code. Codes are merged when a multiplier takes the
one's splitting to the other's, so the choice of t or of the half changes nothing.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from math import isqrt
from typing import Any, Self

import numpy as np

from .._algebra.code import Code
from .._algebra.fields import Field, Symbols
from .._algebra.polynomials import common_divisor, primitive_factor, root_powers
from .cosets import units
from .representative import Placement, Representative
from .splittings import Splitting


@dataclass(frozen=True, kw_only=True)
class ExtendedDuadic(Representative):
    root: tuple[int, ...]
    """The minimal polynomial of t, from the constant term up."""
    polynomial: tuple[int, ...]
    """The odd-like code's generator polynomial."""
    scalar: int

    @classmethod
    def of_cell(cls, field: Field, cell: str, found: Sequence[Splitting]) -> list[Self]:
        if not found:
            return []
        n, codes = found[0].n, []
        root = primitive_factor(field, n, 1)
        powers = root_powers(field, root, n)
        for number, size in _orbits(found):
            splitting = found[number - 1]
            polynomial = _generator_polynomial(field, powers, splitting)
            codes += [
                cls(
                    code=f"{cell}-s{number}-X{scalar}",
                    length=n + 1,
                    classes=classes,
                    splitting=number,
                    root=tuple(root.tolist()),
                    polynomial=tuple(polynomial.tolist()),
                    scalar=scalar,
                    stands_for=size,
                )
                for classes, scalar in _scalars(field, splitting).items()
            ]
        return codes

    def build(self, field: Field) -> Code:
        # Row i is x^i, less its remainder modulo g moved to the other places: x^-k = x^(n - k).
        k = self.length // 2
        remainders = root_powers(field, np.array(self.polynomial, dtype=np.uint8), self.length - 1)
        odd_like = np.hstack([np.eye(k, dtype=np.uint8), field.neg[remainders[k - 1 :]]])
        last = field.mul[field.neg[self.scalar], field.sum(odd_like)]
        return Code(field, np.column_stack([odd_like, last]))

    @property
    def definition(self) -> dict[str, Any]:
        return {"polynomial": list(self.polynomial), "scalar": self.scalar}

    def kinship(self, field: Field) -> Hashable:
        """Extensions of one code differ only in the scale of their last place."""
        return self.polynomial

    def placements(self, field: Field, parent: Self) -> Iterator[Placement]:
        yield np.arange(self.length), []


def _orbits(found: Sequence[Splitting]) -> Iterator[tuple[int, int]]:
    """The number of the first splitting of each orbit under multipliers, and the orbit's size."""
    n = found[0].n
    left = {frozenset(splitting.s1) for splitting in found}
    for number, splitting in enumerate(found, 1):
        if frozenset(splitting.s1) in left:
            orbit = left & {frozenset(a * i % n for i in splitting.s1) for a in units(n)}
            left -= orbit
            yield number, len(orbit)


def _generator_polynomial(field: Field, powers: Symbols, splitting: Splitting) -> Symbols:
    """With e_j the sum of t^-ij over i outside S1, e(t^i) is 0 on S1 and n elsewhere.

    S1 is closed under q, so each e_j lies in GF(q) and is its own constant term.
    """
    n = splitting.n
    e = field.sum(powers[np.outer(-np.arange(n), (0, *splitting.s2)) % n, 0])
    return common_divisor(field, np.array([field.neg[1], *[0] * (n - 1), 1], dtype=np.uint8), e)


def _scalars(field: Field, splitting: Splitting) -> dict[tuple[str, ...], int]:
    """The least scalar that makes the extension self-dual: in both senses, or else in each.

    Under sum(x * y^r) the even-like words are orthogonal to the odd-like code just when -r swaps
    the halves. The word of ones is then orthogonal to itself just when 1 + n scalar^(r + 1) = 0.
    """
    n, x = splitting.n, np.arange(field.q, dtype=np.uint8)
    if field.conjugate is not None:
        forms = {"E": (1, x), "H": (isqrt(field.q), field.conjugate)}
    else:
        forms = {"SD" if field.q > 2 else "II" if n % 8 == 7 else "I": (1, x)}
    serving = {
        name: set(
            np.flatnonzero(field.mul[n % field.p][field.mul[x, bar]] == field.neg[1]).tolist()
        )
        for name, (r, bar) in forms.items()
        if -r % n in splitting.multipliers
    }
    if not (serving := {name: scalars for name, scalars in serving.items() if scalars}):
        return {("NSD",): 1}
    if common := set.intersection(*serving.values()):
        return {tuple(serving): min(common)}
    return {(name,): min(scalars) for name, scalars in serving.items()}
