"""The best distance of each class of a cell's codes, with no more proof than that needs.

The code with the highest upper bound leads its class, and only the leader is worked on. Either its
witness improves and another code leads, or its distance is proved and no other can beat it.
"""

import heapq
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from .._algebra.fields import Field
from .._engine.kernels.levels import Resources
from .._engine.reasoning.group import generate
from .._engine.search import Search
from .._engine.supervision import Status
from .._errors import InputError
from .._families.representatives import Representative

COLUMNS = ("code", "lower", "upper", "witness")


class _Contest:
    """Codes of which the best distance is wanted."""

    def __init__(self, searches: Sequence[Search]) -> None:
        self.searches = searches
        # Among equals, a larger group makes the cheaper proof.
        orders = (len(generate(s.code.symmetries, s.code.length)) for s in searches)
        self._heap = [(-searches[i].upper, -order, i) for i, order in enumerate(orders)]
        heapq.heapify(self._heap)

    def leader(self) -> Search:
        while True:
            upper, order, i = self._heap[0]
            if upper == -self.searches[i].upper:
                return self.searches[i]
            heapq.heapreplace(self._heap, (-self.searches[i].upper, order, i))

    def settled(self) -> bool:
        return (leader := self.leader()).lower == leader.upper

    def best(self) -> Search:
        """The code with the highest proved lower bound."""
        return max([self.leader(), *self.searches], key=lambda search: search.lower)


class Sweep:
    def __init__(self, over: Field, codes: Sequence[Representative], all_distances: bool) -> None:
        self.codes, self.all_distances = codes, all_distances
        self.searches = {code.code: Search(code.build(over)) for code in codes}

    def _contests(self) -> list[_Contest]:
        entrants = defaultdict(list)
        for code in self.codes:
            for name in [code.code] if self.all_distances else code.classes:
                entrants[code.length, name].append(self.searches[code.code])
        return [_Contest(searches) for searches in entrants.values()]

    def run(
        self, resources: Resources, save: Callable[[], None], status: Status | None = None
    ) -> None:
        """Work until all is settled or `resources.stop` is set. Classes take turns by level."""
        contests = self._contests()
        turns = [(len(contest.leader().finished), i) for i, contest in enumerate(contests)]
        heapq.heapify(turns)

        def tick() -> None:
            save()
            if status:
                status.show(leader, resources.threads)

        while turns and not resources.stop[0]:
            depth, number = turns[0]
            leader = contests[number].leader()
            if contests[number].settled():
                heapq.heappop(turns)
            elif depth != len(leader.finished):
                heapq.heapreplace(turns, (len(leader.finished), number))
            else:
                leader.step(resources, tick)
                save()

    def screen(self, resources: Resources, patience: float) -> list[Search]:
        """Sample without proving, and return the leader of each class."""
        contests = self._contests()
        for contest in contests:
            while (leader := contest.leader()).wants_sample(leader.limit, patience):
                leader.sample(resources.stop, leader.limit)
        return list(dict.fromkeys(contest.leader() for contest in contests))

    def settled(self) -> bool:
        return all(contest.settled() for contest in self._contests())

    def results(self) -> tuple[list[dict[str, Any]], dict[str, Any]]:
        """The rows of the distances table, and the proof of each lower bound in it."""
        best = {contest.best() for contest in self._contests()}
        proofs = {name: search.proof() for name, search in self.searches.items() if search in best}
        rows = [
            {
                "code": name,
                "lower": proofs[name]["lower"] if name in proofs else 1,
                "upper": search.upper,
                "witness": search.witness.tolist(),
            }
            for name, search in self.searches.items()
        ]
        return rows, proofs

    def state(self) -> dict[str, Any]:
        begun = ((name, s) for name, s in self.searches.items() if s.rounds or s.lower > 1)
        return {name: search.state() for name, search in begun}

    def resume(self, states: dict[str, Any], source: str) -> None:
        for name, state in states.items():
            if name not in self.searches:
                raise InputError(f"{source} belongs to other codes. Delete it and run again.")
            self.searches[name] = Search.resume(self.searches[name].code, state, source)
