"""The outlines that a code's symmetry offers, the most promising first.

A group is spent once. A subgroup fixes the blocks and works inside the levels, and the rest of the
group goes into the arguments. Any outline gives a valid proof, and the planner compares prices.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from ..._algebra.code import Code
from ..._algebra.fields import Symbols
from ..._algebra.linear import echelon
from ..._algebra.monomials import scalars_for
from ..._algebra.polynomials import is_prime
from ..._errors import InputError
from ..seeded_random import shuffled
from . import blocks, packing, symmetry, zeros
from .arguments import Argument, Mean, Overlap, Parts, Swap, Transitive, Variance
from .blocks import Block, Layout
from .group import Group, Permutations, generate, orbits, parts
from .outline import Outline
from .symmetry import Symmetry

LARGEST_OVERLAPPED = 100_000
"""In a larger matrix, the row reductions for many blocks would hold up a time limit."""


def verify_symmetries(code: Code) -> None:
    for number, permutation in enumerate(code.symmetries, 1):
        if scalars_for(code._field, code._basis, code._basis, permutation) is None:
            raise InputError(f"symmetry {number} is no automorphism of the code.")


def plain(code: Code, seed: int) -> Iterator[Outline]:
    """Information sets, and no symmetry. The first outline's are disjoint."""
    return _View(code, code._basis, symmetry.without_shift(code.length), seed).outlines()


def as_given(code: Code, seed: int) -> Outline | None:
    """The code's own symmetries inside the levels, if their orbits make an information set."""
    known = symmetry.without_shift(code.length, code.symmetries)
    view, group = _View(code, code._basis, known, seed), generate(code.symmetries, code.length)
    if len(group) == 1 or len(group.orbits[0]) > code.dimension:
        return None
    layout = view.packed(group)
    full = layout.blocks[0].rank == code.dimension
    return Outline(code, code._basis, layout, (), known.name, len(group)) if full else None


def outlines(code: Code, seed: int) -> Iterator[Outline]:
    field, basis = code._field, code._basis
    known = symmetry.find(field, basis, code.symmetries)
    whole, wider = symmetry.extended(field, basis, known) or (basis, known)
    if len(wider.fixed) and len(orbits(wider.generators, wider.length)) == 1:
        pinned = _View(code, whole, wider, seed, int(wider.fixed[0]))
        if len(echelon(field, pinned.basis)[1]) == len(basis):
            yield from pinned.outlines()
            if wider.cycles.shape == (1, wider.length - 1):
                return  # the same blocks with a higher limit could only cost more
    yield from _View(code, basis, known, seed).outlines()


@dataclass(frozen=True, eq=False)
class _View:
    """The code that the levels search: `whole`, perhaps with one place ignored."""

    code: Code
    whole: Symbols
    known: Symmetry
    seed: int
    ignored: int | None = None

    @cached_property
    def basis(self) -> Symbols:
        return self.whole * (np.arange(self.known.length) != self.ignored)

    @cached_property
    def generators(self) -> Permutations:
        place = self.ignored
        return tuple(g for g in self.known.generators if place is None or g[place] == place)

    def outlines(self) -> Iterator[Outline]:
        known, dimension = self.known, len(self.whole)
        if self.ignored is not None and len(known.cycles) != 1:
            yield from self._parts(self.ignored)
            return
        yield from self._variance()
        if len(known.cycles) > 1 and known.period <= 1.5 * dimension:
            packed = self.packed(self._group(1, known.multipliers))
            ranks = [block.rank for block in packed.blocks]
            if ranks[0] == dimension:
                yield self._outline(packed)
                if min(ranks) >= dimension - 2:
                    return
        yield from self._information_sets()
        for group in self._subgroups():
            fitted, overfilled = self.packed(group), self.packed(group, overfill=True)
            yield from self._deepened(fitted, partial(self.packed, group, False))
            if len(overfilled.blocks[0].columns) > len(fitted.blocks[0].columns):
                yield from self._deepened(overfilled, partial(self.packed, group, True))

    def _deepened(self, disjoint: Layout, at_depth: Callable[[int], Layout]) -> Iterator[Outline]:
        """Disjoint blocks, and then blocks of their kind that overlap, where that may pay."""
        yield self._outline(disjoint)
        if disjoint.blocks and self.basis.size < LARGEST_OVERLAPPED:
            live, size = int(self.basis.any(axis=0).sum()), len(disjoint.blocks[0].columns)
            averaged = 1 / Mean([0], self.generators).share(disjoint)
            for depth in packing.depths(live, size, float(averaged)):
                yield self._outline(at_depth(depth))

    def _group(self, step: int, multipliers: frozenset[int] | set[int]) -> Group:
        return generate(self.known.subgroup(step, multipliers), self.known.length)

    def _subgroups(self) -> Iterator[Group]:
        """Those with short orbits: powers of the shift with multipliers, and given symmetries."""
        period, longest = self.known.period, min(1.5 * len(self.whole), 0.9 * self.known.length)
        steps = [d for d in range(1, period) if period % d == 0 and period // d <= longest]
        found = [
            self._group(step, {a for a in self.known.multipliers if a % step == 1 % step})
            for step in steps[:2]
        ]
        found.append(self._group(0, self.known.multipliers))
        own = generate((), self.known.length)
        for generator in (g for g in self.generators if g in self.known.given):
            more = (*own.generators, generator)
            if generator not in own and len(orbits(more, self.known.length)[0]) <= longest:
                own = generate(more, self.known.length)
        return (g for g in dict.fromkeys([*found, own]) if 1 < len(g.orbits[0]) <= longest)

    @cached_property
    def _rounds(self) -> np.ndarray:
        """A key that takes places from all orbits in turn, as the mean argument would have it."""
        key = np.zeros(self.known.length)
        for orbit in orbits(self.generators, self.known.length):
            key[orbit] = np.arange(1, len(orbit) + 1) / len(orbit)
        return key

    def _information_sets(self) -> Iterator[Outline]:
        order = np.arange(self.known.length)
        if self.generators:
            order = np.argsort(self._rounds, kind="stable")
        elif self.seed:
            order = shuffled(order, self.seed, 0)

        def at_depth(depth: int) -> Layout:
            exchange = depth > 1 or not self.generators  # it would spoil the first block's mean
            found = packing.information_sets(self.code._field, self.basis, order, depth, exchange)
            return self._layout(generate((), self.known.length), found)

        return self._deepened(at_depth(1), at_depth)

    def packed(self, group: Group, overfill: bool = False, depth: int = 1) -> Layout:
        ordered = sorted(group.orbits, key=lambda orbit: (-len(orbit), self._rounds[orbit[0]]))
        packs = packing.pack(self.code._field, self.basis, ordered, overfill, depth)
        return self._layout(group, [self._block(group, pack) for pack in packs])

    def _block(self, group: Group, pack: list[np.ndarray]) -> Block:
        return packing.of_orbits(self.code._field, self.basis, group, pack, self.seed)

    def _layout(self, group: Group, chosen: list[Block]) -> Layout:
        field = self.code._field
        return Layout(field, self.basis, group, chosen, blocks.is_repetitive(field, self.basis))

    def _parts(self, place: int) -> Iterator[Outline]:
        """A cycle and the ignored place, if they are an information set with disjoint images."""
        for cycle in self.known.cycles:
            part = [*cycle.tolist(), place]
            rank = len(echelon(self.code._field, self.whole[:, part])[1])
            if rank == len(self.whole) and parts(self.known.generators, part) > 1:
                group = self._group(1, self.known.multipliers)
                yield self._outline(self._layout(group, [self._block(group, [cycle])]), Parts(0))
                return

    def _variance(self) -> Iterator[Outline]:
        """For a prime period: the residues and the non-residues, without 0 and with it."""
        cycles, p = self.known.cycles, self.known.period
        if (
            len(cycles) != 1
            or p < 3
            or not is_prime(p)
            or not 0.35 * p < len(self.whole) < 0.65 * p
        ):
            return
        squares = {i * i % p for i in range(1, p)}
        group = self._group(0, self.known.multipliers & squares)
        halves = [set(cycles[0, list(half)]) for half in (squares, set(range(1, p)) - squares)]
        for first in (halves[0], halves[0] | {cycles[0, 0]}):
            packs = ([o for o in group.orbits if o[0] in half] for half in (first, halves[1]))
            layout = self._layout(group, [self._block(group, pack) for pack in packs])
            yield self._outline(layout, Variance([0, 1], self.known.affine(1, 1), p))

    @cached_property
    def _bch(self) -> list[Argument]:
        known = self.known
        if len(known.cycles) != 1 or not known.twist or self.ignored in known.cycles[0].tolist():
            return []
        found = zeros.bch(self.code._field, self.basis, known.cycles[0], known.twist)
        return [found] if found and found.zeros > 1 else []

    def _outline(self, layout: Layout, *special: Argument) -> Outline:
        """The layout with every argument that adds something."""
        known, arguments = self.known, list[Argument]()
        if self.ignored is not None:
            arguments.append(Transitive(self.ignored, known.generators))
        numbers = {frozenset(block.columns.tolist()): i for i, block in enumerate(layout.blocks)}
        first = layout.blocks[0].columns.tolist() if layout.blocks else []
        twins = {numbers.get(frozenset(g[i] for i in first)): g for g in self.generators}
        swaps = [Swap([0, twin], g) for twin, g in twins.items() if twin]
        arguments += [*swaps, *special]
        if layout.depth > 1:
            arguments.append(Overlap(list(range(len(layout.blocks)))))
        mean = Mean([0], self.generators)
        if self.generators and mean.share(layout) * (1 + len(swaps)) < 1:
            arguments.append(mean)
        images = max(len(layout.group), known.period * len(known.multipliers))
        name = (
            known.name
            if len(known.cycles) == 0 or known.length == self.code.length
            else (f"its extension is {known.name}")
        )
        return Outline(self.code, self.whole, layout, (*arguments, *self._bch), name, images)
