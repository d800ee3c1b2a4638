"""Sketches: a few bit planes of a few coordinates, which bound a word's weight from below.

The weight of a + b is the number of places where a and -b differ. Where their planes differ, so do
their symbols. So a pair whose sketches differ in more than `limit` places is too heavy, whatever
the sketch leaves out, and `weighing` settles the few pairs that remain.

Sums are formed on *rows*, a byte a symbol and 32 symbols a word, and then cut into planes.
"""

from functools import cache, lru_cache, reduce
from math import comb
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._algebra.fields import Field, Symbols
from ..._jit import inlined, kernel, section
from ..seeded_random import shuffled
from . import lanes
from .lanes import BYTE_LANES, WORD_LANES

Planes = NDArray[np.uint32]
Terms = NDArray[np.uint16]

SCAN_SECONDS = 1.8e-11  # for one pair and one vector operation
WEIGH_SECONDS = 3e-6


class Shape(NamedTuple):
    words: int
    planes: int
    p: int
    two_digits: bool
    """An odd extension field keeps two base-p digits of a symbol, each in half a byte."""


def choose(field: Field, columns: int, limit: int, whole: bool = False) -> Shape:
    _, words, planes = best_shape(field.q, field.p, columns, limit, whole)
    return Shape(words, planes, field.p, field.p > 2 and field.degree > 1)


def _encoding(q: int, p: int) -> Symbols:
    """Symbols as bytes, in a way that respects addition."""
    symbols = np.arange(q, dtype=np.uint8)
    return symbols if p in (2, q) else symbols % p + 16 * (symbols // p % p)


@inlined
def _plane_bit(plane: int, two_digits: bool) -> int:
    return 1 << (plane // 2 + 4 * (plane % 2) if two_digits else plane)


@cache
def best_shape(q: int, p: int, columns: int, limit: int, whole: bool) -> tuple[float, int, int]:
    """The seconds a pair, words and planes of the sketch that is cheapest for random words.

    Words with repeated columns are far from random, so they get a `whole` sketch.
    """
    options, mask, most = [], 0, max(1, -(-columns // BYTE_LANES))
    for planes in range(1, 7):
        mask |= _plane_bit.py_func(planes - 1, p not in (2, q))  # type: ignore[attr-defined]
        agree = float((np.bincount(_encoding(q, p) & mask) ** 2).sum()) / q**2
        if whole and planes < 6 and (_encoding(q, p) & ~np.uint8(mask)).any():
            continue
        for words in range(most if whole else 1, most + 1):
            passing = _tail(min(columns, words * BYTE_LANES), limit, agree)
            seconds = words * (planes + 2) * SCAN_SECONDS + passing * WEIGH_SECONDS
            options.append((seconds, words, planes))
            if passing * WEIGH_SECONDS < SCAN_SECONDS:
                break
    return min(options)


_binomial = lru_cache(maxsize=2**14)(comb)  # those of a long code take most of its planning


@lru_cache(maxsize=2**14)
def _tail(places: int, limit: int, agree: float) -> float:
    """The chance that two random sketches differ in at most `limit` places."""
    if limit >= places * (1 - agree):
        return 1.0
    counts = range(max(0, limit - 20), limit + 1)
    return sum(_binomial(places, i) * (1 - agree) ** i * agree ** (places - i) for i in counts)


def multiples(field: Field, form: Shape, matrix: Symbols) -> Symbols:
    """The row of c * matrix[i], at the *term* i * q + c.

    Extra columns are added into the others. A place that is non-zero in the sum still stands for a
    non-zero place of its own, and sparse or repeated columns no longer let heavy words through.
    """
    width = form.words * BYTE_LANES
    if matrix.shape[1] > width:
        padded = np.zeros((len(matrix), -(-matrix.shape[1] // width) * width), dtype=np.uint8)
        padded[:, : matrix.shape[1]] = matrix[:, shuffled(np.arange(matrix.shape[1]), "fold")]
        matrix = reduce(lambda a, b: field.add[a, b], np.hsplit(padded, padded.shape[1] // width))
    rows = np.zeros((len(matrix), field.q, width), dtype=np.uint8)
    products = _encoding(field.q, field.p)[field.mul]
    rows[:, :, : matrix.shape[1]] = products[matrix].transpose(0, 2, 1)
    return rows.reshape(-1, width)


@inlined
def add(left: Any, right: Any, form: Shape) -> Any:
    if form.p == 2:
        return lanes.differ(left, right)
    total, p = lanes.plus(left, right), lanes.splat(np.uint8(form.p))
    # A digit below p wraps round when p is taken from it, so the lesser value is the residue.
    if not form.two_digits:
        return lanes.least(total, lanes.minus(total, p))
    low = lanes.both(total, lanes.splat(np.uint8(15)))
    high, high_p = lanes.differ(total, low), lanes.splat(np.uint8(16 * form.p))
    return lanes.either(
        lanes.least(low, lanes.minus(low, p)), lanes.least(high, lanes.minus(high, high_p))
    )


@inlined
def total(rows: Symbols, terms: Terms, element: int, word: int, form: Shape) -> Any:
    """One word of the sum of an element's terms."""
    result = lanes.splat(np.uint8(0))
    for i in range(terms.shape[1]):
        term = lanes.get(terms, element * terms.shape[1] + i)
        result = add(result, lanes.load(rows, (term * form.words + word) * BYTE_LANES), form)
    return result


@section
def cut(symbols: Any, planes: int, form: Shape, out: Planes, start: int, step: int) -> None:
    """Write the planes of one word at start, start + step, ..."""
    for plane in range(planes):
        bit = lanes.splat(np.uint8(_plane_bit(plane, form.two_digits)))
        lanes.put(out, start + plane * step, lanes.at_most(bit, lanes.both(symbols, bit)))


def empty_table(form: Shape, size: int) -> Planes:
    """Room for sketches side by side, a plane a line. A scan may read one vector too far."""
    return np.zeros((form.words * form.planes, size + WORD_LANES), dtype=np.uint32)


@kernel
def fill_table(table: Planes, rows: Symbols, terms: Terms, form: Shape) -> None:
    step = table.shape[1]
    for element in range(len(terms)):
        for word in range(form.words):
            start = word * form.planes * step + element
            cut(total(rows, terms, element, word, form), form.planes, form, table, start, step)
