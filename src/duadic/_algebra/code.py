"""A linear code: a field, a generator matrix and any symmetries that are known."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from .._errors import InputError
from .._limits import check_length
from .fields import Field, Symbols, field

if TYPE_CHECKING:
    from .._formats.account import Account


@dataclass(frozen=True, eq=False)
class Code:
    """The row space of `generator`. Build one with `linear_code` or `circulant_code`.

    A symmetry sends coordinate i to `symmetry[i]`. The engine finds scalars that make it
    an automorphism, and refuses it if there are none.
    """

    _field: Field
    generator: Symbols
    symmetries: tuple[tuple[int, ...], ...] = ()
    _contradictions: Callable[[int, int], list[str]] | None = None
    """For a code from a file: what the file states that a proved interval rules out."""
    reading: "Account | None" = None
    """For a code from a file: which lines were read, as what, and what was passed over."""

    @property
    def q(self) -> int:
        return self._field.q

    @property
    def length(self) -> int:
        return self.generator.shape[1]

    @property
    def dimension(self) -> int:
        return len(self._basis)

    @cached_property
    def _basis(self) -> Symbols:
        from .linear import basis  # numba is slow to import, and building a code needs none

        return basis(self._field, self.generator)

    def __repr__(self) -> str:
        return f"<[{self.length},{self.dimension}] code over GF({self.q})>"


def linear_code(generator: Any, q: int | None = None, *, symmetries: Sequence[Any] = ()) -> Code:
    """The code spanned by the rows of a galois array, or of an integer array over GF(q).

    `symmetries` are monomial maps, or just their permutations.

    >>> linear_code([[1, 1, 0], [0, 1, 1], [1, 0, 1]], 2)
    <[3,2] code over GF(2)>
    """
    code = _with_field(generator, q)
    permutations = tuple(tuple(map(int, getattr(s, "permutation", s))) for s in symmetries)
    for number, permutation in enumerate(permutations, 1):
        if sorted(permutation) != list(range(code.length)):
            raise InputError(f"symmetry {number} is no permutation of 0..{code.length - 1}.")
    return replace(code, symmetries=code.symmetries + permutations)


def _with_field(generator: Any, q: int | None) -> Code:
    own = generator.q if isinstance(generator, Code) else getattr(type(generator), "order", None)
    if q is not None and own not in (None, q):
        raise InputError(f"the generator matrix is over GF({own}), not GF({q}).")
    if isinstance(generator, Code):
        return generator
    if own is None and q is None:
        raise InputError("an integer matrix needs the order of its field: pass q.")
    scalars = field(q) if own is None else Field.from_galois(type(generator))
    try:
        matrix = np.asarray(generator)
    except ValueError:
        raise InputError("the rows of the generator matrix differ in length.") from None
    if matrix.ndim != 2 or matrix.shape[1] == 0:
        raise InputError(f"a generator matrix needs rows and columns, not shape {matrix.shape}.")
    check_length(matrix.shape[1])
    return Code(scalars, symbols(scalars, matrix, "the generator matrix"))


def symbols(field: Field, entries: Any, name: str) -> Symbols:
    """Integers as field elements. In a prime field -1 and its like are accepted too."""
    array = np.asarray(entries)
    if array.dtype.kind not in "biuf":
        raise InputError(f"{name} must hold integers from 0 to {field.q - 1}.")
    least = 1 - field.q if field.degree == 1 else 0
    wrong = np.argwhere((array < least) | (array >= field.q) | (array % 1 != 0))
    if len(wrong):
        row = f"row {wrong[0][0] + 1}, " if array.ndim == 2 else ""
        raise InputError(
            f"{name}, {row}entry {wrong[0][-1] + 1}: {array[tuple(wrong[0])]} is not in "
            f"GF({field.q}), whose elements are 0 to {field.q - 1}."
        )
    return (array.astype(np.int16) % field.q).astype(np.uint8)


def on_conway_field(code: Code) -> Code:
    """A galois array may come with another polynomial, whose integers name other elements."""
    own, conway = code._field, field(code.q)
    if (own.mul == conway.mul).all():
        return code
    for w in range(2, code.q):  # try w as the root of the Conway polynomial
        image, x, power = np.zeros(code.q, dtype=np.uint8), 1, 1
        for _ in range(code.q - 1):
            image[x], x, power = power, own.mul[x, w], conway.mul[power, conway.p]
        if image[1:].all() and (image[own.add] == conway.add[image[:, None], image]).all():
            return Code(conway, image[code.generator])
    raise AssertionError("fields of one order are isomorphic")
