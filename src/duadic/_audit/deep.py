"""The deep audit spends a time budget on GUAVA, and on what the plain audit could not afford."""

import math
import time

from .._certificates.certificate import Certificate, in_census
from .._certificates.verifying import Verifier, allowance, cost
from . import guava
from .recomputing import distinct, outcome_of
from .state import AuditState, Outcome

GUAVA_SHARE = 0.25
WORDS_A_SECOND = 50_000_000
"""A count cannot be stopped, so it starts only if it would finish at this cautious pace."""
SETTLED = ("recomputed", "failed")


def deepen(state: AuditState, time_budget: float | None, threads: int) -> None:
    start, budget = time.monotonic(), math.inf if time_budget is None else time_budget
    _ask_guava(state, start + budget * GUAVA_SHARE)
    verifier = Verifier(threads, deadline=start + budget)

    def order(bound: Certificate) -> tuple[bool, int]:
        return state.outcome(bound).status == "verified", cost(bound)

    heavy = (one for one in distinct(state.bounds) if state.outcome(one).status not in SETTLED)
    for bound in sorted(heavy, key=order):
        begun = time.monotonic() < verifier.deadline
        if receipt := verifier.verify(bound, allowance(bound, math.inf)):
            state.outcomes[bound.checksum] = outcome_of(receipt)
        elif begun and state.outcome(bound).status == "consistent":
            state.outcomes[bound.checksum] = Outcome("unfinished")
    counts = (one for one in distinct(state.counts) if state.outcome(one).status not in SETTLED)
    for count in sorted(counts, key=in_census):
        words = (verifier.deadline - time.monotonic()) * WORDS_A_SECOND
        if receipt := verifier.verify(count, words):
            state.outcomes[count.checksum] = outcome_of(receipt)


def _ask_guava(state: AuditState, deadline: float) -> None:
    """Small codes go first, and a census's many classes last."""
    sound = (one for one in distinct(state.bounds) if state.outcome(one).status != "failed")
    bounds = (bound for bound in sound if bound.q <= 3)
    for bound in sorted(bounds, key=lambda bound: (in_census(bound), bound.q**bound.dimension)):
        if time.monotonic() >= deadline or not (distance := guava.distance(bound, deadline)):
            continue
        state.checks["lower bounds, against GUAVA"] += 1
        if distance < bound.lower:
            fault = f"GUAVA finds a codeword of weight {distance}, below {bound.lower}"
            state.outcomes[bound.checksum] = Outcome("failed", "", fault)
        elif state.outcome(bound).status != "recomputed":
            state.outcomes[bound.checksum] = Outcome("recomputed", "GUAVA")
