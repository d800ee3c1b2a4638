"""The arguments that several commands share."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from math import inf, isnan
from typing import TYPE_CHECKING, Any

import click

from .._errors import InputError, LimitError
from .._formats import parse_elements, read_code
from .._formats.text import at
from .._limits import characteristic, check_length

if TYPE_CHECKING:
    from .._algebra.code import Code

Command = Callable[..., None]

CODE_HELP = """CODE is a FILE that holds a generator matrix (- for standard input), or a double
circulant code given by --circulant and perhaps --border. Integers name field elements as galois
does: in GF(4), 2 = w and 3 = w^2."""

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
as_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
field = click.option(
    "--field", "q", type=int, metavar="Q", help="The field's order, unless the file states it."
)


def code(command: Command) -> Command:
    """Give the command the `code` that FILE, --field, --circulant and --border describe."""

    @click.argument("file", required=False, metavar="CODE")
    @field
    @click.option("--circulant", metavar="0,1,2,...", help="The first row of D in (I | D).")
    @click.option("--border", metavar="ALPHA,BETA,GAMMA", help="The circulant's border.")
    @wraps(command)
    def with_code(
        file: str | None, q: int | None, circulant: str | None, border: str | None, **others: Any
    ) -> None:
        if file is not None and circulant is None and border is None:
            command(code=from_file(file, q), **others)
        elif file is None and circulant is not None:
            command(code=_from_circulant(q, circulant, border), **others)
        else:
            raise click.UsageError("give either a FILE, or --circulant with or without --border.")

    return with_code


def from_file(file: str, q: int | None) -> "Code":
    return read_code("/dev/stdin" if file == "-" else file, q)


def _from_circulant(q: int | None, circulant: str, border: str | None) -> "Code":
    if q is None:
        raise click.UsageError("--circulant needs the field's order, as in --field 3.")
    characteristic(q)
    with at("--border"):
        edge = None if border is None else parse_elements(border, q)
        if edge and len(edge) != 3:
            raise InputError(f"a border is alpha, beta, gamma: 3 entries, not {len(edge)}.")
    with at("--circulant"):
        row = parse_elements(circulant, q)
        check_length(2 * (len(row) + bool(edge)))
    from .._families.circulants import circulant_code

    return circulant_code(q, row, edge)
