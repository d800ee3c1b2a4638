"""First rows of binary circulants, as polynomials modulo x^n - 1: bit i is the coefficient of x^i.

(I | D) is self-dual when its first row u is unitary: u(x) u(1/x) = 1.
"""

from collections.abc import Iterator
from itertools import count
from math import prod

import numpy as np
from numpy.typing import NDArray

from ..._errors import LimitError
from ..._families.cosets import cyclotomic_cosets, units

MAX_ROWS = 2**24

Rows = NDArray[np.uint64]


def all_rows(n: int) -> Rows:
    _check_size(2**n, n)
    return np.arange(2**n, dtype=np.uint64)


def unitary_rows(n: int) -> Rows:
    """Every unitary row: for odd n a sum of one from each factor, for even n a lift from n/2."""
    if n % 2 == 0:
        halves = unitary_rows(n // 2).tolist()
        lifts = [(v, s) for v in halves if (s := _correction(v, n // 2)) is not None]
        _check_size(len(lifts) << n // 4 + 1, n)
        return np.concatenate([_lifts(v, s, n // 2) for v, s in lifts])
    factors = [(e, *_unitary_order(e, n)) for e in _primitive_idempotents(n) if e <= _bar(e, n)]
    _check_size(prod(order for _, order, _ in factors), n)
    rows = np.zeros(1, dtype=np.uint64)
    for factor in factors:
        rows = (rows[:, None] ^ np.array(_unitary_group(*factor, n), dtype=np.uint64)).ravel()
    return rows


def least_of_orbits(rows: Rows, n: int) -> list[int]:
    """The rows that no map i -> ai + b makes smaller. Such a map gives an equivalent code."""
    mask = np.uint64(2**n - 1)
    for a in units(n):
        images = rows if a == 1 else _multiplied(rows, a, n)
        for _ in range(n):
            keep = rows <= images
            rows, images = rows[keep], images[keep]
            images = (images << np.uint64(1) | images >> np.uint64(n - 1)) & mask
    return sorted(rows.tolist())


def _multiplied(rows: Rows, a: int, n: int) -> Rows:
    images = np.zeros_like(rows)
    for i in range(n):
        images |= (rows >> np.uint64(i) & np.uint64(1)) << np.uint64(a * i % n)
    return images


def _check_size(size: int, n: int) -> None:
    if size > MAX_ROWS:
        raise LimitError(f"n = {n} has {size:,} first rows to list: the limit is {MAX_ROWS:,}.")


def _primitive_idempotents(n: int) -> list[int]:
    """One for each irreducible factor of x^n - 1. The sums over 2-cosets span all idempotents."""
    parts = [1]
    for coset in cyclotomic_cosets(n, 2) if n > 1 else ():
        theta = sum(1 << i for i in coset)
        parts = [part for e in parts for side in (theta, theta ^ 1) if (part := _times(e, side, n))]
    return parts


def _unitary_order(e: int, n: int) -> tuple[int, int]:
    """The order of the cyclic unitary group of a factor with its reciprocal, and its degree.

    The degree d is the least for which raising to the power 2^d fixes x modulo the factor.
    """
    degree = next(d for d in count(1) if _times(e, 2 ^ 1 << 2**d % n, n) == 0 or n == 1)
    if e != _bar(e, n):
        return 2**degree - 1, degree
    return (2 ** (degree // 2) + 1 if degree > 1 else 1), degree


def _unitary_group(e: int, order: int, degree: int, n: int) -> list[int]:
    """Each v gives the unitary v(1/x) / v(x). Try one v after another until that generates."""
    one = e if e == _bar(e, n) else e ^ _bar(e, n)
    for polynomial in count(1):
        v = _times(e, polynomial, n) ^ one ^ e
        u = _times(_bar(v, n), _inverse(v, degree, one, n), n)
        if _times(u, _bar(u, n), n) == one and len(group := list(_powers(u, one, n))) == order:
            return group
    raise AssertionError


def _inverse(v: int, degree: int, one: int, n: int) -> int:
    """v^(2^d - 2), which is v^2 v^4 ... v^(2^(d-1))."""
    result = one
    for _ in range(degree - 1):
        v = _times(v, v, n)
        result = _times(result, v, n)
    return result


def _powers(u: int, one: int, n: int) -> Iterator[int]:
    power = one
    yield power
    while (power := _times(power, u, n)) != one:
        yield power


def _correction(v: int, m: int) -> int | None:
    """An s that makes v (1 + (1 + x^m) s) unitary modulo x^2m - 1, if there is one.

    There (1 + x^m)^2 = 0 and v(x) v(1/x) = 1 + (1 + x^m) e, so the condition is s(x) + s(1/x) = e.
    """
    e = _times(v, _bar(v, 2 * m), 2 * m) >> m
    s = e & (1 << (m + 1) // 2) - 1
    return s if s ^ _bar(s, m) == e else None


def _lifts(v: int, s: int, m: int) -> Rows:
    """The other solutions differ from s by a symmetric polynomial."""
    changes = np.array([_times(v, s, m)], dtype=np.uint64)
    for i in range(m // 2 + 1):
        changes = np.concatenate([changes, changes ^ np.uint64(_times(v, 1 << i | 1 << -i % m, m))])
    return changes ^ changes << np.uint64(m) ^ np.uint64(v)


def _times(a: int, b: int, n: int) -> int:
    whole = 0
    while b:
        whole ^= a * (lowest := b & -b)
        b ^= lowest
    return (whole ^ whole >> n) & (1 << n) - 1


def _bar(a: int, n: int) -> int:
    return sum(1 << -i % n for i in range(n) if a >> i & 1)
