"""Cyclic codes and their kin, in natural order: place i of a block holds the coefficient of x^i.

A quasi-twisted code is spanned by the shifts of tuples (g1, g2, ...) of polynomials modulo x^m - a.
It is quasi-cyclic if a = 1. With one polynomial a tuple it is constacyclic, or cyclic.
"""

import numpy as np

from .._algebra import operations
from .._algebra.code import Code
from .._algebra.fields import Field, Symbols, field
from .._algebra.linear import echelon
from .._limits import check_residue


def quasi_twisted(over: Field, generators: Symbols, twist: int) -> Code:
    """`generators[g, b, i]` is the coefficient of x^i in block b of generator g."""
    count, blocks, m = generators.shape
    shifts = np.empty((count, m, blocks, m), dtype=np.uint8)
    for power in range(m):
        shifts[:, power] = generators
        generators = np.roll(generators, 1, axis=2)
        generators[..., 0] = over.mul[twist, generators[..., 0]]
    rows = shifts.reshape(count * m, blocks * m)
    independent = echelon(over, rows.T)[1]
    return Code(over, rows[independent] if len(independent) else rows[:1])


def residue_code(q: int, p: int, *, extend: bool = False) -> Code:
    """A quadratic residue code of prime length p and dimension (p + 1)/2, or its extension.

    The extension is self-dual if p = 3 modulo 4. Its new coordinate is the last.

    >>> residue_code(3, 11, extend=True)
    <[12,6] code over GF(3)>
    """
    check_residue(q, p, extend)
    over, signed = field(q), p if p % 4 == 1 else -p
    # The sums of the p-th roots of unity over the squares and over the other exponents are the
    # roots of t^2 + t + (1 - signed)/4. So no larger field is needed.
    t = np.arange(q)
    first, second = np.flatnonzero(over.add[over.mul[t, t], t] == (signed - 1) // 4 % over.p)
    idempotent = np.full(p, over.neg[second], dtype=np.uint8)  # but for the factor 1/p
    idempotent[np.arange(p) ** 2 % p] = over.neg[first]
    idempotent[0] = (p + 1) // 2 % over.p
    code = quasi_twisted(over, idempotent[None, None], 1)
    if not extend:
        return code
    gauss_sum = over.add[first, over.neg[second]]
    scalar = over.mul[gauss_sum, over.inv[p % over.p]]
    return operations.extend(code, scalar=min(scalar, over.neg[scalar]))
