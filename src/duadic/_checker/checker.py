"""Recompute a certificate of a linear code's minimum distance, as docs/proofs.md specifies it.

    python checker.py FILE [--at-least D] [--threads N] [--memory-mb M] [--time-limit S]
                           [--state FILE]

The exit status is 0 if it holds, 1 if it is false, and 2 for bad input or time that ran out.
This file needs only numpy and numba. Its parts are

1. reading,   2. fields and codes,   3. why the levels suffice,   4. coverings,
5. redoing a level,   6. running the tasks,   7. the entry points.
"""

from __future__ import annotations

import argparse
import hashlib
import json
import math
import os
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, cached_property, partial
from itertools import combinations
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core.codegen import get_host_cpu_features

FORMAT, MOST_Q, MOST_LENGTH, MOST_POWERS = 2, 64, 1024, 4096
Array = np.ndarray
U64 = np.uint64


def digest(*values: Any) -> str:
    text = json.dumps(values, sort_keys=True, default=lambda array: array.tolist())
    return hashlib.sha256(text.encode()).hexdigest()


def compiled(function: Any) -> Any:
    """Compile on first use. Each kind of processor has its own files in numba's cache."""
    function.__qualname__ += "_" + digest(__name__, get_host_cpu_features())[:8]
    try:
        return numba.njit(function, nogil=True, cache=True)
    except RuntimeError:  # no folder can be written
        return numba.njit(function, nogil=True)


# 1. Reading


class BadCertificate(ValueError):
    """The input is malformed."""


class Fault(Exception):
    """The certificate is well formed, but says something untrue or unproved."""


class LightWord(Exception):
    """A level met the word that is this exception's argument."""


class Unfinished(Exception):
    """Time or memory ran out."""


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


def read_field(item: Item) -> Field:
    q = item.integer(2, MOST_Q)
    p = next(p for p in range(2, q + 1) if q % p == 0)
    degree = round(math.log(q, p))
    item.expect(p**degree == q, "a prime power")
    return make_field(p, degree)


def read_code(gf: Field, generator: Item, length: int | None = None) -> Code:
    rows = generator.items()
    if length is None:
        length = len(rows[0].sequence(None)) if rows else 0
    generator.expect(length <= MOST_LENGTH, f"a matrix of at most {MOST_LENGTH} columns")
    matrix = np.array([row.integers(0, gf.q - 1, length) for row in rows], np.uint8)
    return Code(gf, gf.echelon(matrix.reshape(len(rows), length))[0])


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

        # For odd p a digit has a spare top bit, so that sums stay in their lanes. A symbol has two
        # bits at least, so that the marks of two limbs fit in one.
        bits = 1 if p == 2 else p.bit_length() + 1
        self.width = max(bits * degree, 2)
        self.per_limb = 64 // self.width
        self.packed = (digits << bits * np.arange(degree)).sum(1).astype(U64)
        self.offsets = (self.width * np.arange(self.per_limb)).astype(U64)
        each_digit = sum(1 << bits * i for i in range(degree * self.per_limb))
        each_symbol = sum(1 << self.width * i for i in range(self.per_limb))
        tops = each_symbol << self.width - 1
        # What `plus`, `minus` and `marks` need.
        self.lanes = tuple(map(U64, (p, bits - 1, each_digit, tops, tops - each_symbol)))

    def pack(self, rows: Array) -> Array:
        lanes = self.packed[rows].reshape(len(rows), rows.shape[1] // self.per_limb, self.per_limb)
        return (lanes << self.offsets).sum(2, dtype=U64)

    def unpack(self, limbs: Array) -> Array:
        lanes = limbs[:, :, None] >> self.offsets & U64(2**self.width - 1)
        return np.searchsorted(self.packed, lanes.reshape(len(limbs), -1)).astype(np.uint8)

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


class Code:
    """The row space of a basis in reduced echelon form."""

    def __init__(self, gf: Field, basis: Array) -> None:
        self.gf, self.basis = gf, basis
        self.dimension, self.length = basis.shape
        self.live: Array = np.count_nonzero(basis, axis=0) > 0

    def holds(self, words: Array) -> bool:
        pivots = [row.nonzero()[0][0] for row in self.basis]
        return np.array_equal(self.gf.product(words[:, pivots], self.basis), words)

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

Rule = Callable[[int, list[int]], bool]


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
        self.rules: list[Rule] = [self.total]
        for argument in arguments:
            kind = argument["kind"].choice("transitive", "parts", "swap", "mean", "variance", "bch")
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
        self.starts: list[int] = []  # a word is non-zero on a block of full rank
        taken = np.zeros(code.length, bool)
        for block in item["blocks"].items():
            columns = block["columns"].indices(code.length)
            block.require(not taken[columns].any(), "it meets an earlier block")
            taken[columns] = True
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
            self.starts.append(int(rank == code.dimension))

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
        boxes = piece_boxes(item["pieces"], len(columns), weight) if weight else []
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
        levels, bound = self.levels, self.bound(self.levels, goal)
        self.item.require(bound >= goal, f"its levels and arguments leave weight {bound} open")
        limit = max(self.open_weights([], goal), default=0) - (self.place is not None)
        price = cache(lambda level: level.work(self.code, limit, {}))
        while goal < self.item["lower"].integer():
            self.run.tick()
            last = {level.block: level for level in levels}.values()
            spare = [x for x in last if self.bound([y for y in levels if y is not x], goal) >= goal]
            if not spare:
                break
            dearest = max(spare, key=price)
            levels = [level for level in levels if level is not dearest]
        return levels, limit

    def total(self, w: int, floors: list[int]) -> bool:
        exhausted = any(f > len(block) for f, block in zip(floors, self.blocks, strict=True))
        return exhausted or w < sum(floors)

    def transitive(self, item: Item) -> None:
        code = self.whole
        self.movers = [code.automorphism(entry) for entry in item["automorphisms"].items()]
        item.require(not orbit_labels(self.movers, code.length).any(), "the group is intransitive")
        self.place = item["place"].integer(0, code.length - 1)
        punctured = code.basis * (np.arange(code.length) != self.place)
        self.code = Code(code.gf, code.gf.echelon(punctured)[0])
        item.require(self.code.dimension == code.dimension, "puncturing lowers the dimension")

    def restore(self, word: Array) -> Array:
        """The word of the whole code that a word of the searched code comes from."""
        rows, pivots = self.whole.gf.echelon(self.whole.basis, self.code.live.nonzero()[0])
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

    def mean(self, item: Item) -> None:
        chosen = item["blocks"].indices(len(self.blocks))
        movers = [self.code.automorphism(entry) for entry in item["automorphisms"].items()]
        labels = orbit_labels(movers, self.code.length)
        inside = np.isin(np.arange(self.code.length), [i for j in chosen for i in self.blocks[j]])
        orbits = [labels == label for label in set(labels[self.code.live])]
        share = max(Fraction(int(inside[orbit].sum()), int(orbit.sum())) for orbit in orbits)
        self.rules.append(lambda w, floors: share * w < sum(floors[j] for j in chosen))

    def variance(self, item: Item) -> None:
        first, second = item["blocks"].indices(len(self.blocks), 2)
        mover = self.code.automorphism(item["automorphism"])
        count = item["count"].integer(1, MOST_POWERS)
        images = [self.code.live.nonzero()[0]]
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
    allowed = Code(gf, gf.echelon(parent.shortened(shortened)[:, columns])[0])
    item.require(allowed.holds(moved), "the code does not come from the parent")
    return parent


# 4. Coverings: why some image of a light word vanishes on a window

Task = Callable[[], int]  # does some of the work, and returns the number of words that it visited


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
    item: Item, windows: list[Array], points: int, group: Array, run: Run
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
    few = min(64 * len(action), run.memory // 256)
    ahead = max(
        d for d in range(5) if d <= min(depths, len(used) // 2) and math.comb(len(used), d) <= few
    )
    refuted = [np.zeros((0, d), np.uint16) for d in range(ahead + 1)]

    def search(missed: Array, allowed: Array, left: int) -> int:
        stack, sizes = np.zeros((left + 1, len(missed)), np.uint32), np.zeros(left + 1, np.int64)
        free = np.zeros((left + 1, len(allowed)), np.uint8)
        stack[left], sizes[left], free[left] = range(len(missed)), len(missed), allowed
        while 0 <= left < len(sizes):
            run.tick()
            left = branch(missed, stack, sizes, free, left)
        item.require(left >= 0, f"{points} places meet every image of the windows")
        return 0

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
            need += value if options else 2**40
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


# 5. Redoing a level
#
# A *box* is a set of words, given by a row for each of their points in turn: the range of its
# place and the range of its symbol. Places increase from point to point. Both methods give boxes,
# and one search does them all. It splits the points into a left and a right list, and visits the
# pairs that are in order and sum to a codeword. Enumeration is the case of one empty window.

LOW, HIGH, LEAST, MOST = range(4)  # of a box's row; both ranges include their ends
ENDS, KEY, X, Y = range(4)  # of a listed word: its first and last place, and then its limbs
LEFT, RIGHT = range(2)
ROW_BITS, SLICE_WORDS, TASK_PAIRS = 25, 2**14, 2**27


def rotation_box(size: int, cycle: int, weight: int) -> list[tuple[int, int]]:
    """Some rotation of each support lies in these ranges, by the cycle lemma."""
    return [(0, min(size - cycle + j * cycle // weight, size - 1)) for j in range(weight)]


def piece_boxes(item: Item, size: int, weight: int) -> list[list[tuple[int, int]]]:
    boxes, previous = [], None
    for piece in item.items():
        left = piece["weight"].integer(0, weight)
        start, stop = piece["start"].integer(), piece["stop"].integer()
        follows = start <= left if previous is None else (left + 1, start) == previous
        piece.require(follows, "some supports come before this piece")
        boxes.append([(0, min(stop, size) - 1)] * left + [(start, size - 1)] * (weight - left))
        previous = left, stop
    ends = previous is not None and previous[1] >= size - (weight - previous[0])
    item.require(ends, "some supports come after the last piece")
    return boxes


@dataclass(eq=False)
class Level:
    block: int
    columns: Array
    weight: int
    limit: int
    boxes: list[list[tuple[int, int]]]  # the ranges of the places only
    windows: list[Array] = field(default_factory=lambda: [np.zeros(0, np.int64)])
    covering: Item | None = None

    def searches(self, code: Code, limit: int, frames: dict[bytes, Frame]) -> Iterator[Search]:
        """Searches that between them meet every word of the level that vanishes on a window."""
        q, size = code.gf.q, len(self.columns)
        for window in self.windows if self.weight <= limit else []:
            name = np.concatenate([self.columns, [-1], window]).tobytes()
            if name not in frames:
                if len(frames) > 1:
                    frames.clear()
                frames[name] = Frame(code, self.columns, window)
            frame = frames[name]
            free = [(place, place, 0, q - 1) for place in range(size, len(frame.rows))]
            if self.weight:
                boxes = [[(*places, 1, q - 1) for places in box] + free for box in self.boxes]
            else:
                boxes = [[(size + i, size + i, 1, q - 1), *free[i + 1 :]] for i in range(len(free))]
            for box in boxes:
                yield from frame.searches(np.array(box, np.int64), limit, limit - self.weight)

    def work(self, code: Code, limit: int, frames: dict[bytes, Frame]) -> int:
        return sum(search.work() for search in self.searches(code, limit, frames))


class Frame:
    """The words that vanish on a window, in terms of their symbols on a block.

    Each place of the block has a row, and so has each word in a basis of those that vanish on the
    block too. A combination of rows is a codeword exactly if its *checks* are zero. A row has one
    limb of checks (the key), the word from its places outside the block on, and any more checks.
    """

    def __init__(self, code: Code, columns: Array, window: Array) -> None:
        self.gf = gf = code.gf
        self.length = code.length
        basis, pivots = gf.echelon(code.basis, np.concatenate([window, columns]))
        keep = ~basis[:, window].any(1)
        basis, pivots = basis[keep], pivots[keep]
        position = np.full(code.length, -1)
        position[columns] = np.arange(len(columns))
        pivots = position[pivots[position[pivots] >= 0]]
        rank, size = len(pivots), len(columns)
        words = np.zeros((size + len(basis) - rank, code.length), np.uint8)
        words[pivots], words[size:] = basis[:rank], basis[rank:]
        # The checks compare the symbols asked for with those that the pivots' symbols imply.
        others = np.setdiff1d(np.arange(size), pivots, assume_unique=True)
        checks = words[:, columns[others]]
        checks[others, np.arange(len(others))] = gf.neg[1]
        outside = (basis.any(0) & (position < 0)).nonzero()[0]
        per, self.checks = gf.per_limb, len(others)
        self.places = np.concatenate([outside, columns])
        self.slots = per + np.arange(len(self.places))
        self.slots[len(outside) :] += max(2 * per - len(outside), 0)  # not in the sketch
        self.end = max(3, int(self.slots.max(initial=0)) // per + 1)
        limbs = self.end + max(self.checks - 1, 0) // per
        self.rows = np.zeros((len(words), limbs * per), np.uint8)
        self.rows[:, self.slots] = words[:, self.places]
        slots = np.arange(self.checks)
        self.rows[:, np.where(slots < per, slots, slots + (self.end - 1) * per)] = checks

    @cached_property
    def multiples(self) -> Array:
        return np.array([self.gf.pack(times[self.rows]) for times in self.gf.mul])

    def words(self, limbs: Array) -> Array:
        words = np.zeros((len(limbs), self.length), np.uint8)
        words[:, self.places] = self.gf.unpack(limbs)[:, self.slots]
        return words

    def searches(self, box: Array, limit: int, spare: int) -> Iterator[Search]:
        """Cover the box up to scalars. The first symbols of the left key number the *slices*.

        A word has a multiple whose slice begins with 1, or else, in slice 0, whose first symbol is.
        """
        if not tighten(box):
            return
        cut, q = balance(box), self.gf.q
        longer = max(box[:cut], box[cut:], key=count)
        enough = max(SLICE_WORDS, 2 * count(longer[: balance(longer)]))
        symbols = 0
        while symbols < min(self.checks, self.gf.per_limb) and q ** (symbols + 1) <= min(
            count(longer) / enough, 2**20
        ):
            symbols += 1
        if symbols:
            slices = [i for e in range(symbols) for i in range(q**e, 2 * q**e)]
            yield Search(self, box, cut, symbols, slices, limit, spare)
        box = box.copy()
        box[0, MOST] = 1
        yield Search(self, box, cut if symbols else balance(box), symbols, [0], limit, spare)


def tighten(box: Array) -> bool:
    """Drop the places that leave no room for the other points; say whether any word remains."""
    steps = np.arange(len(box))
    box[:, LOW] = np.maximum.accumulate(box[:, LOW] - steps) + steps
    box[:, HIGH] = np.minimum.accumulate((box[:, HIGH] - steps)[::-1])[::-1] + steps
    return bool((box[:, LOW] <= box[:, HIGH]).all())


@compiled
def counts(box: Array) -> Array:
    """How many words the first 0, 1, 2, ... rows of a box give."""
    totals = np.ones(len(box) + 1)
    before = np.ones(box[-1, HIGH] + 2 if len(box) else 0)  # the words that end before a place
    for i in range(len(box)):
        total = 0.0
        for place in range(len(before)):
            ways, before[place] = before[place], total
            if box[i, LOW] <= place <= box[i, HIGH]:
                total = min(total + ways * (box[i, MOST] - box[i, LEAST] + 1), 1e300)
        totals[i + 1] = total
    return totals


def count(box: Array) -> int:
    return int(counts(box)[-1])


def balance(box: Array) -> int:
    """Where to cut a box so that its two parts give the fewest words."""
    if len(box) < 2:
        return 0
    mirrored = box[::-1].copy()
    mirrored[:, [HIGH, LOW]] = box[-1, HIGH] - box[::-1, :LEAST]
    return int((counts(box) + counts(mirrored)[::-1]).argmin())


@dataclass
class Search:
    """Some slices of a box. Each of the two lists is made as sums of a *head* and a *tail*."""

    frame: Frame
    box: Array
    cut: int
    symbols: int
    slices: list[int]
    limit: int
    spare: int  # how much of the limit is left for the places outside the block

    def work(self) -> int:
        q, left, right = self.frame.gf.q, self.box[: self.cut], self.box[self.cut :]
        words = count(left) + count(right) + count(self.box) // q**self.frame.checks
        return words * len(self.slices) // q**self.symbols

    @cached_property
    def quarters(self) -> list[slice]:
        box, cut = self.box, self.cut
        ends = [0, balance(box[:cut]), cut, cut + balance(box[cut:]), len(box)]
        return [slice(ends[i], ends[i + 1]) for i in range(4)]

    def within(self, run: Run) -> Iterator[Search]:
        """Halve the box until its heads and tails fit in a part of the memory."""
        most = (
            run.memory // 16 // (8 * (KEY + self.frame.rows.shape[1] // self.frame.gf.per_limb) + 8)
        )
        stack = [self]
        while stack:
            run.tick()
            search = stack.pop()
            box = search.box
            quarter = max(search.quarters, key=lambda rows: count(box[rows]))
            if count(box[quarter]) <= min(max(most, 1), 2**ROW_BITS):
                yield search
                continue
            spans = box[quarter, HIGH::2] - box[quarter, LOW::2]
            kind = 0 if spans[:, 0].any() else 1  # places before symbols
            row, low = quarter.start + spans[:, kind].argmax(), 2 * kind
            middle = box[row, low : low + 2].sum() // 2
            for column, value in ((low, middle + 1), (low + 1, middle)):
                half = box.copy()
                half[row, column] = value
                if tighten(half):
                    stack.append(replace(search, box=half))

    @cached_property
    def lists(self) -> list[tuple[Array, Array, Array]]:
        """Each side's heads, tails by slice, and where those start. The right is negated."""
        gf, multiples, sides = self.frame.gf, self.frame.multiples, []
        for rows, quarters in (
            (multiples, self.quarters[:2]),
            (multiples[gf.neg], self.quarters[2:]),
        ):
            made = []
            for box in (self.box[quarter] for quarter in quarters):
                words, spare = np.zeros((2, count(box), KEY + rows.shape[2]), U64)
                made.append(list_box(box, rows, gf.lanes, words, spare).copy())
            heads, tails = made
            order, starts = np.empty(len(tails), np.uint32), np.zeros(len(tails) + 3, np.uint32)
            sort_by_bucket(tails, self.mask, order, starts)
            sides.append((heads, tails[order], starts))
        return sides

    @property
    def mask(self) -> Any:
        return U64(2 ** (self.symbols * self.frame.gf.width) - 1)

    def tasks(self, run: Run) -> Iterator[Task]:
        pairs = count(self.box) // self.frame.gf.q ** (self.frame.checks + self.symbols)
        shares = min(pairs // TASK_PAIRS + 1, count(self.box[self.quarters[0]]))
        for number in self.slices:
            for share in range(shares):
                yield partial(self.visit, number, share, shares, run)

    def visit(self, number: int, share: int, shares: int, run: Run) -> int:
        """Do one slice, for every `shares`-th head on the left."""
        gf, frame = self.frame.gf, self.frame
        with run.lock:
            left, right = self.lists
        left = (np.ascontiguousarray(left[0][share::shares]), *left[1:])
        digits = [number // gf.q**i % gf.q for i in range(self.symbols)]
        target = U64(sum(int(gf.packed[d]) << gf.width * i for i, d in enumerate(digits)))
        keys = gf.q ** min(frame.checks - self.symbols, 30)
        room = max(min(run.memory // 512 // run.threads, max(SLICE_WORDS, 256 * keys)), 1)

        def chunks(side: Any, end: int, box: Array) -> Iterator[tuple[Array, Array]]:
            """One side's sums in this slice, as many at a time as there is room for, by bucket."""
            size = min(room, count(box) // gf.q**self.symbols * 3 // 2 + 16)
            sums, table = run.scratch(end, 8 * size).reshape(2, -1)
            sums, cursor = sums.reshape(size, 4), np.zeros(2, np.int64)
            while cursor[0] < len(side[0]):
                run.tick()
                made = list_sums(*side, self.mask, target, end, gf.lanes, cursor, sums)
                order, starts = (
                    np.empty(made, np.uint32),
                    np.zeros(min(made, 4 * keys) + 3, np.uint32),
                )
                sort_by_bucket(sums[:made], ~U64(0), order, starts)
                columns = table[: 4 * made].reshape(4, made)
                gather(sums, order, columns)
                yield columns, starts

        visited, found = 0, np.empty((256, left[0].shape[1] - KEY), U64)
        bounds = frame.end, self.limit, self.spare
        for rights, starts in chunks(right, RIGHT, self.box[self.cut :]):
            visited += rights.shape[1]
            for lefts, _ in chunks(left, LEFT, self.box[: self.cut]):
                visited += lefts.shape[1]
                cursor = np.zeros(2, np.int64)
                while cursor[0] < lefts.shape[1]:
                    run.tick()
                    pairs, light = match(
                        lefts, rights, starts, left[:2] + right[:2], bounds, gf.lanes, cursor, found
                    )
                    visited += pairs
                    if light:
                        run.meet(frame.words(found[:light]))
        return visited


@compiled
def plus(x: Any, y: Any, lanes: Any) -> Any:
    """The sum of two limbs: add the digits, and take p from those that reach it."""
    p, spare_bit, each_digit = lanes[0], lanes[1], lanes[2]
    if p == U64(2):
        return x ^ y
    reached = ((x + y + each_digit * ((U64(1) << spare_bit) - p)) >> spare_bit) & each_digit
    return x + y - reached * p


@compiled
def minus(x: Any, y: Any, lanes: Any) -> Any:
    p, each_digit = lanes[0], lanes[2]
    return x ^ y if p == U64(2) else plus(x, each_digit * p - y, lanes)


@compiled
def ones(x: Any) -> Any:
    """The number of bits that are set."""
    x -= (x >> U64(1)) & U64(0x5555555555555555)
    x = (x & U64(0x3333333333333333)) + ((x >> U64(2)) & U64(0x3333333333333333))
    x = (x + (x >> U64(4))) & U64(0x0F0F0F0F0F0F0F0F)
    return np.int64((x * U64(0x0101010101010101)) >> U64(56))


@compiled
def marks(x: Any, lanes: Any) -> Any:
    """The top bit of each non-zero symbol: its lower bits carry into that one."""
    tops, lower = lanes[3], lanes[4]
    return (((x & lower) + lower) | x) & tops


@compiled
def list_box(box: Array, multiples: Array, lanes: Any, words: Array, spare: Array) -> Array:
    """Every word of a tight box, by falling first place. Points are put in front one by one.

    A word's ends are its first and last place, counted from 1, in the two halves of a number.
    """
    size, words[0, ENDS] = 1, 2 * MOST_LENGTH << 32  # no points: they begin late, and end early
    for i in range(len(box) - 1, -1, -1):
        made = 0
        for place in range(box[i, HIGH], box[i, LOW] - 1, -1):
            for symbol in range(box[i, LEAST], box[i, MOST] + 1):
                for j in range(size):
                    first, last = halves(words[j, ENDS])
                    if first <= place + 1:
                        break
                    spare[made, ENDS] = place + 1 << 32 | max(place + 1, last)
                    for k in range(KEY, words.shape[1]):
                        spare[made, k] = plus(words[j, k], multiples[symbol, place, k - KEY], lanes)
                    made += 1
        words, spare, size = spare, words, made
    return words


@compiled
def halves(x: Any) -> tuple[Any, Any]:
    return np.int64(x >> U64(32)), np.int64(x & U64(2**32 - 1))


@compiled
def bucket(key: Any, starts: Array) -> Any:
    """Equal keys share a bucket. Others may too, which only costs time."""
    return (((key * U64(0x9E3779B97F4A7C15)) >> U64(32)) * U64(len(starts) - 2)) >> U64(32)


@compiled
def sort_by_bucket(rows: Array, mask: Any, order: Array, starts: Array) -> None:
    """A stable counting sort, which also notes where each bucket starts."""
    for i in range(len(rows)):
        starts[bucket(rows[i, KEY] & mask, starts) + U64(2)] += 1
    for i in range(2, len(starts)):
        starts[i] += starts[i - 1]
    for i in range(len(rows)):
        at = bucket(rows[i, KEY] & mask, starts) + U64(1)
        order[starts[at]] = i
        starts[at] += 1


@compiled
def gather(sums: Array, order: Array, columns: Array) -> None:
    for i in range(len(order)):
        for k in range(4):
            columns[k, i] = sums[order[i], k]


@compiled
def list_sums(
    heads: Array,
    tails: Array,
    starts: Array,
    mask: Any,
    target: Any,
    end: int,
    lanes: Any,
    cursor: Array,
    sums: Array,
) -> int:
    """From the cursor on, list each head plus each later tail that puts it in the target slice.

    For its ends, a sum has its first or last place, and below that the rows of its head and tail.
    """
    made, skip = 0, cursor[1]
    for i in range(cursor[0], len(heads)):
        key, x, y = heads[i, KEY], heads[i, X], heads[i, Y]
        head_first, head_last = halves(heads[i, ENDS])
        wanted = minus(target, key, lanes) & mask
        at = bucket(wanted, starts)
        for j in range(U64(starts[at] + skip), U64(starts[at + U64(1)])):
            first, last = halves(tails[j, ENDS])
            if first <= head_last:
                break
            if tails[j, KEY] & mask != wanted:
                continue
            if made == len(sums):
                cursor[0], cursor[1] = i, np.int64(j) - starts[at]
                return made
            place = min(head_first, first) if end == RIGHT else max(head_last, last)
            row = U64(made)
            sums[row, ENDS] = place << 2 * ROW_BITS | i << ROW_BITS | np.int64(j)
            sums[row, KEY] = plus(key, tails[j, KEY], lanes)
            sums[row, X], sums[row, Y] = plus(x, tails[j, X], lanes), plus(y, tails[j, Y], lanes)
            made += 1
        skip = 0
    cursor[0] = len(heads)
    return made


@compiled
def sketch(x: Any, y: Any, lanes: Any) -> int:
    """The number of non-zero symbols in two limbs."""
    return ones(marks(x, lanes) | marks(y, lanes) >> U64(1))


@compiled
def match(
    lefts: Array,
    rights: Array,
    starts: Array,
    quarters: Any,
    bounds: Any,
    lanes: Any,
    cursor: Array,
    found: Array,
) -> tuple[int, int]:
    """From the cursor on, try each left sum with each later right one in its key's bucket.

    The right sums are negated, so a pair's word is non-zero where they differ. The *sketch*, two
    limbs outside the block, shows most words to be heavy. The others are worked out in full.
    """
    end, limit, spare = bounds
    left_heads, left_tails, right_heads, right_tails = quarters
    pairs, light, effort, skip = 0, 0, 0, cursor[1]
    for i in range(cursor[0], lefts.shape[1]):
        if pairs > 2**25:
            cursor[0], cursor[1] = i, 0
            return pairs, light
        at, x, y = bucket(lefts[KEY, i], starts), lefts[X, i], lefts[Y, i]
        stop, last, skip = U64(starts[at] + skip), U64(starts[at + U64(1)]), 0
        overlap = lefts[ENDS, i] | U64(4**ROW_BITS - 1)  # right sums up to this begin too early
        while stop < last and rights[ENDS, stop] > overlap:
            start, stop, near = stop, min(stop + U64(64), last), 0
            for j in range(start, stop):  # most of the time goes here
                near += sketch(x ^ rights[X, j], y ^ rights[Y, j], lanes) <= spare
            pairs += int(np.int64(stop - start))
            for j in range(start, stop if near else start):
                if (
                    rights[ENDS, j] <= overlap
                    or sketch(x ^ rights[X, j], y ^ rights[Y, j], lanes) > spare
                ):
                    continue
                a, b = divmod(np.int64(lefts[ENDS, i]) % 4**ROW_BITS, 2**ROW_BITS)
                c, d = divmod(np.int64(rights[ENDS, j]) % 4**ROW_BITS, 2**ROW_BITS)
                weight = 0
                for k in range(found.shape[1]):
                    left = plus(left_heads[a, KEY + k], left_tails[b, KEY + k], lanes)
                    right = plus(right_heads[c, KEY + k], right_tails[d, KEY + k], lanes)
                    found[light, k] = minus(left, right, lanes)
                    # A check that fails counts for more than the limit.
                    weight += ones(marks(left ^ right, lanes)) * (1 if 0 < k < end else limit + 1)
                    effort += 1
                    if weight > limit:
                        break
                light += weight <= limit
                if light == len(found) or effort > 2**23:
                    cursor[0], cursor[1] = i, np.int64(j) + 1 - starts[at]
                    return pairs - int(np.int64(stop - j)) + 1, light
    cursor[0] = lefts.shape[1]
    return pairs, light


# 6. Running the tasks


class Run:
    """Does tasks in order on threads, within the limits, and keeps how far it has come."""

    def __init__(
        self,
        threads: int = 1,
        memory_mb: float = 2048,
        time_limit: float | None = None,
        progress: Callable[[str], None] | None = None,
    ) -> None:
        self.threads = Item(threads, "threads").integer(1, 1024)
        Item(memory_mb, "the memory").expect(1 <= memory_mb < math.inf, "at least 1 MB")
        Item(time_limit, "the time limit").expect(time_limit is None or time_limit >= 0, "positive")
        self.memory, self.progress = int(memory_mb * 2**20), progress or (lambda line: None)
        self.saved = time.monotonic()
        self.deadline = math.inf if time_limit is None else self.saved + time_limit
        self.lock, self.words = threading.Lock(), 0
        self.buffers: dict[tuple[int, int], Array] = {}
        self.found: list[Array] | None = None  # a list, if light words are wanted
        self.state: Path | None = None
        self.position = (0, 0, 0)  # all is done before this level, search and task
        self.resumed = False

    def tick(self) -> None:
        if time.monotonic() >= self.deadline:
            raise Unfinished("time ran out")

    def afford(self, size: int, what: str) -> None:
        self.tick()
        if size > self.memory // 2:
            raise Unfinished(f"{what} needs more memory")

    def scratch(self, side: int, size: int) -> Array:
        """This thread's own memory for one list. Fresh memory for each slice would be slow."""
        name = threading.get_ident(), side
        if name not in self.buffers or len(self.buffers[name]) < size:
            self.buffers[name] = np.empty(size, U64)
        return self.buffers[name][:size]

    def meet(self, words: Array) -> None:
        if self.found is None:
            raise LightWord(words[0])
        self.found.append(words)

    def resume(self, path: Path, subject: str) -> None:
        """Tasks are numbered by this program and the memory; else only whole levels carry over."""
        self.subject, self.numbering = subject, digest(Path(__file__).read_text(), self.memory)
        try:
            if path.exists():
                state = Item(json.loads(path.read_bytes()), "the state")
                level, search, task = state["position"].integers(0, 2**62, 3).tolist()
                sealed = digest(subject, state["numbering"].value, [level, search, task])
                state.expect(state["sha256"].value == sealed, "of this certificate and bound")
                same = state["numbering"].value == self.numbering
                self.position = (level, search, task) if same else (level, 0, 0)
                self.resumed = any(self.position)
            self.state = path
            self.save()
        except (OSError, ValueError, RecursionError) as error:
            raise BadCertificate(f"{path}: {error}") from None

    def save(self) -> None:
        self.saved = time.monotonic()
        if self.state is not None:
            state = {"format": FORMAT, "numbering": self.numbering, "position": self.position}
            state["sha256"] = digest(self.subject, self.numbering, self.position)
            draft = self.state.with_name(f"{self.state.name}.{os.getpid()}.tmp")
            with draft.open("w") as file:
                json.dump(state, file)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(self.state)

    def levels(self, code: Code, levels: list[Level], limit: int, group: Array) -> None:
        frames: dict[bytes, Frame] = {}  # the latest ones, which the next levels often share
        coverings = [covering_tasks(level, limit - level.weight, group, self) for level in levels]
        with ThreadPoolExecutor(self.threads) as pool:
            try:
                for i, level in list(enumerate(levels))[self.position[0] :]:
                    name = (
                        f"level {i + 1}/{len(levels)} (block {level.block}, weight {level.weight})"
                    )
                    self.progress(name)
                    self.do(pool, name, i, 0, coverings[i])
                    searches = level.searches(code, limit, frames)
                    parts = (part for search in searches for part in search.within(self))
                    for j, part in enumerate(parts, 1):
                        self.do(pool, name, i, j, part.tasks(self))
                        vars(part).pop("lists", None)
                    self.position = (i + 1, 0, 0)
            finally:
                self.deadline = -math.inf  # stops the threads
                self.save()

    def do(self, pool: Any, name: str, level: int, search: int, tasks: Iterable[Task]) -> None:
        running: deque[tuple[int, Future[int]]] = deque()

        def finish(number: int, words: int) -> None:
            self.position, self.words = (level, search, number + 1), self.words + words
            if time.monotonic() > self.saved + 10:
                self.save()
                self.progress(f"{name}: {self.words:,} words so far")

        self.tick()
        for number, task in enumerate(tasks):
            if (level, search, number) < self.position:
                continue
            if self.threads == 1:
                finish(number, task())
                continue
            running.append((number, pool.submit(task)))
            if len(running) > 8 * self.threads:
                finish(running[0][0], running.popleft()[1].result())
        for number, future in running:
            finish(number, future.result())


# 7. The entry points


@dataclass(frozen=True)
class Verdict:
    """`status` is holds, false or unfinished. The distance is proved to be `lower` to `upper`."""

    status: str
    lower: int
    upper: int
    message: str
    word: tuple[int, ...] | None = None  # a codeword that is lighter than the bound
    words: int = 0  # how many were listed or visited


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


# The bound to which this process has verified a record of a code, and whether as a parent.
VERIFIED: dict[tuple[str, bool], int] = {}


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
    run, claim = Run(threads, memory_mb, time_limit, progress), Claim(certificate)
    goal = claim.lower if at_least is None else Item(at_least, "at_least").integer()
    trivial, record, levels = min(claim.code.dimension, 1), None, list[Level]()

    def verdict(status: str, lower: int, message: str, word: Array | None = None) -> Verdict:
        light = None if word is None else tuple(word.tolist())
        return Verdict(status, max(lower, trivial), claim.upper, message, light, run.words)

    try:
        claim.check_witness()
        if goal > claim.upper and trivial:
            return verdict("false", 0, f"the witness has weight {claim.upper}", claim.witness)
        if goal > max(claim.lower, trivial):
            raise Unfinished(f"the certificate only claims {claim.lower}")
        record, how = claim.record(goal, run), "no level is needed"
        if record is not None and goal > 1:
            needed, as_parent = goal + claim.lost, bool(claim.derivations)
            record.item.require(needed <= record.code.length, f"no word can weigh {needed}")
            levels, limit = record.plan(needed)
            name = digest(record.code.gf.q, record.whole.basis, record.item.value)
            known = max(VERIFIED.get((name, True), 0), as_parent * VERIFIED.get((name, False), 0))
            if known >= needed:
                how = "its record was verified earlier in this process"
            else:
                if state is not None:
                    chosen = [record.levels.index(level) for level in levels]
                    run.resume(Path(state), digest(name, claim.code.basis, goal, limit, chosen))
                run.levels(record.code, levels, limit, record.group)
                VERIFIED[name, as_parent] = max(VERIFIED.get((name, as_parent), 0), needed)
                how = f"{len(levels)} of {len(record.levels)} levels redone"
                how += ", some by the run that wrote the state" * run.resumed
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
    code = f"[{claim.code.length},{claim.code.dimension}] code over GF({claim.code.gf.q})"
    return verdict("holds", goal, f"{claim.interval(max(goal, trivial))} ({code}; {how})")


def work(certificate: dict[str, Any]) -> int:
    """About how many words `verify` lists or visits; 0 if it finds a fault before any level."""
    claim = Claim(certificate)
    try:
        claim.check_witness()
        record = claim.record(claim.lower, Run())
        if record is None or claim.lower <= 1:
            return 0
        levels, limit = record.plan(min(claim.lower + claim.lost, record.code.length))
    except (Fault, Unfinished):
        return 0
    frames: dict[bytes, Frame] = {}
    return sum(level.work(record.code, limit, frames) for level in levels)


def rotated_blocks(code: Code, symmetry: Array) -> list[tuple[Array, int]]:
    """Disjoint blocks, each of one cycle of the symmetry, after fixed places that add rank."""
    labels = orbit_labels([symmetry], code.length)
    fixed = [i for i in range(code.length) if symmetry[i] == i and code.live[i]]
    starts = [i for i in range(code.length) if labels[i] == i != symmetry[i] and code.live[i]]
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
    frames: list[dict[bytes, Frame]] = [{} for _ in blocks]

    def priced(j: int, weight: int) -> tuple[int, int, Level]:
        columns, cycle = blocks[j]
        level = Level(j, columns, weight, limit, [rotation_box(len(columns), cycle, weight)])
        return level.work(code, limit, frames[j]), j, level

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
    found = [np.zeros((0, code.length), np.uint8)]
    if code.dimension == 0:
        return found[0]
    most, best = math.inf if most_words is None else most_words, None
    identity = np.arange(code.length)
    longest = max(movers, key=lambda g: np.bincount(orbit_labels([g], len(g))).max(), default=None)
    for symmetry in [identity] if longest is None else [longest, identity]:
        blocks = rotated_blocks(code, symmetry)
        for some in [blocks, blocks[:1]][: len(blocks)]:
            total, levels = cheapest_levels(code, some, limit, most)
            if total <= most:
                most, best = total, (levels, symmetry, max(cycle for _, cycle in some))
    if best is None:
        return None
    levels, symmetry, turns = best
    run = Run(threads)
    run.found = found
    run.levels(code, levels, limit, identity[None])
    words, rotations = distinct(np.concatenate(found)), []
    for _ in range(max(turns, 1)):
        leading = np.take_along_axis(words, (words != 0).argmax(1)[:, None], 1)
        rotations.append(gf.mul[gf.inv[leading], words])
        words = words[:, symmetry]
    return distinct(np.concatenate(rotations))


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
    except (OSError, ValueError, RecursionError) as error:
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
