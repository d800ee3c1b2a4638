"""Whether a permutation of coordinates becomes a map between two codes once they are scaled."""

from collections.abc import Sequence

import numpy as np

from .fields import Field, Symbols
from .linear import Indices, echelon


def scalars_for(
    field: Field, source: Symbols, target: Symbols, permutation: Sequence[int] | Indices
) -> Symbols | None:
    """Scalars with which `image[permutation[i]] = scalars[i] * word[i]` takes one code onto the
    other, if there are any. `source` is a basis, and `target` a reduced echelon basis.

    Scaling columns scales the rows and columns of the echelon form, and moves none of its zeros.
    """
    if source.shape != target.shape:
        return None
    moved = echelon(field, source[:, np.argsort(permutation)])[0]
    if np.array_equal(moved, target):
        return np.ones(len(permutation), dtype=np.uint8)
    if not np.array_equal(moved != 0, target != 0):
        return None
    rows, columns = _factors(field, field.mul[target, field.inv[moved]])
    holds = np.array_equal(field.mul[moved, columns], field.mul[rows[:, None], target])
    return columns[list(permutation)] if holds else None


def _factors(field: Field, ratios: Symbols) -> tuple[Symbols, Symbols]:
    """Solve ratios[i, j] = columns[j] / rows[i] along a spanning forest of the non-zero ratios."""
    rows, columns = (np.zeros(size, dtype=np.uint8) for size in ratios.shape)
    while not rows.all():
        front = np.array([rows.argmin()])
        rows[front] = 1
        while len(new := np.flatnonzero(ratios[front].any(axis=0) & (columns == 0))):
            via = front[ratios[front][:, new].argmax(axis=0)]
            columns[new] = field.mul[ratios[via, new], rows[via]]
            front = np.flatnonzero(ratios[:, new].any(axis=1) & (rows == 0))
            via = new[ratios[front][:, new].argmax(axis=1)]
            rows[front] = field.mul[columns[via], field.inv[ratios[front, via]]]
    return rows, np.maximum(columns, 1)
