"""The targets that beat most entries of a table for their estimated work."""

import heapq
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from .._bounds.propagation import ParentCode
from .._bounds.tables import Entry
from .._bounds.upper import is_possible
from .._engine.kernels.levels import Resources
from .._limits import MAX_LENGTH
from .odds import light_words, proof_seconds, rounded
from .routes import Route, Steps, routes_by
from .schedule import HOPELESS, Schedule
from .target import Target

CHECKING = 1.5
"""The checker takes about so many times as long as the engine."""
JOB_SECONDS = 5
"""To start the jobs of one target, and to plan its hunt."""
LIKELY = 0.9
PATIENCE = 4
"""A hunt may take so many times its expected work."""
SHORTEST_PROBE, LONGEST_PROBE = 0.3, 1.5
TURN_SECONDS = 0.001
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
    fields: Iterable[int],
    listed: Mapping[Entry, int],
    stored: Iterable[ParentCode] = (),
    seed: int = 0,
) -> Iterator[Choice]:
    """Greedily by entries gained a second, the best first. Take as many as a budget pays for.

    `listed` has the table's lower bounds. Estimates come in three grades: from a target's
    parameters, from its shapes, and from a short trial of its hunt. It gets the next grade only
    when it leads by the last.
    """
    tables = {q: _Table(q, listed) for q in fields}
    for code in (code for code in stored if code.q in tables):
        tables[code.q].strike(code)
    queue = [
        (-table.gain(code) / _total(0, proving), code, 0, 0.0, proving)
        for table in tables.values()
        for code, proving in table.conceivable()
    ]
    heapq.heapify(queue)
    while queue:
        _, code, grade, finding, proving = heapq.heappop(queue)
        if not (gain := tables[code.q].gain(code)):
            continue
        # Tables of short codes are seldom beaten, so these wait until a trial has shown otherwise.
        seconds = _total(finding, proving) + DOUBT_SECONDS * (grade < 2 and _is_short(*code[:3]))
        target = Target(*code, seed=seed)
        if queue and -gain / seconds > queue[0][0]:
            heapq.heappush(queue, (-gain / seconds, code, grade, finding, proving))
        elif grade == 2:
            yield Choice(
                target, gain, seconds, rounded(PATIENCE * (JOB_SECONDS + finding + proving))
            )
            tables[code.q].strike(code)
        elif estimate := _tried(target, finding) if grade else _estimated(_routes(target)):
            heapq.heappush(queue, (-gain / _total(*estimate), code, grade + 1, *estimate))


class _Table:
    """The entries of one field that no code beats so far."""

    def __init__(self, q: int, listed: Mapping[Entry, int]) -> None:
        self._q, self._all = (
            q,
            sorted((*entry[1:], d) for entry, d in listed.items() if entry[0] == q),
        )
        self._left = np.array(self._all, dtype=np.int64).reshape(-1, 3).T.copy()

    def _beaten(self, code: ParentCode) -> np.ndarray:
        lengths, dimensions, lowers = self._left
        return code.gives(lengths, dimensions) > lowers

    def gain(self, code: ParentCode) -> int:
        return int(np.count_nonzero(self._beaten(code)))

    def strike(self, code: ParentCode) -> None:
        self._left = np.compress(~self._beaten(code), self._left, axis=1)

    def conceivable(self) -> Iterator[tuple[ParentCode, float]]:
        """The codes above it that a large group would make likely, with their cheapest proof."""
        q = self._q
        for length, dimension, lower in self._all:
            for limit in range(lower, length) if 0 < dimension < length <= MAX_LENGTH else ():
                words = light_words(q, length, dimension, limit)
                if words > MOST_ORBITS * MULTIPLIERS * length or not is_possible(
                    q, length, dimension, limit + 1
                ):
                    break
                proving = rounded(proof_seconds(q, length, dimension, limit, length, MULTIPLIERS))
                if proving < HOPELESS:
                    yield ParentCode(q, length, dimension, limit + 1), proving


def _is_short(q: int, length: int, dimension: int) -> bool:
    return bool(q ** min(dimension, length - dimension) < MANY_WORDS)


def _total(finding: float, proving: float) -> float:
    return rounded(JOB_SECONDS + finding + (1 + CHECKING) * proving)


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
    if found := _probed(routes, min(PATIENCE * finding, LONGEST_PROBE)):
        return found
    plain = [
        r for r in routes if r.shape.blocks > 1 and r.shape.multiplier_order <= FEW_MULTIPLIERS
    ]
    if (estimate := _estimated(plain)) is None:
        return None
    if estimate[0] < LONGEST_PROBE:
        return _probed(plain, PATIENCE * estimate[0])
    if _is_short(target.q, target.length, target.dimension):
        return None
    if estimate[0] > 100 * estimate[1]:  # the price of the proof hardly matters
        return 2 * estimate[0], estimate[1]
    schedule = Schedule(plain, {})
    schedule.price_main_route()
    outlook = schedule.outlook()
    return outlook and (2 * estimate[0], rounded(schedule.proving()[outlook.number]))


def _probed(routes: list[Route], seconds: float) -> Seconds | None:
    """Screen for about so much work. A candidate that passes is priced, but not proved."""
    schedule, spent = Schedule(routes, {}), 0.0
    while spent < seconds + SHORTEST_PROBE and (number := schedule.choose()) is not None:
        route, made, end = routes[number], schedule.begun[number], schedule.turn_end(number)
        which, generators = route.candidates.draw(np.arange(made.position, end))
        failed = route.first_survivor(which, generators, Resources())
        spent += TURN_SECONDS + failed * route.odds.screening
        if failed < len(which):
            return rounded(spent), route.price(generators[failed])
        made.position, made.tried = end, made.tried + failed
    return None
