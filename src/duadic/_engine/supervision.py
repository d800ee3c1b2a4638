"""Time limits, Ctrl-C and progress. Compiled code ignores signals, so the work gets a thread."""

import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from math import inf

from tqdm import tqdm

from .._algebra.fields import Symbols
from .search import Search

GRACE_SECONDS = 1.2
"""Kernels stop at once. Only the compiler, on first use, can outlast this."""
REFRESH_SECONDS = 0.2
LOG_SECONDS = 10


class Status:
    """The latest words on the work, and the cost model's seconds that remain of it."""

    def __init__(self, title: str = "") -> None:
        self.title, self.text, self.seconds_left, self._shown = title, title, inf, -inf

    def show(self, search: Search, threads: int, limit: int | None = None) -> None:
        """Take the state of a search, as often as a person can read it."""
        if time.monotonic() > self._shown + REFRESH_SECONDS:
            interval = f"{search.lower} <= d <= {search.upper} at length {search.code.length}"
            self.text = f"{self.title}: {interval}" if self.title else interval
            self.seconds_left = search.seconds_left(limit) / threads
            self._shown = time.monotonic()


class _Bar:
    """Shows the status: a moving bar on a terminal, and a line now and then in a log."""

    def __init__(self, status: Status) -> None:
        self.status, self.total, self.left = status, inf, inf
        self.start = self.paced_from = time.monotonic()
        self.terminal, self.due = sys.stderr.isatty(), self.start + LOG_SECONDS / 2
        self.bar = tqdm(
            bar_format="{desc}", miniters=0, delay=0.5, leave=False, disable=not self.terminal
        )

    def refresh(self) -> None:
        now, left = time.monotonic(), self.status.seconds_left
        if left > self.total or self.left > max(2 * left, left + 5):  # a new search or witness
            self.paced_from, self.total = now, left
        self.left = left
        done = self.total - left if left < inf else 0
        # The model's time is scaled by the pace seen so far.
        pace = max(0.5, (now - self.paced_from + 1) / (done + 1))
        ahead = _duration(left * pace) if left < inf else "?"
        share, layout = done / (self.total or 1), "|{bar:20}| {elapsed} gone"
        meter = tqdm.format_meter(share, 1, now - self.start, ascii=True, bar_format=layout)
        line = f"{self.status.text} {meter}, {ahead} left"
        if self.terminal:
            self.bar.set_description_str(line, refresh=False)
            self.bar.update(0)
        elif now >= self.due:
            print(line, file=sys.stderr, flush=True)
            self.due = now + LOG_SECONDS


def _duration(seconds: float) -> str:
    if seconds > 3e7:
        return "over a year"
    return "about " + (
        f"{seconds / 86400:.0f} days" if seconds > 2e5 else tqdm.format_interval(seconds)
    )


def supervise(
    work: Callable[[], None],
    stop: Symbols,
    time_limit: float | None = None,
    status: Status | None = None,
) -> None:
    """Run the work to its end, or set `stop` at the time limit or on Ctrl-C (re-raised)."""
    deadline = inf if time_limit is None else time.monotonic() + time_limit
    bar, pool = status and _Bar(status), ThreadPoolExecutor(1)
    future = pool.submit(work)
    try:
        while not future.done() and (left := deadline - time.monotonic()) > 0:
            wait([future], min(left, REFRESH_SECONDS))
            if bar:
                bar.refresh()
    finally:
        stop[0] = not future.done()
        wait([future], GRACE_SECONDS)
        pool.shutdown(wait=False)
        if bar:
            bar.bar.close()
    if future.done():
        future.result()
