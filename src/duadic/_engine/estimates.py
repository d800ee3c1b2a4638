"""How long a proof would take, without searching any level."""

from .._algebra.code import Code
from .kernels import lookup, sketch
from .planning import costs, methods, planner
from .planning.planner import MEMORY_MB, Step
from .planning.strategies import Strategies
from .reasoning.blocks import Layout, divisor

SLOWDOWN, SCAN_SLOWDOWN = 1.55, 3.0
"""Seconds on an AMD Zen 3, sampling included, for each second of the cost model. The second is for
enumerations that count bits, which AVX2 does slowly. benchmarks/estimates.py measures both."""


def proof_seconds(code: Code, distance: int) -> float:
    """The seconds on one thread that prove at least this distance, if the code has it."""
    if not code.dimension:
        return 0
    unit = divisor(code._field, code._basis)
    limit, strategies = min(distance - 1, code.length) // unit * unit, Strategies(code, 0, True)
    first = strategies.first(limit)
    outline = planner.cheapest(strategies.all, first, first.first_weights, limit)
    inner = outline.inner_limit(limit)
    steps = planner.schedule(outline, outline.first_weights, inner)
    return sum(step.seconds * _slowdown(outline.layout, step, inner) for step in steps)


def _slowdown(layout: Layout, step: Step, limit: int) -> float:
    problem = methods.problem(layout, step.block, step.weight, limit, MEMORY_MB)
    if step.seconds < costs.enumeration(problem)[0]:
        return SLOWDOWN
    columns = problem.outside + problem.size - problem.rank
    form = sketch.choose(layout.field, columns, problem.points, layout.repetitive)
    return SLOWDOWN if lookup.grouping(problem.q, columns, form)[2] else SCAN_SLOWDOWN
