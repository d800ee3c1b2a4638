"""Sampling: one low level on a random information set. It gives upper bounds only."""

from functools import lru_cache
from itertools import takewhile
from math import comb
from typing import NamedTuple

import numpy as np

from .._algebra.code import Code
from .._algebra.fields import Symbols
from .._algebra.linear import echelon
from .kernels.enumeration import Enumeration
from .kernels.levels import Resources, batch_count, run
from .planning import costs
from .planning.planner import MEMORY_MB
from .reasoning.blocks import Block, Layout
from .reasoning.group import generate
from .seeded_random import shuffled

SHORTEST, LONGEST = 5e-4, 0.03


class Round(NamedTuple):
    level: Enumeration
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
    return max(options, key=lambda option: option.chance / option.seconds)


@lru_cache(maxsize=4096)
def _round(q: int, p: int, length: int, dimension: int, limit: int, weight: int) -> Round:
    rest = length - dimension
    shape = dimension, dimension, dimension, 0, rest, 0, 1
    seconds, level = costs.enumeration(costs.Problem(q, p, *shape, weight, limit, MEMORY_MB << 20))
    chance = comb(dimension, weight) * comb(rest, limit - weight) / comb(length, limit)
    return Round(level, seconds, seconds + dimension**2 * length * 1e-9, chance)


def sample(code: Code, level: Enumeration, seed: int, number: int, stop: Symbols) -> Symbols:
    """The words that a round turns up: the rows on its information set, and its lightest."""
    order = shuffled(np.arange(code.length), "sample", seed, number)
    rows, pivots = echelon(code._field, code._basis, order)
    layout = Layout(code._field, rows, generate((), code.length), [Block(pivots, len(rows))])
    batches = run(level, layout, range(batch_count(level)), Resources(stop=stop), True)
    return np.vstack([rows, *(words for words, _ in batches)])
