"""How long a proof would take, without searching any level."""

from .._algebra.code import Code
from .planning import planner
from .planning.strategies import Strategies
from .reasoning.blocks import divisor

SLOWDOWN = 1.8
"""A whole search on an AMD Zen 3 over the cost model, which has the levels alone on a Zen 4.
benchmarks/estimates.py measures it."""


def proof_seconds(code: Code, distance: int) -> float:
    """The seconds on one thread that prove at least this distance, if the code has it."""
    if not code.dimension:
        return 0
    step = divisor(code._field, code._basis)
    limit, strategies = min(distance - 1, code.length) // step * step, Strategies(code, 0, True)
    first = strategies.first(limit)
    outline = planner.cheapest(strategies.all, first, first.first_weights, limit)
    steps = planner.schedule(outline, outline.first_weights, outline.inner_limit(limit))
    return SLOWDOWN * sum(step.seconds for step in steps)
