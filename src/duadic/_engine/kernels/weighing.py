"""The exact test of a candidate that its sketch could not rule out."""

from typing import NamedTuple

import numpy as np

from ..._algebra.fields import Field, Symbols
from ..._algebra.linear import Indices, add_multiple
from ..._jit import helper, inlined
from . import lanes
from .sketch import Terms

FOUND, LIMIT = range(2)


class Scales(NamedTuple):
    rows: Symbols
    """For each position, its codeword and then its checks: see `blocks.Lift`."""
    kernel: Symbols
    """A basis over the prime field of the words to add to each candidate."""
    block: Indices
    weight: int
    lightest_only: bool
    p: int
    add: Symbols
    mul: Symbols
    word: Symbols
    counter: Symbols
    found: Symbols
    tally: Indices
    """The words found, which may be more than `found` can hold, and the weight limit."""
    stop: Symbols


class Goal(NamedTuple):
    """Which words a level keeps: all up to the limit, or only the lightest of them."""

    limit: int
    lightest_only: bool
    stop: Symbols
    room: int = 1024


def scales(
    field: Field, rows: Symbols, kernel: Symbols, block: Indices, weight: int, goal: Goal
) -> Scales:
    length = kernel.shape[1]
    spanning = field.mul[field.p ** np.arange(field.degree)][:, kernel].reshape(-1, length)
    return Scales(
        np.ascontiguousarray(rows),
        np.ascontiguousarray(spanning),
        block,
        weight,
        goal.lightest_only,
        field.p,
        field.add,
        field.mul,
        word=np.zeros(rows.shape[1], dtype=np.uint8),
        counter=np.zeros(len(spanning), dtype=np.uint8),
        found=np.empty((goal.room, length), dtype=np.uint8),
        tally=np.array([0, goal.limit]),
        stop=goal.stop,
    )


@inlined
def slack(scales: Scales) -> int:
    """The most weight that a wanted word can have outside the block."""
    return scales.tally[LIMIT] - scales.weight


@helper
def add_terms(scales: Scales, terms: Terms, element: int) -> None:
    """Add an element of a list to the candidate. `weigh` then clears the candidate."""
    q = len(scales.add)
    for term in terms[element]:
        add_multiple(scales.word, term % q, scales.rows[term // q], scales.add, scales.mul)


@helper
def weigh(scales: Scales) -> None:
    """Keep each light word in the candidate's coset, if the candidate belongs to the level."""
    word, length = scales.word, scales.found.shape[1]
    in_block = 0
    for column in scales.block:
        in_block += word[column] != 0
    if in_block == scales.weight and _weight(word[length:]) == 0:
        _keep(scales, word[:length])
        digit = 0
        while digit < len(scales.counter) and not lanes.is_set(scales.stop):
            add_multiple(word[:length], 1, scales.kernel[digit], scales.add, scales.mul)
            scales.counter[digit] = (scales.counter[digit] + 1) % scales.p
            if scales.counter[digit]:
                _keep(scales, word[:length])
                digit = 0
            else:
                digit += 1
    for i in range(len(word)):
        word[i] = 0


@helper
def _weight(word: Symbols) -> int:
    weight = 0
    for i in range(len(word)):
        weight += word[i] != 0
    return weight


@helper
def _keep(scales: Scales, word: Symbols) -> None:
    weight, tally = _weight(word), scales.tally
    if 0 < weight <= tally[LIMIT]:
        if scales.lightest_only and weight < tally[LIMIT]:
            tally[FOUND], tally[LIMIT] = 0, weight
        if tally[FOUND] < len(scales.found):
            for i in range(len(word)):
                scales.found[tally[FOUND], i] = word[i]
        tally[FOUND] += 1
