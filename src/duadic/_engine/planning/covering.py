"""Whether some `points` coordinates meet every image of some windows, by branch and bound.

Any such set has a point in each image. So take an image that is not yet met, and try each of its
points in turn, barring those tried before. A branch ends when its remaining points could not meet
the remaining images even if no two met the same one.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ..._algebra.fields import Symbols
from ..._algebra.linear import Indices
from ..._jit import helper, kernel
from ..kernels import lanes
from ..reasoning.group import Group

Bits = NDArray[np.uint64]

MET, GAVE_UP = -1, -2


def refute(group: Group, windows: Indices, points: int, budget: int, stop: Symbols) -> int:
    """The nodes that showed that no such set exists; or MET, or GAVE_UP after `budget` nodes."""
    images = group.elements[:, windows].reshape(-1, windows.shape[1])
    used = np.unique(images)
    if len(used) <= points:
        return MET
    incidence = np.zeros((len(images), group.elements.shape[1]), dtype=bool)
    np.put_along_axis(incidence, images, True, axis=1)
    incidence = incidence[:, used]
    points_of, images_of = _pack(incidence), _pack(incidence.T)
    moves = np.searchsorted(used, group.elements[:, used])
    nodes = 0
    for chosen, allowed in _openings(moves, np.ones(len(used), dtype=bool), min(points, 2)):
        unmet = np.zeros((points + 1, images_of.shape[1]), dtype=np.uint64)
        free = np.zeros((points + 1, points_of.shape[1]), dtype=np.uint64)
        left = points - len(chosen)
        unmet[left], free[left] = _pack(incidence[:, chosen].sum(axis=1) == 0), _pack(allowed)
        scratch = np.zeros_like(free), np.zeros((points + 1, len(used)), dtype=np.int64)
        result = _branch(points_of, images_of, unmet, free, *scratch, left, budget - nodes, stop)
        if result < 0:
            return result
        nodes += result
    return nodes


def _pack(flags: NDArray[np.bool_]) -> Bits:
    padding = [(0, 0)] * (flags.ndim - 1) + [(0, -flags.shape[-1] % 64)]
    packed = np.packbits(np.pad(flags, padding), axis=-1, bitorder="little")
    return np.ascontiguousarray(packed).view("<u8")


def _openings(
    moves: Indices, allowed: NDArray[np.bool_], depth: int
) -> Iterator[tuple[list[int], NDArray[np.bool_]]]:
    """The first points up to symmetry: a set that meets an orbit can move to its least point."""
    if depth == 0:
        yield [], allowed
        return
    allowed = allowed.copy()
    while allowed.any():
        point = int(allowed.argmax())
        allowed[point] = False
        for others, free in _openings(moves[moves[:, point] == point], allowed, depth - 1):
            yield [point, *others], free
        allowed[moves[:, point]] = False


@kernel
def _branch(
    points_of: Bits,
    images_of: Bits,
    unmet: Bits,
    free: Bits,
    untried: Bits,
    degrees: Indices,
    top: int,
    budget: int,
    stop: Symbols,
) -> int:
    """Each array keeps a line for each number of points that are left to choose."""
    left, nodes, entering = top, 0, True
    while left <= top:
        if entering:
            nodes += 1
            if nodes > budget or lanes.is_set(stop):
                return GAVE_UP
            if not _open(
                points_of, images_of, unmet[left], free[left], untried[left], degrees, left
            ):
                return MET
        point = _busiest(untried[left], degrees[left])
        entering = point >= 0
        if not entering:
            left += 1
            continue
        untried[left, point // 64] ^= np.uint64(1 << point % 64)
        free[left, point // 64] ^= np.uint64(1 << point % 64)
        for i in range(free.shape[1]):
            free[left - 1, i] = free[left, i]
        for i in range(unmet.shape[1]):
            unmet[left - 1, i] = unmet[left, i] & ~images_of[point, i]
        left -= 1
    return nodes


@helper
def _open(
    points_of: Bits,
    images_of: Bits,
    unmet: Bits,
    free: Bits,
    untried: Bits,
    degrees: Indices,
    left: int,
) -> bool:
    """Choose the points to try, if the branch can succeed. False if every image is met."""
    count = 0
    for i in range(len(unmet)):
        count += lanes.popcount(unmet[i])
    if count == 0 or left == 0:
        return count > 0
    greatest = degrees[0]  # no branch opens at 0, so its line is spare
    for i in range(left):
        greatest[i] = 0
    for i in range(len(free)):
        bits = free[i]
        while bits:
            point, degree = 64 * i + lanes.lowest_bit(bits), 0
            bits &= bits - np.uint64(1)
            for j in range(len(unmet)):
                degree += lanes.popcount(unmet[j] & lanes.get(images_of, point * len(unmet) + j))
            degrees[left, point] = degree
            for j in range(left):
                greatest[j], degree = max(greatest[j], degree), min(greatest[j], degree)
    for i in range(left):
        count -= greatest[i]
    if count <= 0:
        image = _narrowest(points_of, unmet, free)
        for i in range(len(free)):
            untried[i] = points_of[image, i] & free[i]
    return True


@helper
def _narrowest(points_of: Bits, unmet: Bits, free: Bits) -> int:
    """The image, among those not met, with the fewest free points."""
    best = 1 << 62
    for i in range(len(unmet)):
        bits = unmet[i]
        while bits:
            image, width = 64 * i + lanes.lowest_bit(bits), 0
            bits &= bits - np.uint64(1)
            for j in range(len(free)):
                width += lanes.popcount(lanes.get(points_of, image * len(free) + j) & free[j])
            best = min(best, width << 32 | image)
    return best & 0xFFFFFFFF


@helper
def _busiest(points: Bits, degrees: Indices) -> int:
    best = -1
    for i in range(len(points)):
        bits = points[i]
        while bits:
            point = 64 * i + lanes.lowest_bit(bits)
            bits &= bits - np.uint64(1)
            if best < 0 or degrees[point] > degrees[best]:
                best = point
    return best
