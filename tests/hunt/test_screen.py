"""The screen rejects only with a codeword, and finds planted words as often as its model says."""

import numpy as np
import pytest

import duadic
from duadic._algebra.fields import field
from duadic._algebra.linear import basis
from duadic._engine import sampling, screen
from duadic._engine.kernels.levels import Resources
from duadic._engine.search import Search


def planted(q, length, dimension, weight, count):
    """Random codes, each with a word of this weight that is no row of its matrix."""
    rng = np.random.default_rng(q)
    matrices = rng.integers(0, q, (count, dimension, length), dtype=np.uint8)
    for matrix in matrices:
        matrix[0] = 0
        matrix[0, rng.permutation(length)[:weight]] = rng.integers(1, q, weight)
        reduced = basis(field(q), matrix)
        matrix[: len(reduced)] = reduced
    return matrices


def screened(q, matrices, limit, rounds, **resources):
    seeds = 7919 * np.arange(len(matrices))
    return screen.light_words(field(q), matrices, limit, rounds, seeds, Resources(**resources))


def is_codeword(q, matrix, word):
    return len(basis(field(q), np.vstack([matrix, word]))) == len(basis(field(q), matrix))


@pytest.mark.parametrize(
    "q, length, dimension, weight",
    [
        (2, 88, 44, 8), (2, 200, 20, 50), (3, 76, 38, 12), (4, 60, 30, 11), (5, 92, 69, 7),
        (7, 70, 35, 14), (8, 85, 17, 40), (9, 50, 25, 13), (9, 60, 45, 7), (25, 30, 15, 9),
        (27, 30, 15, 9), (49, 40, 8, 24), (61, 24, 12, 8), (64, 24, 12, 8),
    ],
)  # fmt: skip
def test_planted_words_are_found_about_as_often_as_the_model_says(q, length, dimension, weight):
    matrices, plan = (
        planted(q, length, dimension, weight, 100),
        screen.plan(q, length, dimension, weight),
    )
    rounds = round(0.7 / plan.chance)
    words = screened(q, matrices, weight, rounds)
    expected = 1 - (1 - plan.chance) ** rounds
    assert 0.6 * expected < words.any(axis=1).mean() < 1.7 * expected
    assert np.count_nonzero(words, axis=1).max() <= weight
    assert all(is_codeword(q, *pair) for pair in zip(matrices, words, strict=True))


@pytest.mark.parametrize("q", [2, 3, 4, 9])
def test_a_small_code_is_rejected_just_if_its_distance_is_within_the_limit(q):
    """Sparse matrices, with dependent rows, zero columns and more rows than columns."""
    rng = np.random.default_rng(q)
    for _ in range(25):
        shape = rng.integers(1, 7), rng.integers(1, 14)
        matrix = (rng.integers(0, q, shape) * (rng.random(shape) < rng.random())).astype(np.uint8)
        counts = duadic.weight_distribution(duadic.linear_code(matrix, q))
        for limit in range(shape[1] + 1):
            (word,) = screened(q, matrix[None], limit, 100)
            assert word.any() == any(counts[1 : limit + 1])
            assert np.count_nonzero(word) <= limit and is_codeword(q, matrix, word)


def test_threads_and_the_rest_of_the_batch_change_no_word():
    matrices = planted(5, 40, 20, 8, 50)
    alone = screened(5, matrices, 8, 2)
    assert 0 < alone.any(axis=1).sum() < 50
    assert np.array_equal(screened(5, matrices, 8, 2, threads=3), alone)
    matrices[:25] = matrices[25:]
    assert np.array_equal(screened(5, matrices, 8, 2)[25:], alone[25:])


def test_a_stop_ends_the_rounds():
    stop = np.ones(1, dtype=np.uint8)
    assert not screened(5, planted(5, 40, 20, 3, 2), 3, 10**12, stop=stop).any()


def test_a_long_search_samples_by_collisions():
    (matrix,) = planted(3, 150, 75, 20, 1)
    search, stop = Search(duadic.linear_code(matrix, 3)), Resources().stop
    search.spent = sampling.COLLISIONS_AFTER
    chosen = sampling.next_round(search.code, search.limit, search.spent)
    assert isinstance(chosen.level, sampling.Collisions)
    before = search.upper
    search.sample(stop, search.limit)
    assert search.upper < before and is_codeword(3, matrix, search.witness)
