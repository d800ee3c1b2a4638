"""The images of words under monomial maps. The group is never listed: each orbit is walked."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._algebra.fields import Field, Symbols
from ..._algebra.linear import Indices
from ..._errors import LimitError
from ..._jit import helper, kernel
from ..kernels import lanes

Flags = NDArray[np.bool_]

FIRST_ROOM = 2**12


class Maps(NamedTuple):
    """A line for each map, with `image[i] = scalars[i] * word[sources[i]]`."""

    sources: Indices
    scalars: Symbols


def normalised(field: Field, words: Symbols) -> Symbols:
    leading = words[np.arange(len(words)), (words != 0).argmax(axis=1)]
    return field.mul[field.inv[leading][:, None], words]


def distinct(words: Symbols) -> Symbols:
    whole = np.ascontiguousarray(words).view(f"V{words.shape[1]}")
    return np.unique(whole).view(np.uint8).reshape(-1, words.shape[1])


def least(field: Field, maps: Maps, words: Symbols, memory: float) -> Symbols:
    """The least word of each orbit under the maps and scalars: sorted, and each once."""
    walks = _walks(field, maps, words, memory, np.zeros(1, dtype=np.uint8))
    return distinct(np.vstack([words[:0], *(images[firsts] for images, firsts in walks)]))


def orbits(
    field: Field, maps: Maps, words: Symbols, memory: float, stop: Symbols
) -> Iterator[Symbols]:
    """Every image of the words, once and starting with 1, in portions that fit the memory."""
    return (images for images, _ in _walks(field, maps, words, memory, stop))


def _walks(
    field: Field, maps: Maps, words: Symbols, memory: float, stop: Symbols
) -> Iterator[tuple[Symbols, Flags]]:
    """Portions of whole orbits, with the least word of each orbit marked."""
    length = words.shape[1]
    most = 2 ** max(int(memory / 2 / (length + 17)).bit_length() - 1, 4)
    room = min(max(FIRST_ROOM, 2 ** (2 * len(words)).bit_length()), most)
    while len(words) and not stop[0]:
        images, table = np.empty((room, length), dtype=np.uint8), np.zeros(2 * room, dtype=np.int64)
        firsts, waiting = np.zeros(room, dtype=bool), np.zeros(len(words), dtype=bool)
        work = np.ascontiguousarray(words), maps, field.mul, field.inv
        size = _walk(*work, images, table, firsts, waiting, stop)
        if not size and room == most and not stop[0]:
            raise LimitError(f"an orbit of words does not fit in {memory / 2**20:.0f} MB.")
        yield images[:size], firsts[:size]
        words, room = words[waiting], min(8 * room, most)


@kernel
def _walk(
    words: Symbols,
    maps: Maps,
    mul: Symbols,
    inv: Symbols,
    images: Symbols,
    table: Indices,
    firsts: Flags,
    waiting: Flags,
    stop: Symbols,
) -> int:
    """Put orbits into `images` until one does not fit, and count the words of the finished ones.

    The words that lie in none of those are left waiting.
    """
    size = finished = 0
    for number in range(len(words)):
        for j in range(words.shape[1]):
            images[size, j] = words[number, j]
        slot = _slot(images, size, table, mul, inv)
        waiting[number] = not 0 < table[slot] <= finished
        if not waiting[number] or size > finished:
            continue
        at = first = size
        table[slot] = size = size + 1
        while at < size < len(images) - 1 - len(maps.sources) and not lanes.is_set(stop):
            for i in range(len(maps.sources)):
                for j in range(words.shape[1]):
                    symbol = lanes.get(images, at * words.shape[1] + maps.sources[i, j])
                    images[size, j] = mul[maps.scalars[i, j], symbol]
                slot = _slot(images, size, table, mul, inv)
                if not table[slot]:
                    table[slot] = size = size + 1
            first = at if _compare(images, at, first) < 0 else first
            at += 1
        if at == size:
            finished, firsts[first], waiting[number] = size, True, False
    return finished


@helper
def _slot(images: Symbols, row: int, table: Indices, mul: Symbols, inv: Symbols) -> int:
    """Scale the row to start with 1, and find its slot in a hash table of rows counted from 1."""
    scale = code = 0
    for j in range(images.shape[1]):
        scale = scale if scale else inv[images[row, j]]
        images[row, j] = mul[scale, images[row, j]]
        code = code * 1_000_003 + images[row, j]
    slot = (code ^ code >> 29) & (len(table) - 1)
    while table[slot] and _compare(images, row, table[slot] - 1):
        slot = (slot + 1) & (len(table) - 1)
    return slot


@helper
def _compare(images: Symbols, one: int, other: int) -> int:
    for j in range(images.shape[1]):
        if images[one, j] != images[other, j]:
            return lanes.signed(images[one, j]) - lanes.signed(images[other, j])
    return 0
