"""One proof for several codes: equivalent ones, and a bordered code with its pure code."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from typing import Any, NamedTuple

from .._algebra.fields import Field
from .._engine.reasoning.derivation import Embedding, embed
from .._engine.search import Search
from .representative import Representative

FEW_WORDS = 2**50
"""A code with fewer words is proved more quickly than its relatives are found."""


class DerivedBound(NamedTuple):
    """A code's lower bound from its parent's proof. With no embedding, it is its own parent."""

    child: Search
    parent: Search
    embedding: Embedding | None = None

    @property
    def lower(self) -> int:
        return max(self.parent.lower - (self.embedding.loss if self.embedding else 0), 1)

    def proof(self) -> dict[str, Any]:
        if self.embedding is None:
            return self.parent.proof()
        return self.embedding.record(
            self.parent.code.generator, self.parent.proof(), self.child.upper
        )


class ProofSharing:
    def __init__(self, field: Field) -> None:
        self._field = field
        self._codes: dict[Search, Representative] = {}
        self._kinships: dict[Hashable, list[Search]] = defaultdict(list)
        self._relatives: dict[Search, list[Search]] = {}
        self._embeddings: dict[tuple[Search, Search], Embedding | None] = {}

    def add(self, code: Representative, search: Search) -> None:
        if self._field.q**code.least_dimension >= FEW_WORDS:
            self._codes[search] = code
            self._relatives[search] = self._kinships[code.kinship(self._field)]
            self._relatives[search].append(search)

    def _embedding(self, child: Search, parent: Search) -> Embedding | None:
        if (child, parent) not in self._embeddings:
            guesses = self._codes[child].placements(self._field, self._codes[parent])
            found = (embed(child.code, parent.code, *guess) for guess in guesses)
            self._embeddings[child, parent] = next(filter(None, found), None)
        return self._embeddings[child, parent]

    def derived_bounds(
        self, children: list[Search], eligible: Callable[[Search], bool]
    ) -> Iterator[DerivedBound]:
        """Parents whose distance, if it is their witness's weight, would settle a child."""
        for child in children:
            for parent in self._relatives.get(child, ()):
                if parent is not child and parent.upper >= child.upper and eligible(parent):
                    embedding = self._embedding(child, parent)
                    if embedding and parent.upper - embedding.loss >= child.upper:
                        yield DerivedBound(child, parent, embedding)

    def share_witness(self, parent: Search) -> None:
        """A word that took a level to find need not be found again in an equivalent code."""
        for child in self._relatives.get(parent, ()):
            if child.upper > parent.upper and (embedding := self._embedding(child, parent)):
                child.offer(embedding.pull(self._field, parent.witness))
