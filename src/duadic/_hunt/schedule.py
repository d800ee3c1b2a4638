"""Which route a hunt tries next: always the one whose find and proof are expected soonest.

The estimates are far too hopeful for some shapes, so failures lower a route's chance, and in time
another takes over. A proof's price is only roughly known until the engine is asked, so a candidate
that has passed the screen may have to wait for a cheaper one.
"""

from dataclasses import dataclass
from math import exp
from statistics import median
from typing import Any, NamedTuple

import numpy as np

from .._algebra.fields import Symbols
from .odds import NEVER
from .routes import Route

HOPELESS = 3e7
"""A year."""
SETUP = 0.02
"""The seconds to begin a route. Each step counts as much, so that plain finds are preferred."""
LONG_SHOTS, LUCK = 1.5, 0.01
"""Famous codes are exceptions to the estimate. So the smallest shapes, up to so many seconds in
all, are each given at least this chance to hold one."""
WORTH_PRICING = 0.5
"""The engine's estimate takes some tenths of a second, and is not asked for less than this."""
LONGEST_TURN = 0.5
ENOUGH_FINDS = 3


@dataclass
class Progress:
    position: int = 0
    """The number of the route's next candidate."""
    tried: int = 0
    proving: float | None = None
    """The engine's estimate, if it was asked."""
    waiting: bool = False
    """Whether the next candidate has passed the screen, and the estimate is its own."""


class Outlook(NamedTuple):
    number: int
    tries: float
    """One in so many of its next candidates is expected to succeed."""
    seconds: float
    chance: float
    """That there is a find on some route that is not hopeless."""


class Schedule:
    def __init__(self, routes: list[Route], saved: dict[str, Any]) -> None:
        self.routes = routes
        numbers = {route.key: number for number, route in enumerate(routes)} if saved else {}
        self.begun = {numbers[key]: Progress(**saved[key]) for key in saved if key in numbers}
        table = np.array([route.odds for route in routes]).reshape(-1, 4)
        chance, self._screening, self._proving, self._sizes = table.T
        self._tries = 1 / chance
        self._setup = SETUP * np.array([1 + sum(route.steps) for route in routes])
        whole = self._setup + self._sizes * self._screening + NEVER * (self._proving > HOPELESS)
        smallest = np.argsort(whole, kind="stable")
        lucky = smallest[np.cumsum(whole[smallest]) <= LONG_SHOTS]
        self._hoped = self._tries.copy()
        self._hoped[lucky] = np.minimum(self._tries, self._sizes / LUCK)[lucky]

    def state(self) -> dict[str, Any]:
        return {self.routes[number].key: vars(made).copy() for number, made in self.begun.items()}

    def proving(self) -> Any:
        """For each route, the engine's estimate, or else the rough one, scaled as others were."""
        priced = {i: made.proving for i, made in self.begun.items() if made.proving is not None}
        scale = median([seconds / self._proving[i] for i, seconds in priced.items()] or [1])
        seconds = self._proving * min(max(scale, 0.1), 10)
        seconds[list(priced)] = list(priced.values())
        return seconds

    def _learned(self, tries: Any) -> Any:
        """t failures turn n expected tries into n + t, and once t is well past n into far more."""
        tried = self._tried()
        return tries + tried + tried * tried / (4 * tries)

    def _tried(self) -> Any:
        tried = np.zeros(len(self.routes))
        tried[list(self.begun)] = [made.tried for made in self.begun.values()]
        return tried

    def _seconds(self, tries: Any) -> Any:
        proving, setup = self.proving(), self._setup * np.maximum(tries / self._sizes, 1)
        setup[[number for number, made in self.begun.items() if made.position]] = 0
        seconds = self._learned(tries) * self._screening + setup + proving
        for number, made in self.begun.items():
            if made.waiting:
                seconds[number] = proving[number]
            elif made.position >= self.routes[number].candidates.size:
                seconds[number] = np.inf
        return seconds

    def exhausted(self) -> bool:
        return not np.isfinite(self._seconds(self._tries)).any()

    def outlook(self) -> Outlook | None:
        """With no allowance for luck. None if no route is left that is not hopeless."""
        seconds, tries = self._seconds(self._tries), self._learned(self._tries)
        order = np.argsort(seconds, kind="stable")[: np.count_nonzero(seconds < HOPELESS)]
        if not len(order):
            return None
        finds = np.cumsum((np.maximum(self._sizes - self._tried(), 0) / tries)[order])
        # Small shapes come first and may well hold nothing, so the time is that of a later one.
        main = int(order[np.searchsorted(finds, min(ENOUGH_FINDS, 0.99 * finds[-1]))])
        return Outlook(main, tries[main], seconds[main], 1 - exp(-finds[-1]))

    def price_main_route(self) -> None:
        """This also corrects the rough estimates of the others."""
        if (main := self.outlook()) and self._proving[main.number] > WORTH_PRICING:
            self.begun[main.number] = Progress(proving=self.routes[main.number].typical_price())

    def choose(self) -> int | None:
        """None if every route is exhausted or hopeless."""
        while (seconds := self._seconds(self._hoped)).min(initial=np.inf) < HOPELESS:
            number = int(seconds.argmin())
            route, made = self.routes[number], self.begun.setdefault(number, Progress())
            spent = made.tried * route.odds.screening
            if made.proving is not None or min(spent, route.odds.proving) < WORTH_PRICING:
                return number
            made.proving = route.typical_price()
        return None

    def defers(self, number: int, generators: Symbols) -> bool:
        """Whether the route's next candidate, which has just passed the screen, must wait."""
        made = self.begun[number]
        if made.waiting or self.proving()[number] < WORTH_PRICING:
            return False
        made.proving, made.waiting = self.routes[number].price(generators), True
        return True

    def turn_end(self, number: int) -> int:
        """Turns grow, since a batch may have several survivors and only the first is needed."""
        position, route = self.begun[number].position, self.routes[number]
        count = min(
            max(position, min(self._tries[number], 256), 2), LONGEST_TURN / route.odds.screening
        )
        return min(position + max(int(count), 2), route.candidates.size)
