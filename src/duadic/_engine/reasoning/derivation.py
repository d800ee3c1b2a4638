"""A bound taken from another code, of which this one is a shortening, puncturing or image."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._algebra.code import Code
from ..._algebra.fields import Field, Symbols
from ..._algebra.linear import Indices, basis, echelon
from ..._algebra.monomials import scalars_for


@dataclass(frozen=True)
class Embedding:
    """Place i goes to `columns[i]` of a parent of this length, multiplied by `scalars[i]`."""

    length: int
    columns: Sequence[int]
    scalars: Sequence[int]
    shortened: Sequence[int] = ()

    @property
    def loss(self) -> int:
        """The parent's punctured places, each of which may cost a word one of its points."""
        return self.length - len(self.columns) - len(self.shortened)

    def pull(self, field: Field, word: Symbols) -> Symbols:
        """The child's word that a word of the parent gives, as a list of one or none."""
        ours = field.mul[field.inv[list(self.scalars)], word[list(self.columns)]]
        return ours[None][: int(ours.any() and not word[list(self.shortened)].any())]

    def record(self, generator: Symbols, proof: dict[str, Any], upper: int) -> dict[str, Any]:
        derived = {
            "generator": generator.tolist(),
            "columns": list(self.columns),
            "scalars": list(self.scalars),
            "shortened": list(self.shortened),
            "proof": proof,
        }
        return {"lower": max(proof["lower"] - self.loss, 1), "upper": upper, "derived": derived}


def embed(
    child: Code, parent: Code, columns: Indices, shortened: Sequence[int]
) -> Embedding | None:
    """The child as the parent's words that vanish on some places, if scalars make it so."""
    field = child._field
    rows, pivots = echelon(field, parent._basis, shortened)
    target = basis(field, rows[len(pivots) :, columns])
    scalars = scalars_for(field, child._basis, target, np.arange(child.length))
    if scalars is None:
        return None
    return Embedding(parent.length, columns.tolist(), scalars.tolist(), shortened)
