"""Asking only whether the distance reaches a number."""

import json

import brute
import numpy as np
import pytest
from click.testing import CliRunner
from engine_cases import circulants, matrices
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import duadic
from duadic import InputError, minimum_distance
from duadic._cli import cli
from duadic._engine.kernels.levels import Resources
from duadic._engine.search import Search

TERNARY = duadic.linear_code(np.random.default_rng(2).integers(0, 3, (24, 48)), 3)


@settings(max_examples=40)
@given(matrices() | circulants(), st.integers(-3, 2))
def test_the_answer_is_that_of_brute_force(code, offset):
    assume(code.dimension)
    everything = brute.codewords(code.generator, code.q)
    distance = brute.distance(everything)
    wanted = max(distance + offset, 1)
    found = minimum_distance(code, at_least=wanted)
    assert found.lower <= distance <= found.upper == np.count_nonzero(found.witness)
    assert (found.lower >= wanted, found.upper < wanted) == (distance >= wanted, distance < wanted)
    assert (np.array(everything) == found.witness).all(axis=1).any()


@pytest.mark.parametrize("extend", [False, True])
def test_every_bound_of_a_code_with_a_divisor(extend):
    code, distance = duadic.residue_code(2, 47, extend=extend), 11 + extend
    for wanted in range(1, distance + 3):
        found = minimum_distance(code, at_least=wanted)
        assert found.lower >= wanted if wanted <= distance else found.upper < wanted


def test_a_lower_bound_needs_fewer_levels():
    exact = minimum_distance(TERNARY)
    found = minimum_distance(TERNARY, at_least=exact.lower - 2)
    assert found.lower == exact.lower - 2
    assert len(found.proof["levels"]) < len(exact.proof["levels"])


def test_a_level_pauses_at_its_first_light_word_and_can_go_on(monkeypatch):
    monkeypatch.setattr(Search, "wants_sample", lambda *_: False)
    monkeypatch.setattr("duadic._engine.planning.costs._batches", lambda _, units: min(units, 9))
    code = duadic.linear_code(np.random.default_rng(3).integers(0, 7, (17, 35)), 7)
    distance, search = minimum_distance(code).lower, Search(code)
    search.run(Resources(), limit=distance)
    assert search.upper == distance
    assert 0 < search.current["done"] < search.current["total"]
    search.run(Resources())
    assert search.lower == search.upper == distance


@pytest.mark.parametrize("wanted", [0, -1, 2.5, "3", True])
def test_a_bound_that_is_no_positive_integer_is_refused(wanted):
    with pytest.raises(InputError, match="at_least must be a whole number from 1 up"):
        minimum_distance(TERNARY, at_least=wanted)


@pytest.mark.parametrize("wanted", [201, 10**30])
def test_a_bound_above_the_length_is_answered_without_a_search(wanted):
    found = minimum_distance(
        np.random.default_rng(0).integers(0, 7, (100, 200)), 7, at_least=wanted
    )
    assert found.upper < wanted and not found.proof["levels"]


def test_a_checkpoint_serves_lower_bounds_and_is_not_spoilt_by_higher_ones(tmp_path):
    path = tmp_path / "search.json"
    found = minimum_distance(TERNARY, at_least=6, checkpoint=path)
    saved = path.read_text()
    assert minimum_distance(TERNARY, at_least=5, checkpoint=path) == found
    for wanted in (7, None):
        with pytest.raises(InputError, match="begun to show a lower distance"):
            minimum_distance(TERNARY, at_least=wanted, checkpoint=path)
    assert path.read_text() == saved


def test_a_search_that_is_asked_for_more_repeats_its_levels():
    search = Search(TERNARY)
    search.run(Resources(), limit=4)
    search.run(Resources())
    assert search.lower == search.upper == minimum_distance(TERNARY).lower


def test_the_command_answers_and_certifies(tmp_path):
    def run(*options):
        return CliRunner().invoke(cli, ["distance", "--field", "3", "--residue", "37", *options])

    proof = tmp_path / "proof.json"
    yes = run("--at-least", "8", "--proof", str(proof), "--count")
    assert yes.exit_code == 0 and "d >= 8: yes" in yes.stdout
    assert "No count" in yes.stderr and "Out of time" not in yes.stderr
    assert (verdict := duadic.verify(proof)).holds and verdict.lower == 8
    assert "d >= 11: no" in run("--at-least", "11").stdout
    assert json.loads(run("--at-least", "11", "--json").stdout)["upper"] == 10
    refused = run("--at-least", "0")
    assert refused.exit_code == 2 and "--at-least" in refused.stderr
