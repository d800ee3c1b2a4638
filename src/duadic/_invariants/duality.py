"""Formal self-duality: a code and its dual have the same weight distribution."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._algebra.code import Code, linear_code
from .._algebra.linear import basis, product
from .._algebra.operations import dual
from .._engine import minimum_distance, weight_counts
from .._errors import LimitError
from .columns import merge_columns
from .deadline import TIME_LIMIT, deadline
from .groups import find_equivalence
from .maps import MonomialMap, evident_map_onto_dual
from .weights import weight_distribution
from .weights.choice import QUICK_SECONDS, REACH_SECONDS, methods
from .weights.enumeration import enumeration
from .weights.identities import macwilliams


@dataclass(frozen=True)
class FormalSelfDuality:
    """Whether a code is formally self-dual, and why. `even` says that all its weights are even.

    It holds by a `map` onto the dual or, failing that, by the `distribution` that they share.
    It fails by a `difference`: a weight, its count in the code and its count in the dual.
    None of these is given if the dimension is not half the length.
    """

    holds: bool
    even: bool
    map: MonomialMap | None = None
    distribution: tuple[int, ...] | None = None
    difference: tuple[int, int, int] | None = None

    def __bool__(self) -> bool:
        return self.holds


def formal_self_duality(
    code: Any, q: int | None = None, *, threads: int = 1, time_limit: float | None = TIME_LIMIT
) -> FormalSelfDuality:
    """Prove or disprove that the code has the weight distribution of its Euclidean dual.

    >>> formal_self_duality([[1, 0, 0, 0], [0, 1, 1, 1]], 2).difference
    (1, 1, 0)
    """
    code = linear_code(code, q)
    with deadline(time_limit, f"the formal self-duality of {code}") as check:
        even = _is_even(code)
        if 2 * code.dimension != code.length:
            return FormalSelfDuality(False, even)
        if evident := evident_map_onto_dual(code):
            return FormalSelfDuality(True, even, map=evident)
        other = dual(code)
        for attempt, (ours, theirs) in enumerate(_counts(code, other, threads)):
            check()
            if ours != theirs:
                w = next(w for w in range(len(ours)) if ours[w] != theirs[w])
                return FormalSelfDuality(False, even, difference=(w, ours[w], theirs[w]))
            if attempt == 0 and (found := _search(code, other, threads, check)):
                return FormalSelfDuality(True, even, map=found)
        return FormalSelfDuality(True, even, distribution=tuple(ours))


def _search(code: Code, other: Code, threads: int, check: Callable[[], None]) -> MonomialMap | None:
    with suppress(LimitError):  # the counts may still settle it
        return find_equivalence(code, other, True, threads, check)
    return None


def _counts(code: Code, other: Code, threads: int) -> Iterator[tuple[list[int], list[int]]]:
    """Ever more of both weight distributions, cheapest first, and at last all of them."""
    if enumeration(code).seconds > QUICK_SECONDS:
        lightest = min(minimum_distance(c, threads=threads).upper for c in (code, other))
        for weight in range(lightest, code.length + 1):
            ours, theirs = (weight_counts(c, weight, threads=threads) for c in (code, other))
            yield ours, theirs
            if weight == lightest + 1 and methods(code)[0].seconds <= REACH_SECONDS:
                break
        else:
            return
    distribution = weight_distribution(code, threads=threads)
    yield distribution, macwilliams(distribution, code.q)


def _is_even(code: Code) -> bool:
    """Whether every weight is even.

    For odd q that needs each non-zero column to come an even number of times, up to scalars (Ward).
    For q = 2^m the parity of x is the sum of x x^2 x^4 ... x^(q/2) over the coordinates. Its terms
    vanish one by one, so the product of the code's m conjugates must be orthogonal to all ones.
    """
    field, rows = code._field, code._basis
    if (np.count_nonzero(rows, axis=1) % 2).any():
        return False
    if field.p > 2:
        return not any(size % 2 for size in merge_columns(code, monomial=True).sizes)
    products = np.ones((1, code.length), dtype=np.uint8)
    for _ in range(field.degree - 1):
        span = products[:0]
        for row in rows:
            span = basis(field, np.vstack([span, field.mul[row, products]]))
        products, rows = span, field.mul[rows, rows]
    return not product(field, products, rows.T).any()
