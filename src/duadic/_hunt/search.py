"""One hunt, a step at a time: draw a batch, screen it, and give each survivor to the engine.

Each step depends on the state alone, and survivors are taken in the order of their numbers. So
threads, stops and checkpoints cannot change the find.
"""

from collections.abc import Callable
from dataclasses import asdict, astuple, replace
from functools import cached_property
from math import inf
from typing import Any

import numpy as np

from .._algebra.fields import Symbols
from .._engine.api import result
from .._engine.kernels.levels import Resources
from .._engine.search import Search
from .._errors import InputError
from .certifying import certify, light_word, with_dimension
from .odds import proof_seconds
from .routes import Route, routes
from .schedule import HOPELESS, Schedule
from .target import Target

Record = dict[str, Any]

BATCH_BYTES = 1 << 23
ENGINE_NANOSECONDS = 50_000_000
"""The work of a survivor that the engine rejects."""


class Hunt:
    def __init__(self, target: Target) -> None:
        self.target, self.tried = target, 0
        self.nanoseconds = 0
        """The estimated work so far. Whole numbers add up alike, however the batches are cut."""
        self.route: Route | None = None
        self.proof: Search | None = None
        """The engine's search on the route's next candidate, which has passed the screen."""
        self.certificate: Record | None = None
        self._turn: tuple[int, int] | None = None
        """The route under way, and the number at which it gives way."""
        self._saved: Record = {}

    @cached_property
    def schedule(self) -> Schedule:
        return Schedule(routes(self.target), self._saved.get("routes", {}))

    def state(self) -> Record:
        counts = {"tried": self.tried, "work": self.nanoseconds, "certificate": self.certificate}
        if self.route is None:
            return {**self._saved, "target": asdict(self.target), **counts}
        turn = self._turn and [self.schedule.routes[self._turn[0]].key, self._turn[1]]
        under_way = {"turn": turn, "proof": self.proof and self.proof.state()}
        return {
            "target": asdict(self.target),
            **counts,
            "routes": self.schedule.state(),
            **under_way,
        }

    def restore(self, state: Record, source: str) -> None:
        if (begun := Target(**state["target"])) != self.target:
            raise InputError(
                f"{source} belongs to the hunt {begun.name}, not {self.target.name}. "
                "Go on with that, or name another file."
            )
        self.tried, self.nanoseconds, self.certificate = (
            state[k] for k in ("tried", "work", "certificate")
        )
        self._saved = state

    def run(
        self, resources: Resources, tick: Callable[[], None], tries: float = inf, work: float = inf
    ) -> str:
        """Until the outcome is one of `found`, `exhausted`, `hopeless`, `budget` and `stopped`."""
        q, length, dimension, distance = astuple(self.target)[:4]
        if proof_seconds(q, length, dimension, distance - 1, length, length) > 100 * HOPELESS:
            return "hopeless"  # whatever the shape, and listing those of a long code takes a while
        if self.certificate is None and self.route is None:
            self._resume()
        while self.certificate is None:
            if resources.stop[0]:
                return "stopped"
            schedule = self.schedule
            if not schedule.begun:
                schedule.price_main_route()
            if self._turn is None:
                if (number := schedule.choose()) is None:
                    return "exhausted" if schedule.exhausted() else "hopeless"
                self._turn = number, schedule.turn_end(number)
            number, end = self._turn
            self.route = schedule.routes[number]
            tick()
            spare = work - self.nanoseconds / 1e9 - schedule.proving()[number]
            if (allowed := min(tries - self.tried, spare / self.route.odds.screening)) < 1:
                return "budget"
            if self._batch(number, end, allowed, resources, tick):
                self._turn = None
        return "found"

    def _resume(self) -> None:
        key, end = self._saved.get("turn") or (None, 0)
        keys = [route.key for route in self.schedule.routes] if key else []
        if key in keys:
            number = keys.index(key)
            route, position = self.schedule.routes[number], self.schedule.begun[number].position
            if state := self._saved["proof"]:
                (generators,) = route.candidates.draw(np.array([position]))[1]
                self.proof = Search(route.code(generators)).restore(state, "the checkpoint")
            self._turn, self.route = (number, end), route

    def _batch(
        self, number: int, end: int, allowed: float, resources: Resources, tick: Callable[[], None]
    ) -> bool:
        """Go on to the first survivor, if any, and settle it. Returns whether the turn is over."""
        route, made = self.schedule.routes[number], self.schedule.begun[number]
        screened = self.proof is not None or made.waiting
        room = 1 if screened else BATCH_BYTES // (route.shape.length * route.shape.dimension)
        stop = min(end, made.position + int(min(room, allowed)))
        which, generators = route.candidates.draw(np.arange(made.position, stop))
        failed = 0 if screened else route.first_survivor(which, generators, resources)
        if resources.stop[0]:
            return False
        self._count(number, failed, int(which[failed]) if failed < len(which) else stop)
        if failed == len(which):
            return stop == end
        if not screened and self.schedule.defers(number, generators[failed]):
            return True
        certificate = self._prove(route, generators[failed], resources, tick)
        if certificate is None and resources.stop[0]:
            return False
        self.proof, made.waiting, self.certificate = None, False, certificate
        self.nanoseconds += ENGINE_NANOSECONDS
        self._count(number, 1, made.position + 1)
        return True

    def _count(self, number: int, tried: int, position: int) -> None:
        made, each = self.schedule.begun[number], self.schedule.routes[number].odds.screening
        made.position, made.tried, self.tried = position, made.tried + tried, self.tried + tried
        self.nanoseconds += tried * round(each * 1e9)

    def _prove(
        self, route: Route, generators: Symbols, resources: Resources, tick: Callable[[], None]
    ) -> Record | None:
        """The target's certificate, unless the engine finds a word that the screen missed."""
        if self.proof is None:
            search = Search(route.code(generators))
            search.offer(light_word(search.code, route.distance, route.shape.order)[None])
            self.proof = search
        self.proof.run(resources, tick, route.distance - 1)
        if self.proof.lower < route.distance:
            return None
        construction = replace(route.candidates.construction(generators), **route.steps._asdict())
        construction = with_dimension(construction, self.target.dimension)
        origin = {"shape": str(route), "seed": self.target.seed}
        return certify(construction, result(self.proof), self.target.name, **origin).record()
