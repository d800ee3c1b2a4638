"""The public functions of a hunt."""

import time
from dataclasses import dataclass, field, replace
from math import inf
from typing import Any

from .._algebra.code import Code
from .._bounds.snapshot import DATE, look_up
from .._bounds.upper import upper_bound
from .._engine import minimum_distance
from .._engine.api import allow
from .._engine.checkpoint import Checkpoint
from .._engine.planning.planner import MEMORY_MB
from .._engine.supervision import supervise
from .._errors import InputError
from .._files import Place
from .certifying import certify
from .construction import parse
from .display import Display
from .search import Hunt
from .target import EITHER, Target


@dataclass(frozen=True)
class HuntResult:
    """How a hunt for a code of at least this `distance` ended. Without a find, the fields from
    `lower` on are None."""

    outcome: str
    """`found`, `impossible`, `hopeless`, `exhausted`, `budget` or `stopped`."""
    tried: int
    length: int
    dimension: int
    distance: int
    message: str = field(repr=False)
    lower: int | None = None
    upper: int | None = None
    construction: str | None = field(default=None, repr=False)
    certificate: dict[str, Any] | None = field(default=None, repr=False, compare=False)
    """What `verify` takes."""

    @property
    def found(self) -> bool:
        return self.outcome == "found"

    @property
    def code(self) -> Code | None:
        return parse(self.construction).code() if self.construction else None

    def record(self) -> dict[str, Any]:
        return {"found": self.found} | {k: v for k, v in vars(self).items() if k != "certificate"}


def hunt(
    q: int,
    length: int,
    dimension: int,
    distance: int | None = None,
    *,
    order: int | None = None,
    shape: str | None = None,
    self_dual: bool | str = False,
    seed: int = 0,
    tries: int | None = None,
    work: float | None = None,
    threads: int = 1,
    time_limit: float | None = None,
    memory_mb: float = MEMORY_MB,
    checkpoint: Place | None = None,
    progress: bool = False,
) -> HuntResult:
    """Look for a code of at least this distance, by default one above the snapshot, and prove it.

    `order` and `shape` restrict the candidates. `self_dual` is true, "euclidean" or "hermitian".
    The hunt gives up after so many `tries`, or so much estimated `work` in seconds. The same seed
    gives the same code: threads, limits and checkpoints change only whether it is reached.

    >>> golay = hunt(3, 12, 6, 6, self_dual=True)
    >>> golay.found, golay.lower, golay.code
    (True, 6, <[12,6] code over GF(3)>)
    """
    form = self_dual if isinstance(self_dual, str) else EITHER if self_dual else None
    target = Target(
        q, length, dimension, 1 if distance is None else distance, order, shape, form, seed
    )
    listed, upper = look_up(target.q, target.length, target.dimension)
    if distance is None:
        if listed is None:
            raise InputError(
                f"the snapshot has no [{length},{dimension}] code over GF({q}). Give a distance."
            )
        target = replace(target, distance=listed + 1)
    if upper_bound(target.q, target.length, target.dimension) >= target.distance > upper:
        reason = f"the {DATE} snapshot of codetables.de has the upper bound {upper}"
        return _ended(target, "impossible", 0, f"There is no {target}: {reason}.")
    return pursue(
        target, tries=tries, work=work, threads=threads, time_limit=time_limit,
        memory_mb=memory_mb, checkpoint=checkpoint, progress=progress,
    )  # fmt: skip


def pursue(
    target: Target,
    *,
    tries: int | None = None,
    work: float | None = None,
    threads: int = 1,
    time_limit: float | None = None,
    memory_mb: float = MEMORY_MB,
    checkpoint: Place | None = None,
    progress: bool = False,
) -> HuntResult:
    """Hunt one target. No table takes part."""
    resources, started = allow(threads, memory_mb, time_limit), time.monotonic()
    for name, budget in (("tries", tries), ("work", work)):
        if budget is not None and not budget >= 0:
            raise InputError(f"{name} must be 0 or more, not {budget}.")
    if reason := _impossible(target):
        return _ended(target, "impossible", 0, f"There is no {target}: {reason}.")
    search, outcomes = Hunt(target), ["stopped"]
    saved = Checkpoint(checkpoint, "hunt checkpoint", search.state)
    if state := saved.load():
        search.restore(state, str(checkpoint))
    saved.save()
    left = None if time_limit is None else time_limit - (time.monotonic() - started)
    display = Display(search, threads, left) if progress else None

    def tick() -> None:
        saved.tick()
        if display:
            display.refresh()

    def run() -> None:
        budgets = (inf if budget is None else budget for budget in (tries, work))
        outcomes.append(search.run(resources, tick, *budgets))

    try:
        supervise(run, resources.stop, left, display)
    finally:
        saved.save()
    return _result(search, outcomes[-1])


def rebuild(construction: str, distance: int | None = None, **options: Any) -> HuntResult:
    """Prove a find again from its construction, with the options of `minimum_distance`.

    Without a distance, that of the code from which its steps start is found exactly.
    """
    parsed = parse(construction)
    code, lost = parsed.code(), parsed.puncture
    if not code.dimension:
        raise InputError("the construction gives only the zero word.")
    parent = minimum_distance(parsed.parent(), at_least=distance and distance + lost, **options)
    target = Target(code.q, code.length, code.dimension, distance or max(parent.upper - lost, 1))
    if parent.upper - lost < target.distance:
        reason = f"it {'starts from a code that ' * bool(lost)}has a word of weight {parent.upper}"
        return _ended(target, "exhausted", 1, f"The construction proves no {target}: {reason}.")
    if parent.lower - lost < target.distance:
        return _ended(target, "stopped", 0, "Out of time: the construction is not yet proved.")
    record = certify(parsed, parent, target.name).record()
    return _found(record, target.distance, 1, "Rebuilt from its construction, and proved.")


def _impossible(target: Target) -> str | None:
    if target.distance > (upper := upper_bound(target.q, target.length, target.dimension)):
        return f"the Griesmer and sphere-packing bounds give the upper bound {upper}"
    if target.self_dual and not target.forms:
        return "over this field the length of a self-dual code is a multiple of 4"
    return None


def _ended(target: Target, outcome: str, tried: int, message: str) -> HuntResult:
    return HuntResult(outcome, tried, target.length, target.dimension, target.distance, message)


def _found(certificate: dict[str, Any], distance: int, tried: int, message: str) -> HuntResult:
    length, dimension, lower, upper = (
        certificate[k] for k in ("length", "dimension", "lower", "upper")
    )
    text = certificate["origin"]["construction"]
    return HuntResult(
        "found", tried, length, dimension, distance, message, lower, upper, text, certificate
    )


def _result(search: Hunt, outcome: str) -> HuntResult:
    target, tried = search.target, f"{search.tried:,} candidate{'s' * (search.tried != 1)}"
    if found := search.certificate:
        return _found(
            found,
            target.distance,
            search.tried,
            f"Found after {tried}: {found['origin']['shape']}.",
        )
    reason = {
        "exhausted": "Its shapes have no others, but a code of another shape may exist.",
        "hopeless": "It is hopeless: by the estimate, to find and prove one takes over a year.",
        "budget": "The budget allows no more.",
        "stopped": "Out of time.",
    }[outcome]
    return _ended(target, outcome, search.tried, f"No {target} was found in {tried}. {reason}")
