"""The deep audit spends a time budget on GUAVA, and on what the plain audit could not afford."""

import math
import time

from . import guava
from .recomputing import cost, distinct, recompute_bound, recount
from .state import AuditState
from .statements import Bound

GUAVA_SHARE = 0.25
WORDS_A_SECOND = 50_000_000
"""A count cannot be stopped, so it starts only if it would finish at this cautious pace."""


def deepen(state: AuditState, time_budget: float | None, threads: int) -> None:
    start, budget = time.monotonic(), math.inf if time_budget is None else time_budget

    def left() -> float:
        return start + budget - time.monotonic()

    _ask_guava(state, start + budget * GUAVA_SHARE)
    heavy = (it for it in distinct(state.bounds) if it.status != "recomputed")
    for bound in sorted(heavy, key=lambda it: (it.status == "verified", cost(it))):
        if (seconds := left()) > 0:
            limit = None if math.isinf(seconds) else seconds
            recompute_bound(bound, threads=threads, time_limit=limit)
            if bound.status == "consistent":
                bound.status = "unfinished"
    counts = (it for it in distinct(state.counts) if it.status != "recomputed")
    for count in sorted(counts, key=lambda it: it.in_census):
        if (seconds := left()) > 0:
            recount(count, seconds * WORDS_A_SECOND, threads)


def _ask_guava(state: AuditState, deadline: float) -> None:
    """Small codes go first, and a census's many classes last."""

    def order(bound: Bound) -> tuple[bool, int]:
        return bound.in_census, bound.code.q**bound.code.dimension

    bounds = (it for it in distinct(state.bounds) if it.code.q <= 3)
    for bound in sorted(bounds, key=order):
        if time.monotonic() >= deadline or not (distance := guava.distance(bound.code, deadline)):
            continue
        state.checks["lower bounds, against GUAVA"] += 1
        if distance < bound.lower:
            bound.refute(f"GUAVA finds a codeword of weight {distance}, below {bound.lower}")
        elif bound.status != "recomputed":
            bound.status, bound.method = "recomputed", "GUAVA"
