"""Compile the kernels, by running them on tiny codes."""

import numpy as np

from .._algebra.code import Code
from .._algebra.fields import Field
from .._families.circulants import double_circulant
from . import screen
from .kernels.levels import Resources
from .planning import covering
from .words import light_words, outline_for


def _tiny_code() -> Code:
    add, mul = np.array([[[0, 1], [1, 0]], [[0, 0], [0, 1]]], dtype=np.uint8)
    return double_circulant(Field("x + 1", add, mul), [1, 1, 0, 1, 0], None)


def warm_up_screen() -> None:
    """Only hunts and long searches need it, so other studies do not wait for it."""
    code = _tiny_code()
    screen.light_words(code._field, code.generator[None], 4, 1, np.arange(1), Resources())


def warm_up() -> None:
    code, resources = _tiny_code(), Resources()
    outline = outline_for(code, 4, symmetry=True)
    for method in ("enumeration", "collision"):
        list(light_words(outline, 4, resources, method))
    covering.refute(outline.layout.group, np.array([[0, 1]]), 1, 100, resources.stop)
