"""A double circulant code under test: its invariants, each computed once, and their exhibits."""

import hashlib
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..._algebra.code import Code
from ..._algebra.fields import Field
from ..._engine import Distance, low_weight_words, minimum_distance
from ..._families.circulants import double_circulant
from ..._families.classes import class_names, classify
from ..._invariants import AutomorphismGroup, MonomialMap, automorphism_group, equivalence
from ..._invariants.words import pair_counts
from .reading import Values


@dataclass(frozen=True)
class Circulant:
    """No time limit applies here, so that a verdict never depends on the machine."""

    field: Field
    first_row: tuple[int, ...]
    border: tuple[int, ...] | None = None
    threads: int = 1

    @cached_property
    def code(self) -> Code:
        return double_circulant(self.field, self.first_row, self.border)

    @property
    def shape(self) -> str:
        return "bordered" if self.border else "pure"

    @cached_property
    def classes(self) -> tuple[str, ...]:
        borders = np.array([self.border], dtype=np.uint8) if self.border else None
        return class_names(classify(self.field, np.array(self.first_row, np.uint8), borders)[0])

    def belongs(self, name: str) -> bool:
        """Classes overlap: a Type II code is also Euclidean self-dual, self-dual and linear."""
        wider = {"I": "E SD", "II": "E SD", "SD": "E", "E": "SD", "H": "SD", "NSD": ""}
        names = {"L", *self.classes, *(it for own in self.classes for it in wider[own].split())}
        return names >= set(name.split(","))

    @cached_property
    def _distance(self) -> Distance:
        return minimum_distance(self.code, threads=self.threads)

    @property
    def distance(self) -> int:
        return self._distance.upper

    @property
    def parameters(self) -> str:
        return f"[{self.code.length},{self.code.length // 2},{self.distance}]"

    @cached_property
    def _minimum_words(self) -> tuple[int, str]:
        words = low_weight_words(self.code, self.distance, threads=self.threads)
        pairs = pair_counts(words)[np.triu_indices(self.code.length, 1)]
        digest = hashlib.sha256(",".join(map(str, np.sort(pairs))).encode()).hexdigest()
        return len(words) * (self.field.q - 1), digest[:16]

    @property
    def minimum_words(self) -> int:
        return self._minimum_words[0]

    @property
    def profile(self) -> str:
        """A digest of how many minimum words, up to scalars, cover each pair of coordinates.

        Equivalent codes have equal profiles.
        """
        return self._minimum_words[1]

    @cached_property
    def group(self) -> AutomorphismGroup:
        return automorphism_group(self.code, threads=self.threads, time_limit=None)

    def map_onto(self, other: "Circulant") -> MonomialMap | None:
        if (self.field.q, self.parameters) != (other.field.q, other.parameters):
            return None
        if self.profile != other.profile:
            return None
        return equivalence(self.code, other.code, threads=self.threads, time_limit=None)

    def record(self) -> Values:
        return {"q": self.field.q, "first_row": self.first_row, "border": self.border}

    def exhibit(self, kind: str, **details: object) -> Values:
        return {"kind": kind, "code": self.record(), **details}

    def distance_record(self) -> Values:
        found = self._distance
        ends = {"lower": found.lower, "upper": found.upper}
        return ends | {"witness": found.witness, "proof": found.proof}

    def distance_exhibit(self) -> Values:
        return self.exhibit("distance", classes=self.classes, **self.distance_record())

    def words_exhibit(self) -> Values:
        return self.exhibit(
            "words", weight=self.distance, count=self.minimum_words, profile=self.profile
        )

    def group_exhibit(self) -> Values:
        return self.exhibit("group", **self.group.record())

    def map_exhibit(self, other: "Circulant", found: MonomialMap) -> Values:
        return self.exhibit("equivalence", target=other.record(), map=found.record())
