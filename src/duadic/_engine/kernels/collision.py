"""A level by collisions: find the words x = a + b that vanish on a window, without visiting all x.

Some image of each light word vanishes on one of the windows (see `windows`). Its part x on the
block splits as a + b in one of the pieces (see `Piece`). Vanishing is linear, so a and -b have the
same key. Some multiple of x lies in a slice that is searched (see `slice_keys`), since the lists
hold all coefficients. There a and -b fall into the same bucket, whose pairs are all scanned.
"""

from dataclasses import dataclass
from itertools import product
from typing import Any, ClassVar

import numpy as np

from ..._algebra.fields import Symbols
from ..._algebra.linear import Indices
from ..._jit import helper, kernel
from ..reasoning.blocks import Layout, lift
from . import keys, lanes, sketch, terms
from .joining import Buckets, empty_buckets, join
from .lanes import BYTE_LANES, WORD_LANES
from .sketch import Shape
from .slicing import Keying, Slice, Sliced, fill, sliced
from .weighing import Goal, Scales, scales


@dataclass(frozen=True)
class Piece:
    """The x with their first `weight` points before `stop`, and the others from `start` on.

    The next piece takes one point less and starts at this one's stop, so it has the x that this
    one lacks. The first start and the last stop exclude nothing.
    """

    weight: int
    start: int
    stop: int
    slice_symbols: int
    bucket_digits: int
    heads: list[int]
    """The weights of the heads of a and of b."""
    parts: list[int]
    """Into how many parts the tails of a and of b are cut, to fit the memory."""
    batches: int
    listed_kernel: int = 0
    """At most so many dimensions of a kernel that outlives the window are added to the list of b.
    The rest are tried on each close pair, and keep their columns out of the sketch."""


@dataclass(frozen=True)
class Collision:
    method: ClassVar[str] = "collision"

    block: int
    weight: int
    limit: int
    columns: list[int]
    """The block, in the order that the pieces refer to."""
    windows: list[list[int]]
    covering: dict[str, Any]
    pieces: list[Piece]

    def _jobs(self) -> list[tuple[int, int, int]]:
        """The tasks of one window: a piece, a part of a and a part of b."""
        return [
            (number, a, b)
            for number, piece in enumerate(self.pieces)
            for a, b in product(*map(range, piece.parts))
        ]

    def tasks(self) -> list[int]:
        """The number of batches of each task."""
        return [self.pieces[number].batches for number, _, _ in self._jobs()] * len(self.windows)

    def prepare(self, layout: Layout, task: int, stop: Symbols) -> "Task":
        window, job = divmod(task, len(self._jobs()))
        return Task(self, layout, self.windows[window], *self._jobs()[job], stop)

    def predicted(self, layout: Layout) -> list[int]:
        """For each piece, the sizes of the lists of a and of b, added up over the windows."""
        q, size = layout.field.q, len(self.columns)
        return [
            len(self.windows) * terms.count(q, positions, weight)
            for piece in self.pieces
            for positions, weight in (
                (piece.stop, piece.weight),
                (size - piece.start, self.weight - piece.weight),
            )
        ]


def slice_keys(q: int, symbols: int) -> Indices:
    """Zero, and the keys whose highest non-zero symbol is 1."""
    return np.concatenate(
        [np.zeros(1, np.int64), *(np.arange(q**i) + q**i for i in range(symbols))]
    )


class Task:
    def __init__(
        self,
        level: Collision,
        layout: Layout,
        window: list[int],
        number: int,
        part_a: int,
        part_b: int,
        stop: Symbols,
    ) -> None:
        field, piece = layout.field, level.pieces[number]
        self.level, self.field, self.number = level, field, number
        self.columns = np.array(level.columns, dtype=np.int64)
        zeros = np.array(window, dtype=np.int64)
        words, checks, kernel = lift(field, layout.basis, self.columns, zeros)
        added, self.kernel = np.split(kernel, [piece.listed_kernel])
        words, checks = np.vstack([words, added]), np.pad(checks, ((0, len(added)), (0, 0)))
        self.copies = 1, field.q ** len(added)
        # Each list is made once for each part of the other, and counted the first time.
        self.counted = np.array([part_b == 0, part_a == 0])
        self.rows = np.hstack([words, checks])
        # A sketch must hold for the whole coset, so it takes only columns that the kernel spares.
        outside = layout.outside(np.concatenate([self.columns, zeros]))
        spared = words[:, outside[~self.kernel[:, outside].any(axis=0)]]
        unmatched = checks.shape[1] - piece.slice_symbols - piece.bucket_digits // field.degree
        self.form = sketch.choose(
            field,
            spared.shape[1] + max(unmatched, 0),
            level.limit - level.weight,
            layout.repetitive,
        )
        # The checks are zero for a wanted word, so they can fill any room that is left.
        sketched = np.hstack([spared, checks])[
            :, : max(spared.shape[1], self.form.words * BYTE_LANES)
        ]
        digits = piece.slice_symbols * field.degree, piece.bucket_digits
        self.keying = Keying(*(keys.radix(field.p, count) for count in digits))
        key = keys.mixed(field, checks, -(-sum(digits) // field.degree))

        def listed(side: int, span: range, weight: int, part: int) -> Sliced:
            sign, head = field.neg[1] if side else 1, piece.heads[side]
            multiples = sketch.multiples(field, self.form, field.mul[sign, sketched])
            digits = keys.term_digits(field, field.mul[sign, key])
            which = span, (head, weight - head), (part, piece.parts[side])
            extra = terms.span(field.q, len(self.columns), len(self.columns) + side * len(added))
            return sliced(field, *which, multiples, digits, self.form, self.keying, extra, stop)

        late, rest = range(piece.start, len(self.columns)), level.weight - piece.weight
        self.a = listed(0, range(piece.stop), piece.weight, part_a)
        self.b = listed(1, late, rest, part_b)
        self.sizes = level.predicted(layout)[2 * number : 2 * number + 2]

    def run(self, batch: int, goal: Goal, memory: int) -> tuple[Scales, list[int]]:
        level, field, piece = self.level, self.field, self.level.pieces[self.number]
        judge = scales(field, self.rows, self.kernel, self.columns, level.weight, goal)
        chosen = slice_keys(field.q, piece.slice_symbols)[batch :: piece.batches]
        places = self.keying.slices.places
        spread = chosen[:, None] // field.p ** np.arange(len(places)) % field.p @ places
        a, b = (self._room(side, piece, memory) for side in range(2))
        sizes = np.zeros(2, dtype=np.int64)
        work = self.a, self.b, spread, self.keying, self.form, a, b
        _collide(*work, empty_buckets(self.form, self.keying.buckets, a, b), judge, sizes)
        counts = [0] * (2 * len(level.pieces))
        counts[2 * self.number : 2 * self.number + 2] = (
            sizes // self.copies * self.counted
        ).tolist()
        return judge, counts

    def _room(self, side: int, piece: Piece, memory: int) -> Slice:
        width = self.form.words * self.form.planes + 2
        shares = len(self.level.windows) * self.field.q**piece.slice_symbols
        expected = [
            size * copies // shares // parts + 512
            for size, copies, parts in zip(self.sizes, self.copies, piece.parts, strict=True)
        ]
        affordable = memory * expected[side] // sum(expected) // (16 + 4 * width)
        capacity = min(2 * expected[side], affordable) + WORD_LANES
        return Slice(
            np.empty((3, capacity), dtype=np.uint32),
            np.empty((capacity, width), dtype=np.uint32),
            np.empty(self.field.p**piece.bucket_digits // self.keying.buckets.low, dtype=np.uint32),
            np.zeros(3, dtype=np.int64),
        )


@kernel
def _collide(
    a: Sliced,
    b: Sliced,
    slices: Indices,
    keying: Keying,
    form: Shape,
    room_a: Slice,
    room_b: Slice,
    buckets: Buckets,
    judge: Scales,
    sizes: Indices,
) -> None:
    for key in slices:
        multiples = len(judge.add) - 1 if key else 1
        _rewind(room_a)
        first = True
        # A slice that overflows its room comes in several fills, and each meets each.
        while first or room_a.cursor[0] < len(a.head_keys):
            sizes[0] += multiples * fill(a, key, keying, form, room_a)
            _rewind(room_b)
            while room_b.cursor[0] < len(b.head_keys):
                if lanes.is_set(judge.stop):
                    return
                sizes[1] += multiples * first * fill(b, key, keying, form, room_b)
                join(a, b, room_a, room_b, buckets, form, judge)
            first = False


@helper
def _rewind(room: Slice) -> None:
    room.cursor[0] = room.cursor[1] = room.cursor[2] = 0
