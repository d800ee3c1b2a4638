"""What the package builds on the checker. None of it takes part in checking a certificate."""

import math
import time
from collections.abc import Iterable
from typing import Any

import numpy as np

from .checker import (
    Array,
    BadCertificate,
    Claim,
    Code,
    Fault,
    Item,
    Level,
    Run,
    Search,
    Unfinished,
    count,
    covering_tasks,
    distinct,
    orbit_labels,
    read_code,
    read_field,
    rotation_box,
    searches,
    verify,
)

__all__ = ["covering_fault", "light_words", "verify", "work"]

WORD_NANOSECONDS = 3  # the unit of `work`, on one core of an AMD Zen 3
MEMORY = Run().memory
QUICK = 100_000  # so many words take less time than pricing another plan


class Collecting(Run):
    """Keeps the light words that it meets, and goes on."""

    def __init__(self, length: int, threads: int = 1) -> None:
        super().__init__(threads)
        self.found = [np.zeros((0, length), np.uint8)]

    def meet(self, words: Array) -> None:
        self.found.append(words)


def covering_fault(certificate: dict[str, Any], seconds: float) -> str | None:
    """A fault that so long a look at the coverings shows. `verify` takes them level by level."""
    try:
        claim, run = Claim(certificate), Run()
        if record := claim.record(claim.lower, run):
            levels, limit = record.plan(claim.lower + claim.lost)
            coverings = (covering_tasks(x, limit - x.weight, record.group, run) for x in levels)
            tasks = [task for covering in coverings for task in covering]
            run.deadline = time.monotonic() + seconds
            for task in tasks:
                task()
    except (Fault, BadCertificate) as fault:
        return str(fault)
    except Unfinished:
        pass
    return None


def visits(search: Search) -> tuple[int, int]:
    """About how many words a search lists, and how many pairs of them it tries."""
    q, box = search.frame.gf.q, search.box
    sizes = sum(map(count, search.sides(box))), count(box) // q ** search.frame.checks.shape[1]
    listed, pairs = (size * len(search.slices(box)) // q**search.digits for size in sizes)
    return listed, pairs


def search_work(search: Search) -> int:
    return (search.listing_cost(search.digits) + visits(search)[1] // 2) // WORD_NANOSECONDS


def work(certificate: dict[str, Any]) -> int:
    """The time that `verify` takes, counted in average words; 0 if it finds a fault at once.

    Listing a word takes 60 to 300 times as long as trying a pair, so each has its own weight.
    """
    claim = Claim(certificate)
    try:
        claim.check_witness()
        record = claim.record(claim.lower, Run())
        if record is None or claim.lower <= 1:
            return 0
        levels, limit = record.plan(min(claim.lower + claim.lost, record.code.length))
    except (Fault, Unfinished):
        return 0
    return sum(search_work(s) for x in levels for s in searches(record.code, x, limit, MEMORY))


def rotated_blocks(code: Code, symmetry: Array) -> list[tuple[Array, int]]:
    """Disjoint blocks, each of one cycle of the symmetry, after fixed places that add rank."""
    labels = orbit_labels([symmetry], code.length)
    fixed = [i for i in code.live.tolist() if symmetry[i] == i]
    starts = [i for i in code.live.tolist() if labels[i] == i != symmetry[i]]
    blocks = []
    while starts or fixed:
        cycle = [starts.pop()] if starts else []
        while cycle and symmetry[cycle[-1]] != cycle[0]:
            cycle.append(symmetry[cycle[-1]])
        pivots = set(code.gf.echelon(code.basis, cycle + fixed)[1].tolist())
        blocks.append((np.array([i for i in fixed if i in pivots] + cycle), len(cycle)))
        fixed = [i for i in fixed if i not in pivots]
    return blocks


def cheapest_levels(
    code: Code, blocks: list[tuple[Array, int]], limit: int, most: float
) -> tuple[float, list[Level]]:
    """Take the cheapest next level until the sum argument applies, or the work exceeds `most`."""

    def priced(j: int, weight: int) -> tuple[int, int, Level]:
        columns, cycle = blocks[j]
        level = Level(j, columns, weight, limit, [rotation_box(len(columns), cycle, weight)])
        return sum(sum(visits(s)) for s in searches(code, level, limit, MEMORY)), j, level

    following, levels, total = [priced(j, 0) for j in range(len(blocks))], list[Level](), 0
    while len(levels) <= limit and total <= most:
        words, j, level = min(following)
        levels.append(level)
        total += words
        if level.weight == len(level.columns):
            break
        following[j] = priced(j, level.weight + 1)
    return total, levels


def light_words(
    q: int,
    generator: Any,
    max_weight: int,
    *,
    symmetries: Iterable[Any] = (),
    threads: int = 1,
    most_words: int | None = None,
) -> Array | None:
    """Every non-zero word up to that weight whose first non-zero symbol is 1, as sorted rows.

    None if that would visit more than `most_words`. `symmetries` are permutations of the places.
    """
    code = read_code(read_field(Item(q, "q")), Item(generator, "generator"))
    limit, gf = min(Item(max_weight, "max_weight").integer(), code.length), code.gf
    try:
        movers = [code.symmetry(item) for item in Item(list(symmetries), "symmetries").items()]
    except Fault as fault:
        raise BadCertificate(str(fault)) from None
    run = Collecting(code.length, threads)
    if code.dimension == 0:
        return run.found[0]
    most, best = math.inf if most_words is None else most_words, None
    identity = np.arange(code.length)
    longest = max(movers, key=lambda g: np.bincount(orbit_labels([g], len(g))).max(), default=None)
    for symmetry in [identity] if longest is None else [longest, identity]:
        blocks = rotated_blocks(code, symmetry)
        for some in [blocks[:1], blocks][: len(blocks)]:
            if best is not None and most <= QUICK:
                break
            total, levels = cheapest_levels(code, some, limit, most)
            if total <= most:
                most, best = total, (levels, symmetry, max(cycle for _, cycle in some))
    if best is None:
        return None
    levels, symmetry, turns = best
    run.levels(code, levels, limit, identity[None])
    words, rotations = distinct(np.concatenate(run.found)), []
    for _ in range(max(turns, 1)):
        leading = np.take_along_axis(words, (words != 0).argmax(1)[:, None], 1)
        rotations.append(gf.mul[gf.inv[leading], words])
        words = words[:, symmetry]
    return distinct(np.concatenate(rotations))
