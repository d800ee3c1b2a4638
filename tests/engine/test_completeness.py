"""A light word has hundreds of images, so a right distance proves little: test lists of words."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from engine_cases import all_words, collision_levels, convolve, level_words
from hypothesis import given, settings
from hypothesis import strategies as st

from duadic import circulant_code, linear_code, minimum_distance, splitting, weight_counts
from duadic._algebra.fields import field
from duadic._algebra.linear import basis, null_space, product
from duadic._engine.kernels import collision, enumeration, lookup
from duadic._engine.kernels.collision import Piece
from duadic._engine.kernels.levels import Resources
from duadic._engine.planning import covering, planner
from duadic._engine.reasoning import choices
from duadic._engine.reasoning.group import generate
from duadic._engine.search import Search


def residues(n):
    return splitting(n, {i * i % n for i in range(1, n)})


def extended_residue_code(n):
    row = np.array(residues(n).first_row(int(n % 8 == 1), 1, 0))
    cyclic = np.array([*(np.roll(row, i) for i in range(n)), np.ones(n, dtype=int)])
    return linear_code(np.column_stack([cyclic, cyclic.sum(axis=1) % 2]), 2)


@pytest.mark.parametrize(
    ("code", "weight", "count"),
    [
        (circulant_code(3, residues(11).first_row(0, 1, 2), (0, 1, 2)), 9, 4048),
        (extended_residue_code(47), 12, 17296),
        (extended_residue_code(113), 16, 25764),
        (extended_residue_code(103), 20, 1138150),
    ],
    ids=str,
)
def test_published_counts(code, weight, count):
    """The counts are from the OEIS."""
    assert weight_counts(code, weight) == [1] + [0] * (weight - 1) + [count]


@pytest.mark.parametrize(
    ("q", "n", "rst", "border", "limit"),
    [
        (2, 41, (1, 0, 1), None, 14),
        (2, 23, (1, 1, 0), None, 12),  # rank 11
        (3, 23, (0, 1, 2), None, 15),  # rank 22
        (3, 23, (0, 1, 2), (0, 1, 1), 15),
        (4, 17, (1, 2, 3), (0, 1, 1), 12),
        (5, 17, (0, 1, 4), None, 11),
        (7, 13, (1, 2, 5), (3, 1, 1), 11),
        (8, 13, (1, 2, 5), None, 10),
        (9, 11, (0, 1, 5), (1, 1, 1), 9),
    ],
)
def test_methods_and_symmetries_agree(q, n, rst, border, limit):
    code = circulant_code(q, residues(n).first_row(*rst), border)
    plain = all_words(code, limit, "enumeration", symmetry=False)
    assert plain
    assert all_words(code, limit, "enumeration") == plain
    assert all_words(code, limit, "collision", threads=2) == plain
    assert all_words(code, limit, "collision", memory_mb=64) == plain
    assert all_words(code, limit, "collision", symmetry=False) == plain


def random_word(rng, q, length, weight):
    word = np.zeros(length, dtype=np.uint8)
    word[rng.choice(length, weight, replace=False)] = rng.integers(1, q, weight)
    return word


def planted_matrix(rng, q, length, dimension, weight):
    """A random code with one word far lighter than chance would give, hidden by row reduction."""
    word = random_word(rng, q, length, weight)
    rows = np.vstack([word, rng.integers(0, q, (dimension - 1, length))]).astype(np.uint8)
    return linear_code(basis(field(q), rows), q), word


def planted_circulant(rng, q, n, weights, singular, bordered):
    """A random solution D of x D = y, for random x and y of these weights."""
    gf = field(q)
    while True:
        x, y = (random_word(rng, q, n, weight) for weight in weights)
        shifts = np.array([np.roll(x, i) for i in range(n)])
        if (singular and gf.sum(y)) or len(basis(gf, shifts)) < n:
            continue
        solution = null_space(gf, np.column_stack([shifts.T, gf.neg[y]]))[0]
        row = solution[:n]
        assert (convolve(q, x, row) == y).all()
        if bordered:
            word = np.concatenate([[0], x, [gf.sum(x)], y]).astype(np.uint8)
            return circulant_code(q, row, (1, 1, 1)), word
        return circulant_code(q, row), np.concatenate([x, y])


def assert_found(code, word):
    gf, weight = code._field, int(np.count_nonzero(word))
    scaled = bytes(gf.mul[gf.inv[word[word != 0][0]], word])
    for method in ("enumeration", "collision"):
        assert scaled in all_words(code, weight, method)


@pytest.mark.parametrize(
    ("q", "length", "dimension", "weight"),
    [
        (2, 120, 60, 10),
        (2, 100, 70, 5),
        (2, 1024, 16, 300),
        (2, 700, 660, 2),
        (3, 64, 32, 10),
        (4, 70, 20, 16),
        (5, 44, 22, 8),
        (7, 50, 18, 11),
        (9, 30, 15, 7),
        (16, 30, 20, 4),
        (27, 24, 12, 6),
        (49, 200, 4, 120),
        (64, 24, 12, 6),
    ],
)
@pytest.mark.parametrize("seed", range(3))
def test_a_planted_word_is_found(q, length, dimension, weight, seed):
    assert_found(*planted_matrix(np.random.default_rng(seed), q, length, dimension, weight))


@pytest.mark.parametrize("bordered", [False, True])
@pytest.mark.parametrize("singular", [False, True])
@pytest.mark.parametrize(
    ("q", "n"), [(2, 45), (3, 31), (3, 27), (4, 25), (5, 23), (7, 21), (9, 17)]
)
def test_a_planted_orbit_is_found(q, n, singular, bordered):
    rng = np.random.default_rng(n)
    for weights in ((3, 6), (5, 4), (7, 2)):
        assert_found(*planted_circulant(rng, q, n, weights, singular, bordered))


@pytest.fixture(scope="module")
def sliced_level():
    """A level without symmetry, where each word has one image, and the words it must find."""
    rng = np.random.default_rng(1)
    outline = next(choices.plain(linear_code(rng.integers(0, 3, (16, 28)), 3), 0))
    layout = outline.layout
    level = collision_levels(layout, 0, 4, 7)["pigeonhole"]
    pieces = [Piece(a, start, stop, 1, 1, [a // 2, 0], [1, 1], 1) for a, start, stop in STAIRS]
    level = replace(level, pieces=pieces)
    plain = planner.plan(layout, planner.Step(0, 4, 0), 7, 2048, 0, Resources().stop, "enumeration")
    expected = level_words(plain.level, outline)[0]
    assert level_words(level, outline)[0] == expected
    return level, outline, expected


STAIRS = [(3, 3, 7), (2, 7, 9), (1, 9, 13)]


@pytest.mark.parametrize("part", ["windows", "pieces"])
def test_dropping_a_window_or_a_piece_loses_words(sliced_level, part):
    level, outline, expected = sliced_level
    items = getattr(level, part)
    for i in range(len(items)):
        mutant = replace(level, **{part: items[:i] + items[i + 1 :]})
        assert level_words(mutant, outline)[0] < expected


@pytest.mark.parametrize("dropped", [0, 1], ids=["the zero key", "a slice"])
def test_dropping_a_slice_loses_words_and_the_engine_notices(sliced_level, monkeypatch, dropped):
    level, outline, expected = sliced_level
    keys = collision.slice_keys
    monkeypatch.setattr(collision, "slice_keys", lambda *args: np.delete(keys(*args), dropped))
    found, sizes = level_words(level, outline)
    assert found < expected
    search = Search(outline.code)
    with pytest.raises(RuntimeError, match="counting gives"):
        search.close({"sizes": sizes, "predicted": level.predicted(outline.layout)})


@settings(max_examples=150)
@given(st.sampled_from([7, 9, 11, 13, 15]), st.booleans(), st.integers(1, 5), st.data())
def test_covering_check_agrees_with_trying_every_set(n, multipliers, points, data):
    rng = np.random.default_rng(data.draw(st.integers(0, 2**32)))
    row = [int(i * i % n == 1) for i in range(n)] if multipliers else [1, 1] + [0] * (n - 2)
    group, size = (
        generate(circulant_code(2, row).symmetries, 2 * n),
        data.draw(st.integers(1, n // 2)),
    )
    windows = np.array([rng.permutation(n)[:size] for _ in range(data.draw(st.integers(1, 3)))])
    images = [set(image) for image in group.elements[:, windows].reshape(-1, size).tolist()]
    met = any(all(not i.isdisjoint(s) for i in images) for s in combinations(range(n), points))
    assert (covering.refute(group, windows, points, 10**6, Resources().stop) == covering.MET) == met


def test_self_orthogonal_is_not_taken_for_doubly_even():
    code = circulant_code(2, residues(11).first_row(0, 1, 0))
    assert not product(code._field, code.generator, code.generator.T).any()
    found = minimum_distance(code)
    assert (found.proof["divisor"], found.lower) == (2, 6)


@pytest.mark.parametrize(
    ("q", "length", "dimension", "weight", "limit", "repeats"),
    [
        (2, 80, 36, 7, 18, 1),
        (2, 130, 36, 7, 38, 1),
        (2, 60, 34, 7, 26, 2),
        (3, 72, 22, 6, 27, 1),
        (4, 40, 16, 6, 15, 1),
        (5, 42, 15, 6, 18, 1),
        (7, 36, 15, 5, 17, 1),
        (9, 20, 14, 5, 7, 1),
    ],
)
def test_rows_let_the_same_words_through_as_the_scan(
    q, length, dimension, weight, limit, repeats, monkeypatch
):
    matrix = np.random.default_rng(q).integers(0, q, (dimension, length))
    outline = next(choices.plain(linear_code(np.tile(matrix, repeats), q), 0))
    level = enumeration.Enumeration(0, weight, limit, 3 if q < 5 else 2, 1, 0, 3)
    monkeypatch.setattr(lookup, "FEWEST_MEETINGS", 0)
    assert len(level.prepare(outline.layout, 0, Resources().stop).lookup.offsets)
    found = level_words(level, outline)
    monkeypatch.setattr(lookup, "FEWEST_MEETINGS", 10**30)
    assert found == level_words(level, outline)
    assert len(found[0]) > 50
