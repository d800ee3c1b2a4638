"""The codes that are timed."""

import csv
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import galois
import numpy as np

import duadic
from duadic import Code

EXAMPLE_4_3 = [1, 9, 7, 26, 12, 34, 10, 16, 33, 2, 18, 14, 15, 24, 31, 20, 32, 29]


def residue_row(n: int, r: int, s: int, t: int) -> tuple[int, ...]:
    return duadic.splitting(n, {i * i % n for i in range(1, n)}).first_row(r, s, t)


def ternary() -> Code:
    return duadic.circulant_code(3, duadic.splitting(37, EXAMPLE_4_3).first_row(2, 0, 2), (1, 1, 1))


def shuffled(code: Code) -> Code:
    order = np.random.default_rng(1).permutation(code.length)
    return duadic.linear_code(code.generator[:, order], code.q)


def extended_residue() -> Code:
    cyclic = np.array([np.roll(residue_row(103, 0, 1, 0), i) for i in range(52)])
    return duadic.linear_code(np.column_stack([cyclic, cyclic.sum(axis=1) % 2]), 2)


def plain(code: Code) -> Code:
    """The matrix alone, with no hint of its symmetry."""
    return duadic.linear_code(code.generator, code.q)


def of_galois(kind: type, length: int, dimension: int) -> Code:
    return duadic.linear_code(kind(length, dimension).G)


def random_code(q: int, length: int, dimension: int) -> Code:
    return duadic.linear_code(np.random.default_rng(1).integers(0, q, (dimension, length)), q)


def found_codes() -> Iterator[tuple[Code, int]]:
    """The codes (I | A) of found.tsv, with their distances. A has circulant blocks."""

    def circulant(row: str) -> np.ndarray:
        return np.array([np.roll([*map(int, row)], i) for i in range(len(row))])

    lines = Path(__file__).with_name("found.tsv").read_text().splitlines()
    for q, distance, rows in csv.reader(lines[1:], delimiter="\t"):
        right = np.block([[*map(circulant, row.split(","))] for row in rows.split(";")])
        matrix = np.hstack([np.eye(len(right), dtype=int), right])
        yield duadic.linear_code(matrix, int(q)), int(distance)


CASES: dict[str, Callable[[], Code]] = {
    "ternary [76,38] circulant": ternary,
    "ternary [76,38] shuffled": lambda: shuffled(ternary()),
    "binary [104,52] residue code": extended_residue,
    "binary [128,64] random": partial(random_code, 2, 128, 64),
    # The best pure codes of the frontier and the extended study.
    "GF(5) n = 41": lambda: duadic.circulant_code(5, residue_row(41, 1, 2, 3)),
    "GF(7) n = 37": lambda: duadic.circulant_code(7, residue_row(37, 0, 1, 6)),
    "GF(5) n = 47": lambda: duadic.circulant_code(5, residue_row(47, 0, 1, 4)),
}

RESIDUE = {
    "ternary [97,49] residue code": lambda: plain(duadic.residue_code(3, 97)),
    "binary [191,96] residue code": lambda: plain(duadic.residue_code(2, 191)),
}
CYCLIC = {
    f"{name} [{n},{k}]": partial(of_galois, kind, n, k)
    for name, kind, sizes in [
        ("BCH", galois.BCH, [(127, 64), (255, 207), (255, 45), (511, 475), (1023, 993)]),
        ("Reed-Solomon", galois.ReedSolomon, [(31, 15), (63, 57), (63, 7)]),
    ]
    for n, k in sizes
}
CASES |= {**RESIDUE, **CYCLIC, "ternary [76,38] unshuffled": lambda: plain(ternary())}
