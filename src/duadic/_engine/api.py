"""The engine's public functions."""

import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from numbers import Integral
from typing import Any, TypeVar

from .._algebra.code import Code, linear_code
from .._algebra.fields import Symbols
from .._errors import InputError, LimitError
from .._files import Place
from . import words
from .checkpoint import Checkpoint
from .kernels.levels import Resources
from .planning.planner import MEMORY_MB
from .reasoning.choices import verify_symmetries
from .search import Search
from .supervision import Status, supervise

MIN_MEMORY_MB = 16

Result = TypeVar("Result")


@dataclass(frozen=True)
class Distance:
    """The minimum distance lies from `lower` to `upper`. Both are 0 for the code of dimension 0."""

    length: int
    dimension: int
    lower: int
    upper: int
    witness: tuple[int, ...] | None = field(repr=False)
    """A codeword of weight `upper`."""
    proof: dict[str, Any] = field(repr=False, compare=False)
    """The record of the lower bound."""
    symmetry: str = field(default="none", repr=False, compare=False)
    """In words, the group that the proof used and how."""

    @property
    def exact(self) -> bool:
        return self.lower == self.upper


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a search. `distance` is the interval proved so far."""

    def __init__(self, distance: Distance) -> None:
        super().__init__()
        self.distance = distance


def allow(threads: int, memory_mb: float, time_limit: float | None = None) -> Resources:
    if threads < 1:
        raise InputError(f"threads must be at least 1, not {threads}.")
    if not memory_mb >= MIN_MEMORY_MB:
        raise InputError(f"the memory budget must be at least {MIN_MEMORY_MB} MB, not {memory_mb}.")
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"a time limit must be 0 seconds or more, not {time_limit}.")
    return Resources(threads, memory_mb)


def _limit_below(at_least: int | None) -> int | None:
    if at_least is None:
        return None
    if isinstance(at_least, bool) or not isinstance(at_least, Integral) or at_least < 1:
        raise InputError(f"at_least must be a whole number from 1 up, not {at_least!r}.")
    return int(at_least) - 1


def result(search: Search) -> Distance:
    code, proof = search.code, search.proof()
    witness = tuple(search.witness.tolist()) if code.dimension else None
    interval, symmetry = (proof["lower"], search.upper), search.describe()
    return Distance(code.length, code.dimension, *interval, witness, proof, symmetry)


def minimum_distance(
    code: Any,
    q: int | None = None,
    *,
    at_least: int | None = None,
    threads: int = 1,
    time_limit: float | None = None,
    memory_mb: float = MEMORY_MB,
    checkpoint: Place | None = None,
    progress: bool = False,
    seed: int = 0,
    symmetry: bool = True,
) -> Distance:
    """The least weight of a non-zero word of a code, a galois array or an array over GF(q).

    The result is exact unless `time_limit` seconds run out. With a `checkpoint` file, a second call
    goes on where the first stopped. Another `seed` proves the same distance with other windows and
    another order of coordinates. Threads and memory change only the time. The search looks for
    symmetry and uses the code's own, unless `symmetry` is false.

    With `at_least`, it stops as soon as `lower` reaches that number or `upper` falls below it.

    >>> minimum_distance([[1, 0, 1, 1], [0, 1, 1, 2]], 3)
    Distance(length=4, dimension=2, lower=3, upper=3)
    >>> minimum_distance([[1, 0, 1, 1], [0, 1, 1, 2]], 3, at_least=4).upper < 4
    True
    """
    resources, status = allow(threads, memory_mb, time_limit), Status()
    limit, started = _limit_below(at_least), time.monotonic()
    search = Search(linear_code(code, q), seed, symmetry)
    verify_symmetries(search.code)
    saved = Checkpoint(checkpoint, "distance checkpoint", lambda: search.state())
    if state := saved.load():
        search.restore(state, str(checkpoint))
        if search.seed != seed:
            raise InputError(f"{checkpoint} has the seed {search.seed}. Use it, or another file.")
        if search.symmetry != symmetry:
            begun = "with" if search.symmetry else "without"
            raise InputError(
                f"{checkpoint} was begun {begun} symmetry. Go on so, or use another file."
            )
        if not search.serves(limit):
            raise InputError(
                f"{checkpoint} was begun to show a lower distance, and its levels cannot show "
                "this one. Ask for that distance, or use another file."
            )
    saved.save()  # a path that cannot be written should fail now, not in an hour

    shown = status if progress else None
    left = None if time_limit is None else time_limit - (time.monotonic() - started)

    def tick() -> None:
        saved.tick()
        if progress:
            status.show(search, threads, limit)

    try:
        supervise(partial(search.run, resources, tick, limit), resources.stop, left, shown)
    except KeyboardInterrupt:
        raise Interrupted(result(search)) from None
    finally:
        saved.save()
    found, contradictions = result(search), search.code._contradictions
    for message in contradictions(found.lower, found.upper) if contradictions else ():
        warnings.warn(message, stacklevel=2)
    return found


def light_word(code: Any, max_weight: int, *, threads: int = 1) -> Symbols | None:
    """A non-zero word of at most this weight, or None once it is proved that there is none."""
    search = Search(linear_code(code))
    search.run(allow(threads, MEMORY_MB), limit=max_weight)
    return search.witness if 0 < search.upper <= max_weight else None


def _gather(
    collect: Callable[[Code, Iterator[Symbols], int], Result],
    code: Code,
    max_weight: int,
    resources: Resources,
    time_limit: float | None,
    progress: bool,
    symmetry: bool,
) -> Result:
    if max_weight < 0:
        raise InputError(f"a weight must be 0 or more, not {max_weight}.")
    verify_symmetries(code)
    status, found = Status(f"words up to weight {max_weight}"), []

    def report(seconds_left: float) -> None:
        status.seconds_left = seconds_left / resources.threads

    def work() -> None:
        outline = words.outline_for(code, max_weight, symmetry)
        outline = words.dependable(outline, max_weight, symmetry, resources.stop)
        portions = words.light_words(outline, max_weight, resources, report=report)
        found.append(collect(code, portions, max_weight))

    supervise(work, resources.stop, time_limit, status if progress else None)
    if resources.stop[0]:
        raise LimitError(
            f"the words of weight up to {max_weight} were not listed in {time_limit:g} s."
        )
    return found[0]


def low_weight_words(
    code: Any,
    max_weight: int,
    q: int | None = None,
    *,
    threads: int = 1,
    time_limit: float | None = None,
    memory_mb: float = MEMORY_MB,
    progress: bool = False,
    symmetry: bool = True,
) -> Symbols:
    """Every non-zero word up to a weight, scaled to start with 1, lightest first, a word a row.

    >>> low_weight_words([[1, 0, 1], [0, 1, 1]], 2, q=3).tolist()
    [[0, 1, 1], [1, 0, 1], [1, 2, 0]]
    """
    resources = allow(threads, memory_mb, time_limit)
    collect, code = partial(words.listed, resources=resources), linear_code(code, q)
    return _gather(collect, code, max_weight, resources, time_limit, progress, symmetry)


def weight_counts(
    code: Any,
    max_weight: int,
    q: int | None = None,
    *,
    threads: int = 1,
    time_limit: float | None = None,
    memory_mb: float = MEMORY_MB,
    progress: bool = False,
    symmetry: bool = True,
) -> list[int]:
    """A_0 to A_max_weight: how many words have each weight.

    >>> weight_counts([[1, 0, 1], [0, 1, 1]], 2, q=3)
    [1, 0, 6]
    """
    code, resources = linear_code(code, q), allow(threads, memory_mb, time_limit)
    return _gather(words.counts, code, max_weight, resources, time_limit, progress, symmetry)
