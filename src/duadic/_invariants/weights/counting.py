"""Methods that count the low weights with the engine, and solve for the others."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from math import comb

import numpy as np

from ..._algebra.code import Code
from ..._algebra.linear import null_space, product
from ..._algebra.operations import dual
from ..._engine import words
from ..._engine.kernels.levels import Resources
from ..._engine.planning.planner import HOPELESS
from ..._engine.reasoning.blocks import divisor
from ..._engine.reasoning.outline import Outline
from ..._engine.reasoning.symmetry import extended, find
from ..maps import dual_is_smaller, evident_map_onto_dual
from .identities import (
    TYPE_I,
    TYPE_II,
    TYPE_III,
    TYPE_IV,
    GleasonRing,
    even_pair,
    from_both_ends,
    macwilliams,
    punctured,
    shadow_weight,
    with_shadow,
)
from .method import FOREVER, Distribution, Report

SYMBOL_SECONDS = 2.5e-8
"""For each symbol of each word that the engine lists."""
PLANNING_SECONDS = 0.05
CHECK_SECONDS = 3.0
"""A further weight is counted as a check if that takes this long, or only doubles the time."""

_SELF_DUAL = {(2, 4): TYPE_II, (3, 3): TYPE_III, (4, 2): TYPE_IV}
"""By q and a divisor of all weights. At half rate that divisor makes the code self-dual."""


@dataclass(frozen=True, eq=False)
class Count:
    """A_0 to A_weight of one code."""

    code: Code
    weight: int
    symmetry: bool

    @cached_property
    def expected_words(self) -> float:
        """Up to scalars, in a random code with the same divisor."""
        step = divisor(self.code._field, self.code._basis)
        return sum(_random_counts(self.code)[step : self.weight + 1 : step]) * step

    @cached_property
    def least_seconds(self) -> float:
        """The part of the time that is known without a plan."""
        return PLANNING_SECONDS + self.expected_words * self.code.length * SYMBOL_SECONDS

    @cached_property
    def _outline(self) -> Outline:
        return words.outline_for(self.code, self.weight, self.symmetry)

    @cached_property
    def seconds(self) -> float:
        if self.least_seconds > HOPELESS:
            return self.least_seconds
        steps = words.steps_for(self._outline, self.weight)
        return self.least_seconds + sum(step.seconds for step in steps)

    def fits(self, memory_mb: float) -> bool:
        """The engine holds a word of each orbit, in a fifth of its memory."""
        if self.least_seconds > HOPELESS:
            return True  # its time will refuse it
        held = self.expected_words / len(self._outline.layout.group) * self.code.length
        return held <= memory_mb * 2**20 / 5

    def run(self, resources: Resources, report: Report) -> list[int]:
        def levels_left(seconds: float) -> None:
            report(seconds + self.least_seconds)

        outline = words.dependable(self._outline, self.weight, self.symmetry, resources.stop)
        found = words.light_words(outline, self.weight, resources, report=levels_left)
        return words.counts(self.code, found, self.weight)


def _random_counts(code: Code) -> list[float]:
    q, n, checks = code.q, code.length, code.q ** (code.length - code.dimension)
    return [
        min(comb(n, w) * (q - 1) ** w, FOREVER * checks) / checks / (q - 1) for w in range(n + 1)
    ]


@dataclass(frozen=True, eq=False)
class Counting:
    """`solve` takes the counts of the code and, if there is a second count, its `partner`'s."""

    theorem: str
    counts: tuple[Count, ...]
    solve: Callable[..., list[int]]
    step: int
    """From one possible weight to the next, or 0 if no further weight could be a check."""
    check: Count | None = None
    """The first count, taken one step further than `solve` needs."""
    partner: str = "dual"
    finish: Callable[[Distribution], Distribution] | None = None
    """For the counts of a related code: from its distribution to the one that is wanted."""

    @property
    def least_seconds(self) -> float:
        return sum(count.least_seconds for count in self.counts)

    @property
    def _work(self) -> tuple[Count, ...]:
        return self.check or self.counts[0], *self.counts[1:]

    @property
    def seconds(self) -> float:
        return sum(count.seconds for count in self._work)

    def fits(self, memory_mb: float) -> bool:
        return all(count.fits(memory_mb) for count in self._work)

    def with_check(self, most_seconds: float, memory_mb: float) -> "Counting":
        first = self.counts[0]
        further = replace(first, weight=first.weight + self.step)
        checked = replace(self, check=further)
        allowed = min(max(CHECK_SECONDS, 2 * self.seconds), most_seconds)
        if not self.step or further.weight > first.code.length or further.least_seconds > allowed:
            return self
        return checked if checked.seconds <= allowed and checked.fits(memory_mb) else self

    def run(self, resources: Resources, report: Report) -> Distribution | None:
        found: list[list[int]] = []

        def report_all(seconds: float) -> None:
            report(seconds + sum(later.seconds for later in self._work[len(found) + 1 :]))

        for count in self._work:
            found.append(count.run(resources, report_all))
            if resources.stop[0]:
                return None
        needed = (ours[: count.weight + 1] for ours, count in zip(found, self.counts, strict=True))
        whole = self.solve(*needed)
        if min(whole) < 0 or whole[: len(found[0])] != found[0]:
            raise RuntimeError(
                f"the counts {found} contradict {self.theorem}. "
                "This is a bug in duadic or a hardware fault."
            )
        solved = Distribution(whole, self._name)
        return self.finish(solved) if self.finish else solved

    @property
    def _name(self) -> str:
        first, *others = self.counts
        return (
            f"{self.theorem}, from the words of weight up to {first.weight}"
            + "".join(f" and the {self.partner}'s up to {count.weight}" for count in others)
            + (f"; checked at weight {self.check.weight}" if self.check else "")
        )


def only(code: Code, weight: int, symmetry: bool) -> Counting:
    """The low weights, and no others."""
    return Counting("a count", (Count(code, weight, symmetry),), list, 0)


def through_extension(code: Code) -> Counting | None:
    """For a cyclic code whose extension has the projective group, and for the dual of one."""
    if abs(2 * code.dimension - code.length) != 1:
        return None
    larger = code if dual_is_smaller(code) else dual(code)
    field, rows = code._field, larger._basis
    if not (found := extended(field, rows, find(field, rows, larger.symmetries))):
        return None

    def finish(longer: Distribution) -> Distribution:
        counts = punctured(longer.counts)
        if larger is code:
            return Distribution(counts, f"for the extension, which is transitive, {longer.method}")
        method = f"for the dual's extension, which is transitive, {longer.method}"
        return Distribution(macwilliams(counts, code.q), method)

    return replace(counting(Code(field, found[0]), symmetry=True), finish=finish)


def counting(code: Code, symmetry: bool) -> Counting:
    """The strongest theorem whose hypothesis this code is seen to meet."""
    n, k, q, other = code.length, code.dimension, code.q, dual(code)
    step = divisor(code._field, code._basis)
    alike = 2 * k == n and evident_map_onto_dual(code) is not None

    def counts(*weights: int) -> tuple[Count, ...]:
        return tuple(Count(*pair, symmetry) for pair in zip((code, other), weights, strict=False))

    def gleason(ring: GleasonRing) -> Counting:
        theorem, last = f"Gleason's theorem for {ring.codes}", ring.last_weight(n)
        return Counting(theorem, counts(last), lambda ours: ring.solve(ours, n)[1], step)

    if 2 * k == n and (q, step) in _SELF_DUAL:
        return gleason(_SELF_DUAL[q, step])
    if (q, step) == (2, 2) and np.array_equal(code._basis, other._basis):
        return _by_shadow(code, symmetry)
    if (q, step) == (2, 2) and alike:
        return gleason(TYPE_I)
    if (q, step, 2 * k) == (2, 2, n) and divisor(code._field, other._basis) == 2:
        theorem = "Gleason's theorem for a binary code and a dual that are both even"
        both = counts(TYPE_I.last_weight(n), TYPE_I.last_weight(n))
        return Counting(theorem, both, lambda ours, duals: even_pair(ours, duals, n), step)
    if alike:
        theorem = "the MacWilliams identities for a formally self-dual code"
        return Counting(theorem, counts(k), lambda ours: from_both_ends(ours, ours[:k], q, k), step)
    lighter, duals = (list(accumulate(_random_counts(side))) for side in (code, other))
    last = min(range(n), key=lambda w: lighter[w] + duals[n - 1 - w])
    theorem, both = "the MacWilliams identities", counts(last, n - 1 - last)
    return Counting(theorem, both, lambda ours, duals: from_both_ends(ours, duals, q, k), step)


def _by_shadow(code: Code, symmetry: bool) -> Counting:
    """The dual of a Type I code's doubly even subcode is the code together with its shadow."""
    field, rows, weight = code._field, code._basis, shadow_weight(code.length)
    halves = (np.count_nonzero(rows, axis=1) // 2 % 2).astype(np.uint8)
    doubly_even = product(field, null_space(field, halves[None]), rows)
    wider = dual(Code(field, doubly_even, code.symmetries))

    def solve(ours: list[int], both: list[int]) -> list[int]:
        shadow = [total - own for total, own in zip(both, ours, strict=True)]
        return with_shadow(ours, shadow, code.length)

    counts = Count(code, weight, symmetry), Count(wider, weight, symmetry)
    return Counting("Gleason's theorem for Type I codes", counts, solve, 2, partner="shadow")
