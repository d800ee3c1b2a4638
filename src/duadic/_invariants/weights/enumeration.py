"""Weighing every word of the code or of its dual, whichever is smaller, up to symmetry."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..._algebra.code import Code
from ..._algebra.linear import product
from ..._algebra.operations import dual
from ..._engine.kernels.levels import Resources, in_order
from ..maps import dual_is_smaller
from . import transform
from .cosets import Cosets, under_scalars, under_symmetry
from .identities import macwilliams
from .method import FOREVER, Distribution, Report

BATCH_SECONDS = 0.1
"""Between two batches the work can stop."""
BATCH_OVERHEAD = 3e-4
LISTED_BYTES = 2**22
TINY_BYTES = 2**24
THREAD_MB = 10


@dataclass(frozen=True, eq=False)
class Enumeration:
    """A batch weighs some cosets of an inner subcode, which the first rows of the subcode span.

    Their leaders are the chosen cosets' words plus every combination of the other rows.
    """

    code: Code
    side: Code
    cosets: Cosets
    symmetric: bool = False

    @cached_property
    def _inner(self) -> transform.Subcode:
        q, n, rows = self.code.q, self.code.length, self.cosets.subcode
        at_once, depth = transform.cosets_at_once(n), transform.best_depth(q, n, len(rows))
        most_words = BATCH_SECONDS / transform.word_seconds(q, n, depth) / at_once
        size = depth
        while (
            size < len(rows)
            and q ** (size + 1) <= most_words
            and q ** (size + 1 - depth) * n <= LISTED_BYTES
            and len(self.cosets.numbers) * q ** (len(rows) - size - 1) >= at_once
        ):
            size += 1
        return transform.Subcode(self.code._field, rows[:size], depth)

    @cached_property
    def _leaders(self) -> int:
        outer = len(self.cosets.subcode) - len(self._inner.rows)
        return int(len(self.cosets.numbers) * self.code.q**outer)

    @cached_property
    def seconds(self) -> float:
        q, n, inner = self.code.q, self.code.length, self._inner
        weighing = q ** len(inner.rows) * transform.word_seconds(q, n, inner.depth)
        overhead = BATCH_OVERHEAD / transform.cosets_at_once(n)
        return float(min(self._leaders, FOREVER) * (weighing + overhead))

    def run(self, resources: Resources, report: Report) -> Distribution | None:
        starts = range(0, self._leaders, transform.cosets_at_once(self.code.length))
        threads = max(min(resources.threads, int(resources.memory_mb // THREAD_MB)), 1)
        batches: Iterator[NDArray[np.int64]] = map(self._batch, starts)
        if threads > 1 and self.seconds > BATCH_SECONDS:
            batches = in_order(self._batch, ((start,) for start in starts), threads)
        total = np.zeros(self.code.length + 1, dtype=object)
        for start, counts in zip(starts, batches, strict=True):
            if resources.stop[0]:
                return None
            total += counts.astype(object)
            report(self.seconds * (1 - start / self._leaders))
        if total.sum() != self.code.q**self.side.dimension or total[0] != 1:
            raise RuntimeError(
                f"{total.sum()} words of {self.side} were weighed, {total[0]} of them zero. "
                "This is a bug in duadic or a hardware fault."
            )
        return self._result(total.tolist(), self._name)

    @property
    def tiny(self) -> bool:
        return bool(self.code.q**self.side.dimension * self.code.length <= TINY_BYTES)

    def listed(self) -> Distribution:
        """For a tiny code, which would not repay loading the kernel. A word is a - b, with a from
        the first rows' span and b from the others', and its weight is their distance."""
        halves = np.array_split(self.side._basis, 2)
        first, second = (transform.span(self.code._field, rows).T.copy() for rows in halves)
        weights = (first[:, None] != second[..., None]).sum(axis=0, dtype=np.uint16)
        counts = np.bincount(weights.ravel(), minlength=self.code.length + 1)
        return self._result(counts.tolist(), "enumeration of the {}")

    def _result(self, counts: list[int], name: str) -> Distribution:
        if self.side is self.code:
            return Distribution(counts, name.format("code"))
        name = f"{name.format('dual')}, and the MacWilliams identities"
        return Distribution(macwilliams(counts, self.code.q), name)

    def _batch(self, start: int) -> NDArray[np.int64]:
        q, cosets = self.code.q, self.cosets
        outer = cosets.subcode[len(self._inner.rows) :]
        end = min(start + transform.cosets_at_once(self.code.length), self._leaders)
        combination, chosen = np.divmod(np.arange(start, end), len(cosets.numbers))
        parts = (cosets.numbers[chosen], cosets.quotient), (combination, outer)
        digits = [values[:, None] // q ** np.arange(len(rows)) % q for values, rows in parts]
        leaders = product(self.code._field, np.hstack(digits), np.vstack([cosets.quotient, outer]))
        return self._inner.distributions(leaders) @ cosets.multiplicities[chosen]

    @property
    def _name(self) -> str:
        how = "enumeration"
        if self._inner.depth:
            how = f"a {'Walsh-Hadamard' if self.code.q == 2 else 'character'} transform"
        how += " of the {}"
        if self.symmetric:
            cosets = self.code.q ** len(self.cosets.quotient)
            how += f", by symmetry on {len(self.cosets.numbers):,} of {cosets:,} cosets"
        return how


def enumeration(code: Code) -> Enumeration:
    side = dual(code) if dual_is_smaller(code) else code
    return Enumeration(code, side, under_scalars(side))


def with_symmetry(plain: Enumeration) -> Enumeration:
    if cosets := under_symmetry(plain.side):
        return min(
            plain, Enumeration(plain.code, plain.side, cosets, True), key=lambda e: e.seconds
        )
    return plain
