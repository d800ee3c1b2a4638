"""Small codes of every shape, against a list of all their words."""

from dataclasses import replace

import brute
import numpy as np
import pytest
from engine_cases import (
    all_words,
    circulants,
    collision_levels,
    least,
    level_words,
    matrices,
    rearranged,
)
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from duadic import minimum_distance, weight_counts
from duadic._engine import light_word
from duadic._engine.planning import costs, methods
from duadic._engine.reasoning.blocks import divisor
from duadic._engine.search import Search

codes = circulants() | matrices()


@settings(max_examples=200)
@given(codes, st.integers(0, 2))
def test_distance_and_witness(code, seed):
    words = brute.codewords(code.generator, code.q)
    found = minimum_distance(code, seed=seed)
    assert found.lower == found.upper == brute.distance(words)
    assert len(words) == code.q**found.dimension
    if found.dimension:
        assert np.count_nonzero(found.witness) == found.upper
        assert (words == found.witness).all(axis=1).any()


@settings(max_examples=100)
@given(codes)
def test_levels_alone_find_the_distance(code):
    """Sampling finds the witness of nearly every small code, and would hide a broken level."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Search, "wants_sample", lambda *_: False)
        found = minimum_distance(code)
    assert found.lower == found.upper == brute.distance(brute.codewords(code.generator, code.q))


@pytest.mark.parametrize("method", ["enumeration", "collision"])
@settings(max_examples=120)
@given(codes, st.integers(0, 3))
def test_each_method_lists_every_light_word(method, code, above):
    words = brute.codewords(code.generator, code.q)
    limit = brute.distance(words) + above
    assert all_words(code, limit, method) == brute.light_words(words, limit)


@settings(max_examples=60)
@given(codes, st.integers(-1, 2))
def test_counts_and_light_word(code, above):
    words = brute.codewords(code.generator, code.q)
    limit = max(0, brute.distance(words) + above)
    counts = np.bincount(brute.weights(words), minlength=limit + 1)[: limit + 1]
    assert weight_counts(code, limit) == counts.tolist()
    assert (light_word(code, limit) is None) == (sum(counts) == 1)


@settings(max_examples=150)
@given(codes, st.data())
def test_every_arrangement_of_a_level_finds_its_words(code, data):
    """Each kind of window, any slicing and any memory, even where the planner would not go."""
    assume(code.dimension)
    outline = Search(code).outline
    layout, words = outline.layout, brute.codewords(outline.layout.basis, code.q)
    block = data.draw(st.integers(0, len(layout.blocks) - 1))
    columns = layout.blocks[block].columns
    weight = data.draw(st.integers(0, min(len(columns), 4)))
    limit = weight + data.draw(st.integers(1, 5))
    inside = (brute.weights(words[:, columns]) == weight) & (brute.weights(words) <= limit)
    wanted = words[inside & words.any(axis=1)]
    expected = least(outline, wanted)

    enumeration = costs.enumeration(methods.problem(layout, block, weight, limit, 2048))[1]
    tail = data.draw(st.integers(0, max(weight - 1, 0)))
    anchor = data.draw(st.integers(min(weight, 1), weight - tail))
    options = [
        replace(enumeration, block=block, tail=tail, anchor=anchor, tail_kernel=0, batches=3)
    ]
    for level in collision_levels(layout, block, weight, limit).values():
        symbols = data.draw(st.integers(0, 2 if code.q < 10 else 1))
        digits, parts = data.draw(st.integers(0, 2)), data.draw(st.sampled_from([[1, 1], [2, 3]]))
        changes = {"slice_symbols": symbols, "bucket_digits": digits, "parts": parts}
        changes["listed_kernel"] = data.draw(st.integers(0, 2))
        options += [level, rearranged(level, **changes, batches=2)]
    for level in options:
        found = level_words(level, outline, memory_mb=data.draw(st.sampled_from([2048, 1])))
        assert found == (expected, level.predicted(layout))


@given(codes)
def test_divisor_divides_every_weight(code):
    weights = brute.weights(brute.codewords(code.generator, code.q))
    assert not (weights % divisor(code._field, code._basis)).any()
