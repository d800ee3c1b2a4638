"""All words up to a weight: the same levels as for a distance, keeping every word."""

from collections.abc import Callable, Iterator

import numpy as np

from .._algebra.code import Code
from .._algebra.fields import Symbols
from .._errors import LimitError
from .kernels import levels
from .kernels.levels import Resources
from .planning import planner
from .planning.planner import Step
from .planning.strategies import Strategies
from .reasoning import images
from .reasoning.outline import Outline


def outline_for(code: Code, max_weight: int, symmetry: bool) -> Outline:
    """The outline with the least estimated time."""
    strategies, limit = Strategies(code, 0, symmetry), min(max_weight, code.length)
    first = strategies.first(limit)
    if sum(step.seconds for step in steps_for(first, limit)) > planner.CHOOSING:
        return planner.cheapest(strategies.all, first, first.first_weights, limit)
    return first


def dependable(outline: Outline, max_weight: int, symmetry: bool, stop: Symbols) -> Outline:
    """The outline, or another if its windows do not cover. This plans every level."""
    code = outline.code
    if not code.dimension:
        return outline
    strategies, limit = Strategies(code, 0, symmetry), min(max_weight, code.length)
    reached = outline.first_weights
    return planner.dependable(lambda: strategies.all, outline, reached, limit, 0, stop, {})


def steps_for(outline: Outline, max_weight: int) -> list[Step]:
    limit = outline.inner_limit(min(max_weight, outline.code.length))
    return planner.schedule(outline, outline.first_weights, limit) if len(outline.whole) else []


def light_words(
    outline: Outline,
    max_weight: int,
    resources: Resources,
    method: str | None = None,
    report: Callable[[float], None] = lambda seconds: None,
) -> Iterator[Symbols]:
    """Every non-zero word up to the weight, once and starting with 1, in portions."""
    found = outline.restored(_representatives(outline, max_weight, resources, method, report))
    code, memory = outline.code, resources.memory_mb * 2**20
    for portion in images.orbits(code._field, outline.all_maps, found, memory, resources.stop):
        words = portion[:, : code.length]
        yield words[np.count_nonzero(words, axis=1) <= max_weight] if outline.extended else words


def _representatives(
    outline: Outline,
    max_weight: int,
    resources: Resources,
    method: str | None,
    report: Callable[[float], None],
) -> Symbols:
    """What the levels find: an image of each word. Reports the time left."""
    layout, stop, memory = outline.layout, resources.stop, resources.memory_mb * 2**20
    limit = outline.inner_limit(min(max_weight, outline.code.length))
    if (steps := steps_for(outline, max_weight)) and steps[-1].seconds > planner.HOPELESS:
        raise LimitError(f"listing the words of weight up to {max_weight} would take centuries.")
    found, held, left = [layout.basis[:0]], 0, sum(step.seconds for step in steps)
    for step in steps:
        level = planner.plan(layout, step, limit, resources.memory_mb, 0, stop, method).level
        if stop[0]:
            break
        total = levels.batch_count(level)
        for words, _ in levels.run(level, layout, range(total), resources, lightest_only=False):
            found.append(words.copy())
            if (held := held + words.nbytes) > memory / 4:
                found = [images.least(layout.field, outline.level_maps, np.vstack(found), memory)]
                if (held := found[0].nbytes) > memory / 5:
                    raise levels.too_many_words(max_weight, resources)
            left -= step.seconds / total
            report(max(left, 0))
    return np.vstack(found)


def counts(code: Code, portions: Iterator[Symbols], max_weight: int) -> list[int]:
    result = np.zeros(max_weight + 1, dtype=np.int64)
    for words in portions:
        result += np.bincount(np.count_nonzero(words, axis=1), minlength=max_weight + 1)
    return [1, *(result[1:] * (code.q - 1)).tolist()]


def listed(
    code: Code, portions: Iterator[Symbols], max_weight: int, resources: Resources
) -> Symbols:
    """The words by weight, and then in lexicographic order."""
    found, held = [code._basis[:0]], 0
    for words in portions:
        found.append(words)
        if (held := held + words.nbytes) > resources.memory_mb * 2**20 / 2:
            raise levels.too_many_words(max_weight, resources)
    words = images.distinct(np.vstack(found))
    return words[np.argsort(np.count_nonzero(words, axis=1), kind="stable")]
