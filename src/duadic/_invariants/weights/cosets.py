"""A subcode, and one of its cosets from each orbit under the scalars and the code's symmetries.

A monomial map that preserves the subcode permutes the cosets and keeps their weights. So one coset
of an orbit, counted as often as the orbit is long, stands for all.
"""

from dataclasses import dataclass

import numpy as np

from ..._algebra.code import Code
from ..._algebra.fields import Field, Symbols
from ..._algebra.linear import Indices, echelon, null_space, product
from ..._algebra.monomials import scalars_for
from ..._algebra.polynomials import common_divisor, root_powers
from ..._engine.reasoning import symmetry
from ..._engine.reasoning.group import Permutation
from ..._engine.seeded_random import numbers
from ..columns import primitive
from .transform import span

ENOUGH_COSETS = 2**16
MAX_COSETS = 2**21
LEAST_SUBCODE = 2**12
"""A smaller one would not repay the work on the orbits."""


@dataclass(frozen=True, eq=False)
class Cosets:
    """The base-q digits of a coset's number, lowest first, are its coefficients on `quotient`."""

    subcode: Symbols
    quotient: Symbols
    numbers: Indices
    multiplicities: Indices


def under_scalars(code: Code) -> Cosets:
    """The zero coset, and those whose last non-zero coefficient is 1."""
    q, rows = code.q, code._basis
    rank = next((r for r in range(len(rows)) if q**r >= 64 * (q - 1)), len(rows))
    chosen = np.concatenate([[0], *(np.arange(q**i, 2 * q**i) for i in range(rank))])
    return Cosets(rows[rank:], rows[:rank], chosen, np.where(chosen, q - 1, 1))


def under_symmetry(code: Code) -> Cosets | None:
    """None unless the code has a shift, and the shift preserves a subcode with few cosets."""
    field, rows = code._field, code._basis
    known = symmetry.find(field, rows, code.symmetries)
    if not len(known.cycles):
        return None
    most = min(MAX_COSETS, code.q ** len(rows) // LEAST_SUBCODE)
    checks, pivots = echelon(field, _checks(field, _action(code, known.affine(1, 1)), most))
    if not len(checks):
        return None
    moves = [primitive(field) * np.eye(len(checks), dtype=np.uint8)]
    for permutation in known.generators:
        images = product(field, checks, _action(code, permutation))
        if np.array_equal(product(field, images[:, pivots], checks), images):
            moves.append(images[:, pivots].T)
    subcode = product(field, null_space(field, checks), rows)
    return Cosets(subcode, rows[pivots], *_orbits(field, moves))


def _action(code: Code, permutation: Permutation) -> Symbols:
    """The matrix by which an automorphism acts on checks, which are linear forms in the message."""
    field, rows = code._field, code._basis
    if (scalars := scalars_for(field, rows, rows, permutation)) is None:
        raise RuntimeError("an enumeration rests on a false symmetry. This is a bug in duadic.")
    image = field.mul[scalars, rows][:, np.argsort(permutation)]
    return image[:, (rows != 0).argmax(axis=1)].T


def _checks(field: Field, shift: Symbols, most: int) -> Symbols:
    """Independent checks whose span the shift preserves, and has at most so many members.

    A random check has a minimal polynomial under the shift. The product of some of its factors
    takes the check into a subspace whose dimension is the degree of the other factors.
    """
    check, rank = (numbers(len(shift), "check") % field.q).astype(np.uint8)[None], 0
    powers = _images(field, check, shift, len(shift) + 1)
    degree = len(echelon(field, powers)[1])
    minimal = null_space(field, powers[: degree + 1].T)[0]
    for factor in sorted(_coprime_factors(field, minimal), key=len, reverse=True) if degree else ():
        if field.q ** (rank + len(factor) - 1) <= (min(most, ENOUGH_COSETS) if rank else most):
            rank += len(factor) - 1
        else:
            check = product(field, factor[None], _images(field, check, shift, len(factor)))
    return _images(field, check, shift, rank)


def _images(field: Field, row: Symbols, matrix: Symbols, count: int) -> Symbols:
    """The row times the first powers of the matrix."""
    rows = np.repeat(row, count, axis=0)
    for i in range(1, count):
        rows[i] = product(field, rows[i - 1 : i], matrix)
    return rows


def _coprime_factors(field: Field, polynomial: Symbols) -> list[Symbols]:
    """The powers of irreducible polynomials whose product it is, by Berlekamp's method."""
    degree, factors = len(polynomial) - 1, [polynomial]
    frobenius = root_powers(field, polynomial, field.q * degree)[:: field.q]
    fixed = null_space(field, field.add[frobenius, field.neg[np.eye(degree, dtype=np.uint8)]].T)
    for splitter in fixed[1:]:  # the first is the constant 1
        if len(factors) < len(fixed):
            shifted = [np.append(np.uint8(c), splitter[1:]) for c in range(field.q)]
            parts = (common_divisor(field, f, other) for f in factors for other in shifted)
            factors = [part for part in parts if len(part) > 1]
    return factors


def _orbits(field: Field, matrices: list[Symbols]) -> tuple[Indices, Indices]:
    """The least number in each orbit of row vectors under the matrices, and the orbit's length."""
    digits = field.q ** np.arange(len(matrices[0]), dtype=np.int32)
    moves = [np.einsum("ij,j", span(field, matrix), digits) for matrix in matrices]
    least = np.arange(len(moves[0]), dtype=np.int32)
    while any((least != least[move]).any() for move in moves):
        for move in moves:
            # With the powers 1, 2, 4, ... of a move, the least number goes round each cycle.
            while not np.array_equal(least, lower := np.minimum(least, least[move])):
                least, move = lower, move[move]
    return np.unique(least.astype(np.int64), return_counts=True)
