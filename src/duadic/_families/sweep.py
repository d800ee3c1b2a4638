"""The best distance of each class of a cell's codes, with no more proof than that needs.

The code with the highest upper bound leads its class, and only the leader is worked on. Either its
witness improves and another code leads, or its distance is proved and no other can beat it. A class
does no proof of its own if that of another class's leader will serve: see `proof_sharing`.
"""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from .._algebra.fields import Field
from .._engine.kernels.levels import Resources
from .._engine.reasoning.group import generate
from .._engine.search import FIRST_ROUNDS, Search
from .._engine.supervision import Status
from .._errors import InputError
from .proof_sharing import DerivedBound, ProofSharing
from .representative import Representative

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

    def tied(self) -> list[Search]:
        upper = self.leader().upper
        return [search for search in self.searches if search.upper == upper]


class Sweep:
    def __init__(
        self,
        field: Field,
        codes: Sequence[Representative],
        all_distances: bool,
        earlier: Sequence["Sweep"] = (),
    ) -> None:
        """Earlier sweeps over this field lend their finished proofs."""
        self.codes, self.all_distances = codes, all_distances
        self.searches = {code.code: Search(code.build(field)) for code in codes}
        self.turns: list[tuple[int, int]] = []
        """A heap of open contests by their levels done. It decides who shares a witness first."""
        self._sharing = ProofSharing(field)
        self._lent = {search for sweep in earlier for search in sweep._proved()}
        for sweep in (*earlier, self):
            for code in sweep.codes:
                if sweep is self or sweep.searches[code.code] in self._lent:
                    self._sharing.add(code, sweep.searches[code.code])
        self._enter()

    def _proved(self) -> list[Search]:
        return [search for search in self.searches.values() if search.lower == search.upper]

    def _enter(self) -> None:
        """Lenders come first: longer codes, and self-dual ones, which have twins that are not."""
        entrants = defaultdict(list)
        for code in self.codes:
            for name in [code.code] if self.all_distances else code.classes:
                entrants[-code.length, "NSD" in code.classes, name].append(self.searches[code.code])
        self._contests = [_Contest(entrants[key]) for key in sorted(entrants)]
        self._entered: dict[Search, list[int]] = defaultdict(list)
        for number, contest in enumerate(self._contests):
            for search in contest.searches:
                self._entered[search].append(number)

    def _source(self, number: int) -> DerivedBound:
        """The search whose proof is to settle this contest: its leader's, or a lender's."""

        def led(search: Search) -> list[int]:
            before = (i for i in self._entered[search] if i < number)
            return [i for i in before if self._contests[i].leader() is search]

        def lends(search: Search) -> bool:
            return search in self._lent or any(
                self._source(i).parent is search for i in led(search)
            )

        contest = self._contests[number]
        own = DerivedBound(contest.leader(), contest.leader())
        if own.child.rounds < FIRST_ROUNDS or own.lower == own.child.upper:
            return own
        offers = self._sharing.derived_bounds(
            contest.tied(), lambda it: it in self._lent or bool(led(it))
        )
        return next((derived for derived in offers if lends(derived.parent)), own)

    def _settled(self, number: int) -> bool:
        return (source := self._source(number)).lower == source.child.upper

    def run(
        self, resources: Resources, save: Callable[[], None], status: Status | None = None
    ) -> None:
        """Work until all is settled or `resources.stop` is set. Classes take turns by level."""

        def tick() -> None:
            save()
            if status:
                status.show(worker, resources.threads)

        turns = self.turns
        while not resources.stop[0]:
            # A class settled by a derived bound reopens if the lender has since lost its lead.
            if not turns:
                turns += [(0, i) for i in range(len(self._contests)) if not self._settled(i)]
            if not turns:
                return
            depth, number = turns[0]
            source = self._source(number)
            worker, upper = source.parent, source.parent.upper
            if source.lower == source.child.upper:
                heapq.heappop(turns)
            elif depth != len(worker.finished):
                heapq.heapreplace(turns, (len(worker.finished), number))
            else:
                worker.step(resources, tick)
                if worker.upper < upper and depth < len(worker.finished):
                    self._sharing.share_witness(worker)
                save()

    def screen(self, resources: Resources, patience: float) -> list[Search]:
        """Sample without proving, and return the searches whose proofs would follow."""
        for contest in self._contests:
            while (leader := contest.leader()).wants_sample(leader.limit, patience):
                leader.sample(resources.stop, leader.limit)
        return list(dict.fromkeys(self._source(i).parent for i in range(len(self._contests))))

    def settled(self) -> bool:
        return all(map(self._settled, range(len(self._contests))))

    def results(self) -> tuple[list[dict[str, Any]], dict[str, Any]]:
        """The rows of the distances table, and the proof of each lower bound in it."""
        best: dict[Search, DerivedBound] = {}
        for number, contest in enumerate(self._contests):
            others = (DerivedBound(search, search) for search in contest.searches)
            derived = max([self._source(number), *others], key=lambda derived: derived.lower)
            best[derived.child] = max(
                best.get(derived.child, derived), derived, key=lambda derived: derived.lower
            )
        proofs = {name: best[it].proof() for name, it in self.searches.items() if it in best}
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
        return {name: search.state() for name, search in self.searches.items()}

    def resume(self, states: dict[str, Any], source: str, turns: Iterable[list[int]] = ()) -> None:
        for name, state in states.items():
            if name not in self.searches:
                raise InputError(f"{source} belongs to other codes. Delete it and run again.")
            self.searches[name].restore(state, source)
        self._enter()
        # A run with another `all_distances` had other contests. Any order is sound.
        self.turns = sorted((depth, i) for depth, i in turns if i < len(self._contests))
