"""All words up to a weight: the same levels as for a distance, keeping every word."""

from collections.abc import Callable

import numpy as np

from .._algebra.code import Code
from .._algebra.fields import Symbols
from .._errors import LimitError
from .kernels import levels
from .kernels.levels import Resources
from .planning import planner
from .reasoning.blocks import Layout, divisor, lay_out
from .reasoning.group import distinct


def orbit_representatives(
    code: Code,
    max_weight: int,
    resources: Resources,
    method: str | None = None,
    report: Callable[[float], None] = lambda seconds: None,
) -> tuple[Layout, Symbols]:
    """One word of each orbit under the layout's group and scalars. Reports the time left."""
    layout, unit = lay_out(code, seed=0), divisor(code._field, code._basis)
    limit, stop = min(max_weight, code.length) // unit * unit, resources.stop
    steps = planner.schedule(layout, planner.first_weights(layout), limit) if code.dimension else []
    if steps and steps[-1].seconds > planner.HOPELESS:
        raise LimitError(f"listing the words of weight up to {limit} would take centuries.")
    found, held, left = [layout.basis[:0]], 0, sum(step.seconds for step in steps)
    for step in steps:
        level = planner.plan(layout, step, limit, resources.memory_mb, 0, stop, method)
        if stop[0]:
            break
        total = levels.batch_count(level)
        for words, _ in levels.run(level, layout, range(total), resources, lightest_only=False):
            found.append(layout.group.canonical(layout.field, words))
            held += found[-1].nbytes
            if held > resources.memory_mb * 2**20 / 4:
                found = [distinct(np.vstack(found))]
                if (held := found[0].nbytes) > resources.memory_mb * 2**20 / 5:
                    raise levels.too_many_words(limit, resources)
            left -= step.seconds / total
            report(max(left, 0))
    return layout, distinct(np.vstack(found))


def counts(layout: Layout, representatives: Symbols, max_weight: int) -> list[int]:
    field, group = layout.field, layout.group
    weights, result = np.count_nonzero(representatives, axis=1), [1] + [0] * max_weight
    if len(group) == 1:
        sizes = np.ones(len(weights), dtype=np.int64)
    else:
        sizes = np.array([len(group.orbit(field, word)) for word in representatives])
    for weight in np.unique(weights):
        result[weight] = int(sizes[weights == weight].sum()) * (field.q - 1)
    return result


def expand(layout: Layout, representatives: Symbols, resources: Resources) -> Symbols:
    """Every word up to scalars, by weight and then in lexicographic order."""
    field, group, words = layout.field, layout.group, representatives
    if len(group) > 1 and len(words):
        if words.nbytes * len(group) > resources.memory_mb * 2**20 / 2:
            raise levels.too_many_words(int(np.count_nonzero(words, axis=1).max()), resources)
        words = distinct(np.vstack([group.orbit(field, word) for word in words]))
    return words[np.argsort(np.count_nonzero(words, axis=1), kind="stable")]
