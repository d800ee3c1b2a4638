"""Running a level: all words of one weight on one block, up to a total weight, up to symmetry.

A level is a fixed sequence of batches. Threads, checkpoints and shards all divide that sequence,
and the results are merged in its order, so none of them can change a result.
"""

from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import asdict, dataclass, field
from functools import cache
from itertools import islice
from threading import Lock
from typing import Any

import numpy as np

from ..._algebra.fields import Symbols
from ..._errors import LimitError
from ..reasoning.blocks import Layout
from .collision import Collision, Piece
from .enumeration import Enumeration
from .weighing import FOUND, Goal

Level = Enumeration | Collision

SLICES_SHARE = 0.3
"""Of the memory budget, for the slices of all threads."""


@dataclass(frozen=True)
class Resources:
    threads: int = 1
    memory_mb: float = 2048
    stop: Symbols = field(default_factory=lambda: np.zeros(1, dtype=np.uint8))
    """Any thread may set this to 1. Kernels then return, and their batches count for nothing."""


def level_record(level: Level) -> dict[str, Any]:
    return {"method": level.method, **asdict(level)}


def level_from_record(record: dict[str, Any]) -> Level:
    kind = Collision if record["method"] == Collision.method else Enumeration
    values = {name: record[name] for name in kind.__annotations__ if name != "method"}
    if kind is Collision:
        values["pieces"] = [Piece(**piece) for piece in record["pieces"]]
    return kind(**values)


def batch_count(level: Level) -> int:
    return sum(level.tasks())


class _SharedTask:
    """A task's lists: built by the first thread that needs them, and freed with its last batch."""

    def __init__(self, level: Level, layout: Layout, number: int, stop: Symbols) -> None:
        self._build = cache(lambda: level.prepare(layout, number, stop))
        self._lock = Lock()

    def get(self) -> Any:
        with self._lock:
            return self._build()


def run(
    level: Level, layout: Layout, share: range, resources: Resources, lightest_only: bool
) -> Iterator[tuple[Symbols, list[int]]]:
    """For each batch of the share in turn, its words and its list sizes. Ends early on a stop."""
    stop, budget = resources.stop, int(resources.memory_mb * 2**20)
    memory = int(SLICES_SHARE * budget / resources.threads)

    def batches() -> Iterator[tuple[_SharedTask, int, _SharedTask | None]]:
        counts, following = level.tasks(), _SharedTask(level, layout, 0, stop)
        for number, count in enumerate(counts):
            shared, following = following, _SharedTask(level, layout, number + 1, stop)
            # One thread builds the next task's lists while the others finish this one.
            early = count - 2 * resources.threads if number + 1 < len(counts) else -1
            yield from ((shared, i, following if i == early else None) for i in range(count))

    def work(
        shared: _SharedTask, batch: int, ahead: _SharedTask | None
    ) -> tuple[Symbols, list[int]]:
        goal, task = Goal(level.limit, lightest_only, stop), shared.get()
        if ahead and resources.threads > 1:
            ahead.get()
        while not stop[0]:
            judge, sizes = task.run(batch, goal, memory)
            found = int(judge.tally[FOUND])
            if found <= goal.room:
                return judge.found[:found], sizes
            if found * layout.basis.shape[1] > budget:
                raise too_many_words(level.limit, resources)
            goal = goal._replace(room=found)
        return layout.basis[:0], []

    wanted = islice(batches(), share.start, share.stop)
    if resources.threads == 1 or len(share) == 1:
        results: Iterator[Any] = (work(*batch) for batch in wanted)
    else:
        results = in_order(work, wanted, resources.threads)
    for result in results:
        if stop[0]:
            return
        yield result


def in_order(work: Any, batches: Iterator[Any], threads: int) -> Iterator[Any]:
    """Like `Executor.map`, but it reads only a few batches ahead."""
    pool = ThreadPoolExecutor(threads)
    pending: deque[Future[Any]] = deque()
    try:
        for batch in batches:
            pending.append(pool.submit(work, *batch))
            if len(pending) > 4 * threads:
                yield pending.popleft().result()
        yield from (future.result() for future in pending)
    finally:
        pool.shutdown(cancel_futures=True)


def too_many_words(limit: int, resources: Resources) -> LimitError:
    return LimitError(
        f"the words of weight up to {limit} do not fit in {resources.memory_mb:g} MB: "
        "allow more memory, or ask for a lower weight."
    )
