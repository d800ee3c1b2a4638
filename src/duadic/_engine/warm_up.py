"""Compile every kernel, by counting the words of a tiny code with both methods."""

import numpy as np

from .._algebra.fields import Field
from .._families.circulants import double_circulant
from .kernels.levels import Resources
from .planning import covering
from .words import light_words, outline_for


def warm_up() -> None:
    add, mul = np.array([[[0, 1], [1, 0]], [[0, 0], [0, 1]]], dtype=np.uint8)
    code, resources = double_circulant(Field("x + 1", add, mul), [1, 1, 0, 1, 0], None), Resources()
    outline = outline_for(code, 4, symmetry=True)
    for method in ("enumeration", "collision"):
        list(light_words(outline, 4, resources, method))
    covering.refute(outline.layout.group, np.array([[0, 1]]), 1, 100, resources.stop)
