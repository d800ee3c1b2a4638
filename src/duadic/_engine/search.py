"""A search for the minimum distance, one step at a time.

The witness gives the upper bound. The levels look for any lighter word, and so raise the lower
bound. Each step depends on the state alone, so a search that is saved and resumed ends as one that
never stopped.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cached_property
from hashlib import sha256
from typing import Any

import numpy as np

from .._algebra.code import Code
from .._algebra.fields import Symbols
from .._errors import InputError
from . import sampling
from .kernels import levels
from .kernels.levels import Level, Resources
from .planning import planner
from .planning.planner import Step
from .reasoning.blocks import Block, Layout, divisor, lay_out
from .reasoning.group import distinct, normalised, verified_group

Record = dict[str, Any]

FIRST_ROUNDS = 2
"""These come before any planning, and dismiss most codes of a sweep."""
CONFIDENCE = 40
"""Sampling ends once it would have found a lighter word so many times, had there been one."""
SAMPLING_SHARE = 0.1
"""It also ends at this share of the cost of the levels that remain."""
PLAN_AHEAD_SECONDS = 0.1


class Search:
    def __init__(self, code: Code, seed: int = 0) -> None:
        self.code, self.seed = code, seed
        self.witness = np.zeros(code.length, dtype=np.uint8)
        self.upper = 0
        self.rounds = 0
        self.spent = self.expected = 0.0
        """Since the witness last improved: sampling's cost, and its finds of a given word."""
        self.finished: list[Record] = []
        self.current: Record | None = None
        """A level under way: its record so far, with the batches `done` and the best `word`."""
        self._layout: Layout | None = None
        """None until a level is priced, since laying out costs more than most codes need."""
        if code.dimension:
            self.upper = code.length + 1
            self.offer(code._basis)

    @property
    def layout(self) -> Layout:
        self._layout = self._layout or lay_out(self.code, self.seed)
        return self._layout

    @cached_property
    def divisor(self) -> int:
        return divisor(self.code._field, self.code._basis)

    @property
    def limit(self) -> int:
        """The greatest weight that would improve on the witness."""
        return self.upper - self.divisor

    @property
    def reached(self) -> list[int]:
        weights = planner.first_weights(self.layout)
        for level in self.finished:
            weights[level["block"]] = level["weight"] + 1
        return weights

    @property
    def lower(self) -> int:
        if self._layout is None:
            return min(self.upper, 1)
        seen = min((level["limit"] + 1 for level in self.finished), default=self.upper)
        unseen = min(seen, planner.unseen_weight(self.layout, self.reached))
        return min(self.upper, -(-unseen // self.divisor) * self.divisor)

    def remaining(self, limit: int | None = None) -> list[Step]:
        return planner.schedule(self.layout, self.reached, self.limit if limit is None else limit)

    def seconds_left(self, limit: int | None = None) -> float:
        """The cost model's time on one thread for the levels that remain."""
        steps, current = self.remaining(limit), self.current
        done = current["done"] / current["total"] if steps and current else 0
        return sum(step.seconds for step in steps) - (done and done * steps[0].seconds)

    def offer(self, words: Symbols) -> None:
        """Take the lightest of these codewords as the witness, if it improves on it."""
        weights = np.count_nonzero(words, axis=1)
        if len(words) and weights.min() < self.upper:
            lightest = normalised(self.code._field, words[weights == weights.min()])
            self.witness, self.upper = distinct(lightest)[0], int(weights.min())
            self.spent = self.expected = 0.0

    def run(
        self,
        resources: Resources,
        tick: Callable[[], None] = lambda: None,
        limit: int | None = None,
    ) -> None:
        """Step until the distance is exact or, given a limit, known to be above it or not."""
        while self.lower < self.upper and not resources.stop[0]:
            if limit is None:
                self.step(resources, tick)
            elif self.lower <= limit < self.upper:
                self.step(resources, tick, limit // self.divisor * self.divisor)
            else:
                return
            tick()

    def step(
        self,
        resources: Resources,
        tick: Callable[[], None] = lambda: None,
        limit: int | None = None,
    ) -> None:
        """One round of sampling or one level, against words up to the limit. Ticks each batch."""
        limit = self.limit if limit is None else limit
        if self.current is None and self.wants_sample(limit):
            self.sample(resources.stop, limit)
            return
        steps = self.remaining(limit)

        def plan(step: Step) -> Level:
            budget, stop = resources.memory_mb, resources.stop
            return planner.plan(self.layout, step, limit, budget, self.seed, stop)

        if self.current is None:
            level = plan(steps[0]) if steps else None
            if level is None or resources.stop[0]:
                return
            self.current = begin(level, self.layout)
        current = self.current
        with ThreadPoolExecutor(1) as ahead:
            # Checking windows takes one thread, so the next level's are checked beside this level.
            if resources.threads > 1 and len(steps) > 1 and steps[1].seconds > PLAN_AHEAD_SECONDS:
                ahead.submit(plan, steps[1])
            advance(current, current, self.layout, current["total"], resources, tick)
        if current["done"] == current["total"]:
            self.close(current)
            self.current = None

    def wants_sample(self, limit: int, patience: float = 0) -> bool:
        """Sampling also waits once it has cost as much as the next level, or the patience."""
        if limit < 1 or self.rounds < FIRST_ROUNDS:
            return limit >= 1
        costs = [step.seconds for step in self.remaining(limit)]
        allowed = min(SAMPLING_SHARE * sum(costs), max([patience, *costs[:1]]))
        seconds = self.spent + sampling.next_round(self.code, limit, self.spent).seconds
        return seconds <= allowed and self.expected * len(self.layout.group) < CONFIDENCE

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
        word = np.array(record["word"], dtype=np.uint8).reshape(-1, self.code.length)
        self.offer(word)
        kept = {key: value for key, value in record.items() if key not in ("done", "total", "word")}
        self.finished.append({**kept, "lightest": int(np.count_nonzero(word)) or None})

    def proof(self) -> Record:
        """What a third party needs to follow the lower bound: see docs/proofs.md."""
        layout = self.layout
        return {
            "lower": self.lower,
            "upper": self.upper,
            "divisor": self.divisor,
            "seed": self.seed,
            "symmetries": [list(symmetry) for symmetry in layout.group.generators],
            "group_order": len(layout.group),
            "blocks": [
                {"columns": block.columns.tolist(), "rank": block.rank, "cycle": block.cycle}
                for block in layout.blocks
            ],
            "levels": list(self.finished),
        }

    def state(self) -> Record:
        return {
            "code": fingerprint(self.code),
            "seed": self.seed,
            "witness": self.witness.tolist(),
            "sampling": [self.rounds, self.spent, self.expected],
            "proof": self.proof() if self._layout else None,
            "current": self.current,
        }

    @classmethod
    def resume(cls, code: Code, state: Record, source: str) -> "Search":
        if state["code"] != fingerprint(code):
            raise InputError(f"{source} belongs to another code. Delete it, or name another file.")
        search = cls(code, state["seed"])
        search.witness = np.array(state["witness"], dtype=np.uint8)
        search.upper = int(np.count_nonzero(search.witness))
        search.rounds, search.spent, search.expected = state["sampling"]
        search.current = state["current"]
        if proof := state["proof"]:
            group = verified_group(replace(code, symmetries=tuple(map(tuple, proof["symmetries"]))))
            blocks = [Block(np.array(b["columns"]), b["rank"], b["cycle"]) for b in proof["blocks"]]
            search._layout = Layout(code._field, code._basis, group, blocks)
            search.finished = list(proof["levels"])
        return search


def fingerprint(code: Code) -> str:
    tables = code._field.mul, code._basis
    return sha256(repr(code).encode() + b"".join(t.tobytes() for t in tables)).hexdigest()[:32]


def begin(level: Level, layout: Layout) -> Record:
    predicted = level.predicted(layout)
    progress = {"done": 0, "total": levels.batch_count(level), "word": []}
    sizes = {"sizes": [0] * len(predicted), "predicted": predicted}
    return {**levels.level_record(level), **sizes, **progress}


def advance(
    plan: Record,
    progress: Record,
    layout: Layout,
    end: int,
    resources: Resources,
    tick: Callable[[], None],
) -> None:
    """Do a level's batches up to `end`, and add each to the progress."""
    level, share = levels.level_from_record(plan), range(progress["done"], end)
    for words, sizes in levels.run(level, layout, share, resources, lightest_only=True):
        # The least image is the same whichever images a method happens to find.
        found = layout.group.canonical(layout.field, words).tolist() if len(words) else []
        absorb(progress, found, sizes, 1)
        tick()


def absorb(record: Record, words: list[list[int]], sizes: list[int], batches: int) -> None:
    candidates = [word for word in (record["word"], *words) if word]
    record.update(
        word=min(candidates, key=lambda word: (np.count_nonzero(word), word), default=[]),
        sizes=[before + more for before, more in zip(record["sizes"], sizes, strict=True)],
        done=record["done"] + batches,
    )
