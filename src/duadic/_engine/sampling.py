"""Sampling: low-weight words on random information sets. It gives upper bounds only."""

from functools import lru_cache
from itertools import takewhile
from math import ceil, comb
from typing import NamedTuple

import numpy as np

from .._algebra.code import Code
from .._algebra.fields import Symbols
from .._algebra.linear import echelon
from . import screen
from .kernels.enumeration import Enumeration
from .kernels.levels import Resources, batch_count, run
from .planning import costs
from .planning.planner import MEMORY_MB
from .reasoning.blocks import Block, Layout
from .reasoning.group import generate
from .seeded_random import numbers, shuffled

SHORTEST, LONGEST = 5e-4, 0.03
COLLISIONS_AFTER = 0.5
"""Collisions find words several times as fast, but a short search should not compile them."""


class Collisions(NamedTuple):
    limit: int
    information_sets: int


class Round(NamedTuple):
    level: Enumeration | Collisions
    level_seconds: float
    seconds: float
    chance: float
    """That the round finds one given word of the limit's weight."""


def next_round(code: Code, limit: int, spent: float) -> Round:
    """Long rounds are more efficient, but most words are easy to find: so rounds grow."""
    allowed = min(max(SHORTEST, spent), LONGEST)
    shape = code.q, code._field.p, code.length, code.dimension, limit
    rounds = (_round(*shape, weight) for weight in range(1, min(code.dimension, limit) + 1))
    options = [next(rounds), *takewhile(lambda option: option.level_seconds <= allowed, rounds)]
    if spent >= COLLISIONS_AFTER:
        one = screen.plan(code.q, code.length, code.dimension, limit)
        sets = ceil(allowed / one.seconds)
        seconds = sets * one.seconds
        options.append(Round(Collisions(limit, sets), seconds, seconds, sets * one.chance))
    return max(options, key=lambda option: option.chance / option.seconds)


@lru_cache(maxsize=4096)
def _round(q: int, p: int, length: int, dimension: int, limit: int, weight: int) -> Round:
    rest = length - dimension
    shape = dimension, dimension, dimension, 0, rest, 0, 1
    seconds, level = costs.enumeration(costs.Problem(q, p, *shape, weight, limit, MEMORY_MB << 20))
    chance = comb(dimension, weight) * comb(rest, limit - weight) / comb(length, limit)
    return Round(level, seconds, seconds + dimension**2 * length * 1e-9, chance)


def sample(
    code: Code, level: Enumeration | Collisions, seed: int, number: int, stop: Symbols
) -> Symbols:
    """The words that a round turns up: its lightest, and an enumeration's rows."""
    if isinstance(level, Collisions):
        start, alone = numbers(1, "sample", seed, number), Resources(stop=stop)
        words = screen.light_words(code._field, code._basis[None], *level, start, alone, True)
        return words[words.any(axis=1)]
    order = shuffled(np.arange(code.length), "sample", seed, number)
    rows, pivots = echelon(code._field, code._basis, order)
    layout = Layout(code._field, rows, generate((), code.length), [Block(pivots, len(rows))])
    batches = run(level, layout, range(batch_count(level)), Resources(stop=stop), True)
    return np.vstack([rows, *(words for words, _ in batches)])
