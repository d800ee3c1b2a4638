"""The ways to a target: a shape of its own, or that of a code from which steps lead to it."""

from collections.abc import Iterator
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from .._algebra.code import Code, linear_code
from .._algebra.fields import Symbols, field
from .._algebra.linear import Indices
from .._bounds.upper import is_possible
from .._engine import screen
from .._engine.estimates import proof_seconds
from .._engine.kernels.levels import Resources
from .._errors import InputError
from .._limits import MAX_LENGTH
from . import draws
from .candidates import Candidates, Constacyclic, QuasiTwisted
from .odds import limit, odds, rounded
from .self_dual import SelfDual
from .shapes import Shape, self_dual_shapes, shapes
from .target import Target

MOST_SHORTENED, MOST_PUNCTURED = 4, 2


class Steps(NamedTuple):
    shorten: int = 0
    subcode: int = 0
    puncture: int = 0


class Route:
    def __init__(self, target: Target, shape: Shape, steps: Steps) -> None:
        self.shape, self.steps, self._seed = shape, steps, target.seed
        self.distance = target.distance + steps.puncture
        self.odds = odds(shape, self.distance)

    @property
    def key(self) -> str:
        """Its name in a checkpoint."""
        return repr((*self.shape, *self.steps))

    @cached_property
    def candidates(self) -> Candidates:
        shape = self.shape
        kind = SelfDual if shape.form else QuasiTwisted if shape.ranks else Constacyclic
        return kind(field(shape.q), shape, self._seed)

    def code(self, generators: Symbols) -> Code:
        """A candidate, with all that is known of its symmetry."""
        parent = self.candidates.construction(generators).parent()
        return linear_code(parent, symmetries=self.candidates.symmetries)

    def first_survivor(self, which: Indices, generators: Symbols, resources: Resources) -> int:
        """How many of these candidates the screen rejects before it passes one."""
        if not len(which):
            return 0
        shape, most, candidates = self.shape, limit(self.shape, self.distance), self.candidates
        # A word that a multiplier fixes has no images but its shifts.
        rounds = screen.plan(shape.q, shape.length, shape.dimension, most).rounds(shape.order)
        seeds = draws.noise(which, 1, *candidates.seed, "screen")[:, 0]
        matrices = candidates.matrices(generators)
        words = screen.light_words(candidates.field, matrices, most, rounds, seeds, resources)
        return int(np.append(words.any(axis=1), False).argmin())

    def price(self, generators: Symbols) -> float:
        """The engine's estimate of a candidate's proof."""
        return rounded(proof_seconds(self.code(generators), self.distance))

    def typical_price(self) -> float:
        """For the least regular of the first candidates, or the next if that seems degenerate."""
        _, drawn = self.candidates.draw(np.arange(min(self.candidates.size, 64)))
        changes = np.count_nonzero(np.diff(drawn), axis=(1, 2))
        prices: list[float] = []
        for number in np.argsort(-changes, kind="stable")[:2]:
            if not prices or prices[0] > 10 * self.odds.proving:
                prices.append(self.price(drawn[number]))
        return min(prices, default=self.odds.proving)

    def __str__(self) -> str:
        steps = [f"{step} {count}" for step, count in self.steps._asdict().items() if count]
        parent = f"[{self.shape.length},{self.shape.dimension},{self.distance}]"
        return f"{self.shape}" + f" ({parent}, then {', '.join(steps)})" * bool(steps)


def routes(target: Target) -> list[Route]:
    """If the target fixes an order or a shape, steps are taken only where it needs them."""
    found, fixed = list(routes_by(target, Steps())), target.order or target.shape
    if not target.self_dual and not (fixed and found):
        reach = max(MOST_SHORTENED, min(target.order or 0, 64))
        for counts in product(range(reach + 1), range(2), range(MOST_PUNCTURED + 1)):
            if any(counts):
                found += routes_by(target, Steps(*counts))
    if not found and fixed and (target.forms or not target.self_dual):
        wanted = [f"the shape {target.shape}"] * bool(target.shape)
        wanted += [f"the order {target.order}"] * bool(target.order)
        raise InputError(f"no code of {' and '.join(wanted)} leads to a {target}.")
    return found


def routes_by(target: Target, steps: Steps, group: float = 0) -> Iterator[Route]:
    q, negative = target.q, target.shape == "negacirculant"
    length = target.length + steps.shorten + steps.puncture
    dimension = target.dimension + steps.shorten + steps.subcode
    if length > MAX_LENGTH or not is_possible(
        q, length, dimension, target.distance + steps.puncture
    ):
        return
    if target.self_dual:
        every = [s for form in target.forms for s in self_dual_shapes(q, dimension, form, negative)]
    else:
        every = list(shapes(q, length, dimension, target.order, negative, group))
    for shape in every:
        if target.order in (None, shape.order) and target.shape in (None, *shape.names):
            yield Route(target, shape, steps)
