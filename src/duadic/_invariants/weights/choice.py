"""Choosing the cheapest method, and running it under a time limit."""

import time
from collections.abc import Callable
from contextlib import suppress
from math import inf
from typing import Any, TypeVar

from ..._algebra.code import Code, linear_code
from ..._engine.api import allow
from ..._engine.kernels.levels import Resources
from ..._engine.planning.planner import HOPELESS, MEMORY_MB
from ..._engine.reasoning.choices import verify_symmetries
from ..._engine.supervision import Status, supervise
from ..._errors import LimitError
from .counting import counting, only, through_extension
from .enumeration import enumeration, with_symmetry
from .method import Distribution, Method

REACH_SECONDS = 3600.0
"""Without a time limit, work that is estimated to take longer is refused."""
DOUBT = 2
"""An estimate may be so many times too high, so it must pass a time limit by this factor."""
QUICK_SECONDS = 1.0
"""An enumeration as short as this would not repay the search for a better method."""
PATIENCE_SECONDS = 20.0
"""A count gets at least so long, compiling included, before an enumeration takes over."""
MAX_GAIN = 1e6
"""No symmetry speeds an enumeration up by more."""

Result = TypeVar("Result")


class OutOfReachError(LimitError):
    """A refusal by an estimate, before any work."""


def weight_distribution(
    code: Any,
    q: int | None = None,
    *,
    threads: int = 1,
    time_limit: float | None = None,
    memory_mb: float = MEMORY_MB,
    progress: bool = False,
    symmetry: bool = True,
) -> list[int]:
    """The numbers A_0, ..., A_length of codewords of each weight, by the cheapest exact method.

    Raises LimitError when `time_limit` seconds run out, and at once if the work is estimated to
    take far longer than that or, without a limit, more than an hour.

    >>> weight_distribution([[1, 0, 1, 1], [0, 1, 1, 2]], 3)
    [1, 0, 0, 8, 0]
    """
    code = linear_code(code, q)
    return distribution(code, threads, time_limit, memory_mb, progress, symmetry).counts


def distribution(
    code: Code,
    threads: int = 1,
    time_limit: float | None = None,
    memory_mb: float = MEMORY_MB,
    progress: bool = False,
    symmetry: bool = True,
    up_to: int | None = None,
) -> Distribution:
    """The same, with the name of the method. With `up_to` the counts may end at that weight."""
    allow(threads, memory_mb, time_limit)
    verify_symmetries(code)
    if (plain := enumeration(code)).tiny:
        return plain.listed()
    seconds, status = inf if time_limit is None else time_limit, Status("weights")
    end = time.monotonic() + seconds

    def supervised(work: Callable[[Resources], Result], patience: float = inf) -> Result:
        resources, found = Resources(threads, memory_mb), []
        limit, shown = min(patience, end - time.monotonic()), status if progress else None
        supervise(lambda: found.append(work(resources)), resources.stop, limit, shown)
        if resources.stop[0]:
            raise LimitError(f"the weights of {code} were not counted in {seconds:g} s.")
        return found[0]

    def report(seconds_left: float) -> None:
        status.seconds_left = seconds_left / threads

    def run(method: Method, patience: float = inf) -> Distribution:
        report(method.seconds)
        found = supervised(lambda resources: method.run(resources, report), patience)
        assert found is not None  # only stopped work has no result
        return found

    best, *others = supervised(lambda _: methods(code, symmetry, memory_mb, seconds / DOUBT, up_to))
    reach = REACH_SECONDS if time_limit is None else max(DOUBT * seconds, QUICK_SECONDS)
    reach = min(reach * threads if up_to is None else inf, HOPELESS)
    if best.seconds > reach:
        raise _refusal(code, best.seconds, threads, up_to)
    if not others or others[0].seconds > reach:
        return run(best)
    with suppress(LimitError):  # the code may have far more low-weight words than a random one
        return run(best, max(others[0].seconds / threads, DOUBT * best.seconds, PATIENCE_SECONDS))
    return run(others[0])


def methods(
    code: Code,
    symmetry: bool = True,
    memory_mb: float = MEMORY_MB,
    check_seconds: float = inf,
    up_to: int | None = None,
) -> list[Method]:
    """The cheapest method and, unless that is an enumeration, one to fall back on."""
    weighing = enumeration(code)
    if weighing.seconds <= QUICK_SECONDS:
        return [weighing]
    if symmetry and weighing.seconds < MAX_GAIN * HOPELESS:
        weighing = with_symmetry(weighing)
    whole = (symmetry and through_extension(code)) or counting(code, symmetry)
    counts = [whole] if whole.least_seconds < weighing.seconds and whole.fits(memory_mb) else []
    if up_to is not None and (low := only(code, up_to, symmetry)).least_seconds < weighing.seconds:
        counts.append(low)  # even if it may not fit: the engine's refusal then names the memory
    best = min(counts, key=lambda method: method.seconds, default=None)
    if best is None or weighing.seconds <= best.seconds:
        return [weighing]
    return [best.with_check(min(check_seconds, weighing.seconds), memory_mb), weighing]


def _refusal(code: Code, seconds: float, threads: int, up_to: int | None) -> OutOfReachError:
    task = "the whole weight distribution" if up_to is None else f"the count up to weight {up_to}"
    advice = "Count only low weights" if up_to is None else "Ask for a lower weight"
    if seconds / threads < 30 * 86_400:
        advice += f", or give a time limit above {seconds / threads:.0f} s"
    return OutOfReachError(
        f"{task} of {code} is out of reach: the estimated time is {_duration(seconds / threads)} "
        f"on {threads} thread{'s' * (threads > 1)}. {advice}."
    )


def _duration(seconds: float) -> str:
    if seconds > 1e100:
        return "over 1e+92 years"
    units = ("years", 31_557_600), ("days", 86_400), ("hours", 3_600), ("minutes", 60)
    unit, size = next(((u, size) for u, size in units if seconds >= 2 * size), ("seconds", 1))
    number = float(f"{seconds / size:.2g}")
    return f"about {number:{',g' if number < 1e6 else '.0e'}} {unit}"
