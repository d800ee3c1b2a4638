"""The arguments that several commands share."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import inf, isnan

import click

from .._errors import LimitError

Command = Callable[..., None]

LEAST_SECONDS = 0.5
"""What a search gets even if start-up has used the limit: enough to settle any small code."""


class Clock:
    """A time limit that counts from the start of the command, imports and all."""

    def __init__(self, seconds: float) -> None:
        self.seconds, self._end = seconds, time.monotonic() + seconds

    def left(self) -> float | None:
        least = min(self.seconds, LEAST_SECONDS)
        return None if self.seconds == inf else max(self._end - time.monotonic(), least)

    @contextmanager
    def refusing(self, task: str) -> Iterator[None]:
        """Name the user's limit in a refusal: the library knows only what was left of it."""
        try:
            yield
        except LimitError:
            if time.monotonic() < self._end:
                raise
            raise LimitError(
                f"{task} was not settled within {self.seconds:g} s. Raise --time-limit."
            ) from None


def time_limit(help: str, default: float = inf) -> Callable[[Command], Command]:
    def start(_context: click.Context, _option: click.Parameter, seconds: float) -> Clock:
        if isnan(seconds) or seconds <= 0:
            raise click.BadParameter(f"{seconds:g} is not a positive number of seconds.")
        return Clock(seconds)

    shown = default < inf
    return click.option(
        "--time-limit", "clock", default=default, show_default=shown, metavar="S", callback=start,
        help=help,
    )  # fmt: skip


def _all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


threads = click.option(
    "--threads",
    type=click.IntRange(1, 1024),
    default=_all_cores,
    metavar="N",
    help="Threads to search with; by default one for each core.",
)
memory = click.option(
    "--memory-mb",
    type=click.IntRange(min=16),
    default=2048,
    show_default=True,
    metavar="MB",
    help="The search's memory budget.",
)
symmetry = click.option(
    "--no-symmetry", "symmetry", flag_value=False, default=True, help="Use no symmetry of the code."
)
as_json = click.option(
    "--json", "as_json", is_flag=True, help="Print one JSON object for each code."
)
