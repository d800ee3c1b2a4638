"""Recompute a certificate of a linear code's minimum distance, as docs/proofs.md specifies it.

    python checker.py FILE [--at-least D] [--threads N] [--memory-mb M] [--time-limit S]
                           [--state FILE]

The exit status is 0 if it holds, 1 if it is false, and 2 for bad input or time that ran out.
This file needs only numpy and numba, with its llvmlite. Its parts are

1. reading,   2. fields and codes,   3. why the levels suffice,   4. coverings,
5. redoing a level,   6. running the tasks,   7. the entry points.
"""

from __future__ import annotations

import argparse
import hashlib
import json
import math
import os
import pickle
import sys
import time
from bisect import bisect
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property, lru_cache, partial
from itertools import accumulate, combinations
from pathlib import Path
from typing import Any

import llvmlite.binding
import numba
import numpy as np

FORMAT, MOST_Q, MOST_LENGTH, MOST_POWERS = 3, 64, 1024, 4096
VERSION = hashlib.sha256(Path(__file__).read_bytes()).hexdigest()
Array = np.ndarray
U64 = np.uint64


def digest(*values: Any) -> str:
    text = json.dumps(values, sort_keys=True, default=lambda array: array.tolist())
    return hashlib.sha256(text.encode()).hexdigest()


def compiled(function: Any) -> Any:
    """Compile on first use. Each kind of processor has its own files in numba's cache."""
    function.__qualname__ += "_" + digest(__name__, llvmlite.binding.get_host_cpu_features())[:8]
    try:
        kernel = numba.njit(function, nogil=True, cache=True)
    except RuntimeError:  # no folder can be written
        return numba.njit(function, nogil=True)
    compile_for: Any = getattr(kernel, "compile", None)

    def mending(signature: Any) -> Any:
        with suppress(OSError):  # on a full disk only the saving fails, after the compiling
            try:
                return compile_for(signature)
            except (EOFError, pickle.UnpicklingError):  # a file of the cache was cut short
                kernel.recompile()  # forgets the files
                return compile_for(signature)
        return compile_for(signature)

    kernel.compile = mending
    return kernel


# 1. Reading


class BadCertificate(ValueError):
    """The input is malformed."""


class Fault(Exception):
    """The certificate is well formed, but says something untrue or unproved."""


class LightWord(Exception):
    """A level met the word that is this exception's argument."""


class Unfinished(Exception):
    """Time or memory ran out."""


class CheckerError(RuntimeError):
    """The checker or the machine is at fault, and nothing is known of the certificate."""


def insist(holds: Any, fault: str) -> None:
    if not holds:
        raise CheckerError(f"the checker failed a test of its own work: {fault}")


@dataclass
class Item:
    """A value in the certificate, which knows its place."""

    value: Any
    where: str

    def expect(self, holds: bool, what: str) -> None:
        if not holds:
            raise BadCertificate(f"{self.where or 'the certificate'} must be {what}")

    def require(self, holds: Any, fault: str) -> None:
        if not holds:
            raise Fault(f"{self.where}: {fault}")

    def __contains__(self, key: str) -> bool:
        self.expect(isinstance(self.value, dict), "an object")
        return key in self.value

    def __getitem__(self, key: str) -> Item:
        self.expect(key in self, f"an object with the key '{key}'")
        return Item(self.value[key], f"{self.where}.{key}".lstrip("."))

    def get(self, key: str) -> Item | None:
        return Item(self.value[key], f"{self.where}.{key}") if key in self else None

    def sequence(self, size: int | None) -> Sequence[Any]:
        values = self.value.tolist() if isinstance(self.value, Array) else self.value
        self.expect(isinstance(values, list | tuple), "a list")
        self.expect(size in (None, len(values)), f"a list of {size} entries, not {len(values)}")
        return values

    def items(self, size: int | None = None) -> list[Item]:
        return [Item(value, f"{self.where}[{i}]") for i, value in enumerate(self.sequence(size))]

    def integer(self, least: int = 0, most: int = 2**62) -> int:
        whole = type(self.value) is int or isinstance(self.value, np.integer)
        self.expect(whole and least <= self.value <= most, f"an integer from {least} to {most}")
        return int(self.value)

    def integers(self, least: int, most: int, size: int | None = None) -> Array:
        values = self.sequence(size)
        if not all(type(value) is int and least <= value <= most for value in values):
            values = [item.integer(least, most) for item in self.items()]
        return np.array(values, np.int64)

    def indices(self, count: int, size: int | None = None) -> Array:
        values = self.integers(0, count - 1, size)
        self.expect(len(set(values.tolist())) == len(values), "a list without repeats")
        return values

    def choice(self, *names: str) -> str:
        self.expect(isinstance(self.value, str) and self.value in names, " or ".join(names))
        return self.value


# 2. Fields and codes

# The Conway polynomials, from the constant term up and without the leading 1.
CONWAY = {4: (1, 1), 8: (1, 1, 0), 16: (1, 1, 0, 0), 32: (1, 0, 1, 0, 0), 64: (1, 1, 0, 1, 1, 0)}
CONWAY |= {9: (2, 2), 27: (1, 2, 0), 25: (2, 4), 49: (3, 6)}


@compiled
def eliminate(rows: Array, order: Array, add: Array, mul: Array, neg: Array, inv: Array) -> Array:
    """Reduce the rows in place, seeking pivots in these columns in turn; return the pivots."""
    pivots, rank = np.empty(len(order), np.int64), 0
    for column in order:
        found = rank
        while found < len(rows) and rows[found, column] == 0:
            found += 1
        if found == len(rows):
            continue
        scale = inv[rows[found, column]]
        for j in range(rows.shape[1]):
            symbol = mul[scale, rows[found, j]]
            rows[found, j] = rows[rank, j]
            rows[rank, j] = symbol
        for i in range(len(rows)):
            factor = neg[rows[i, column]]
            if i != rank and factor != 0:
                for j in range(rows.shape[1]):
                    rows[i, j] = add[rows[i, j], mul[factor, rows[rank, j]]]
        pivots[rank] = column
        rank += 1
    return pivots[:rank]


@compiled
def multiply(left: Array, right: Array, out: Array, add: Array, mul: Array) -> None:
    for i in range(len(left)):
        for k in range(len(right)):
            if left[i, k] != 0:
                for j in range(right.shape[1]):
                    out[i, j] = add[out[i, j], mul[left[i, k], right[k, j]]]


class Field:
    """GF(p^degree) as tables, and its vectors packed into 64-bit *limbs*."""

    def __init__(self, p: int, degree: int) -> None:
        self.q = q = p**degree
        powers = p ** np.arange(degree)
        digits = np.arange(q)[:, None] // powers % p
        shifts = [digits]  # each element times 1, x, x^2, ...
        for _ in range(degree - 1):
            raised = np.pad(shifts[-1], ((0, 0), (1, 0)))
            shifts.append((raised[:, :-1] - raised[:, -1:] * CONWAY[q]) % p)
        self.add = ((digits[:, None] + digits) % p @ powers).astype(np.uint8)
        self.mul = (np.einsum("ai,ibj->abj", digits, shifts) % p @ powers).astype(np.uint8)
        self.neg = (self.add == 0).argmax(1).astype(np.uint8)
        self.inv = (self.mul == 1).argmax(1).astype(np.uint8)

        # Each digit has a lane of bits. For odd p the top one is spare, so that sums stay inside.
        bits = 1 if p == 2 else p.bit_length() + 1
        self.width = bits * degree
        self.per_limb = 64 // self.width
        self.packed = (digits << bits * np.arange(degree)).sum(1).astype(U64)
        each_digit = sum(1 << bits * i for i in range(degree * self.per_limb))
        each_symbol = sum(1 << self.width * i for i in range(self.per_limb))
        self.lanes = tuple(map(U64, (p, bits - 1, each_digit)))
        self.bits = [bit for bit in range(self.width) if (self.packed & U64(2**bit)).any()]
        self.planes = U64(self.width), U64(each_symbol), np.array(self.bits, U64)

    def pack(self, rows: Array, limbs: int) -> Array:
        lanes = np.zeros((len(rows), limbs * self.per_limb), U64)
        lanes[:, : rows.shape[1]] = self.packed[rows]
        offsets = np.arange(self.per_limb, dtype=U64) * U64(self.width)
        return (lanes.reshape(len(rows), limbs, self.per_limb) << offsets).sum(2)

    def echelon(self, matrix: Array, first: Any = ()) -> tuple[Array, Array]:
        """A reduced basis and its pivots, which are sought in the columns `first` first."""
        rows = np.array(matrix, np.uint8, order="C")
        order = np.concatenate([np.array(first, np.int64), np.arange(rows.shape[1])])
        pivots = eliminate(rows, order, self.add, self.mul, self.neg, self.inv)
        return rows[: len(pivots)], pivots

    def product(self, left: Array, right: Array) -> Array:
        out = np.zeros((len(left), right.shape[1]), np.uint8)
        left, right = (np.ascontiguousarray(matrix, np.uint8) for matrix in (left, right))
        multiply(left, right, out, self.add, self.mul)
        return out

    def power(self, matrix: Array, exponent: int) -> Array:
        result = np.eye(len(matrix), dtype=np.uint8)
        for bit in f"{exponent:b}":
            result = self.product(result, result)
            if bit == "1":
                result = self.product(result, matrix)
        return result

    def iterates(self, row: Array, matrix: Array, count: int) -> Array:
        """The row times the first `count` powers of the matrix."""
        rows = [row]
        for _ in range(count - 1):
            rows.append(self.product(rows[-1][None], matrix)[0])
        return np.array(rows)


make_field = cache(Field)


def read_field(item: Item) -> Field:
    q = item.integer(2, MOST_Q)
    p = next(p for p in range(2, q + 1) if q % p == 0)
    degree = round(math.log(q, p))
    item.expect(p**degree == q, "a prime power")
    return make_field(p, degree)


class Code:
    """The row space of a matrix."""

    def __init__(self, gf: Field, matrix: Array) -> None:
        self.gf = gf
        self.basis, self.pivots = gf.echelon(matrix)
        self.dimension, self.length = self.basis.shape
        self.live = np.flatnonzero(self.basis.any(0))

    def holds(self, words: Array) -> bool:
        return np.array_equal(self.gf.product(words[:, self.pivots], self.basis), words)

    def rank(self, columns: Any) -> int:
        return len(self.gf.echelon(self.basis[:, columns])[1])

    def shortened(self, columns: Array) -> Array:
        """A basis of the words that vanish on the columns."""
        rows = self.gf.echelon(self.basis, columns)[0]
        return rows[~rows[:, columns].any(1)]

    def symmetry(self, permutation: Item, scalars: Item | None = None) -> Array:
        """Check an automorphism, and return its permutation."""
        moved, rows = permutation.indices(self.length, self.length), self.basis
        if scalars is not None:
            rows = self.gf.mul[rows, scalars.integers(1, self.gf.q - 1, self.length)]
        permutation.require(self.holds(rows[:, moved.argsort()]), "this is no automorphism")
        return moved

    def automorphism(self, item: Item) -> Array:
        return self.symmetry(item["permutation"], item.get("scalars"))

    def divisor(self, item: Item) -> int:
        divisor, gf, rows = item.integer(1), self.gf, self.basis
        conjugates = gf.mul[rows, rows] if gf.q == 4 else rows
        shown = divisor == 1
        if gf.q == 2 and divisor in (2, 4):
            shown = not (rows.sum(1) % divisor).any()
        if (gf.q, divisor) in ((3, 3), (4, 2)) or (shown and divisor == 4):
            shown = not gf.product(rows, conjugates.T).any()
        item.require(shown, f"the basis does not show that {divisor} divides every weight")
        return divisor


def read_code(gf: Field, generator: Item, length: int | None = None) -> Code:
    rows = generator.items()
    if length is None:
        length = len(rows[0].sequence(None)) if rows else 0
    generator.expect(length <= MOST_LENGTH, f"a matrix of at most {MOST_LENGTH} columns")
    matrix = np.array([row.integers(0, gf.q - 1, length) for row in rows], np.uint8)
    return Code(gf, matrix.reshape(len(rows), length))


def orbit_labels(permutations: Iterable[Array], length: int) -> Array:
    """For each place, the least place in its orbit."""
    labels = np.arange(length)
    for permutation in permutations:
        for i, j in enumerate(permutation):
            if labels[i] != labels[j]:
                labels[labels == max(labels[i], labels[j])] = min(labels[i], labels[j])
    return labels


def list_group(generators: list[Array], length: int, run: Run) -> Array:
    elements = [np.arange(length, dtype=np.int16)]
    seen = {elements[0].tobytes()}
    for element in elements:
        run.afford(len(elements) * (8 * length + 300), "listing the symmetries' group")
        for generator in generators:
            product = element[generator]
            if product.tobytes() not in seen:
                seen.add(product.tobytes())
                elements.append(product)
    return np.array(elements)


# 3. Why the levels suffice
#
# Suppose that the levels find nothing. Then every non-zero word of weight up to their limit
# weighs at least floors[j] on block j. A rule says whether that rules out a weight w.

ARGUMENTS = "transitive", "parts", "swap", "overlap", "mean", "variance", "bch"


@dataclass(eq=False)
class Level:
    """The words of one weight on a block. An enumeration has one empty window, and no covering."""

    block: int
    columns: Array
    weight: int
    limit: int
    supports: list[list[range]]  # in each list, a range of positions in `columns` for each point
    windows: Sequence[Array] = (np.zeros(0, np.int64),)
    covering: Item | None = None


def rotation_box(size: int, cycle: int, weight: int) -> list[range]:
    """Some rotation of each support lies in these ranges, by the cycle lemma."""
    return [range(min(size - cycle + j * cycle // weight + 1, size)) for j in range(weight)]


def piece_boxes(item: Item, size: int, weight: int) -> list[list[range]]:
    boxes, previous = [], None
    for piece in item.items():
        left = piece["weight"].integer(0, weight)
        start, stop = piece["start"].integer(), piece["stop"].integer()
        follows = start <= left if previous is None else (left + 1, start) == previous
        piece.require(follows, "some supports come before this piece")
        boxes.append([range(min(stop, size))] * left + [range(start, size)] * (weight - left))
        previous = left, stop
    ends = previous is not None and previous[1] >= size - (weight - previous[0])
    item.require(ends, "some supports come after the last piece")
    return boxes


class Record:
    """A record with levels. Making one checks all but its coverings and the levels' work."""

    def __init__(self, code: Code, item: Item, run: Run) -> None:
        self.item, self.run, self.whole = item, run, code
        self.code = code  # the one that the levels search: `transitive` punctures it
        self.divisor = code.divisor(item["divisor"])
        self.place: int | None = None
        arguments = item["arguments"].items() if "arguments" in item else []
        if arguments and arguments[0]["kind"].value == "transitive":
            self.transitive(arguments.pop(0))
        self.read_blocks()
        self.swaps: list[Array] = []
        self.rules: list[Callable[[int, list[int]], bool]] = [self.exhausted]
        if self.depths(range(len(self.blocks))).max() <= 1:
            self.rules.append(lambda w, floors: w < sum(floors))
        for argument in arguments:
            kind = argument["kind"].choice(*ARGUMENTS)
            argument.require(kind != "transitive", "only the first argument may be transitive")
            run.tick()
            getattr(self, kind)(argument)
        self.levels: list[Level] = []
        for level in item["levels"].items():
            self.levels.append(self.read_level(level))

    def read_blocks(self) -> None:
        item, code = self.item, self.code
        listed = item["symmetries"].items()
        scalars = item["scalars"].items(len(listed)) if "scalars" in item else [None] * len(listed)
        symmetries = [code.symmetry(*pair) for pair in zip(listed, scalars, strict=True)]
        self.group = list_group(symmetries, code.length, self.run)
        order = item["group_order"]
        order.require(order.integer() == len(self.group), f"the order is {len(self.group)}")
        self.blocks: list[Array] = []
        self.cycles: list[int] = []
        self.ranks: list[int] = []
        for block in item["blocks"].items():
            columns = block["columns"].indices(code.length)
            fixed = all(set(symmetry[columns]) == set(columns) for symmetry in symmetries)
            block.require(fixed, "a symmetry moves it")
            rank = code.rank(columns)
            block.require(block["rank"].integer() == rank, f"its rank is {rank}")
            cycle = block["cycle"].integer(0, len(columns))
            rest = len(columns) - cycle
            turned = np.concatenate([columns[:rest], np.roll(columns[rest:], -1)])
            block.require((self.group[:, columns] == turned).all(1).any(), "no symmetry rotates it")
            self.blocks.append(columns)
            self.cycles.append(cycle)
            self.ranks.append(rank)
        self.starts = [int(rank == code.dimension) for rank in self.ranks]  # floors with no level

    def read_level(self, item: Item) -> Level:
        method = item["method"].choice("enumeration", "collision")
        block, weight = item["block"].integer(0, len(self.blocks) - 1), item["weight"].integer()
        floor = self.floors(self.levels)[block]
        item.require(weight <= floor, f"block {block} has no level of weight {floor} before it")
        columns, limit = self.blocks[block], item["limit"].integer(-1)
        if method == "enumeration":
            boxes = [rotation_box(len(columns), self.cycles[block], weight)]
            return Level(block, columns, weight, limit, boxes)
        ordered = item["columns"].indices(self.code.length)
        item.require(set(ordered) == set(columns), "its columns are not its block's")
        windows = [window.indices(self.code.length) for window in item["windows"].items()]
        item.require(all(set(columns).isdisjoint(w) for w in windows), "a window meets the block")
        boxes = piece_boxes(item["pieces"], len(columns), weight) if weight else [[]]
        item["covering"]["kind"].choice("none", "pigeonhole", "orbits")
        return Level(block, ordered, weight, limit, boxes, windows, item["covering"])

    def floors(self, levels: Iterable[Level]) -> list[int]:
        """For each block, the first weight that these levels leave out."""
        floors = list(self.starts)
        for level in levels:
            if level.weight == floors[level.block]:
                floors[level.block] += 1
        return floors

    def open_weights(self, levels: list[Level], below: int) -> Iterator[int]:
        """The weights that a word of the whole code may still have if these levels find none."""
        floors = self.floors(levels)
        for pair in self.swaps * len(self.swaps):
            floors[pair[0]] = floors[pair[1]] = max(floors[pair[0]], floors[pair[1]])
        limit = min((level.limit for level in levels), default=below)
        for weight in range(self.divisor, below, self.divisor):
            w = weight - (self.place is not None)
            known = floors if w <= limit else self.starts
            if w > 0 and not any(rule(w, known) for rule in self.rules):
                yield weight

    def bound(self, levels: list[Level], goal: int) -> int:
        return next(self.open_weights(levels, goal), goal)

    def plan(self, goal: int) -> tuple[list[Level], int]:
        """The levels to redo for this bound, and the weight up to which they must search."""
        levels = self.levels
        while goal < self.item["lower"].integer():
            self.run.tick()
            last = {level.block: level for level in levels}.values()
            spare = [x for x in last if self.bound([y for y in levels if y is not x], goal) >= goal]
            if not spare:
                break
            dearest = max(spare, key=lambda level: level.weight - self.ranks[level.block])
            levels = [level for level in levels if level is not dearest]
        bound = self.bound(levels, goal)
        self.item.require(bound >= goal, f"its levels and arguments leave weight {bound} open")
        return levels, max(self.open_weights([], goal), default=0) - (self.place is not None)

    def depths(self, chosen: Iterable[int]) -> Array:
        """For each coordinate, how many of these blocks contain it."""
        depths = np.zeros(self.code.length, np.int64)
        for j in chosen:
            depths[self.blocks[j]] += 1
        return depths

    def exhausted(self, w: int, floors: list[int]) -> bool:
        return any(floor > len(block) for floor, block in zip(floors, self.blocks, strict=True))

    def transitive(self, item: Item) -> None:
        code = self.whole
        self.movers = [code.automorphism(entry) for entry in item["automorphisms"].items()]
        item.require(not orbit_labels(self.movers, code.length).any(), "the group is intransitive")
        self.place = item["place"].integer(0, code.length - 1)
        self.code = Code(code.gf, code.basis * (np.arange(code.length) != self.place))
        item.require(self.code.dimension == code.dimension, "puncturing lowers the dimension")

    def restore(self, word: Array) -> Array:
        """The word of the whole code that a word of the searched code comes from."""
        rows, pivots = self.whole.gf.echelon(self.whole.basis, self.code.live)
        return self.whole.gf.product(word[None, pivots], rows)[0]

    def parts(self, item: Item) -> None:
        block = item["block"].integer(0, len(self.blocks) - 1)
        item.require(self.place is not None, "parts need a transitive argument")
        parts: list[frozenset[Any]] = [frozenset([*self.blocks[block].tolist(), self.place])]
        full = self.whole.rank(list(parts[0])) == self.whole.dimension
        item.require(full, "the part does not have full rank")
        for part in parts:
            for mover in self.movers:
                image = frozenset(mover[list(part)].tolist())
                if image not in parts:
                    item.require(all(map(image.isdisjoint, parts)), "the parts overlap")
                    parts.append(image)
        self.rules.append(lambda w, floors: (w + 1) // len(parts) - 1 < floors[block])

    def swap(self, item: Item) -> None:
        pair = item["blocks"].indices(len(self.blocks), 2)
        image = self.code.automorphism(item["automorphism"])[self.blocks[pair[0]]]
        item.require(set(image) == set(self.blocks[pair[1]]), "it does not map block to block")
        self.swaps.append(pair)

    def overlap(self, item: Item) -> None:
        chosen = item["blocks"].indices(len(self.blocks))
        item["blocks"].expect(len(chosen) > 0, "a list that is not empty")
        most = int(self.depths(chosen)[self.code.live].max(initial=1))
        self.rules.append(lambda w, floors: most * w < sum(floors[j] for j in chosen))

    def mean(self, item: Item) -> None:
        chosen = item["blocks"].indices(len(self.blocks))
        movers = [self.code.automorphism(entry) for entry in item["automorphisms"].items()]
        labels, depths = orbit_labels(movers, self.code.length), self.depths(chosen)
        orbits = [labels == label for label in set(labels[self.code.live])]
        share = max(Fraction(int(depths[orbit].sum()), int(orbit.sum())) for orbit in orbits)
        self.rules.append(lambda w, floors: share * w < sum(floors[j] for j in chosen))

    def variance(self, item: Item) -> None:
        first, second = item["blocks"].indices(len(self.blocks), 2)
        item.require(self.depths([first, second]).max() <= 1, "its blocks share a column")
        mover = self.code.automorphism(item["automorphism"])
        count = item["count"].integer(1, MOST_POWERS)
        images = [self.code.live]
        for _ in range(count - 1):
            images.append(mover[images[-1]])
        in_a, in_b = np.isin(images, self.blocks[first]), np.isin(images, self.blocks[second])
        moved = (in_a | in_b).any(0)
        idle, in_a, in_b = int((~moved).sum()), in_a[:, moved], in_b[:, moved]
        pairs = in_a.T.astype(float) @ in_b.astype(float)  # small integers, so exact
        most = int((pairs + pairs.T).max(initial=0))  # the diagonal is 0: blocks are disjoint
        visits = set(zip(in_a.sum(0).tolist(), in_b.sum(0).tolist(), strict=True))

        def rule(w: int, floors: list[int]) -> bool:
            a, b = floors[first], floors[second]
            least = min((b * to_a + a * to_b for to_a, to_b in visits), default=0)
            points = range(max(w - idle, 0), w + 1)
            return all(math.comb(m, 2) * most - m * least + count * a * b < 0 for m in points)

        self.rules.append(rule)

    def bch(self, item: Item) -> None:
        code, gf = self.code, self.code.gf
        modulus = item["modulus"].integers(0, gf.q - 1)
        degree = len(modulus) - 1
        item["modulus"].expect(1 <= degree <= MOST_LENGTH, f"of degree 1 to {MOST_LENGTH}")
        item.require(modulus[-1] == 1 and modulus[0] != 0, "the modulus is not monic, or t is 0")
        # An element of GF(q)[t] is a row, and multiplying by it is a matrix.
        identity, t = np.eye(degree, dtype=np.uint8), np.eye(degree, k=1, dtype=np.uint8)
        one, t[-1] = identity[0], gf.neg[modulus[:-1]]
        # Berlekamp: it has no repeated factor, and only constants are their own q-th powers.
        frobenius = gf.iterates(one, gf.power(t, gf.q), degree)
        squarefree = np.array_equal(gf.iterates(t[0], frobenius, degree + 1)[-1], t[0])
        factors = degree - len(gf.echelon(gf.add[frobenius, gf.neg[identity]])[1])
        item.require(squarefree and factors == 1, "the modulus is reducible")
        columns = item["columns"].indices(code.length)
        item.require(code.rank(columns) == code.dimension, "the columns do not have full rank")
        root, step = (gf.power(t, item[key].integer()) for key in ("first", "step"))
        repeats = (gf.iterates(one, step, len(columns))[1:] == one).all(1).any()
        item.require(not repeats, "the powers of t^step repeat")
        zeros = item["zeros"].integer(0, code.length)
        for i in range(zeros):
            self.run.tick()
            sums = gf.product(code.basis[:, columns], gf.iterates(one, root, len(columns)))
            item.require(not sums.any(), f"t^(first + {i} step) is not a zero of the code")
            root = gf.product(root, step)
        self.rules.append(lambda w, floors: w <= zeros)


def read_parent(code: Code, item: Item) -> Code:
    """Check that each word, once moved, is part of a word of the parent."""
    gf, parent = code.gf, read_code(code.gf, item["generator"])
    columns = item["columns"].indices(parent.length, code.length)
    shortened = item["shortened"].indices(parent.length)
    item.require(set(columns).isdisjoint(shortened), "a column is shortened too")
    moved = gf.mul[code.basis, item["scalars"].integers(1, gf.q - 1, code.length)]
    allowed = Code(gf, parent.shortened(shortened)[:, columns])
    item.require(allowed.holds(moved), "the code does not come from the parent")
    return parent


# 4. Coverings: why some image of a light word vanishes on a window

# A task does some of the work. It returns how many words it visited, and how many of its batch's
# lists it accounts for. A batch is some tasks, and the size that counting gives for its lists.
Task = Callable[[], tuple[int, int]]
Batch = tuple[Iterable[Task], int]


def covering_tasks(level: Level, points: int, group: Array, run: Run) -> Iterable[Task]:
    """Check that no set of so many points meets every window, or give tasks that check it."""
    item, windows = level.covering, {frozenset(window.tolist()) for window in level.windows}
    if item is None or points < 0:
        return []
    item.require(windows, "there is no window")
    if item["kind"].value == "none":
        item.require(frozenset() in windows, "no window is empty")
    elif item["kind"].value == "pigeonhole":
        regions = [
            [cell.indices(group.shape[1]).tolist() for cell in region.items()]
            for region in item["regions"].items()
        ]
        places = [place for region in regions for cell in region for place in cell]
        item.require(regions and len(set(places)) == len(places), "no regions, or cells overlap")
        taken = item["taken"].integer()
        for region in regions:
            item.require(len(region) >= points // len(regions) + taken, "there are too few cells")
            for cells in combinations(region, taken):
                run.tick()
                item.require(frozenset().union(*cells) in windows, "a union of cells is no window")
    elif frozenset() not in windows:
        return orbit_tasks(item, level.windows, points, group, run)
    return []


def orbit_tasks(
    item: Item, windows: Sequence[Array], points: int, group: Array, run: Run
) -> Iterator[Task]:
    """Search for a *blocking set*: so many points that meet every image of the windows.

    Each task shows that none contains its chosen points. Then none contains an image of those,
    and the later tasks rely on that. The places are numbered anew, and one more pads the windows.
    """
    size = max(map(len, windows))
    run.afford(32 * len(group) * (len(windows) * size + group.shape[1]), "a covering")
    used = np.unique(group[:, np.concatenate(windows)])
    action = distinct(np.searchsorted(used, group[:, used]).astype(np.uint16))
    images = np.full((len(windows), len(action), size), len(used), np.uint16)
    for image, window in zip(images, windows, strict=True):
        image[:, : len(window)] = action[:, np.searchsorted(used, window)]
    images = distinct(np.sort(images.reshape(-1, size)))
    depths = min(points, len(used))
    run.afford(run.threads * (depths + 1) * (4 * len(images) + len(used)), "a covering")
    # Choose points here while their sets fall into few orbits, and leave the rest to `branch`.
    few, most = min(64 * len(action), run.memory // 256), min(4, depths, len(used) // 2)
    ahead = max(d for d in range(most + 1) if math.comb(len(used), d) <= few)
    refuted = [np.zeros((0, d), np.uint16) for d in range(ahead + 1)]

    def search(missed: Array, allowed: Array, left: int) -> tuple[int, int]:
        stack, sizes = np.zeros((left + 1, len(missed)), np.uint32), np.zeros(left + 1, np.int64)
        free = np.zeros((left + 1, len(allowed)), np.uint8)
        stack[left], sizes[left], free[left] = range(len(missed)), len(missed), allowed
        while 0 <= left < len(sizes):
            run.tick()
            left = branch(missed, stack, sizes, free, left)
        item.require(left >= 0, f"{points} places meet every image of the windows")
        return 0, 0

    def cases(chosen: list[int], missed: Array) -> Iterator[Task]:
        inside = np.isin(np.arange(len(used) + 1), [*chosen, len(used)])
        while True:
            free = ~inside
            for sets in refuted[1 : len(chosen) + 2]:
                free[sets[inside[sets].sum(1) == sets.shape[1] - 1]] = False
            gains = np.bincount(missed.ravel(), minlength=len(free)) * free
            if len(chosen) == ahead or not gains.any():
                yield partial(search, missed, free, depths - len(chosen))
                break
            point = int(gains.argmax())
            yield from cases([*chosen, point], missed[(missed != point).all(1)])
        sets = distinct(np.sort(action[:, chosen])) if chosen else refuted[0]
        refuted[len(chosen)] = np.concatenate([refuted[len(chosen)], sets])

    yield from cases([], images)


def distinct(rows: Array) -> Array:
    rows = np.ascontiguousarray(rows)
    whole = np.unique(rows.view(f"V{rows.itemsize * rows.shape[1]}"))
    return whole.view(rows.dtype).reshape(-1, rows.shape[1])


@compiled
def branch(windows: Array, missed: Array, sizes: Array, free: Array, left: int) -> int:
    """Go on with a depth-first search for a blocking set, for a while. Return -1 if it meets one.

    Row `left` of the arrays is the node with so many points left to choose: it has `sizes` windows
    `missed`, and some points are `free`. The search is over when it returns a row past the last.
    """
    gains = np.zeros(free.shape[1], np.int64)
    for _ in range(2**24 // (windows.size + len(gains) * len(sizes)) + 1):
        if left == len(sizes):
            break
        if sizes[left] == 0:
            return -1
        # Any positive values are sound. A window with few free points is the most urgent.
        need, allowed = 0, free[left]
        gains[:] = 0
        for i in range(sizes[left]):
            window, options = missed[left, i], 0
            for j in range(windows.shape[1]):
                options += allowed[windows[window, j]]
            value = 1 << max(24 - options, 0)
            need += value if options else 2**40  # then pruning is right, even after an overflow
            for j in range(windows.shape[1]):
                gains[windows[window, j]] += value
        chosen = 0
        for turn in range(left):
            best = len(gains) - 1  # the padding, which is never free
            for point in range(len(gains)):
                if gains[point] * allowed[point] > gains[best] * allowed[best]:
                    best = point
            need -= gains[best] * allowed[best]
            gains[best], chosen = 0, chosen if turn else best
        if need > 0 or not allowed[chosen]:  # even the best points that are left fall short
            left += 1
            continue
        allowed[chosen], size = 0, 0  # the child takes this point, and this node goes on without it
        for point in range(len(gains)):
            free[left - 1, point] = allowed[point]
        for i in range(sizes[left]):
            window, met = missed[left, i], False
            for j in range(windows.shape[1]):
                met |= windows[window, j] == chosen
            missed[left - 1, size] = window
            size += not met
        left -= 1
        sizes[left] = size
    return left


# 5. Redoing a level, as docs/checker.md explains it
#
# A *box* is a set of words on a block: for each of their points in turn, a range of positions and
# a range of symbols. Positions increase from point to point. A box is cut into four quarters, whose
# words are listed with the signs +, -, -, + as a, b, c, d. So each word of the box is
# (a - b) - (c - d) in just one way. It is a codeword that vanishes on the window if a - b and c - d
# have the same key, and its weight outside the block is then the distance between those two.

Box = tuple[tuple[range, range], ...]
Points = list[tuple[Array, Array]]  # for each point of some words: its positions, its symbols
# Of a word we keep its first and last position (from 1), its key, and its part outside the block.
FIRST, LAST, KEY, OUTSIDE = range(4)
# These, like all cuts and sizes below, only affect speed.
SLICE_WORDS, BUCKET_WORDS, TASK_PAIRS = 2**13, 2**12, 2**29
CHUNK = 16  # pairs that vector instructions try at once


def tighten(box: Sequence[tuple[range, range]]) -> Box:
    """Drop the positions that leave no room for the other points."""
    starts = accumulate((at.start for at, _ in box), lambda a, b: max(a + 1, b))
    stops = list(accumulate((at.stop for at, _ in box[::-1]), lambda a, b: min(a - 1, b)))
    return tuple((range(start, stops[-1 - i]), box[i][1]) for i, start in enumerate(starts))


@lru_cache(2**12)
def count(box: Box) -> int:
    """The number of words in a tight box."""
    start, upto = -1, [1]  # upto[i] words of the points so far end no later than position start + i
    for positions, symbols in box:
        ending = (upto[min(at - 1 - start, len(upto) - 1)] * len(symbols) for at in positions)
        start, upto = positions.start, list(accumulate(ending))
    return upto[-1]


def balance(box: Box, bias: int = 1) -> int:
    """Where to cut a box so that its parts have few words, if the first's count `bias` times."""
    cut = bisect(range(len(box)), False, key=lambda i: bias * count(box[:i]) > count(box[i:]))
    return min(max(cut - 1, 0), cut, key=lambda i: bias * count(box[:i]) + count(box[i:]))


def halves(box: Box, point: tuple[range, range]) -> list[Box]:
    """Two boxes that share out the positions of this point, or else its symbols."""
    at, symbols = point
    parts = [(at[: len(at) // 2], symbols), (at[len(at) // 2 :], symbols)]
    if len(at) == 1:
        parts = [(at, symbols[::2]), (at, symbols[1::2])]
    return [tighten([part if other is point else other for other in box]) for part in parts]


class Words:
    """A list with a row for each word, in buckets by the part of its key under the mask.

    The words come by falling first position, and keep that order within each bucket.
    """

    def __init__(self, table: Array, trace: Callable[[Array], Points], mask: int = 0) -> None:
        self.mask = U64(mask)
        rows, self.starts = by_bucket(table[:, KEY] & self.mask, len(table) if mask else 1)
        self.table = table.take(rows, axis=0)
        self.longest = int(np.diff(self.starts).max()) if mask else len(table)  # of the buckets
        self.trace = lambda some: trace(rows[some])  # the points of the words in some rows


@dataclass
class Part:
    """Some words of a slice, in buckets by key, as the columns that `bit_planes` makes."""

    table: Array
    starts: Array  # of the buckets
    size: int
    trace: Callable[[Array], Points]


@dataclass
class Join:
    """The words a - b in which b begins after a ends. They keep the order of the a, and then of the
    b: so they come by falling first position if the a do.
    """

    gf: Field
    a: Words
    b: Words

    def trace(self, pairs: Array) -> Points:
        i, j = np.divmod(pairs, 2**32)
        return self.a.trace(i) + negated(self.gf, self.b.trace(j))

    def match(self, rows: tuple[int, int], target: int, room: int) -> tuple[Array, int, int]:
        a, b = self.a.table, self.b
        out = np.empty((a.shape[1] + 1, room + b.longest), U64)
        row, made = match(a, rows, b.table, b.starts, (b.mask, U64(target)), self.gf.lanes, out)
        return out, row, made

    def whole(self, size: int, mask: int) -> Words:
        """All the words, which counting says are so many."""
        out, _, made = self.match((0, 1), 0, size)
        insist(made == size, f"a list has {made} words, not {size}")
        pairs = out[-1, :made].copy()
        return Words(out[:-1, :made].T, lambda rows: self.trace(pairs[rows]), mask)

    def slice(
        self, target: int, edge: int, room: int, keys: int, share: int = 0, shares: int = 1
    ) -> Iterator[Part]:
        """The words with the target under b's mask, for a share of the a, in parts of about `room`.

        They have at most so many `keys`. Their `edge` is FIRST or LAST, as `scan` needs it.
        """

        def part(out: Array, made: int) -> Part:
            order, starts = by_bucket(out[KEY, :made], min(made + 1, 16 * keys - 15))
            table = np.zeros((OUTSIDE + planes, made + CHUNK), U64)
            bit_planes(out, order, edge, self.gf.planes, table)
            return Part(table, starts, made, lambda some: self.trace(out[-1, order[some]]))

        groups = math.ceil((self.a.table.shape[1] - OUTSIDE) / self.gf.width)
        row, planes = share, groups * len(self.gf.bits)
        while row < len(self.a.table):
            out, row, made = self.match((row, shares), target, room)
            yield part(out, made)


def negated(gf: Field, points: Points) -> Points:
    return [(at, gf.neg[by]) for at, by in points]


class Frame:
    """The codewords that vanish on a window, in terms of their symbols on a block.

    Each position of the block has a codeword: that of a reduced basis with its pivot there, or
    zero. The rest of the basis vanishes on the block, and gets further, *free*, positions. So a
    codeword is the combination of these that has its own symbols on the block. Its *checks*, the
    differences between the symbols that a combination has and those that it asks for, are then
    zero. A word's *key* is its checks, packed.
    """

    def __init__(self, code: Code, columns: tuple[int, ...], window: tuple[int, ...]) -> None:
        self.gf = gf = code.gf
        basis, pivots = gf.echelon(code.basis, window + columns)
        rows = {p: row for p, row in zip(pivots.tolist(), basis, strict=True) if p not in window}
        words = [rows.pop(place, np.zeros(code.length, np.uint8)) for place in columns]
        self.words = np.array([*words, *rows.values()], np.uint8).reshape(-1, code.length)
        asked = np.eye(len(self.words), len(columns), dtype=np.uint8)
        checks = gf.add[self.words[:, list(columns)], gf.neg[asked]]
        checks = checks[:, checks.any(0)]
        if checks.shape[1] > gf.per_limb:  # any combinations of them are checks too
            noise = hashlib.shake_128().digest(checks.shape[1] * gf.per_limb)
            checks = gf.product(checks, np.array(list(noise)).reshape(-1, gf.per_limb) % gf.q)
        self.checks, self.outside = checks, np.setdiff1d(np.flatnonzero(self.words.any(0)), columns)
        self.limbs = max(2, math.ceil(len(self.outside) / gf.per_limb))

    @cached_property
    def points(self) -> Array:
        """The row of a list for each position and symbol."""
        gf, size, outside = self.gf, len(self.words), self.words[:, self.outside]
        points = np.empty((size, gf.q, OUTSIDE + self.limbs), U64)
        points[:, :, :KEY] = np.arange(1, size + 1)[:, None, None]
        for symbol, times in enumerate(gf.mul):
            points[:, symbol, KEY:OUTSIDE] = gf.pack(times[self.checks], 1)
            points[:, symbol, OUTSIDE:] = gf.pack(times[outside], self.limbs)
        return points

    def point(self, positions: range, symbols: Array) -> Words:
        """The words with one point."""
        at, by = np.divmod(np.arange(len(positions) * len(symbols)), len(symbols))
        at, by = positions[-1] - at, symbols[by]
        return Words(self.points[at, by], lambda rows: [(at[rows], by[rows])])

    def listed(self, box: Box, sign: int, mask: int) -> Words:
        """Every word of a box, times the sign."""
        empty = np.zeros((1, OUTSIDE + self.limbs), U64)
        empty[0, FIRST] = len(self.words) + 1  # the word with no points begins after all others
        words = Words(empty, lambda rows: [], mask)
        for i, (positions, symbols) in enumerate(box, 1):
            signed = self.gf.neg[symbols] if sign > 0 else np.array(symbols)  # joining subtracts
            join = Join(self.gf, words, self.point(positions, signed))
            words = join.whole(count(box[:i]), mask if i == len(box) else 0)
        return words

    def codewords(self, box: Box, points: Points, weights: Array) -> Array:
        """Build anew the words that the search found in a box, with these weights outside."""
        symbols, before = np.zeros((len(weights), len(self.words)), np.uint8), np.array(-1)
        for (at, by), (positions, allowed) in zip(points, box, strict=True):
            inside = (before < at) & (positions.start <= at) & (at < positions.stop)
            inside &= np.bincount(allowed, minlength=self.gf.q)[by] > 0
            insist(inside.all(), "a traced word is not in its box")
            symbols[np.arange(len(at)), at], before = by, at
        words = self.gf.product(symbols, self.words)
        insist(not self.gf.product(symbols, self.checks).any(), "a traced word has another key")
        outside = np.count_nonzero(words[:, self.outside], axis=1)
        insist(np.array_equal(outside, weights), "a traced word has another weight")
        return words


make_frame = lru_cache(4)(Frame)  # levels that follow each other often share one


def searches(code: Code, level: Level, limit: int, memory: int) -> Iterator[Search]:
    """Searches that meet a multiple of each light word of the level that vanishes on a window."""
    q, size = code.gf.q, len(level.columns)
    for window in level.windows if level.weight <= limit else []:
        frame = make_frame(code, tuple(level.columns.tolist()), tuple(window.tolist()))
        free = [(range(at, at + 1), range(q)) for at in range(size, len(frame.words))]
        for support in level.supports:
            box = tighten([(positions, range(1, q)) for positions in support] + free)
            if box and all(positions for positions, _ in box):
                yield Search(frame, box, limit, limit - level.weight, memory)


class Search:
    """Meets a multiple of each codeword of a box with at most `spare` symbols outside the block.

    The first `cut` points make the left list, and the others the right. Both lists are made in
    *slices*: those words whose keys begin with the same `digits` symbols.
    """

    def __init__(self, frame: Frame, box: Box, limit: int, spare: int, memory: int) -> None:
        self.frame, self.box, self.limit, self.spare = frame, box, limit, spare
        self.fits = min(memory // 192, 2**24) // (OUTSIDE + frame.limbs) + 1  # words in a quarter
        q, self.cut = frame.gf.q, balance(box)
        most = min(sum(map(count, self.sides(box))) // SLICE_WORDS, 2**20)
        choices = [d for d in range(1, frame.checks.shape[1] + 1) if q**d <= most]
        self.digits = min(choices, key=self.listing_cost, default=0)
        if self.digits == 0:  # some multiple has 0 or 1 for its first symbol
            self.box = ((box[0][0], range(box[0][1].start, 2)), *box[1:])
            self.cut = balance(self.box)

    def sides(self, box: Box) -> tuple[Box, Box]:
        return box[: self.cut], box[self.cut :]

    def quarters(self, box: Box, digits: int) -> list[Box]:
        """Every slice goes through all a and c, so these get few points if the memory allows."""
        quarters: list[Box] = []
        for side in self.sides(box):
            cut = balance(side, self.frame.gf.q ** max(digits - 1, 0))
            while cut < balance(side) and count(side[cut:]) > self.fits:
                cut += 1
            quarters += [side[:cut], side[cut:]]
        return quarters

    def listing_cost(self, digits: int) -> int:
        """About the nanoseconds that the lists take. A word costs more in a larger slice."""
        q, (a, b, c, d) = self.frame.gf.q, map(count, self.quarters(self.box, digits))
        size = sum(map(count, self.sides(self.box))) // q**digits
        each = 30 + 2 * max(size.bit_length() - 15, 0) ** 2
        slices = (q**digits - 1) // (q - 1) + 1
        return slices * (each * size + 100 * (a + c) + 100_000) + 100 * (a + b + c + d)

    def slices(self, box: Box) -> list[tuple[int, int]]:
        """The slices to search, as numbers in base q, each with how many it stands for."""
        q = self.frame.gf.q
        if any(symbols not in (range(q), range(1, q)) for _, symbols in box):
            return [(number, 1) for number in range(q**self.digits)]
        # The box has every multiple of its words, and in one of them the leading digit is 1.
        return [(0, 1), *((i, q - 1) for d in range(self.digits) for i in range(q**d, 2 * q**d))]

    def batches(self, run: Run) -> Iterator[Batch]:
        """Halve the box until its quarters fit in memory. Each part gives a batch of tasks."""
        boxes = [self.box]
        while boxes:
            run.tick()
            box = boxes.pop()
            largest: Box = max(self.quarters(box, self.digits), key=count)
            if count(largest) <= self.fits:
                yield self.tasks(box, run), sum(map(count, self.sides(box)))
            else:
                boxes += halves(box, max(largest, key=lambda p: (len(p[0]), len(p[1]))))

    def tasks(self, box: Box, run: Run) -> Iterator[Task]:
        """A task is one slice of the words (a - b) - (c - d), for a share of the a."""
        frame, gf = self.frame, self.frame.gf
        mask, slices = 2 ** (self.digits * gf.width) - 1, gf.q**self.digits
        masks = mask, mask, 0, mask  # c stays in one bucket, since `scan` needs its order
        a, b, c, d = map(frame.listed, self.quarters(box, self.digits), (1, -1, -1, 1), masks)
        keys = gf.q ** frame.checks.shape[1] // slices  # in one slice
        shares = min(count(box) // keys // slices**2 // TASK_PAIRS + 1, len(a.table))
        # A slice goes in parts that fit the memory, and whose buckets fit the processor's cache.
        room = 2 * max(map(count, self.sides(box))) // slices
        room = min(room, BUCKET_WORDS * keys, run.memory // run.threads // (96 * a.table.shape[1]))

        def visit(target: int, times: int, share: int) -> tuple[int, int]:
            visited = listed = 0  # the right list is made for each share, the left for each part
            for i, right in enumerate(Join(gf, c, d).slice(target, FIRST, room, keys)):
                visited, listed = visited + right.size, listed + right.size * (share == 0)
                for left in Join(gf, a, b).slice(target, LAST, room, keys, share, shares):
                    visited += left.size + self.compare(box, left, right, run)
                    listed += left.size * (i == 0)
            return visited, listed * times

        for number, times in self.slices(box):
            digits = np.array([[number // gf.q**i % gf.q for i in range(self.digits)]], np.uint8)
            for share in range(shares):
                yield partial(visit, gf.pack(digits, 1).item(), times, share)

    def compare(self, box: Box, left: Part, right: Part, run: Run) -> int:
        """Meet the light words left - right, and return how many pairs were tried."""
        gf, out = self.frame.gf, np.empty((1024 + right.size, 3), np.int64)
        done, total, wanted = 0, 0, (len(gf.bits), self.spare)
        run.tick()
        while done < left.size:
            done, made, tried = scan(left.table, done, right.table, right.starts, wanted, out)
            total += tried
            for start in range(0, made, 1024):
                i, j, outside = out[start : min(start + 1024, made)].T
                points = left.trace(i) + negated(gf, right.trace(j))
                words = self.frame.codewords(box, points, outside)
                weights = np.count_nonzero(words, axis=1)
                run.meet(words[(weights > 0) & (weights <= self.limit)])
                run.tick()
            run.tick()
        return total


@compiled
def minus(x: Any, y: Any, lanes: Any) -> Any:
    """The difference of two limbs: add p - y to each digit, and take p from those that reach it."""
    p, spare_bit, each_digit = lanes
    if p == U64(2):
        return x ^ y
    digits = x + each_digit * p - y
    reached = ((digits + each_digit * ((U64(1) << spare_bit) - p)) >> spare_bit) & each_digit
    return digits - reached * p


@compiled
def ones(z: Any) -> Any:
    """Count the bits in twos, fours, eights, and all."""
    z -= (z >> U64(1)) & U64(0x5555555555555555)
    z = (z & U64(0x3333333333333333)) + ((z >> U64(2)) & U64(0x3333333333333333))
    z = (z + (z >> U64(4))) & U64(0x0F0F0F0F0F0F0F0F)
    return np.int64((z * U64(0x0101010101010101)) >> U64(56))


@compiled
def bucket(key: Any, starts: Array) -> Any:
    """Equal keys share a bucket. Others may too, which only costs time."""
    return (((key * U64(0x9E3779B97F4A7C15)) >> U64(32)) * U64(len(starts) - 2)) >> U64(32)


@compiled
def by_bucket(keys: Array, buckets: int) -> tuple[Array, Array]:
    """A stable counting sort: the order of the keys by bucket, and where each bucket starts."""
    order, starts = np.empty(len(keys), np.uint32), np.zeros(buckets + 2, np.uint32)
    for key in keys:
        starts[bucket(key, starts) + U64(2)] += 1
    for i in range(U64(2), U64(len(starts))):  # unsigned indices are quicker
        starts[i] += starts[i - U64(1)]
    for i in range(U64(len(keys))):
        at = bucket(keys[i], starts) + U64(1)
        order[starts[at]] = i
        starts[at] += 1
    return order, starts


@compiled
def match(
    a: Array, rows: Any, b: Array, starts: Array, wanted: Any, lanes: Any, out: Array
) -> tuple[Any, Any]:
    """List each word of a minus each word of b that begins after it, if that has the target under
    the mask in its key. Each goes into a column, which ends with the rows that it came from.

    It takes the rows of a from one on, in steps. It returns the row at which it ran out of room,
    and how many words it listed.
    """
    (start, step), (mask, target) = rows, wanted
    made, size = U64(0), U64(a.shape[1])
    for i in range(U64(start), U64(len(a)), U64(step)):
        first, last, key = a[i, FIRST], a[i, LAST], a[i, KEY]
        at = bucket(minus(key, target, lanes) & mask, starts)
        j, end = U64(starts[at]), U64(starts[at + U64(1)])
        if made + end - j > U64(out.shape[1]):
            return np.int64(i), np.int64(made)
        while j < end and b[j, FIRST] > last:  # the rest of the bucket begins no later
            out[FIRST, made], out[LAST, made] = min(first, b[j, FIRST]), max(last, b[j, LAST])
            out[KEY, made] = difference = minus(key, b[j, KEY], lanes)
            out[OUTSIDE, made] = minus(a[i, OUTSIDE], b[j, OUTSIDE], lanes)
            out[OUTSIDE + 1, made] = minus(a[i, OUTSIDE + 1], b[j, OUTSIDE + 1], lanes)
            for k in range(U64(OUTSIDE + 2), size):
                out[k, made] = minus(a[i, k], b[j, k], lanes)
            out[size, made] = i << U64(32) | j
            made += U64(difference & mask == target)
            j += U64(1)
    return len(a), np.int64(made)


@compiled
def bit_planes(words: Array, order: Array, edge: int, planes: Any, out: Array) -> None:
    """Copy these columns of what `match` listed: one edge, the key, and the rest as *planes*.

    A plane has one bit of each of up to 64 symbols: the same bit of each symbol in `width` limbs,
    shifted into each other's gaps. So each symbol has the same place in all planes of its group.
    """
    width, each_symbol, bits = planes
    limbs, size = len(words) - OUTSIDE - 1, U64(len(order))
    limb = out[FIRST + LAST - edge]  # the other edge's row is free
    for row in (edge, KEY):
        for n in range(size):
            out[U64(row), n] = words[U64(row), order[n]]
    for k in range(limbs):
        for n in range(size):
            limb[n] = words[U64(OUTSIDE + k), order[n]]
        for p, bit in enumerate(bits):
            plane, gap = out[OUTSIDE + k // np.int64(width) * len(bits) + p], U64(k) % width
            for n in range(size):
                plane[n] |= (limb[n] >> bit & each_symbol) << gap


@compiled
def scan(
    left: Array, done: int, right: Array, starts: Array, wanted: Any, out: Array
) -> tuple[Any, int, Any]:
    """List each left word with each right word that has its key, begins after it, and differs from
    it in at most `spare` symbols outside the block, and list that distance too.

    It stops early for lack of room or after a while. It returns how many left words are done, how
    many pairs it listed, and how many it tried.
    """
    (planes, spare), made, tried = wanted, 0, U64(0)
    u, v, w = U64(OUTSIDE), U64(OUTSIDE + min(1, planes - 1)), U64(OUTSIDE + min(2, planes - 1))
    for i in range(U64(done), U64(left.shape[1] - CHUNK)):
        key, last, x, y, z = left[KEY, i], left[LAST, i], left[u, i], left[v, i], left[w, i]
        at = bucket(key, starts)
        start, end = U64(starts[at]), U64(starts[at + U64(1)])
        if made + np.int64(end - start) > len(out) or tried > U64(2**26):
            return np.int64(i), made, np.int64(tried)
        while start < end and right[FIRST, start] > last:  # the rest of the bucket begins no later
            stop, near = start + U64(CHUNK), 0
            while stop < min(end, start + U64(256)) and right[FIRST, stop] > last:
                stop += U64(CHUNK)
            # Three planes of the first group show no more than the distance. If they leave room
            # for any pair here, `near` is negative. Columns past the bucket's end only cost time.
            for j in range(start, stop):
                near |= ones(x ^ right[u, j] | y ^ right[v, j] | z ^ right[w, j]) - spare - 1
            for j in range(start, min(stop, end) if near < 0 else start):
                if right[KEY, j] == key and right[FIRST, j] > last:
                    distance = 0
                    for group in range(OUTSIDE, len(left), planes):
                        differ = U64(0)
                        for p in range(U64(group), U64(group + planes)):
                            differ |= left[p, i] ^ right[p, j]
                        distance += ones(differ)
                    out[made, 0], out[made, 1], out[made, 2] = i, j, distance
                    made += distance <= spare
            start, tried = stop, tried + stop - start
    return left.shape[1] - CHUNK, made, np.int64(tried)


# 6. Running the tasks

# The bound to which this process has verified a record of a code, and whether as a parent.
VERIFIED: dict[tuple[str, bool], int] = {}


class Run:
    """Does tasks in order on threads, within the limits, and keeps how far it has come."""

    def __init__(
        self,
        threads: int = 1,
        memory_mb: float = 2048,
        time_limit: float | None = None,
        state: str | os.PathLike[str] | None = None,
        progress: Callable[[str], None] | None = None,
    ) -> None:
        self.threads = Item(threads, "threads").integer(1, 1024)
        Item(memory_mb, "the memory").expect(1 <= memory_mb < math.inf, "at least 1 MB")
        Item(time_limit, "the time limit").expect(time_limit is None or time_limit >= 0, "positive")
        self.memory, self.progress = int(memory_mb * 2**20), progress or (lambda line: None)
        self.saved = time.monotonic()
        self.deadline = math.inf if time_limit is None else self.saved + time_limit
        self.state = None if state is None else Path(state)
        self.position = (0, 0, 0)  # all is done before this level, batch and task
        self.listed = 0  # by the tasks before it in that batch
        self.words = self.from_state = self.remembered = 0
        self.began, self.earlier = (self.saved, time.process_time()), [0, 0]

    def milliseconds(self) -> list[int]:
        """On the clock and on the processor, with those of the runs that wrote the state."""
        clocks = zip((time.monotonic(), time.process_time()), self.began, self.earlier, strict=True)
        return [math.ceil(1000 * (now - began)) + earlier for now, began, earlier in clocks]

    def tick(self) -> None:
        if time.monotonic() >= self.deadline:
            raise Unfinished("time ran out")

    def afford(self, size: int, what: str) -> None:
        self.tick()
        if size > self.memory // 2:
            raise Unfinished(f"{what} needs more memory")

    def meet(self, words: Array) -> None:
        if len(words):
            raise LightWord(words[0])

    def resume(self, path: Path, subject: str) -> None:
        """Tasks are numbered by this program and the memory; else only whole levels carry over."""
        self.subject, self.numbering = subject, digest(VERSION, self.memory)
        try:
            if path.exists():
                state = Item(json.loads(path.read_bytes()), "the state")
                keys = ["numbering", "position"]
                keys += ["listed", "milliseconds"] * (state["format"].integer(2, FORMAT) > 2)
                sealed = digest(subject, *(state[key].value for key in keys))
                state.expect(state["sha256"].value == sealed, "of this certificate and bound")
                level, batch, task = state["position"].integers(0, 2**62, 3).tolist()
                same = state["numbering"].value == self.numbering
                self.position = (level, batch, task) if same else (level, 0, 0)
                self.from_state = level + any(self.position[1:])
                if "milliseconds" in keys:
                    self.listed = state["listed"].integer() if same else 0
                    self.earlier = state["milliseconds"].integers(0, 2**62, 2).tolist()
            self.save()
        except (OSError, ValueError, RecursionError) as error:
            raise BadCertificate(f"{path}: {error}") from None

    def save(self) -> None:
        self.saved = time.monotonic()
        if self.state is not None:
            state: dict[str, Any] = {"numbering": self.numbering, "position": self.position}
            state |= {"listed": self.listed, "milliseconds": self.milliseconds()}
            sealed = {"format": FORMAT, **state, "sha256": digest(self.subject, *state.values())}
            draft = self.state.with_name(f".{self.state.name}.{os.getpid()}.tmp")
            with draft.open("w") as file:
                json.dump(sealed, file)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(self.state)

    def prove(
        self, claim: Claim, record: Record, goal: int, levels: list[Level], limit: int
    ) -> None:
        """Redo the levels. Those of a record that serves as a parent are redone only once."""
        name = digest(record.code.gf.q, record.whole.basis, record.item.value)
        needed, as_parent = goal + claim.lost, bool(claim.derivations)
        if any(VERIFIED.get((name, role), 0) >= needed for role in (True, not as_parent)):
            self.remembered = len(levels)
            return
        if self.state is not None:
            chosen = [record.levels.index(level) for level in levels]
            self.resume(self.state, digest(name, claim.code.basis, goal, limit, chosen))
        self.levels(record.code, levels, limit, record.group)
        if not self.from_state:  # a state is trusted only by the call that was given it
            VERIFIED[name, as_parent] = needed

    def levels(self, code: Code, levels: list[Level], limit: int, group: Array) -> None:
        coverings = [covering_tasks(level, limit - level.weight, group, self) for level in levels]
        np.empty(30 * 2**20, np.uint8)  # once it has freed this, malloc reuses the lists' memory
        with ThreadPoolExecutor(self.threads) as pool:
            try:
                for i, level in list(enumerate(levels))[self.position[0] :]:
                    name = (
                        f"level {i + 1}/{len(levels)} (block {level.block}, weight {level.weight})"
                    )
                    self.progress(name)
                    self.do(pool, name, (i, 0), coverings[i], 0)
                    todo = searches(code, level, limit, self.memory)
                    for j, batch in enumerate((b for s in todo for b in s.batches(self)), 1):
                        self.do(pool, name, (i, j), *batch)
                    self.position = (i + 1, 0, 0)
            finally:
                self.deadline = -math.inf  # stops the threads
                self.save()

    def do(
        self, pool: Any, name: str, batch: tuple[int, int], tasks: Iterable[Task], size: int
    ) -> None:
        """Threads work ahead, but the position only passes a task when all before it are done."""
        waiting: deque[tuple[int, Task]] = deque()

        def finish(number: int, task: Task) -> None:
            words, listed = task()
            self.words += words
            self.position, self.listed = (*batch, number + 1), self.listed + listed
            if time.monotonic() > self.saved + 10:
                self.save()
                self.progress(f"{name}: {self.words:,} words so far")

        self.tick()
        if batch < self.position[:2]:
            return
        for number, task in enumerate(tasks):
            if (*batch, number) >= self.position:
                waiting.append((number, pool.submit(task).result if self.threads > 1 else task))
            if len(waiting) > 8 * (self.threads - 1):
                finish(*waiting.popleft())
        while waiting:
            finish(*waiting.popleft())
        insist(self.listed == size, f"the slices of two lists have {self.listed} words, not {size}")
        self.position, self.listed = (batch[0], batch[1] + 1, 0), 0


# 7. The entry points


@dataclass(frozen=True)
class Verdict:
    """`status` is holds, false or unfinished. The distance is proved to be `lower` to `upper`."""

    status: str
    lower: int
    upper: int
    message: str
    word: tuple[int, ...] | None = None  # a codeword that is lighter than the bound
    words: int = 0  # how many this call listed or visited
    levels: int = 0  # how many the bound needs; if it holds, the next three add up to that
    recomputed: int = 0  # levels that this call did from start to end
    from_state: int = 0  # levels taken from a state, wholly or in part
    remembered: int = 0  # levels of a parent that an earlier call in this process recomputed
    # Both times include the runs that wrote the state.
    seconds: float = field(default=0, compare=False)
    processor_seconds: float = field(default=0, compare=False)


class Claim:
    """A certificate, followed through its derived records to the one that has levels."""

    def __init__(self, certificate: Any) -> None:
        self.item = item = Item(certificate, "")
        item["format"].integer(1, FORMAT)
        length = item["length"].integer(0, MOST_LENGTH)
        self.code = read_code(read_field(item["q"]), item["generator"], length)
        self.lower, self.upper = item["lower"].integer(), length
        self.lost = 0  # places punctured on the way
        self.derivations: list[Item] = []

    def check_witness(self) -> None:
        item, code, upper = self.item, self.code, self.item["upper"].integer()
        stated = item["dimension"]
        stated.require(stated.integer() == code.dimension, f"it is {code.dimension}")
        witness = item["witness"]
        if code.dimension == 0:
            witness.require(witness.value is None and upper == 0, "the zero code has no distance")
        else:
            self.witness = witness.integers(0, code.gf.q - 1, code.length)
            weight = np.count_nonzero(self.witness)
            witness.require(weight and code.holds(self.witness[None]), "it is no non-zero codeword")
            witness.require(weight == upper, f"its weight is {weight}, not {upper}")
        self.upper = upper
        item["lower"].require(self.lower <= upper, f"the witness has weight {upper}")

    def record(self, goal: int, run: Run) -> Record | None:
        """The record whose code must have distance goal + self.lost, if one is needed."""
        code, item = self.code, self.item["proof"]
        if item.value is None and goal <= 1:
            return None
        while True:
            run.tick()
            item.require(item.value is not None, "there is no record")
            lower = item["lower"].integer()
            item.require(lower <= item["upper"].integer(), "its lower bound exceeds its upper")
            item.require(goal <= 1 or lower >= goal + self.lost, f"it only claims {lower}")
            if "derived" not in item:
                return Record(code, item, run) if code.dimension else None
            derived = item["derived"]
            parent = read_parent(code, derived)
            self.lost += parent.length - code.length - len(derived["shortened"].items())
            self.derivations.append(derived)
            if goal <= 1:
                return None
            code, item = parent, derived["proof"]

    def interval(self, lower: int) -> str:
        return f"the distance is {lower}" + f" to {self.upper}" * (lower < self.upper)

    def descend(self, word: Array) -> Array | None:
        """A parent's light word as a word of the code, if it is one."""
        gf = self.code.gf
        for item in reversed(self.derivations):
            word = gf.mul[word[list(item["columns"].value)], gf.inv[list(item["scalars"].value)]]
        return word if word.any() and self.code.holds(word[None]) else None


def check(certificate: Any, at_least: int | None, run: Run) -> Verdict:
    """Check a certificate's witness and reasoning, and redo the levels that the bound needs."""
    claim = Claim(certificate)
    goal = claim.lower if at_least is None else Item(at_least, "at_least").integer()
    trivial, record, levels = min(claim.code.dimension, 1), None, list[Level]()

    def verdict(status: str, lower: int, message: str, word: Array | None = None) -> Verdict:
        light = None if word is None else tuple(word.tolist())
        recomputed = max(run.position[0] - run.from_state, 0)
        if status != "false":
            how = f"{recomputed} of {len(levels)} levels recomputed now"
            if run.from_state:
                how += f", {run.from_state} taken from the run that wrote the state"
            if run.remembered:
                how += f", {run.remembered} earlier in this process"
            code = f"[{claim.code.length},{claim.code.dimension}] code over GF({claim.code.gf.q})"
            message += f" ({code}; {how if levels else 'no level recomputed'})"
        done = run.words, len(levels), recomputed, run.from_state, run.remembered
        clock, processor = (spent / 1000 for spent in run.milliseconds())
        return Verdict(
            status, max(lower, trivial), claim.upper, message, light, *done, clock, processor
        )

    try:
        claim.check_witness()
        if goal > claim.upper and trivial:
            return verdict("false", 0, f"the witness has weight {claim.upper}", claim.witness)
        if goal > max(claim.lower, trivial):
            raise Unfinished(f"the certificate only claims {claim.lower}")
        record = claim.record(goal, run)
        if record is not None and goal > 1:
            needed = goal + claim.lost
            record.item.require(needed <= record.code.length, f"no word can weigh {needed}")
            levels, limit = record.plan(needed)
            run.prove(claim, record, goal, levels, limit)
    except Fault as fault:
        return verdict("false", 0, str(fault))
    except LightWord as met:
        assert record is not None
        word = record.restore(met.args[0])
        where = f"{record.item.where}.levels[{record.levels.index(levels[run.position[0]])}]"
        message = f"{where}: it misses a word of weight {np.count_nonzero(word)}"
        return verdict("false", 0, message, claim.descend(word))
    except Unfinished as reason:
        lower = trivial
        if record is not None:
            done = levels[: run.position[0]]
            lower = max(record.bound(done, goal + claim.lost) - claim.lost, trivial)
        return verdict("unfinished", lower, f"{reason}; {claim.interval(lower)}")
    return verdict("holds", goal, claim.interval(max(goal, trivial)))


def verify(
    certificate: dict[str, Any],
    *,
    at_least: int | None = None,
    threads: int = 1,
    memory_mb: float = 2048,
    time_limit: float | None = None,
    state: str | os.PathLike[str] | None = None,
    progress: Callable[[str], None] | None = None,
) -> Verdict:
    """Check a certificate's witness and reasoning, and redo its levels.

    `at_least` checks a weaker bound, with fewer levels. With a `state` file a second call goes on
    where the first stopped, also after Ctrl-C. Malformed input raises `BadCertificate`.
    """
    return check(certificate, at_least, Run(threads, memory_mb, time_limit, state, progress))


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description="Recompute a certificate of a minimum distance.")
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--at-least", type=int, metavar="D", help="check only this weaker bound")
    parser.add_argument("--threads", type=int, metavar="N", default=os.cpu_count() or 1)
    parser.add_argument("--memory-mb", type=float, metavar="M", default=2048)
    parser.add_argument("--time-limit", type=float, metavar="S", help="in seconds")
    parser.add_argument("--state", metavar="FILE", help="save the work here, and go on from it")
    options = vars(parser.parse_args(arguments))
    path, say = options.pop("file"), partial(print, file=sys.stderr)
    try:
        verdict = verify(json.loads(path.read_bytes()), progress=say, **options)
    except (OSError, ValueError, RecursionError, CheckerError) as error:
        say(f"{path}: {error}")
        return 2
    except KeyboardInterrupt:
        say("unfinished: interrupted")
        return 2
    print(f"{verdict.status}: {verdict.message}")
    if verdict.word is not None:
        print("word:", ",".join(map(str, verdict.word)))
    return {"holds": 0, "false": 1, "unfinished": 2}[verdict.status]


if __name__ == "__main__":
    sys.exit(main())
