"""Every parameter tuple of a cell, sorted again into orbits of equivalent codes.

Two moves keep a code's equivalence class. A multiplier permutes the rows and columns of D alike.
Scaling the first row of A by a, its first column by b and its other columns by c gives
(ab alpha, ac beta, b gamma, cD). An orbit of these moves is cut up by classes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._certificates.reader import Row, joined, numbers
from ..algebra import Field, Symbols
from ..codes import STACK, Circulant, Classes, circulants, class_names, right_halves
from ..splittings import Halves, units
from .construction import Construction, Member

Scalars = tuple[int, ...]
Indices = NDArray[np.int64]


@dataclass
class Orbit:
    """The first member, and the number of members."""

    splitting: int
    rst: tuple[int, ...]
    code: Circulant
    classes: Classes
    size: int = 0


class DoubleCirculantConstruction(Construction[Circulant]):
    name, suffix = "double-circulant", ""
    columns = ("rst", "border", "first_row")

    def code(self, q: int, row: Row) -> Circulant:
        return Circulant.read({"q": q} | {key: numbers(row[key]) for key in self.columns[1:]})

    def members(self, field: Field, n: int, halves: Halves, rows: list[Row]) -> Iterator[Member]:
        for it in orbits(field, n, halves):
            code = it.code
            tail = f"{'B' if code.border else 'P'}{joined(code.border + it.rst, '.')}"
            cells = map(joined, (it.rst, code.border, code.first_row))
            yield Member(it.splitting, tail, code, it.classes, it.size, tuple(cells))

    def right_halves(self, codes: Sequence[Circulant]) -> Symbols:
        return right_halves(codes)


def orbits(field: Field, n: int, halves: Halves) -> list[Orbit]:
    found: dict[tuple[bytes, int, Classes], Orbit] = {}
    row_orbits = _RowOrbits(field, n)
    for number, half in enumerate(halves, 1):
        rows = _triples(field.q)[:, [0] + [1 if i in half else 2 for i in range(1, n)]]
        for rst, row, sums in zip(
            _triples(field.q).tolist(), rows, _sums(field, rows), strict=True
        ):
            leader, scalars = row_orbits.locate(row)
            for orbit, classes, border, size in _kinds(field, scalars, sums):
                if (key := (leader, orbit, classes)) not in found:
                    code = Circulant(field.q, tuple(row.tolist()), border)
                    found[key] = Orbit(number, tuple(rst), code, classes)
                found[key].size += size
    return list(found.values())


class _Sums(NamedTuple):
    """All that the classes of a first row's codes depend on.

    For each form, `products` has the entries of D D^T on and off its diagonal, or None if those
    off it differ, as they do in no self-dual code.
    """

    n: int
    weight: int
    total: int
    products: tuple[tuple[int, int] | None, ...]


def _forms(field: Field) -> list[Symbols]:
    return [np.arange(field.q, dtype=np.uint8), *([field.bar] if field.square else [])]


def _sums(field: Field, rows: Symbols) -> Iterator[_Sums | None]:
    n = rows.shape[1]
    totals = field.product(rows, np.ones((n, 1), dtype=np.uint8))[:, 0].tolist()
    step = max(1, STACK // n**2)
    for start in range(0, len(rows), step):
        some = rows[start : start + step]
        # D D^T is a circulant too, so its first column says everything.
        columns = [
            field.product(circulants(some), bar[some][:, :, None])[:, :, 0].tolist()
            for bar in _forms(field)
        ]
        for index, own in enumerate(zip(*columns, strict=True), start):
            products = tuple((it[0], it[1]) if len(set(it[1:])) == 1 else None for it in own)
            weight = int(np.count_nonzero(rows[index]))
            yield _Sums(n, weight, totals[index], products) if any(products) else None


class _RowOrbits:
    """First rows under multipliers and scalars. The first row seen of an orbit is its leader."""

    def __init__(self, field: Field, n: int) -> None:
        self._over, self._moves = field, np.outer(units(n), np.arange(n)) % n
        self._known: dict[bytes, tuple[bytes, set[int]]] = {}

    def locate(self, row: Symbols) -> tuple[bytes, Scalars]:
        """The leader, and each c for which some multiplier takes c * row to it."""
        if (key := row.tobytes()) not in self._known:
            for c in range(1, self._over.q):
                for image in self._over.mul[self._over.inv[c]][row][self._moves]:
                    self._known.setdefault(image.tobytes(), (key, set()))[1].add(c)
        leader, scalars = self._known[key]
        return leader, tuple(sorted(scalars))


Kinds = list[tuple[int, Classes, tuple[int, ...], int]]
"""For one first row: an orbit of borders, classes, the first such border, and their number."""

PURE = -1


@lru_cache(maxsize=4096)
def _kinds(field: Field, scalars: Scalars, sums: _Sums | None) -> Kinds:
    pure, flags = _self_duality(field, sums) if sums else (0, None)
    if flags is None or not flags.any():
        return [(PURE, _names(field, pure), (), 1), *_unclassed(field, scalars)]
    return [(PURE, _names(field, pure), (), 1), *_tally(field, scalars, flags)]


@cache
def _unclassed(field: Field, scalars: Scalars) -> Kinds:
    return _tally(field, scalars, np.zeros(field.q**3, dtype=np.int64))


def _self_duality(field: Field, sums: _Sums) -> tuple[int, Indices]:
    """Write out A A^T = -I entry by entry, for no border and for all borders at once.

    The flags are 1 for Euclidean, 2 for Hermitian and 4 for doubly even.
    """
    add, mul, minus_one, n = field.add, field.mul, field.neg[1], sums.n
    alpha, beta, gamma = _triples(field.q).T
    pure, flags = 0, np.zeros(field.q**3, dtype=np.int64)
    for bit, (bar, entries) in enumerate(zip(_forms(field), sums.products, strict=True)):
        if entries:
            (on, off), norm = entries, mul[gamma, bar[gamma]]
            pure |= int(on == minus_one and off == 0) << bit
            flags |= (
                (add[mul[alpha, bar[alpha]], mul[n % field.p, mul[beta, bar[beta]]]] == minus_one)
                & (add[mul[alpha, bar[gamma]], mul[beta, bar[sums.total]]] == 0)
                & (add[norm, on] == minus_one)
                & (add[norm, off] == 0)
            ) << bit
    if field.q == 2:
        pure |= (pure and sums.weight % 4 == 3) << 2
        top, others = alpha + n * beta.astype(np.int64), sums.weight + gamma.astype(np.int64)
        flags |= ((flags > 0) & (top % 4 == 3) & (others % 4 == 3)) << 2
    return pure, flags


def _names(field: Field, flags: int) -> Classes:
    return class_names(field, bool(flags & 1), bool(flags & 2), bool(flags & 4))


def _tally(field: Field, scalars: Scalars, flags: Indices) -> Kinds:
    keys = 8 * _border_orbits(field, scalars) + flags
    found = np.transpose(np.unique(keys, return_index=True, return_counts=True)).tolist()
    return [
        (key // 8, _names(field, key % 8), tuple(_triples(field.q)[first].tolist()), size)
        for key, first, size in found
    ]


@cache
def _border_orbits(field: Field, scalars: Scalars) -> Indices:
    """For each border, the number of the least one to which any a, b and such a c take it."""
    mul, shape = field.mul, (field.q,) * 3
    alpha, beta, gamma = _triples(field.q).T
    if scalars != (1,):
        scaled = (np.ravel_multi_index((alpha, mul[c, beta], gamma), shape) for c in scalars)
        return np.min([_border_orbits(field, (1,))[it] for it in scaled], axis=0)
    least = np.arange(field.q**3)
    for a, b in product(range(1, field.q), repeat=2):
        image = mul[mul[a, b], alpha], mul[a, beta], mul[b, gamma]
        least = np.minimum(least, np.ravel_multi_index(image, shape))
    return least


@cache
def _triples(q: int) -> Symbols:
    return np.array(list(product(range(q), repeat=3)), dtype=np.uint8)
