"""The targets that beat most entries of a table for a budget of estimated work."""

import heapq
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from .._bounds.propagation import ParentCode
from .._bounds.upper import is_possible
from .._errors import InputError
from .._limits import MAX_LENGTH, characteristic
from .odds import light_words, proof_seconds, rounded
from .routes import Route, Steps, routes_by
from .schedule import HOPELESS, Schedule
from .search import Hunt
from .target import Target

CHECKING = 1.5
"""The checker takes about so many times as long as the engine."""
JOB_SECONDS = 5
"""To start the jobs of one target, and to plan its hunt."""
LIKELY = 0.9
PATIENCE = 4
"""A hunt may take so many times its expected work."""
SHORTEST_PROBE, LONGEST_PROBE = 0.3, 1.5
DOUBT_SECONDS = 60
FEW_MULTIPLIERS, MANY_WORDS = 3, 10**9
"""Codes are like random ones with at most so many multipliers, if they and their duals are big."""
MOST_ORBITS = 14
"""Shapes that expect more orbits of light words would need over a million tries."""
MULTIPLIERS = 6
"""A first look assumes the longest order, and so many multipliers."""

Seconds = tuple[float, float]
"""To find a code, and to prove it."""


class Choice(NamedTuple):
    target: Target
    gain: int
    """The entries that it beats, and that no stored code or earlier choice does."""
    seconds: float
    """Expected, to find, prove and verify it."""
    work: float
    """The budget to give its hunt."""


def choose_targets(
    q: int,
    budget: float,
    listed: Mapping[tuple[int, int, int], int],
    stored: Iterable[ParentCode] = (),
    seed: int = 0,
) -> list[Choice]:
    """Greedily by entries gained a second, until the next target's seconds pass the budget.
    So a larger budget only adds targets at the end.

    `listed` has the table's lower bound for each q, length and dimension. Estimates come in three
    grades: from a target's parameters, from its shapes, and from a short trial of its hunt. It gets
    the next grade only when it leads by the last.
    """
    characteristic(q)
    if not budget >= 0:
        raise InputError(f"a budget must be 0 seconds or more, not {budget}.")
    entries = sorted((*entry[1:], lower) for entry, lower in listed.items() if entry[0] == q)
    lengths, dimensions, lowers = np.array(entries, dtype=np.int64).reshape(-1, 3).T
    unbeaten = np.ones(len(entries), dtype=bool)

    def beats(code: ParentCode) -> np.ndarray:
        return unbeaten & (code.gives(lengths, dimensions) > lowers)

    for code in (code for code in stored if code.q == q):
        unbeaten &= ~beats(code)
    queue = [
        (-int(beats(code).sum()) / _total(0, proving), code, 0, 0.0, proving)
        for code, proving in _conceivable(q, entries)
        if proving < HOPELESS
    ]
    heapq.heapify(queue)
    chosen = []
    while queue:
        _, code, grade, finding, proving = heapq.heappop(queue)
        gain, seconds = int(beats(code).sum()), _total(finding, proving)
        # Tables of short codes are seldom beaten, so their trials wait.
        seconds += DOUBT_SECONDS * (grade < 2 and _is_short(*code[:3]))
        target = Target(*code, seed=seed)
        if not gain:
            continue
        if queue and -gain / seconds > queue[0][0]:
            heapq.heappush(queue, (-gain / seconds, code, grade, finding, proving))
        elif grade == 2:
            if seconds > budget:
                break
            work = rounded(PATIENCE * (JOB_SECONDS + finding + proving))
            chosen.append(Choice(target, gain, seconds, work))
            unbeaten &= ~beats(code)
            budget -= seconds
        elif estimate := _tried(target, finding) if grade else _estimated(_routes(target)):
            heapq.heappush(queue, (-gain / _total(*estimate), code, grade + 1, *estimate))
    return chosen


def _is_short(q: int, length: int, dimension: int) -> bool:
    return bool(q ** min(dimension, length - dimension) < MANY_WORDS)


def _total(finding: float, proving: float) -> float:
    return rounded(JOB_SECONDS + finding + (1 + CHECKING) * proving)


def _conceivable(q: int, entries: list[tuple[int, int, int]]) -> Iterator[tuple[ParentCode, float]]:
    """The codes above the table that a large group would make likely, with their cheapest proof."""
    for length, dimension, lower in entries:
        distance = lower + 1
        while 0 < dimension < length <= MAX_LENGTH and is_possible(q, length, dimension, distance):
            shape = q, length, dimension, distance - 1
            if light_words(*shape) > MOST_ORBITS * MULTIPLIERS * length:
                break
            proving = rounded(proof_seconds(*shape, length, MULTIPLIERS))
            yield ParentCode(q, length, dimension, distance), proving
            distance += 1


def _routes(target: Target) -> list[Route]:
    """Only shapes of its own. A target that needs steps gains less than the code from which they
    start, and that is a target too."""
    words = light_words(target.q, target.length, target.dimension, target.distance - 1)
    return list(routes_by(target, Steps(), words / MOST_ORBITS))


def _estimated(routes: list[Route]) -> Seconds | None:
    schedule = Schedule(routes, {})
    if (outlook := schedule.outlook()) is None or outlook.chance < LIKELY:
        return None
    proving = schedule.proving()[outlook.number]
    return rounded(outlook.seconds - proving), rounded(proving)


def _tried(target: Target, finding: float) -> Seconds | None:
    """The estimate promises many codes that do not exist. So it is put to the test, and believed
    without one only where codes are known to be like random ones."""
    routes = _routes(target)
    if found := _probed(target, routes, min(PATIENCE * finding, LONGEST_PROBE)):
        return found
    plain = [
        r for r in routes if r.shape.blocks > 1 and r.shape.multiplier_order <= FEW_MULTIPLIERS
    ]
    if (estimate := _estimated(plain)) is None:
        return None
    if estimate[0] < LONGEST_PROBE:
        return _probed(target, plain, PATIENCE * estimate[0])
    if _is_short(target.q, target.length, target.dimension):
        return None
    if estimate[0] > 100 * estimate[1]:  # the price of the proof hardly matters
        return 2 * estimate[0], estimate[1]
    schedule = Schedule(plain, {})
    schedule.price_main_route()
    outlook = schedule.outlook()
    return outlook and (2 * estimate[0], rounded(schedule.proving()[outlook.number]))


def _probed(target: Target, routes: list[Route], seconds: float) -> Seconds | None:
    hunt = Hunt(target, routes)
    proving = hunt.probe(seconds + SHORTEST_PROBE)
    return None if proving is None else (rounded(hunt.nanoseconds / 1e9), rounded(proving))
