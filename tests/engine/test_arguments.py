"""Every outline that symmetry offers must list the same words as a search without symmetry."""

import brute
import numpy as np
import pytest
from engine_cases import all_words, circulants, outline_words
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from symmetric_codes import laid_out, residue_code, shifts, symmetric_codes

from duadic import circulant_code, linear_code, minimum_distance, splitting, weight_counts
from duadic._checker import verify
from duadic._engine import words
from duadic._engine.kernels.levels import Resources
from duadic._engine.reasoning import choices
from duadic._engine.search import Search

SMALL = {2: 31, 3: 20, 4: 17, 5: 13, 7: 12, 8: 9, 9: 10}
MEDIUM = {2: 63, 3: 40, 4: 33, 5: 26, 7: 24, 8: 21, 9: 20, 16: 17}


def paley(q, p, rst, border=None):
    row = splitting(p, {i * i % p for i in range(1, p)}).first_row(*rst)
    return linear_code(circulant_code(q, row, border).generator, q)


def kinds(outline):
    return {argument.kind for argument in outline.arguments}


def assert_checked(code, outline, distance):
    """The levels alone find the distance with this outline, and the checker accepts the record."""
    search = Search(code)
    search._outline, search.wants_sample = outline, lambda *_: False
    search.run(Resources())
    assert search.lower == search.upper == distance
    found = {"lower": distance, "upper": distance, "witness": search.witness.tolist()}
    shape = {"format": 1, "q": code.q, "length": code.length, "dimension": code.dimension}
    verdict = verify(
        shape | found | {"generator": code.generator.tolist(), "proof": search.proof()}
    )
    assert (verdict.status, verdict.lower) == ("holds", distance), verdict.message


def affordable(outline, limit):
    return sum(step.seconds for step in words.steps_for(outline, limit)) < 0.2


@settings(max_examples=120)
@given(symmetric_codes(SMALL) | circulants(), st.integers(0, 2))
def test_every_outline_agrees_with_brute_force(code, above):
    assume(code.q**code.dimension < 2**17)
    everything = brute.codewords(code.generator, code.q)
    distance = brute.distance(everything)
    for outline in choices.outlines(code, 0):
        assert outline_words(outline, distance + above) == brute.light_words(
            everything, distance + above
        )
        assert_checked(code, outline, distance)


@settings(max_examples=80)
@given(symmetric_codes(MEDIUM), st.integers(0, 1))
def test_counts_with_the_group_are_those_without_it(code, above):
    distance = minimum_distance(code).upper
    assume(distance > 2 and affordable(next(choices.plain(code, 0)), distance + above))
    expected = all_words(code, distance + above, None, symmetry=False)
    assert min(len(word) - word.count(0) for word in expected) == distance
    assume(len(expected) < 50_000)
    for outline in choices.outlines(code, 0):
        if affordable(outline, distance + above):
            assert outline_words(outline, distance + above) == expected


PROJECTIVE = [
    *(residue_code(q, p, extend) for extend in (False, True) for q, p in
      [(2, 23), (2, 41), (2, 47), (3, 11), (3, 23), (3, 37), (4, 13), (4, 19), (5, 19), (7, 19)]),
    paley(9, 7, (0, 1, 2), (0, 1, 1)),
    paley(3, 17, (0, 1, 2), (0, 1, 1)),
    paley(5, 11, (0, 1, 4), (0, 1, 1)),
    paley(7, 13, (0, 1, 6), (0, 1, 1)),
]  # fmt: skip


@pytest.mark.parametrize("code", PROJECTIVE, ids=repr)
def test_the_projective_group_loses_no_word(code):
    distance = minimum_distance(code, symmetry=False).upper
    outlines = list(choices.outlines(code, 0))
    assert "transitive" in kinds(outlines[0])
    for limit in (distance - 1, distance, distance + 1):
        expected = all_words(code, limit, None, symmetry=False)
        assert all(outline_words(outline, limit) == expected for outline in outlines)
    for outline in outlines:
        assert_checked(code, outline, distance)


@pytest.mark.parametrize(
    ("code", "weight", "count"),
    [
        (residue_code(2, 103), 19, 218875),
        (residue_code(3, 83), 20, 592122),
        (paley(3, 41, (0, 1, 2), (0, 1, 1)), 21, 1259520),  # Pless's symmetry code
    ],
    ids=str,
)
def test_published_counts(code, weight, count):
    assert weight_counts(code, weight) == [1] + [0] * (weight - 1) + [count]


@pytest.mark.parametrize("order", ["blocks", "interleaved", "bordered"])
@pytest.mark.parametrize(
    ("q", "m", "index", "generators", "weight"),
    [(2, 35, 3, 2, 7), (2, 29, 4, 1, 16), (3, 20, 3, 2, 6), (4, 15, 5, 2, 12), (5, 13, 3, 1, 11)],
)
def test_a_planted_orbit_is_found(q, m, index, generators, weight, order):
    rng, twist = np.random.default_rng(m), 1 if order == "bordered" else q - 1
    parts = rng.integers(0, q, (generators, index * m))
    parts[0] = rng.permutation([*rng.integers(1, q, weight), *[0] * (index * m - weight)])
    rows = np.vstack([shifts(q, part.reshape(index, m), twist) for part in parts])
    code = linear_code(laid_out(q, rows, order), q)
    limit = np.count_nonzero(code.generator[0])
    planted = brute.light_words(
        brute.tables(q)[1][1:, code.generator[:m]].reshape(-1, code.length), limit
    )
    outlines = [outline for outline in choices.outlines(code, 0) if affordable(outline, limit)]
    assert len(planted) == m and any(len(outline.layout.group) >= m for outline in outlines)
    assert all(planted <= outline_words(outline, limit) for outline in outlines)


def cyclic(q, n, generator):
    return linear_code(shifts(q, [[*generator, *[0] * (n - len(generator))]])[:, 0], q)


def needs_its_last_level(outline, limit, monkeypatch):
    everything, steps_for = outline_words(outline, limit), words.steps_for
    with monkeypatch.context() as patch:
        patch.setattr(words, "steps_for", lambda *args: steps_for(*args)[:-1])
        return outline_words(outline, limit) < everything


@pytest.mark.parametrize("kind", ["mean", "variance", "swap", "parts", "transitive"])
def test_dropping_the_last_level_of_an_argument_loses_words(kind, monkeypatch):
    """So the argument asks for no level that it could spare, and the counts would show a slip."""
    codes = [
        cyclic(2, 15, [1, 0, 0, 0, 1, 0, 1, 1, 1]),
        cyclic(2, 21, [1, 0, 1, 0, 1, 1, 1]),
        paley(3, 5, (0, 1, 2), (0, 1, 1)),
        paley(3, 11, (0, 1, 2), (0, 1, 1)),
        *(residue_code(q, p) for q, p in [(2, 7), (3, 11), (4, 13), (5, 11), (2, 23)]),
    ]

    def rests_on_it(outline, limit):
        reached = list(outline.first_weights)
        for step in words.steps_for(outline, limit):
            reached[step.block] += 1
        return kind in kinds(outline.trimmed(reached, limit + 1))

    assert any(
        rests_on_it(outline, limit) and needs_its_last_level(outline, limit, monkeypatch)
        for code in codes
        for outline in choices.outlines(code, 0)
        for limit in range(3, 10)
    )
