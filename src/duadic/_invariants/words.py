"""Small sets of codewords that every equivalence must respect."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from .._algebra.code import Code
from .._algebra.fields import Symbols
from .._algebra.linear import echelon, null_space, product
from .._algebra.operations import dual
from .._engine import low_weight_words, minimum_distance
from .maps import dual_is_smaller

_BLOCK = 2**13


def word_sets(code: Code, threads: int) -> Iterator[Symbols]:
    """Growing sets of words, one of each scalar multiple. The last determines the code.

    They are chosen by weights, spans and supports alone, so an equivalence takes one code's sets
    to the other's. Words of the dual have their symbols inverted: a map then acts on them as it
    does on the code's.
    """
    if dual_is_smaller(code):
        yield from (code._field.inv[words] for words in word_sets(dual(code), threads))
        return
    field, chosen = code._field, np.zeros((0, code.length), dtype=np.uint8)
    if code.dimension == 0:
        yield chosen
        return
    information = echelon(field, code.generator)[1]
    checks = np.eye(code.dimension, dtype=np.uint8)
    weight = minimum_distance(code, threads=threads).upper
    while len(checks):
        words = low_weight_words(code, weight, threads=threads)
        syndromes = product(field, words[:, information], checks.T)
        if (new := syndromes.any(axis=1)).any():
            chosen = np.vstack([chosen, _rarest_that_span(code, words[new], syndromes[new])])
            checks = null_space(field, chosen[:, information])
            yield chosen
        weight += 1


def _rarest_that_span(code: Code, words: Symbols, syndromes: Symbols) -> Symbols:
    """Whole colour classes, smallest first, until they add as much to the span as all do."""
    _, colours, sizes = np.unique(_colours(words), return_inverse=True, return_counts=True)
    ranks = np.argsort(np.argsort(sizes, kind="stable"))[colours]
    order = np.argsort(ranks, kind="stable")
    last_needed = order[echelon(code._field, syndromes[order].T)[1][-1]]
    return words[ranks <= ranks[last_needed]]


def _colours(words: Symbols) -> NDArray[np.float64]:
    """A hash of how often the pairs in each word's support are covered. The sums are exact."""
    scrambled = ((pair_counts(words) % 65521) ** 3 % 65521).astype(np.float64)
    return np.concatenate([(block @ scrambled * block).sum(axis=1) for block in _supports(words)])


def pair_counts(words: Symbols) -> NDArray[np.int64]:
    """For each i and j, how many words are non-zero at both."""
    return np.asarray(sum(block.T @ block for block in _supports(words)), dtype=np.int64)


def _supports(words: Symbols) -> Iterator[NDArray[np.float64]]:
    for start in range(0, len(words), _BLOCK):
        yield (words[start : start + _BLOCK] != 0).astype(np.float64)
