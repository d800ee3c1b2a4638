"""What the engine promises: inputs, limits, checkpoints, and the same result however it runs."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import galois
import numpy as np
import pytest

import duadic
from duadic import InputError, LimitError, circulant_code, minimum_distance, splitting
from duadic._engine import checkpoint, shards, words
from duadic._engine.kernels.levels import Resources
from duadic._engine.planning import methods, planner
from duadic._engine.search import Search


def residue_code(q, n, rst, border=None):
    return circulant_code(q, splitting(n, {i * i % n for i in range(1, n)}).first_row(*rst), border)


MEDIUM = residue_code(5, 29, (1, 0, 2))
HOPELESS = np.random.default_rng(0).integers(0, 7, (100, 200))


def test_a_galois_array_brings_its_own_field():
    gf = galois.GF(8, irreducible_poly="x^3 + x^2 + 1")
    reed_solomon = gf.Vandermonde(gf.primitive_element, 3, 7)
    found = minimum_distance(reed_solomon)
    assert (found.lower, found.upper) == (5, 5)
    assert np.linalg.matrix_rank(np.vstack([reed_solomon, gf(found.witness)])) == 3
    with pytest.raises(InputError, match=r"GF\(8\), not GF\(4\)"):
        minimum_distance(reed_solomon, 4)


@pytest.mark.parametrize(
    ("matrix", "expected"),
    [
        (np.zeros((0, 5), dtype=int), (0, 0, None)),
        ([[0, 0, 0]], (0, 0, None)),
        ([[0, 2, -1]], (1, 2, (0, 1, 1))),
        ([[1, 1], [1, 2]], (2, 1, (0, 1))),
    ],
)
def test_degenerate_codes(matrix, expected):
    found = minimum_distance(matrix, 3)
    assert found.exact
    assert (found.dimension, found.upper, found.witness) == expected


@pytest.mark.parametrize(
    ("matrix", "q", "options", "error", "message"),
    [
        (np.ones((2, 1025), dtype=int), 2, {}, LimitError, "1,024"),
        ([[1]], 67, {}, LimitError, "order 64"),
        ([[1]], 6, {}, InputError, "no field of order 6"),
        ([[1]], None, {}, InputError, "pass q"),
        ([[1, 0], [1]], 2, {}, InputError, "differ in length"),
        ([[1, 0], [1, 4]], 4, {}, InputError, "row 2, entry 2"),
        ([[1, -1]], 4, {}, InputError, "entry 2"),
        ([[1, 0.5]], 3, {}, InputError, "entry 2"),
        ([[1]], 2, {"threads": 0}, InputError, "threads"),
        ([[1]], 2, {"memory_mb": 1}, InputError, "memory"),
        ([[1]], 2, {"time_limit": -1}, InputError, "time limit"),
    ],
)
def test_bad_input_is_refused(matrix, q, options, error, message):
    with pytest.raises(error, match=message):
        minimum_distance(matrix, q, **options)


def test_a_false_symmetry_is_refused():
    code = duadic.linear_code([[1, 1, 0, 0], [0, 1, 1, 1]], 2, symmetries=[[1, 2, 3, 0]])
    with pytest.raises(InputError, match="no automorphism"):
        minimum_distance(code)


def test_a_cyclic_code_may_bring_its_shift():
    golay = [np.roll([1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1] + [0] * 11, i) for i in range(12)]
    code = duadic.linear_code(golay, 2, symmetries=[np.roll(np.arange(23), 1)])
    assert duadic.weight_counts(code, 8)[7:] == [253, 506]


def test_a_circulant_of_half_rank_needs_no_walk_through_its_kernel():
    code = residue_code(5, 31, (2, 1, 0))
    found = minimum_distance(code)
    assert found.exact and min(block["rank"] for block in found.proof["blocks"]) < 17
    assert minimum_distance(code.generator, 5).upper == found.upper


def test_repeated_columns_multiply_the_distance():
    matrix = np.random.default_rng(0).integers(0, 2, (48, 96))
    repeated = minimum_distance(np.repeat(matrix, 4, axis=1), 2)
    assert repeated.lower == repeated.upper == 4 * minimum_distance(matrix, 2).lower


def test_a_time_limit_gives_an_interval():
    minimum_distance(MEDIUM)
    found = minimum_distance(HOPELESS, 7, time_limit=1)
    assert 1 <= found.lower < found.upper == np.count_nonzero(found.witness)
    with pytest.raises(LimitError, match="centuries"):
        duadic.weight_counts(HOPELESS, 50, 7)


@pytest.mark.parametrize("sampling", [True, False])
def test_threads_and_memory_change_no_result(monkeypatch, sampling):
    if not sampling:
        monkeypatch.setattr(Search, "wants_sample", lambda *_: False)
    alone = minimum_distance(MEDIUM)
    assert minimum_distance(MEDIUM, threads=3).proof == alone.proof
    assert minimum_distance(MEDIUM, threads=2, memory_mb=16) == alone


def test_the_instruction_set_changes_no_result():
    row = MEDIUM.generator[0, 29:].tolist()
    script = (
        "import duadic, json\n"
        f"found = duadic.minimum_distance(duadic.circulant_code(5, {row}))\n"
        "print(json.dumps([found.witness, found.proof]))"
    )
    plain = os.environ | {"NUMBA_CPU_NAME": "generic", "PYTHONHASH1": "7"}
    output = subprocess.check_output([sys.executable, "-c", script], env=plain)
    found = minimum_distance(MEDIUM)
    assert json.loads(output) == [list(found.witness), found.proof]


def test_another_seed_proves_it_another_way():
    first, second = (minimum_distance(MEDIUM, seed=seed).proof for seed in (0, 1))
    assert first["lower"] == second["lower"]
    for key in ("windows", "columns"):
        assert first["levels"][-1][key] != second["levels"][-1][key]


def test_windows_that_fail_to_cover_give_way_to_others_and_not_to_enumeration():
    """Here the cheapest windows all fail, and enumeration would visit 1.4e10 words."""
    layout = Search(residue_code(3, 47, (0, 1, 2))).outline.layout
    level = planner.plan(layout, planner.Step(0, 9, 0), 22, 2048, 0, Resources().stop)
    assert level.level.method == "collision"


def test_a_search_resumed_from_any_batch_ends_the_same():
    search, states = Search(MEDIUM), []
    search.run(Resources(), lambda: states.append(json.dumps(search.state())))
    assert any(json.loads(state)["current"] for state in states)
    for state in states[:: len(states) // 8]:
        resumed = Search(MEDIUM).restore(json.loads(state), "a test")
        resumed.run(Resources())
        assert (resumed.proof(), resumed.witness.tolist()) == (
            search.proof(),
            search.witness.tolist(),
        )


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("1/collision", MEDIUM),
        ("1/enumeration", duadic.linear_code(residue_code(3, 37, (0, 1, 2)).generator[:, :72], 3)),
        ("2/residue", duadic.residue_code(5, 71, extend=True)),
    ],
)
def test_a_stored_checkpoint_goes_on_in_the_middle_of_a_level(tmp_path, name, code):
    """If a batch came to hold other words, the level's sizes would no longer add up."""
    path = shutil.copy(Path(__file__).parents[1] / f"stored/checkpoints-{name}.json", tmp_path)
    stored = checkpoint.read_sealed(path, "distance checkpoint")
    assert 0 < stored["current"]["done"] < stored["current"]["total"]
    found, kept = minimum_distance(code, checkpoint=path), stored["proof"]["levels"]
    assert found.proof["levels"][: len(kept)] == kept
    assert found.lower == found.upper == minimum_distance(code).lower


def test_a_stored_checkpoint_with_overlapping_blocks_goes_on(tmp_path):
    stored = Path(__file__).parents[1] / "stored"
    certificate = json.loads((stored / "certificate-3.json").read_text())
    path = shutil.copy(stored / "checkpoints-3/overlap.json", tmp_path)
    state = checkpoint.read_sealed(path, "distance checkpoint")
    assert 0 < state["current"]["done"] < state["current"]["total"]
    found = minimum_distance(certificate["generator"], 7, at_least=12, checkpoint=path)
    kept = state["proof"]["levels"]
    assert found.lower == 12 and found.proof["levels"][: len(kept)] == kept
    assert found.proof["arguments"] == [{"kind": "overlap", "blocks": [0, 1, 2]}]


def test_checkpoints_that_cannot_be_trusted_are_refused(tmp_path):
    path = tmp_path / "search.json"
    found = minimum_distance(MEDIUM, checkpoint=path)
    assert minimum_distance(MEDIUM, checkpoint=path, time_limit=0) == found
    with pytest.raises(InputError, match="seed 0"):
        minimum_distance(MEDIUM, checkpoint=path, seed=1)
    good = path.read_text()
    for text, code, message in [
        (good, residue_code(5, 29, (1, 0, 3)), "another code"),
        (good[: len(good) // 2], MEDIUM, "damaged.*Delete it"),
        (good.replace('"weight": 5', '"weight": 6'), MEDIUM, "checksum"),
        (json.dumps(json.loads(good) | {"format": 99}), MEDIUM, "Upgrade"),
    ]:
        path.write_text(text)
        with pytest.raises(InputError, match=message):
            minimum_distance(code, checkpoint=path)
        assert path.read_text() == text


@pytest.fixture(scope="module")
def sharded():
    plan = shards.plan(MEDIUM, 3, Resources())
    parts = [(f"part {i}", shards.new_shard(plan, i)) for i in range(3)]
    for _, part in parts:
        shards.run_shard(MEDIUM, plan, part, Resources(), lambda: None)
    return plan, parts


def test_shards_merge_in_any_order(sharded):
    plan, parts = sharded
    search = shards.merge(MEDIUM, plan, parts[::-1])
    assert search.lower == search.upper == minimum_distance(MEDIUM).lower


def test_shards_find_what_sampling_missed(monkeypatch):
    code = duadic.linear_code(np.random.default_rng(2).integers(0, 3, (24, 48)), 3)
    expected = minimum_distance(code).lower
    monkeypatch.setattr(Search, "wants_sample", lambda *_, **__: False)
    assert Search(code).upper > expected
    plan = shards.plan(code, 2, Resources())
    parts = [(str(i), shards.new_shard(plan, i)) for i in range(2)]
    for _, part in parts:
        shards.run_shard(code, plan, part, Resources(), lambda: None)
    search = shards.merge(code, plan, parts)
    assert search.lower == search.upper == expected


def test_the_merge_refuses_wrong_shards(sharded):
    plan, parts = sharded
    foreign = "x", {**parts[2][1], "plan": checkpoint.seal({**plan, "shards": 4})}
    for given, message in [
        (parts[:2], "shard 2 of 3 is missing"),
        ([*parts, parts[0]], "shard 0 is repeated"),
        ([*parts[:2], foreign], "another proof"),
        ([*parts[:2], ("x", shards.new_shard(plan, 2))], "unfinished"),
    ]:
        with pytest.raises(InputError, match=message):
            shards.merge(MEDIUM, plan, given)


def test_a_kernel_that_outlives_its_window_is_listed():
    """The words that vanish on the second half have period 2 on the first."""
    row = np.random.default_rng(1).integers(0, 3, 24)
    code = circulant_code(3, (row - np.roll(row, 2)) % 3)
    layout = Search(code).outline.layout
    question = methods.problem(layout, 1, 6, 10, 2048)
    good, bad = (
        methods.collide(layout, 1, question, ([window], {}), 0) for window in ([0, 1], [0, 2])
    )
    assert layout.blocks[1].rank == 22
    assert {piece.listed_kernel for piece in good.level.pieces} == {0}
    assert {piece.listed_kernel for piece in bad.level.pieces} == {1}


def test_an_outline_whose_windows_fail_is_given_up(monkeypatch):
    code, resources, plan = duadic.residue_code(3, 37), Resources(), planner.plan
    search = Search(code)
    first = planner.shape(search.outline)
    doomed = {
        id(outline.layout)
        for outline in (search.outline, *search._strategies.all)
        if planner.shape(outline) == first
    }

    def dear(layout, step, *rest):
        priced = plan(layout, step, *rest)
        return priced._replace(seconds=1e6) if id(layout) in doomed and step.weight > 1 else priced

    monkeypatch.setattr(planner, "plan", dear)
    while planner.shape(search.outline) == first:
        assert search.lower < search.upper
        search.step(resources)
    resumed = Search(code).restore(json.loads(json.dumps(search.state())), "the state")
    assert resumed.state()["floors"][first] >= 1e6
    for run in (search, resumed):
        run.run(resources)
    assert search.proof() == resumed.proof()
    assert search.lower == search.upper == 10


def test_no_level_is_run_for_an_outline_whose_later_windows_fail(tmp_path):
    """With the group, its blocks have rank 42 of 50, and only their last levels are very dear."""
    (file := tmp_path / "code.txt").write_text(
        "QT q=5 m=42 twist=2: 1, 4403312241233022143400102103112402;\n"
        "0, 31013434004404222443140120014414011\n"
    )
    search = Search(duadic.read_code(file))
    while search.lower < 10:
        search.step(Resources(), limit=16)
    assert planner.shape(search.outline) == "1: 50/50 34/34"
    assert max(search.state()["floors"].values()) > 100


def test_counts_and_shards_give_up_an_outline_whose_windows_fail(monkeypatch):
    code, plan = duadic.residue_code(3, 37), planner.plan
    first, counts = planner.shape(Search(code).outline), duadic.weight_counts(code, 10)
    assert planner.shape(words.outline_for(code, 10, True)) == first

    def dear(layout, step, *rest):
        priced = plan(layout, step, *rest)
        doomed = planner.shape(SimpleNamespace(layout=layout)) == first and step.weight > 1
        return priced._replace(seconds=1e6) if doomed else priced

    monkeypatch.setattr(planner, "plan", dear)
    used, light_words = [], words.light_words
    monkeypatch.setattr(
        words, "light_words", lambda *a, **k: used.append(a[0]) or light_words(*a, **k)
    )
    assert duadic.weight_counts(code, 10) == counts
    assert planner.shape(*used) != first
    whole = shards.plan(code, 1, Resources())
    part = shards.new_shard(whole, 0)
    shards.run_shard(code, whole, part, Resources(), lambda: None)
    search = shards.merge(code, whole, [("the shard", part)])
    assert planner.shape(search.outline) != first
    assert search.lower == search.upper == 10
