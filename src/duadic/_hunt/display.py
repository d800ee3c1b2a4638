"""What a hunt says of itself on standard error: the plan once, and then a line that moves."""

import sys
from math import exp, inf

from .._engine.supervision import Status
from .schedule import Outlook
from .search import Hunt

UNLIKELY = 0.01


class Display(Status):
    def __init__(self, hunt: Hunt, threads: int, time_limit: float | None) -> None:
        super().__init__("planning")
        self._hunt, self._threads, self._time_limit = hunt, threads, time_limit
        self._announced = False

    def refresh(self) -> None:
        hunt = self._hunt
        if hunt.proof and hunt.route:
            self.title = f"proving candidate {hunt.tried + 1:,}"
            self.show(hunt.proof, self._threads, hunt.route.distance - 1)
            return
        outlook = hunt.schedule.outlook()
        self.seconds_left = outlook.seconds / self._threads if outlook else inf
        self.text = f"{hunt.tried:,} tried" + (f"; {_chance(outlook)}" if outlook else "")
        if not self._announced:
            self._announced = True
            print(f"Hunting a {hunt.target}. {self._plan(outlook)}", file=sys.stderr, flush=True)

    def _plan(self, outlook: Outlook | None) -> str:
        if outlook is None or outlook.chance < UNLIKELY:
            return "By the estimate it is hopeless, so only some small shapes will be tried."
        chance, within = outlook.chance, ""
        if self._time_limit is not None:
            chance *= 1 - exp(-self._time_limit / self.seconds_left)
            within = " within the time limit"
        return (
            f"Most promising: {self._hunt.schedule.routes[outlook.number]}; {_chance(outlook)}.\n"
            f"Expected time: {_duration(self.seconds_left)}. "
            f"Chance of success{within}, if the codes are like random ones: {_percent(chance)}."
        )


def _chance(outlook: Outlook) -> str:
    tries = f"{outlook.tries:,.0f}" if outlook.tries < 1e9 else f"{outlook.tries:.1e}"
    return f"1 in {tries} should do"


def _percent(chance: float) -> str:
    return "under 1%" if chance < 0.01 else "over 99%" if chance > 0.99 else f"{chance:.0%}"


def _duration(seconds: float) -> str:
    for unit, size in (("days", 86400), ("hours", 3600), ("minutes", 60), ("seconds", 1)):
        if seconds >= 2 * size:
            return f"{seconds / size:.0f} {unit}"
    return "a second or so"
