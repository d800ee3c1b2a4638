"""By which method a level is best done: enumeration, or collisions on which windows."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import islice
from math import inf
from typing import NamedTuple

import numpy as np

from ..._algebra.fields import Symbols
from ..._algebra.linear import Indices, echelon
from ..kernels.collision import Collision
from ..kernels.levels import Level
from ..reasoning.blocks import Layout
from ..seeded_random import shuffled
from . import costs, covering, windows
from .costs import Problem, Yield
from .windows import Family, Windows

PRICING = 0.02
"""A level is worth one more family's price, which takes a millisecond, for each so many seconds."""
NODE = 6e-7
"""The seconds for a node of the check that windows cover."""
GROWTH = 4
"""Each further place in a window multiplies those nodes by at least about this."""
LONGEST_CHECK = 100
TOLERANCE = 1.2
"""Windows that turn out to cost at most so many times their offer are taken."""
DISAPPOINTMENTS = 4
"""So many families that cover may turn out dearer than that."""


class Priced(NamedTuple):
    seconds: float
    level: Level


def problem(layout: Layout, number: int, weight: int, limit: int, memory_mb: float) -> Problem:
    field, block = layout.field, layout.blocks[number]
    shape = len(layout.basis), len(block.columns), block.rank, block.cycle, *layout.rests[number]
    memory = int(memory_mb * 2**20)
    return Problem(
        field.q, field.p, *shape, len(layout.group), weight, limit, memory, layout.repetitive
    )


@lru_cache(maxsize=8192)
def estimate(problem: Problem) -> float:
    """The price of a level, if random windows cover where that is likely."""
    seconds = costs.enumeration(problem)[0]
    if seconds <= PRICING:
        return seconds
    likely = (
        family for guess, family in _guesses(problem) if family.likely and guess < 2 * seconds
    )
    return min([seconds, *(_price(problem, family) for family in islice(likely, 2))])


def _price(problem: Problem, family: Family) -> float:
    return family.windows * costs.collision(problem, costs.expected(problem, family))[0]


@lru_cache(maxsize=64)
def _guesses(problem: Problem) -> list[tuple[float, Family]]:
    found = windows.families(problem.outside, problem.moved, problem.order, problem.points)
    return sorted((costs.rough_collision(problem, family), family) for family in found)


def plan(
    layout: Layout,
    block: int,
    question: Problem,
    seed: int,
    stop: Symbols,
    method: str | None = None,
) -> Priced:
    """The level by the cheaper method, or by the given one.

    Windows are priced again once they are drawn, since their columns may be less independent than
    was assumed. Then the next family gets its turn.
    """
    seconds, enumeration = costs.enumeration(question)
    best = Priced(inf if method == "collision" else seconds, replace(enumeration, block=block))
    if method == "enumeration" or best.seconds <= PRICING:
        return best
    outside = layout.outside(layout.blocks[block].columns)
    drawn = dict(_random_windows(layout, outside, question, best.seconds, seed, stop))
    left = [(g, f) for g, f in _guesses(question) if f.kind != "orbits" or f in drawn]
    for _ in range(DISAPPOINTMENTS):
        if not (offer := _take_cheapest(question, left, best.seconds)):
            break
        seconds, family = offer
        covered = drawn.get(family) or windows.sure(family, outside, question.points, seed)
        best = min(
            best, collide(layout, block, question, covered, seed), key=lambda priced: priced.seconds
        )
        if best.seconds <= seconds * TOLERANCE:
            break
    return best


def _take_cheapest(
    problem: Problem, guesses: list[tuple[float, Family]], ceiling: float
) -> tuple[float, Family] | None:
    """Remove the cheapest family from the list, if it costs less than the ceiling."""
    best = None
    for priced, (guess, family) in enumerate(guesses):
        if guess > 2 * ceiling or priced * PRICING > ceiling:
            break
        if (seconds := _price(problem, family)) < ceiling:
            ceiling, best = seconds, priced
    return None if best is None else (ceiling, guesses.pop(best)[1])


def _random_windows(
    layout: Layout, outside: Indices, question: Problem, ceiling: float, seed: int, stop: Symbols
) -> Iterator[tuple[Family, Windows]]:
    """Ever wider windows that cover, while a place saves more time than its check would take."""
    guesses = _guesses(question)
    lowest = min(ceiling, *(guess for guess, family in guesses if family.kind != "orbits"))
    nodes, size = 0, 0.0
    for family, guess in sorted((f, guess) for guess, f in guesses if f.kind == "orbits"):
        saving = min(lowest - guess, LONGEST_CHECK)
        if guess * TOLERANCE > lowest or nodes * GROWTH ** (family.size - size) * NODE > saving:
            continue
        budget = 2 ** int(saving / NODE / 2 + 2**12).bit_length()
        covered = windows.random(family, outside, layout.group, question.points, seed, budget, stop)
        if covered == covering.GAVE_UP:
            return
        if not isinstance(covered, int):
            lowest, nodes, size = guess, covered[1]["nodes"], family.size
            yield family, covered


def collide(layout: Layout, block: int, question: Problem, covered: Windows, seed: int) -> Priced:
    """The level by collisions on windows that cover."""
    columns = layout.blocks[block].columns
    sizes, keys, kernels = zip(*_yields(layout, columns, question.weight, covered[0]), strict=True)
    # All windows share their pieces, which must suit the poorest key and the largest kernel.
    key = min(sum(keys) / len(keys), min(keys) + 0.75)
    seconds, pieces = costs.collision(question, Yield(min(sizes), key, max(kernels)))
    order = (shuffled(columns, "columns", seed) if seed else columns).tolist()
    level = Collision(block, question.weight, question.limit, order, *covered, pieces)
    return Priced(len(keys) * seconds, level)


def _yields(
    layout: Layout, columns: Indices, weight: int, drawn: list[list[int]]
) -> Iterator[Yield]:
    rows, pivots = echelon(layout.field, layout.basis, columns)
    kernel, counts = rows[len(pivots) :], np.count_nonzero(rows[: len(pivots)], axis=0).tolist()
    for window in drawn:
        rank, killed = (len(echelon(layout.field, part[:, window])[1]) for part in (rows, kernel))
        lost = sum(_shortfall(layout.field.q, counts[i], len(columns), weight) for i in window)
        key = len(columns) - len(pivots) + max(rank - killed - lost, 0)
        yield Yield(len(window), key, len(kernel) - killed)


@lru_cache(maxsize=4096)
def _shortfall(q: int, entries: int, size: int, weight: int) -> float:
    """By how many quarters a column falls short of a symbol of the key: a sparse x often misses a
    sparse column. Exact arithmetic keeps the choice the same on every machine."""
    bias = max(1 - Fraction(entries * q, size * (q - 1)), Fraction(0)) ** weight
    excess = 1 + (q - 1) * bias  # over the chance 1/q that the column vanishes
    return sum(excess**8 >= q**eighths for eighths in (1, 3, 5, 7)) / 4
