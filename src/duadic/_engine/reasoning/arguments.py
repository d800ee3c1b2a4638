"""Why a few levels suffice. docs/proofs.md states each argument, and its entry in a record.

An *unseen* word lies in no level, and nor do its images. So all of them weigh at least
`reached[j]` on block j. An argument gives a rule that turns this into a least weight.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, comb
from typing import ClassVar

import numpy as np

from .blocks import Layout
from .group import Permutation, Permutations, orbits

Rule = Callable[[Sequence[int], int], int]
"""Given the levels reached and a weight: that weight, or a later one if it rules out all before."""


@dataclass(frozen=True)
class Transitive:
    """Some image of a word is non-zero at the place, so the levels may ignore that place."""

    kind: ClassVar[str] = "transitive"
    place: int
    automorphisms: Permutations


@dataclass(frozen=True)
class Swap:
    """The first block's levels serve the second."""

    kind: ClassVar[str] = "swap"
    blocks: Sequence[int]
    automorphism: Permutation


@dataclass(frozen=True)
class Parts:
    """The images of the block and the ignored place are disjoint. Take a word's lightest there."""

    kind: ClassVar[str] = "parts"
    block: int

    def rule(self, layout: Layout) -> Rule:
        count = layout.basis.shape[1] // (len(layout.blocks[self.block].columns) + 1)
        return lambda reached, weight: max(weight, count * (reached[self.block] + 1) - 1)


@dataclass(frozen=True)
class Overlap:
    """A word's weights on the blocks add up to at most its weight times their depth."""

    kind: ClassVar[str] = "overlap"
    blocks: Sequence[int]

    def rule(self, layout: Layout) -> Rule:
        depth = layout.depth
        return lambda reached, weight: max(
            weight, -(-sum(reached[block] for block in self.blocks) // depth)
        )


@dataclass(frozen=True)
class Mean:
    """Some image has no more than the average share of its weight on the blocks."""

    kind: ClassVar[str] = "mean"
    blocks: Sequence[int]
    automorphisms: Permutations

    def share(self, layout: Layout) -> Fraction:
        inside = np.sum([layout.indicator(block) for block in self.blocks], axis=0)
        found = orbits(self.automorphisms, len(inside))
        return max(Fraction(int(inside[orbit].sum()), len(orbit)) for orbit in found)

    def rule(self, layout: Layout) -> Rule:
        share = self.share(layout)
        return lambda reached, weight: max(
            weight, ceil(sum(reached[block] for block in self.blocks) / share)
        )


@dataclass(frozen=True)
class Variance:
    """If the shifts mix two blocks evenly, some image is lopsided between them."""

    kind: ClassVar[str] = "variance"
    blocks: Sequence[int]
    automorphism: Permutation
    count: int

    def rule(self, layout: Layout) -> Rule:
        images, move = [np.arange(len(self.automorphism))], np.array(self.automorphism)
        while len(images) < self.count:
            images.append(move[images[-1]])
        live = np.array(images)[:, layout.basis.any(axis=0)]
        first, second = (layout.indicator(block)[live] for block in self.blocks)
        mixed = (first + second).any(axis=0)
        first, second, spare = first[:, mixed], second[:, mixed], int((~mixed).sum())
        across = first.T.astype(np.float64) @ second  # exact, and far quicker than in integers
        most, visits = int((across + across.T).max()), np.array([first.sum(0), second.sum(0)])

        def least(reached: Sequence[int], weight: int) -> int:
            a, b = (reached[block] for block in self.blocks)
            fewest = int((b * visits[0] + a * visits[1]).min())
            points = range(max(weight - spare, 0), weight + 1)
            sums = (comb(m, 2) * most - m * fewest + self.count * a * b for m in points)
            return weight + (max(sums) < 0)

        return least


@dataclass(frozen=True)
class Bch:
    """Zeros in progression leave no light word at all."""

    kind: ClassVar[str] = "bch"
    columns: Sequence[int]
    modulus: Sequence[int]
    first: int
    step: int
    zeros: int

    def rule(self, layout: Layout) -> Rule:
        return lambda reached, weight: max(weight, self.zeros + 1)


Argument = Transitive | Swap | Parts | Overlap | Mean | Variance | Bch
KINDS = {kind.kind: kind for kind in (Transitive, Swap, Parts, Overlap, Mean, Variance, Bch)}
