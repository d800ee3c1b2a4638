"""Which outline and which levels prove a bound most cheaply."""

import heapq
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import count
from math import inf
from typing import NamedTuple

from ..._algebra.fields import Symbols
from ..reasoning.arguments import Mean
from ..reasoning.blocks import Layout
from ..reasoning.outline import Outline
from . import methods

MEMORY_MB = 2048
"""The default budget. The order of levels assumes it, so that no budget changes the witness."""

HOPELESS = 1e10
CHOOSING = 0.1
"""A comparison of outlines may take so many seconds. For quicker work the first will do."""
SWITCHING = 1.2
"""Another outline must be so much cheaper than the one that is begun."""
SURPRISE = 4
"""Outlines are compared again if a level's plan costs so many times its estimate."""
FORESIGHT = 30
"""Then the later levels are planned too, up to so many times that cost. Planning is not free."""
LEVEL_OVERHEAD = 0.01
"""The seconds that planning takes for each level, once there are very many."""


class Step(NamedTuple):
    block: int
    weight: int
    seconds: float


def plan(
    layout: Layout,
    step: Step,
    limit: int,
    memory_mb: float,
    seed: int,
    stop: Symbols,
    method: str | None = None,
) -> methods.Priced:
    """The step's level by the cheaper method, or by the given one."""
    question = methods.problem(layout, step.block, step.weight, limit, memory_mb)
    return methods.plan(layout, step.block, question, seed, stop, method)


def schedule(outline: Outline, reached: Sequence[int], limit: int) -> list[Step]:
    """The levels that leave no word up to the inner limit unseen. A hopeless one is the last."""
    layout = outline.layout

    def climb(block: int) -> Iterator[Step]:
        for weight in count(reached[block]):
            question = methods.problem(layout, block, weight, limit, MEMORY_MB)
            yield Step(block, weight, methods.estimate(question))

    def enough(blocks: Iterable[int]) -> Iterator[Step]:
        after = list(reached)
        for step in heapq.merge(*map(climb, blocks), key=lambda step: step.seconds):
            yield step
            after[step.block] += 1
            if step.seconds > HOPELESS or outline.unseen(after) > limit:
                return

    def alone(ceiling: float) -> list[Step]:
        """The levels of the first block, or none if they take longer than this."""
        steps, seconds = [], 0.0
        for step in enough([0]):
            steps.append(step)
            if (seconds := seconds + step.seconds) >= ceiling:
                return []
        return steps

    if (gap := limit + 1 - outline.unseen(reached)) <= 0:
        return []
    # One block is enough with the mean argument, or if all words can be listed from it.
    averaged = any(isinstance(argument, Mean) for argument in outline.arguments)
    single = averaged or layout.field.q ** len(layout.basis) < 1e13
    # In a long code of low dimension, all blocks together need hundreds of levels.
    if single and (quick := alone(LEVEL_OVERHEAD * (gap - len(layout.basis)))):
        return quick
    steps = list(enough(block for block in range(len(reached)) if block not in outline.twins))
    ceiling = inf if steps[-1].seconds > HOPELESS else sum(step.seconds for step in steps)
    other = alone(ceiling) if single else []
    return min(steps, other or steps, key=lambda option: _price(outline, reached, option))


def _price(outline: Outline, reached: Sequence[int], steps: list[Step]) -> tuple[int, float]:
    """Among hopeless schedules, the best is the one that proves most before it is hopeless."""
    if not steps or steps[-1].seconds <= HOPELESS:
        return -2 * outline.code.length, sum(step.seconds for step in steps)
    after = list(reached)
    for step in steps[:-1]:
        after[step.block] += 1
    return -outline.bound(after, []), sum(step.seconds for step in steps[:-1])


def shape(outline: Outline) -> str:
    """Outlines of one shape have about the same price."""
    blocks = " ".join(f"{len(block.columns)}/{block.rank}" for block in outline.layout.blocks)
    return f"{len(outline.layout.group)}: {blocks}"


def worth_comparing(steps: list[Step], patience: float = 0) -> bool:
    """Once the next level is dear, or no longer trifling with much to come. A switch wastes the
    finished levels, but the witness improves during the first few."""
    if not steps:
        return False
    soon = steps[0].seconds > CHOOSING / 20 and sum(step.seconds for step in steps) > 2 * CHOOSING
    return soon or max(patience, steps[0].seconds) > CHOOSING


def cheapest(
    outlines: Iterable[Outline],
    begun: Outline,
    reached: Sequence[int],
    limit: int,
    floors: Mapping[str, float] | None = None,
) -> Outline:
    """The outline with which to go on, for the words of the code up to the limit.

    `floors` has the least that some shapes have turned out to cost.
    """

    def price(outline: Outline, levels: Sequence[int], handicap: float) -> tuple[int, float]:
        steps = schedule(outline, levels, outline.inner_limit(limit))
        rank, seconds = _price(outline, levels, steps)
        return rank, max(seconds, (floors or {}).get(shape(outline), 0)) * handicap

    best, lowest = begun, price(begun, reached, 1)
    for outline in outlines:
        if (offer := price(outline, outline.first_weights, SWITCHING)) < lowest:
            best, lowest = outline, offer
    return best


def surprises(
    outline: Outline, steps: list[Step], step: Step, seconds: float, floors: dict[str, float]
) -> bool:
    """An estimate assumes that random windows cover. If none were shown to, the step costs these
    seconds instead. If that is far more, it is noted in the floors."""
    if seconds <= max(SURPRISE * step.seconds, CHOOSING):
        return False
    total = seconds + sum(other.seconds for other in steps if other is not step)
    floors[shape(outline)] = max(floors.get(shape(outline), 0), total)
    return True


def dependable(
    outlines: Callable[[], list[Outline]],
    begun: Outline,
    reached: Sequence[int],
    limit: int,
    seed: int,
    stop: Symbols,
    floors: dict[str, float],
    horizon: float = inf,
) -> Outline:
    """The outline with which to go on, once its levels within the horizon are planned.

    The dearest come first, so that no level is run for an outline whose windows fail later.
    """
    outline = cheapest(outlines(), begun, reached, limit, floors) if floors else begun
    while True:
        tried, inner = outline, outline.inner_limit(limit)
        steps = schedule(tried, reached if tried is begun else tried.first_weights, inner)
        if steps and steps[-1].seconds > HOPELESS:
            return tried
        for step in (step for step in reversed(steps) if step.seconds <= horizon):
            seconds = plan(tried.layout, step, inner, MEMORY_MB, seed, stop).seconds
            if not stop[0] and surprises(tried, steps, step, seconds, floors):
                outline = cheapest(outlines(), begun, reached, limit, floors)
            if stop[0] or outline is not tried:
                break
        if outline is tried:
            return tried
