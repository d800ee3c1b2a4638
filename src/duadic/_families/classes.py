"""Self-duality classes: I and II over GF(2), E and H for square q, SD otherwise, else NSD."""

import numpy as np
from numpy.typing import NDArray

from .._algebra.fields import Field, Symbols
from .circulants import circulant

ORDER = ("I", "II", "E", "H", "SD", "NSD")


def class_names(mask: int) -> tuple[str, ...]:
    return tuple(name for bit, name in enumerate(ORDER) if mask >> bit & 1)


def classify(field: Field, row: Symbols, borders: Symbols | None) -> NDArray[np.int64]:
    """The classes of the pure code, or of the code with each border, as bits in `ORDER`."""
    euclidean = _self_dual(field, row, borders, np.arange(field.q, dtype=np.uint8))
    if field.q == 2:
        doubly_even = _rows_doubly_even(row, borders)
        found = {"I": euclidean & ~doubly_even, "II": euclidean & doubly_even}
    elif field.conjugate is not None:
        found = {"E": euclidean, "H": _self_dual(field, row, borders, field.conjugate)}
    else:
        found = {"SD": euclidean}
    masks = np.sum([holds << ORDER.index(name) for name, holds in found.items()], axis=0)
    return np.where(masks, masks, 1 << ORDER.index("NSD"))


def _self_dual(
    field: Field, row: Symbols, borders: Symbols | None, bar: Symbols
) -> NDArray[np.bool_]:
    """Whether all rows of the generator matrix are orthogonal under sum(x * bar(y))."""
    add, mul = field.add, field.mul
    products = field.sum(mul[row, bar[circulant(row)]])
    products[0] = add[products[0], 1]
    if borders is None:
        return np.array([not products.any()])
    alpha, beta, gamma = borders.T
    top_with_top = add[
        add[1, mul[alpha, bar[alpha]]], mul[len(row) % field.p, mul[beta, bar[beta]]]
    ]
    top_with_rest = add[mul[alpha, bar[gamma]], mul[beta, bar[field.sum(row)]]]
    rest_with_rest = add[products[0], mul[gamma, bar[gamma]]]
    constant = (products == products[0]).all()
    return constant & (top_with_top == 0) & (top_with_rest == 0) & (rest_with_rest == 0)


def _rows_doubly_even(row: Symbols, borders: Symbols | None) -> NDArray[np.bool_]:
    weight = 1 + np.count_nonzero(row)
    if borders is None:
        return np.array([weight % 4 == 0])
    alpha, beta, gamma = borders.T.astype(np.int64)
    return ((1 + alpha + len(row) * beta) % 4 == 0) & ((weight + gamma) % 4 == 0)
