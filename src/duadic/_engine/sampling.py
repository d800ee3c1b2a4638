"""Sampling: one low level on a random information set. It gives upper bounds only."""

from functools import lru_cache
from math import comb
from typing import NamedTuple

import numpy as np

from .._algebra.code import Code
from .._algebra.fields import Symbols
from .._algebra.linear import echelon
from .chance import shuffled
from .kernels.enumeration import Enumeration
from .kernels.levels import Resources, batch_count, run
from .planning import costs
from .planning.planner import MEMORY_MB
from .reasoning.blocks import Block, Layout
from .reasoning.group import generate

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
    first, *others = _rounds(code.q, code._field.p, code.length, code.dimension, limit)
    affordable = [option for option in others if option.level_seconds <= allowed]
    return max([first, *affordable], key=lambda option: option.chance / option.seconds)


@lru_cache(maxsize=1024)
def _rounds(q: int, p: int, length: int, dimension: int, limit: int) -> list[Round]:
    rounds, rest = [], length - dimension
    shape = dimension, dimension, dimension, 0, rest, 0, 1
    for weight in range(1, min(dimension, limit) + 1):
        problem = costs.Problem(q, p, *shape, weight, limit, MEMORY_MB << 20)
        seconds, level = costs.enumeration(problem)
        chance = comb(dimension, weight) * comb(rest, limit - weight) / comb(length, limit)
        rounds.append(Round(level, seconds, seconds + dimension**2 * length * 1e-9, chance))
        if seconds > LONGEST:
            break
    return rounds


def sample(code: Code, level: Enumeration, seed: int, number: int, stop: Symbols) -> Symbols:
    """The words that a round turns up: the rows on its information set, and its lightest."""
    order = shuffled(np.arange(code.length), "sample", seed, number)
    rows, pivots = echelon(code._field, code._basis, order)
    layout = Layout(code._field, rows, generate((), code.length), [Block(pivots, len(rows))])
    batches = run(level, layout, range(batch_count(level)), Resources(stop=stop), True)
    return np.vstack([rows, *(words for words, _ in batches)])
