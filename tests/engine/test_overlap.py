"""Blocks that overlap must have full rank where they can, and list the words that others do."""

import json
from dataclasses import replace
from itertools import product

import brute
import numpy as np
import pytest
from engine_cases import outline_words
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from symmetric_codes import laid_out, shifts

import duadic
from duadic import linear_code
from duadic._algebra.linear import echelon
from duadic._engine import shards, words
from duadic._engine.estimates import proof_seconds
from duadic._engine.kernels.levels import Resources
from duadic._engine.planning import planner
from duadic._engine.reasoning import choices, packing
from duadic._engine.search import Search


def random_code(q, length, dimension, seed=0):
    return linear_code(np.random.default_rng(seed).integers(0, q, (dimension, length)), q)


def overlapping(outlines):
    return [outline for outline in outlines if outline.layout.depth > 1]


def certificate(search):
    code = search.code
    shape = {"format": 3, "q": code.q, "length": code.length, "dimension": code.dimension}
    interval = {"lower": search.lower, "upper": search.upper, "witness": search.witness.tolist()}
    return shape | interval | {"generator": code.generator.tolist(), "proof": search.proof()}


@settings(max_examples=60)
@given(st.integers(0, 2**32), st.sampled_from([2, 3]), st.integers(1, 3))
def test_the_sets_are_as_large_as_the_matroid_union_theorem_allows(seed, q, depth):
    rng = np.random.default_rng(seed)
    code = linear_code(rng.integers(0, q, (4, 7)) * (rng.random((4, 7)) < 0.7), q)
    assume(code.dimension)

    def rank(columns):
        return len(echelon(code._field, code._basis, columns)[1])

    blocks = packing.information_sets(code._field, code._basis, np.arange(7), depth)
    assert all(rank(block.columns) == len(block.columns) == block.rank for block in blocks)
    uses = np.bincount(np.concatenate([block.columns for block in blocks]), minlength=7)
    assert uses.tolist() == (depth * code._basis.any(axis=0)).tolist()
    subsets = [(7 - sum(s), rank(np.flatnonzero(s))) for s in product((0, 1), repeat=7)]
    for count in range(1, len(blocks) + 1):
        most = min(depth * others + count * inside for others, inside in subsets)
        assert sum(block.rank for block in blocks[:count]) == most


@pytest.mark.parametrize(("length", "dimension", "ranks"), [(125, 50, 5), (90, 60, 3), (64, 32, 2)])
def test_random_binary_codes_get_blocks_of_full_rank(length, dimension, ranks):
    for seed in range(3):
        layout = list(choices.plain(random_code(2, length, dimension, seed), 0))[-1].layout
        assert [block.rank for block in layout.blocks] == [dimension] * ranks


@settings(max_examples=30)
@given(st.integers(0, 2**32), st.sampled_from([(2, 12), (3, 8), (4, 6), (5, 5)]), st.integers(0, 2))
def test_words_and_distances_agree_with_brute_force(seed, shape, above):
    """With sparse, zero and repeated columns, so that blocks may lack rank."""
    rng, (q, dimension) = np.random.default_rng(seed), shape
    matrix = rng.integers(0, q, (dimension, int(dimension * rng.choice([1.35, 1.5, 1.7, 2.5]))))
    matrix *= rng.random(matrix.shape) < rng.choice([1, 0.5])
    matrix[:, -1] = matrix[:, 0] * rng.integers(2)
    code = linear_code(matrix, q)
    assume(outlines := overlapping(choices.plain(code, seed % 2)))
    everything = brute.codewords(code.generator, q)
    distance = brute.distance(everything)
    for outline in outlines[:2]:
        limit = distance + above
        assert outline_words(outline, limit) == brute.light_words(everything, limit)
        search = Search(code)
        search._outline, search.wants_sample = outline, lambda *_: False
        search.run(Resources())
        assert search.lower == search.upper == distance
        assert duadic.verify(certificate(search)).holds


@pytest.mark.parametrize("method", ["enumeration", "collision"])
@pytest.mark.parametrize(
    ("q", "m", "index", "generators", "limit"),
    [(2, 13, 3, 2, 6), (3, 7, 5, 2, 13), (5, 6, 4, 3, 4)],
)
def test_counts_with_a_group_in_the_levels(q, m, index, generators, limit, method):
    parts = np.random.default_rng(m).integers(0, q, (generators, index, m))
    parts[:, :generators] = np.eye(generators, dtype=int)[..., None] * (np.arange(m) == 0)
    code = linear_code(laid_out(q, np.vstack([shifts(q, p, q - 1) for p in parts]), "blocks"), q)
    expected = outline_words(next(choices.plain(code, 0)), limit)
    outline = next(o for o in overlapping(choices.outlines(code, 0)) if len(o.layout.group) >= m)
    assert len(expected) > 30
    assert outline_words(outline, limit, method) == expected


@pytest.mark.parametrize(("q", "length", "dimension"), [(2, 60, 24), (3, 42, 28), (5, 30, 18)])
def test_each_last_level_is_the_only_one_to_find_some_planted_word(
    q, length, dimension, monkeypatch
):
    """The word has the block's last weight there, and one more than the last on all others."""
    rng, limit = np.random.default_rng(q), 6
    code = random_code(q, length, dimension)
    outline = overlapping(choices.plain(code, 0))[-1]
    layout, steps = outline.layout, words.steps_for(outline, limit)
    inside = np.array([layout.indicator(block) for block in range(len(layout.blocks))])
    last = {step.block: step for step in steps}
    reached = np.array([last[j].weight + 1 if j in last else 1 for j in range(len(inside))])
    for block, step in last.items():
        wanted = reached - (np.arange(len(inside)) == block)
        supports = np.argsort(rng.random((20_000, length)), axis=1)[:, :limit]
        support = supports[(wanted == inside[:, supports].sum(axis=2).T).all(axis=1)][0]
        word = np.bincount(support, minlength=length).astype(np.uint8)
        planted = with_blocks(outline, word, rng)
        assert bytes(word) in outline_words(planted, limit)
        with monkeypatch.context() as patch:
            patch.setattr(words, "steps_for", lambda *_, gone=step: [s for s in steps if s != gone])
            assert bytes(word) not in outline_words(planted, limit)


def with_blocks(outline, word, rng):
    """The outline for a random code with this word, in which its blocks keep their ranks."""
    code, blocks = outline.code, outline.layout.blocks
    while True:
        rows = rng.integers(0, code.q, (code.dimension - 1, code.length))
        other = linear_code(np.vstack([word, rows]), code.q)
        if all(len(echelon(code._field, other._basis, b.columns)[1]) == b.rank for b in blocks):
            layout = replace(outline.layout, basis=other._basis)
            return replace(outline, code=other, whole=other._basis, layout=layout)


def test_the_planner_chooses_them_in_searches_counts_and_shards(monkeypatch):
    monkeypatch.setattr(planner, "CHOOSING", 0.002)
    code = random_code(3, 75, 45)
    search, states = Search(code), []
    search.run(Resources(), lambda: states.append(json.dumps(search.state())))
    assert [entry["kind"] for entry in search.proof()["arguments"]] == ["overlap"]
    assert duadic.verify(certificate(search)).holds
    resumed = Search(code).restore(json.loads(states[-5]), "a test")
    resumed.run(Resources())
    assert resumed.proof() == search.proof()

    assert words.outline_for(code, search.upper, symmetry=False).layout.depth > 1
    plan = shards.plan(code, 2, Resources())
    parts = [(str(i), shards.new_shard(plan, i)) for i in range(2)]
    for _, part in parts:
        shards.run_shard(code, plan, part, Resources(), lambda: None)
    merged = shards.merge(code, plan, parts)
    assert merged.outline.layout.depth > 1 and merged.lower == search.lower


@pytest.mark.parametrize(("length", "dimension"), [(80, 40), (81, 40), (79, 40), (90, 30)])
def test_none_are_offered_where_disjoint_blocks_use_every_column(length, dimension):
    assert not overlapping(choices.plain(random_code(3, length, dimension), 0))


def test_the_estimate_grows_with_the_distance_and_counts_on_overlap():
    code = random_code(3, 90, 36)
    seconds = [proof_seconds(code, distance) for distance in (1, 15, 18, 21, 24)]
    assert seconds[0] == 0 and seconds == sorted(set(seconds))
    disjoint = words.steps_for(next(choices.plain(code, 0)), 23)
    assert seconds[-1] < sum(step.seconds for step in disjoint)
    assert proof_seconds(code, 10**6) > planner.HOPELESS
