"""Which levels prove a bound most cheaply, and by which method each is best done."""

import heapq
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import count, takewhile
from math import inf
from typing import NamedTuple

from ..._algebra.fields import Symbols
from ..chance import shuffled
from ..kernels.collision import Collision
from ..kernels.levels import Level
from ..reasoning.blocks import Layout
from . import costs, windows
from .costs import Problem
from .windows import Family

MEMORY_MB = 2048
"""The default budget. The order of levels assumes it, so that no budget changes the witness."""

HOPELESS = 1e10
PRICING = 0.02
"""A level is worth one more family's price, which takes a millisecond, for each so many seconds."""
COVERING_NODES = 6e5
"""For each second that a level would take, so many nodes may go into checking its windows."""


class Step(NamedTuple):
    block: int
    weight: int
    seconds: float


def problem(layout: Layout, number: int, weight: int, limit: int, memory_mb: float) -> Problem:
    field, block = layout.field, layout.blocks[number]
    shape = len(layout.basis), len(block.columns), block.rank, block.cycle, *layout.rests[number]
    memory = int(memory_mb * 2**20)
    return Problem(field.q, field.p, *shape, len(layout.group), weight, limit, memory)


def first_weights(layout: Layout) -> list[int]:
    """No non-zero word vanishes on a block of full rank, so there level 0 is done."""
    return [int(block.rank == len(layout.basis)) for block in layout.blocks]


def unseen_weight(layout: Layout, reached: Sequence[int]) -> int:
    """The least weight of a word in none of the levels below those reached."""
    pairs = zip(reached, layout.blocks, strict=True)
    exhausted = any(weight > len(block.columns) for weight, block in pairs)
    return layout.basis.shape[1] + 1 if exhausted else sum(reached)


def schedule(layout: Layout, reached: Sequence[int], limit: int) -> list[Step]:
    """The levels that leave no word up to the limit unseen. A hopeless schedule is cut short."""

    def step(block: int, weight: int) -> Step:
        return Step(block, weight, _estimate(problem(layout, block, weight, limit, MEMORY_MB)))

    def climb(block: int) -> Iterator[Step]:
        return (step(block, weight) for weight in count(reached[block]))

    def enough(offers: Iterator[Step]) -> list[Step]:
        steps: list[Step] = []
        while sum(reached) + len(steps) <= limit:
            steps.append(last := next(offers))
            if last.weight == len(layout.blocks[last.block].columns) or last.seconds > HOPELESS:
                break
        return steps

    if unseen_weight(layout, reached) > limit:
        return []
    climbs = map(climb, range(len(reached)))
    options = [enough(heapq.merge(*climbs, key=lambda step: step.seconds))]
    if layout.field.q ** len(layout.basis) < 1e13:  # small enough to list all words from one block
        options.append(enough(climb(0)))
    return min(options, key=lambda steps: sum(step.seconds for step in steps))


def _offers(
    problem: Problem, ceiling: float, every: bool, failed: Container[Family] = ()
) -> list[tuple[float, Family]]:
    """Families that cost less than the ceiling, cheapest first, up to one that is sure to cover.

    Unless `every` one is wanted, random windows are taken to cover where that is likely.
    """
    found = set(windows.families(problem.outside, problem.moved, problem.order, problem.points))
    wanted = (f for f in found if (every or f.likely) and f not in failed)
    guesses = sorted((costs.rough_collision(problem, f), f) for f in wanted)
    offers: list[tuple[float, Family]] = []
    priced, likely = 0, inf
    for guess, family in guesses:
        if guess > 2 * ceiling or priced * PRICING > ceiling:
            break
        # Random windows may fail to cover, so they never crowd out a family that is sure to.
        if family.kind == "orbits" and priced * PRICING > 4 * likely:
            continue
        priced += 1
        if (seconds := costs.collision(problem, family)[0]) < ceiling:
            offers.append((seconds, family))
            likely = min(likely, seconds) if family.likely else likely
            if family.kind != "orbits" or not every:
                ceiling = seconds
    return sorted(offers)


def _attempts(problem: Problem, ceiling: float) -> Iterator[tuple[float, Family]]:
    """The families to try in turn, until one covers.

    Only a few random families are priced at a time. If they all fail, the next few are still far
    cheaper than a sure method, so they are tried until the failures have cost as much as it would.
    """
    failed: dict[Family, float] = {}
    while offers := _offers(problem, ceiling, True, failed):
        random = list(takewhile(lambda offer: offer[1].kind == "orbits", offers))
        sure = offers[len(random) :][:1]
        yield from random
        failed |= {family: seconds for seconds, family in random}
        if not random or sum(failed.values()) > (sure[0][0] if sure else ceiling):
            yield from sure
            return


@lru_cache(maxsize=8192)
def _estimate(problem: Problem) -> float:
    seconds = costs.enumeration(problem)[0]
    if seconds > PRICING and (offers := _offers(problem, seconds, every=False)):
        return offers[0][0]
    return seconds


def plan(
    layout: Layout,
    step: Step,
    limit: int,
    memory_mb: float,
    seed: int,
    stop: Symbols,
    method: str | None = None,
) -> Level:
    """The level by the cheaper method, or by the given one."""
    question = problem(layout, step.block, step.weight, limit, memory_mb)
    seconds, enumeration = costs.enumeration(question)
    ceiling = {None: seconds, "enumeration": 0, "collision": inf}[method]
    if ceiling > PRICING:
        for seconds, family in _attempts(question, ceiling):
            nodes = 2 ** int(min(seconds, 100) * COVERING_NODES + 2**14).bit_length()
            if level := collide(layout, step.block, question, family, seed, nodes, stop):
                return level
            if stop[0]:
                break
    return replace(enumeration, block=step.block)


def collide(
    layout: Layout,
    block: int,
    question: Problem,
    family: Family,
    seed: int,
    nodes: int,
    stop: Symbols,
) -> Collision | None:
    """The level by collisions on this family of windows, if it covers."""
    columns = layout.blocks[block].columns
    outside = layout.outside(columns)
    covered = windows.build(family, outside, layout.group, question.points, seed, nodes, stop)
    if covered is None:
        return None
    order = (shuffled(columns, "columns", seed) if seed else columns).tolist()
    pieces = costs.collision(question, family)[1]
    return Collision(block, question.weight, question.limit, order, *covered, pieces)
