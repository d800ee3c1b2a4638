"""How a code meets its duals, and what divides its weights."""

from dataclasses import asdict, dataclass
from typing import Any

from .._algebra.code import Code, linear_code
from .._algebra.fields import Symbols
from .._algebra.linear import basis, product
from .divisor import divisor


@dataclass(frozen=True)
class CodeInfo:
    """The facts of a code. The Hermitian ones are None unless q is a square."""

    q: int
    length: int
    dimension: int
    hull: int
    """The dimension of the code's intersection with its Euclidean dual."""
    self_orthogonal: bool
    dual_containing: bool
    self_dual: bool
    lcd: bool
    hermitian_hull: int | None
    hermitian_self_orthogonal: bool | None
    hermitian_dual_containing: bool | None
    hermitian_self_dual: bool | None
    hermitian_lcd: bool | None
    type: str | None
    """I or II for a binary self-dual code, III for a ternary, IV for a Hermitian one over GF(4)."""
    divisor: int | None
    """The greatest common divisor of the weights, or None if that is out of reach."""

    def record(self) -> dict[str, Any]:
        return asdict(self)


def info(code: Any, q: int | None = None) -> CodeInfo:
    """Whether a code is self-orthogonal, self-dual or LCD, its type, its hulls and its divisor.

    >>> found = info([[1, 0, 1, 1], [0, 1, 1, 2]], 3)
    >>> found.self_dual, found.type, found.hull, found.divisor
    (True, 'III', 2, 3)
    """
    code = linear_code(code, q)
    conjugate, common = code._field.conjugate, divisor(code)
    euclidean = _duality(code, code._basis)
    hermitian: dict[str, Any] = dict.fromkeys(euclidean)
    if conjugate is not None:
        hermitian = _duality(code, conjugate[code._basis])
    self_dual = (hermitian if code.q == 4 else euclidean)["self_dual"]
    doubly_even = not (code._basis.sum(axis=1) % 4).any()  # enough, if the rows are orthogonal
    types = {2: "II" if doubly_even else "I", 3: "III", 4: "IV"}
    return CodeInfo(
        q=code.q,
        length=code.length,
        dimension=code.dimension,
        type=types.get(code.q) if self_dual else None,
        divisor=common,
        **euclidean,
        **{f"hermitian_{name}": fact for name, fact in hermitian.items()},
    )


def _duality(code: Code, partners: Symbols) -> dict[str, Any]:
    """The hull is the kernel of the Gram matrix."""
    k, redundancy = code.dimension, code.length - code.dimension
    hull = k - len(basis(code._field, product(code._field, code._basis, partners.T)))
    return {
        "hull": hull,
        "self_orthogonal": hull == k,
        "dual_containing": hull == redundancy,
        "self_dual": hull == k == redundancy,
        "lcd": hull == 0,
    }
