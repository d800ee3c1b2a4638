"""A code of half rate, and the double circulant ones: the row space of (I | A).

A is the circulant D if the code is pure. If it is bordered, A has the first row
(alpha, beta, ..., beta), and below it gamma beside each row of D.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .._certificates.faults import Record, below, require, same, whole
from .algebra import Field, Symbols, field, order

MAX_N = 512
STACK = 1 << 20
"""The most matrix entries that are worked on at once."""

Classes = tuple[str, ...]


@dataclass(frozen=True)
class Code(ABC):
    """A code with a generator matrix (I | A)."""

    q: int

    @property
    @abstractmethod
    def definition(self) -> Record:
        """What a certificate's origin names the code by."""

    @property
    @abstractmethod
    def dimension(self) -> int: ...

    @cached_property
    @abstractmethod
    def generator(self) -> Symbols: ...

    @property
    def field(self) -> Field:
        return field(self.q)

    @property
    def length(self) -> int:
        return 2 * self.dimension

    @cached_property
    def classes(self) -> Classes:
        return classes(self.field, self.generator[None, :, self.dimension :])[0]

    def holds(self, words: Symbols) -> bool:
        """Whether every row is a codeword. A codeword starts with its own message."""
        return np.array_equal(self.field.product(words[:, : self.dimension], self.generator), words)

    @cached_property
    def divisor(self) -> int:
        """The largest of 1 to 4 that a theorem on generators shows to divide every weight."""
        rows, over = self.generator, self.field
        weights = np.count_nonzero(rows, axis=1)
        if self.q == 2:
            return 4 if self.classes == ("II",) else 1 if (weights % 2).any() else 2
        # A non-zero x has x^2 = 1 in GF(3) and x^3 = 1 in GF(4), so a norm counts the weight.
        return over.p if (self.q, self.classes[-1]) in ((3, "SD"), (4, "H")) else 1


@dataclass(frozen=True)
class Circulant(Code):
    first_row: tuple[int, ...]
    border: tuple[int, ...]

    @classmethod
    def read(cls, record: Record) -> "Circulant":
        q = order(record["q"])
        row = below(record["first_row"], q, "first_row")
        border = below(record["border"] or [], q, "border")
        require(0 < len(row) <= MAX_N and len(border) in (0, 3), "that is no double circulant code")
        return cls(q, tuple(row), tuple(border))

    @property
    def definition(self) -> Record:
        return {"first_row": list(self.first_row), "border": list(self.border)}

    @property
    def dimension(self) -> int:
        return len(self.first_row) + bool(self.border)

    @cached_property
    def generator(self) -> Symbols:
        return np.hstack([np.eye(self.dimension, dtype=np.uint8), right_halves([self])[0]])

    @property
    def shape(self) -> str:
        return "bordered" if self.border else "pure"

    def check_exact(self, entry: Record) -> None:
        """The entry's `witness` has the weight `upper`, and its `lower` is the same."""
        word = read_witness(self, entry["witness"], whole(entry["upper"], "upper", 1))
        require(self.holds(np.array([word], dtype=np.uint8)), "the witness is no codeword")
        same("lower", entry["lower"], entry["upper"])


def read_witness(code: Code, witness: Any, weight: int) -> list[int]:
    word = below(witness, code.q, "the witness")
    same("the witness's length", len(word), code.length)
    require(weight > 0, "the zero word is no witness")
    same("the witness's weight", len(word) - word.count(0), weight)
    return word


def circulants(rows: Symbols) -> Symbols:
    """Each row of a circulant is the one above, moved one place to the right."""
    places = np.arange(rows.shape[-1])
    return rows[..., places - places[:, None]]


def right_halves(codes: Sequence[Circulant]) -> Symbols:
    """The matrices A of codes that have one shape and size."""
    inner = circulants(np.array([code.first_row for code in codes], dtype=np.uint8))
    if not codes[0].border:
        return inner
    borders = np.array([code.border for code in codes], dtype=np.uint8)
    halves = np.pad(inner, ((0, 0), (1, 0), (1, 0)))
    halves[:, 0, 0], halves[:, 0, 1:], halves[:, 1:, 0] = (
        borders[:, 0],
        borders[:, 1:2],
        borders[:, 2:],
    )
    return halves


def classes(over: Field, halves: Symbols) -> list[Classes]:
    """(I | A) is self-dual just when A A^T = -I, with A^T conjugated for the Hermitian form."""
    minus_one = over.neg[1] * np.eye(halves.shape[1], dtype=np.uint8)

    def self_dual(partners: Symbols) -> list[bool]:
        transposes = partners.transpose(0, 2, 1)
        # The last row of the product rules out nearly all, for a fraction of the work.
        found = (over.product(halves[:, -1:], transposes) == minus_one[-1]).all(axis=(1, 2))
        found[found] = (over.product(halves[found], transposes[found]) == minus_one).all(
            axis=(1, 2)
        )
        return list(found)

    euclidean = self_dual(halves)
    hermitian = self_dual(over.bar[halves]) if over.square else [False] * len(halves)
    doubly_even = (np.count_nonzero(halves, axis=2) % 4 == 3).all(axis=1)
    return [class_names(over, *it) for it in zip(euclidean, hermitian, doubly_even, strict=True)]


def class_names(over: Field, euclidean: bool, hermitian: bool, doubly_even: bool) -> Classes:
    if not (euclidean or hermitian):
        return ("NSD",)
    if over.square:
        return ("E",) * bool(euclidean) + ("H",) * bool(hermitian)
    return ("SD",) if over.q > 2 else ("II",) if doubly_even else ("I",)
