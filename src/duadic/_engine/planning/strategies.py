"""A code's outlines, each built only when it is wanted."""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from math import comb

from ..._algebra.code import Code
from ..reasoning import choices
from ..reasoning.outline import Outline

FEW_WORDS = 3e7
"""With so few words in its last level, a code that brings a group is not searched for more."""


class Strategies:
    def __init__(self, code: Code, seed: int, symmetry: bool) -> None:
        self._code, self._seed, self._symmetry = code, seed, symmetry and code.dimension > 0

    def first(self, limit: int) -> Outline:
        """A good outline for the words up to the limit, without a comparison of prices."""
        code = self._code
        if not self._symmetry:
            return self._built(1)[0]
        last = max(limit * code.dimension // code.length, 1)
        few = comb(code.dimension, last) * (code.q - 1) ** (last - 1) < FEW_WORDS
        given = choices.as_given(code, self._seed) if few and code.symmetries else None
        return given or self._built(1)[0]

    @property
    def all(self) -> list[Outline]:
        return self._built(None)

    @cached_property
    def _source(self) -> tuple[list[Outline], Iterator[Outline]]:
        return [], (choices.outlines if self._symmetry else choices.plain)(self._code, self._seed)

    def _built(self, count: int | None) -> list[Outline]:
        built, rest = self._source
        built += islice(rest, None if count is None else max(count - len(built), 0))
        return built
