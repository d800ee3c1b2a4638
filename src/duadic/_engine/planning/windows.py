"""Families of windows such that any `points` coordinates miss some image of some window."""

from collections.abc import Iterator
from itertools import combinations
from math import comb, log
from typing import Any, NamedTuple

import numpy as np

from ..._algebra.fields import Symbols
from ..._algebra.linear import Indices
from ..reasoning.group import Group
from ..seeded_random import shuffled
from . import covering

MAX_WINDOWS = 2000
MAX_IMAGES = 8192
ATTEMPTS = 4

Windows = tuple[list[list[int]], dict[str, Any]]
"""The windows, and the record of why they cover."""


class Family(NamedTuple):
    """So many windows of about `size` places."""

    kind: str
    size: float
    windows: int
    regions: int = 0
    taken: int = 0
    likely: bool = True


NONE = Family("none", 0, 1)


def families(places: int, moved: int, order: int, points: int) -> Iterator[Family]:
    """The families worth a price, on so many places, of which the group moves `moved`."""
    yield NONE
    for regions in range(1, points + 2):
        share = points // regions
        if regions == 1 or share < points // (regions - 1):
            for taken in range(1, places // regions - share + 1):
                count = regions * comb(share + taken, taken)
                if count > MAX_WINDOWS or (share == 0 and taken > 1):
                    break
                size = places / regions * taken / (share + taken)
                yield Family("pigeonhole", size, count, regions, taken)
    if order > 1 and 0 < points < moved <= 256:
        sets = max(1.0, log(comb(moved, points)) - log(order))
        for size in range(1, moved - points):
            # Random windows tend to cover once a set misses more than log(sets) images on average.
            margin = order * comb(moved - points, size) / comb(moved, size) / sets
            counts = {int(wanted / margin) + 1: wanted > 1 for wanted in (0.9, 1.5, 2.5)}
            for count, likely in counts.items():
                if order * count <= MAX_IMAGES:
                    yield Family("orbits", size, count, likely=likely)


def sure(family: Family, places: Indices, points: int, seed: int) -> Windows:
    """The windows of a family that needs no check."""
    if family.kind == "none":
        return [[]], {"kind": "none"}
    return _pigeonhole(shuffled(places, "windows", seed), family, points)


def random(
    family: Family, places: Indices, group: Group, points: int, seed: int, nodes: int, stop: Symbols
) -> Windows | int:
    """Random windows whose images cover, or else the verdict of `covering.refute`."""
    moved = places[(group.elements[:, places] != places).any(axis=0)]
    question = family.size, family.windows, moved.tobytes(), points, seed, nodes
    if question not in group.coverings:
        answer = _orbits(moved, family, group, points, seed, nodes, stop)
        if stop[0]:
            return covering.GAVE_UP
        group.coverings[question] = answer
    return group.coverings[question]


def _pigeonhole(places: Indices, family: Family, points: int) -> Windows:
    """Some region holds at most points // regions points, which miss `taken` of its cells."""
    cells = points // family.regions + family.taken
    regions = [
        [sorted(cell.tolist()) for cell in np.array_split(region, cells)]
        for region in np.array_split(places, family.regions)
    ]
    windows = [
        sorted(place for cell in chosen for place in cell)
        for region in regions
        for chosen in combinations(region, family.taken)
    ]
    return windows, {"kind": "pigeonhole", "regions": regions, "taken": family.taken}


def _orbits(
    places: Indices, family: Family, group: Group, points: int, seed: int, nodes: int, stop: Symbols
) -> Windows | int:
    for attempt in range(ATTEMPTS):
        draws = (shuffled(places, "windows", seed, attempt, i) for i in range(family.windows))
        windows = np.array([np.sort(draw[: int(family.size)]) for draw in draws])
        result = covering.refute(group, windows, points, nodes, stop)
        if result == covering.GAVE_UP:
            return result
        if result != covering.MET:
            return windows.tolist(), {"kind": "orbits", "nodes": result}
    return covering.MET
