"""A search for the minimum distance, one step at a time.

The witness gives the upper bound. The levels look for any lighter word, and so raise the lower
bound. Each step depends on the state alone, so a search that is saved and resumed ends as one that
never stopped.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache, cached_property, lru_cache
from hashlib import sha256
from math import inf

import numpy as np

from .._algebra.code import Code
from .._algebra.fields import Symbols
from .._errors import InputError
from . import sampling
from .kernels import levels
from .kernels.levels import Level, Resources
from .planning import planner
from .planning.methods import Priced
from .planning.planner import Step
from .planning.strategies import Strategies
from .reasoning import images
from .reasoning.blocks import Layout, divisor
from .reasoning.outline import Outline, Record, from_record

FIRST_ROUNDS = 2
"""These come before any planning, and dismiss most codes of a sweep."""
CONFIDENCE = 40
"""Sampling ends once it would have found a lighter word so many times, had there been one."""
SAMPLING_SHARE = 0.1
"""It also ends at this share of the cost of the levels that remain."""
PLAN_AHEAD_SECONDS = 0.1


class Search:
    def __init__(self, code: Code, seed: int = 0, symmetry: bool = True) -> None:
        self.code, self.seed, self.symmetry = code, seed, symmetry
        self.witness = np.zeros(code.length, dtype=np.uint8)
        self.upper = 0
        self.rounds = 0
        self.spent = self.expected = 0.0
        """Since the witness last improved: sampling's cost, and its finds of a given word."""
        self.finished: list[Record] = []
        self.current: Record | None = None
        """A level under way: its record so far, with the batches `done` and the best `word`."""
        self._outline: Outline | None = None
        """None until a level is priced, since an outline costs more than most codes need."""
        self._chosen_for: int | None = 0
        """The limit at which outlines were last compared. None if the outline must stay."""
        self._floors: dict[str, float] = {}
        """What outlines whose windows failed have turned out to cost, at that limit."""
        self._schedule = lru_cache(maxsize=1)(planner.schedule)
        if code.dimension:
            self.upper = code.length + 1
            self.offer(code._basis)

    @cached_property
    def _strategies(self) -> Strategies:
        return Strategies(self.code, self.seed, self.symmetry)

    @property
    def outline(self) -> Outline:
        self._outline = self._outline or self._strategies.first(self.limit)
        return self._outline

    @cached_property
    def divisor(self) -> int:
        return divisor(self.code._field, self.code._basis)

    @property
    def limit(self) -> int:
        """The greatest weight that would improve on the witness."""
        return self.upper - self.divisor

    @property
    def reached(self) -> list[int]:
        weights = list(self.outline.first_weights)
        for level in self.finished:
            weights[level["block"]] = level["weight"] + 1
        return weights

    @property
    def lower(self) -> int:
        if self._outline is None:
            return min(self.upper, 1)
        limits = [level["limit"] for level in self.finished]
        return min(self.upper, self.outline.bound(self.reached, limits))

    def remaining(self, limit: int | None = None) -> list[Step]:
        inner = self.outline.inner_limit(self.limit if limit is None else limit)
        return self._schedule(self.outline, tuple(self.reached), inner)

    def reconsider(self, limit: int) -> None:
        """Start again with another outline, if that is cheaper than going on with this one."""
        if self._chosen_for not in (None, limit):
            self._chosen_for, self._floors = limit, {}
            self._switches(
                planner.cheapest(self._strategies.all, self.outline, self.reached, limit)
            )

    def _switches(self, best: Outline) -> bool:
        if switch := best is not self.outline:
            self._outline, self.finished = best, []
        return switch

    def _dependable(
        self, limit: int, stop: Symbols, floors: dict[str, float], horizon: float = inf
    ) -> Outline:
        question = self.outline, self.reached, limit, self.seed
        return planner.dependable(lambda: self._strategies.all, *question, stop, floors, horizon)

    def _gives_up(self, steps: list[Step], seconds: float, limit: int, stop: Symbols) -> bool:
        """Switch if the next level, which costs these seconds, makes another outline cheaper."""
        known = self._floors if self._chosen_for == limit else {}
        planner.surprises(self.outline, steps, steps[0], seconds, floors := dict(known))
        if self._chosen_for is None or floors == known:
            return False
        best = self._dependable(limit, stop, floors, planner.FORESIGHT * seconds)
        if stop[0]:
            return True  # with nothing changed, so that a resumed search chooses alike
        self._chosen_for, self._floors = limit, floors
        return self._switches(best)

    def fix_outline(self, stop: Symbols) -> None:
        """Before any level, choose an outline whose levels can all be planned, and keep to it."""
        self._outline = self._dependable(self.limit, stop, {})
        self._chosen_for = None

    def seconds_left(self, limit: int | None = None) -> float:
        """The cost model's time on one thread for the levels that remain."""
        if self._outline is None:  # choosing one now, for a display, could change the proof
            return inf if self.lower < self.upper else 0
        steps, current = self.remaining(limit), self.current
        done = current["done"] / current["total"] if steps and current else 0
        return sum(step.seconds for step in steps) - (done and done * steps[0].seconds)

    def offer(self, words: Symbols) -> None:
        """Take the lightest of these codewords as the witness, if it improves on it."""
        weights = np.count_nonzero(words, axis=1)
        if len(words) and weights.min() < self.upper:
            lightest = images.normalised(self.code._field, words[weights == weights.min()])
            self.witness, self.upper = images.distinct(lightest)[0], int(weights.min())
            self.spent = self.expected = 0.0

    def settles(self, limit: int | None = None) -> bool:
        """Whether the distance is exact or, given a limit, known to be above it or not."""
        return self.lower == self.upper or not (limit is None or self.lower <= limit < self.upper)

    def serves(self, limit: int | None = None) -> bool:
        """False if a level was searched up to a lower limit, and so can never settle this one."""
        begun = [*self.finished, *filter(None, [self.current])]
        if not begun or self.settles(limit):
            return True
        inner = self.outline.inner_limit(self.limit if limit is None else limit)
        return all(level["limit"] >= inner for level in begun)

    def run(
        self,
        resources: Resources,
        tick: Callable[[], None] = lambda: None,
        limit: int | None = None,
    ) -> None:
        """Step until the question is settled. Given a limit, any word within it ends the run."""
        if not self.serves(limit):
            self.finished, self.current = [], None
        while not self.settles(limit) and not resources.stop[0]:
            self.step(resources, tick, limit and limit // self.divisor * self.divisor)
            tick()

    def step(
        self,
        resources: Resources,
        tick: Callable[[], None] = lambda: None,
        limit: int | None = None,
    ) -> None:
        """One round of sampling or one level, against words up to the limit. Ticks each batch.

        Given a limit, a level pauses at the first batch that has a word within it.
        """
        enough = limit or 0
        limit = self.limit if limit is None else limit
        if self.current is None and self.wants_sample(limit):
            self.sample(resources.stop, limit)
            return
        steps, outline = self.remaining(limit), self.outline

        @cache
        def plan(step: Step, memory_mb: float) -> Priced:
            inner = outline.inner_limit(limit)
            return planner.plan(outline.layout, step, inner, memory_mb, self.seed, resources.stop)

        if self.current is None:
            if not steps:
                return
            # The outline is judged at the default budget, so that no budget changes the witness.
            usual, ours = plan(steps[0], planner.MEMORY_MB), plan(steps[0], resources.memory_mb)
            if resources.stop[0] or self._gives_up(steps, usual.seconds, limit, resources.stop):
                return
            self.current = begin(ours.level, outline.layout)
        current = self.current
        with ThreadPoolExecutor(1) as ahead:
            # Checking windows takes one thread, so the next level's are checked beside this level.
            if resources.threads > 1 and len(steps) > 1 and steps[1].seconds > PLAN_AHEAD_SECONDS:
                ahead.submit(plan, steps[1], resources.memory_mb)
            for _ in advance(current, current, outline, current["total"], resources):
                if enough and current["word"]:
                    self.offer(self._lightest(current))
                tick()
                if self.upper <= enough:
                    break
        if current["done"] == current["total"]:
            self.close(current)
            self.current = None

    def wants_sample(self, limit: int, patience: float = 0) -> bool:
        """Sampling also waits once it has cost as much as the next level, or the patience."""
        if limit < 1 or self.rounds < FIRST_ROUNDS:
            return limit >= 1
        steps = self.remaining(limit)
        if planner.worth_comparing(steps, patience):
            self.reconsider(limit)
            steps = self.remaining(limit)
        costs = [step.seconds for step in steps]
        allowed = min(SAMPLING_SHARE * sum(costs), max([patience, *costs[:1]]))
        seconds = self.spent + sampling.next_round(self.code, limit, self.spent).seconds
        return seconds <= allowed and self.expected * self.outline.images < CONFIDENCE

    def sample(self, stop: Symbols, limit: int) -> None:
        chosen = sampling.next_round(self.code, limit, self.spent)
        words = sampling.sample(self.code, chosen.level, self.seed, self.rounds, stop)
        if not stop[0]:
            self.rounds += 1
            self.spent += chosen.seconds
            self.expected += chosen.chance
            self.offer(words)

    def close(self, record: Record) -> None:
        """Accept a level whose batches are all done."""
        if record["sizes"] != record["predicted"]:
            raise RuntimeError(
                f"a level listed {record['sizes']} words where counting gives "
                f"{record['predicted']}. This is a bug in duadic or a hardware fault."
            )
        self.offer(self._lightest(record))
        kept = {key: value for key, value in record.items() if key not in ("done", "total", "word")}
        self.finished.append({**kept, "lightest": int(np.count_nonzero(record["word"])) or None})

    def _lightest(self, record: Record) -> Symbols:
        """The codeword behind a level's lightest word, as a list of one or none."""
        word = np.array(record["word"], dtype=np.uint8).reshape(-1, self.outline.whole.shape[1])
        return self.outline.restored(word)[:, : self.code.length]

    def proof(self) -> Record:
        """What a third party needs to follow the lower bound: see docs/proofs.md."""
        return self._record(self._needed())

    def describe(self) -> str:
        """The group that the proof used, in words."""
        return self._needed().describe(searched=bool(self.finished))

    def _needed(self) -> Outline:
        return self.outline.trimmed(self.reached, self.lower)

    def _record(self, outline: Outline) -> Record:
        return outline.record(self.lower, self.witness, self.seed, self.finished)

    def state(self) -> Record:
        return {
            "code": fingerprint(self.code),
            "seed": self.seed,
            "witness": self.witness.tolist(),
            "sampling": [self.rounds, self.spent, self.expected],
            "symmetry": self.symmetry,
            "chosen_for": self._chosen_for,
            "floors": self._floors,
            "outline": self._outline and [self._outline.name, self._outline.images],
            "proof": self._outline and self._record(self._outline),
            "current": self.current,
        }

    def restore(self, state: Record, source: str) -> "Search":
        """Go on from a saved state, with its seed and its use of symmetry."""
        if state["code"] != fingerprint(self.code):
            raise InputError(f"{source} belongs to another code. Delete it, or name another file.")
        self.seed, self.symmetry = state["seed"], state.get("symmetry", True)
        self.witness = np.array(state["witness"], dtype=np.uint8)
        self.upper = int(np.count_nonzero(self.witness))
        self.rounds, self.spent, self.expected = state["sampling"]
        self.current, self._floors = state["current"], dict(state.get("floors", {}))
        if proof := state["proof"]:
            name, count = state.get("outline", ("the given symmetries", None))
            self._outline, finished = from_record(self.code, proof, name, count)
            self.finished, self._chosen_for = list(finished), state.get("chosen_for")
        return self


def fingerprint(code: Code) -> str:
    tables = code._field.mul, code._basis
    return sha256(repr(code).encode() + b"".join(t.tobytes() for t in tables)).hexdigest()[:32]


def begin(level: Level, layout: Layout) -> Record:
    predicted = level.predicted(layout)
    progress = {"done": 0, "total": levels.batch_count(level), "word": []}
    sizes = {"sizes": [0] * len(predicted), "predicted": predicted}
    return {**levels.level_record(level), **sizes, **progress}


def advance(
    plan: Record, progress: Record, outline: Outline, end: int, resources: Resources
) -> Iterator[None]:
    """Do a level's batches up to `end`. Adds each to the progress, and then yields."""
    level, share = levels.level_from_record(plan), range(progress["done"], end)
    layout, memory = outline.layout, resources.memory_mb * 2**20
    for words, sizes in levels.run(level, layout, share, resources, lightest_only=True):
        found = []
        if len(words):  # the least image is the same whichever images a method happens to find
            found = images.least(layout.field, outline.level_maps, words, memory).tolist()
        absorb(progress, found, sizes, 1)
        yield


def absorb(record: Record, words: list[list[int]], sizes: list[int], batches: int) -> None:
    candidates = [word for word in (record["word"], *words) if word]
    record.update(
        word=min(candidates, key=lambda word: (np.count_nonzero(word), word), default=[]),
        sizes=[before + more for before, more in zip(record["sizes"], sizes, strict=True)],
        done=record["done"] + batches,
    )
