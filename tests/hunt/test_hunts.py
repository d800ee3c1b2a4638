"""Hunts from end to end. Finds go to the checker, and small ones to a count of all their words."""

import json
import shutil
from dataclasses import asdict
from functools import partial
from pathlib import Path

import pytest
from click.testing import CliRunner

import duadic
from duadic._bounds.propagation import ParentCode, Propagation
from duadic._cli import cli
from duadic._engine.kernels.levels import Resources
from duadic._formats.reading import parse_code
from duadic._hunt import routes, schedule
from duadic._hunt.choice import choose_targets
from duadic._hunt.search import Hunt
from duadic._hunt.target import Target

SLOW_ENOUGH = {"q": 3, "length": 34, "dimension": 17, "distance": 10, "order": 17}
"""It takes several turns."""
hunt = partial(duadic.hunt, time_limit=300)


def confirm(result, length, dimension, distance):
    assert result.found and distance <= result.lower <= result.upper
    code, verdict = parse_code(result.construction), duadic.verify(result.certificate)
    assert (code.length, code.dimension) == (length, dimension)
    assert code.generator.tolist() == result.certificate["generator"]
    assert verdict.holds and verdict.lower == result.lower
    return code


@pytest.mark.parametrize(
    "target, options, words",
    [
        ((2, 24, 12, 8), {}, ""),
        ((2, 63, 21, 18), {"shape": "cyclic"}, "cyclic, of order 63"),
        ((4, 17, 4, 12), {"shape": "constacyclic"}, "of order 17"),
        ((3, 26, 13, 8), {"shape": "polyadic"}, "multiplier"),
        ((5, 14, 7, 6), {"shape": "negacirculant"}, "negacirculant"),
        ((2, 42, 10, 16), {"shape": "quasi-cyclic", "order": 21}, "quasi-cyclic"),
        ((3, 21, 9, 9), {"order": 11}, "shorten"),
        ((3, 11, 6, 5), {"order": 6}, "puncture"),
        ((13, 14, 7, 7), {}, ""),
        ((5, 5, 5, 1), {}, ""),
        ((5, 5, 1, 5), {}, ""),
    ],
)
def test_a_find_has_its_parameters_and_its_shape(target, options, words):
    result = hunt(*target, **options)
    counts = duadic.weight_distribution(confirm(result, *target[1:]))
    assert words in result.message
    assert not any(counts[1 : result.lower]) and counts[result.upper]


@pytest.mark.parametrize(
    "q, length, distance, form",
    [(3, 76, 18, True), (2, 88, 16, True), (4, 14, 6, "hermitian"), (4, 12, 6, "euclidean")],
)
def test_self_dual_codes_are_found_from_nothing(q, length, distance, form):
    result = hunt(q, length, length // 2, distance, self_dual=form)
    code = confirm(result, length, length // 2, distance)
    dual = duadic.hermitian_dual if form == "hermitian" else duadic.dual
    assert dual(code)._basis.tolist() == code._basis.tolist()


def test_the_engine_decides_even_if_the_screen_passes_everything(monkeypatch):
    expected = hunt(3, 20, 10, 7, order=10)
    monkeypatch.setattr(routes.Route, "first_survivor", lambda *_: 0)
    confirm(hunt(3, 20, 10, 7, order=10), 20, 10, 7)
    assert expected.tried > 1


def test_threads_budgets_and_checkpoints_do_not_change_the_find(tmp_path):
    whole = hunt(**SLOW_ENOUGH)
    assert whole.found and whole.tried > 50
    assert hunt(**SLOW_ENOUGH, threads=3) == whole
    assert hunt(**SLOW_ENOUGH, seed=1).construction != whole.construction
    for tries in (1, whole.tried // 3, whole.tried - 1):
        part = hunt(**SLOW_ENOUGH, tries=tries, checkpoint=tmp_path / "saved")
        assert (part.outcome, part.tried, part.construction) == ("budget", tries, None)
    for _ in range(2):
        assert hunt(**SLOW_ENOUGH, checkpoint=tmp_path / "saved") == whole
    with pytest.raises(duadic.InputError, match="belongs to the hunt q3-n34-k17-d10-m17, not"):
        hunt(**SLOW_ENOUGH, seed=1, checkpoint=tmp_path / "saved")


def test_a_hunt_goes_on_from_each_of_its_states(monkeypatch):
    monkeypatch.setattr(schedule, "WORTH_PRICING", 0)
    target, states = Target(3, 30, 15, 9, order=15), []
    whole = Hunt(target)
    assert whole.run(Resources(), lambda: states.append(json.dumps(whole.state()))) == "found"
    saved = [json.loads(state) for state in states]
    assert any(state["proof"] for state in saved)
    assert any(made["waiting"] for state in saved for made in state["routes"].values())
    for state in saved:
        resumed = Hunt(target)
        resumed.restore(state, "the test")
        resumed.run(Resources(), lambda: None)
        assert (resumed.tried, resumed.certificate) == (whole.tried, whole.certificate)


def test_a_stored_checkpoint_goes_on(tmp_path):
    saved = shutil.copy(Path(__file__).parents[1] / "stored/hunt-checkpoint-3.json", tmp_path)
    assert hunt(**SLOW_ENOUGH, tries=1, checkpoint=saved).tried == 40
    confirm(hunt(**SLOW_ENOUGH, checkpoint=saved), 34, 17, 10)


def test_a_seed_gives_the_same_candidates_on_every_machine():
    assert (
        hunt(3, 40, 20, 12, self_dual=True, order=20).construction
        == "QT q=3 m=20 twist=2: 1, 02121022210211212122"
    )


@pytest.mark.parametrize(
    "target, options, outcome, tried",
    [
        ((2, 24, 12, 9), {}, "impossible", 0),
        ((3, 40, 20, 15), {}, "impossible", 0),
        ((2, 24, 12, 99), {}, "impossible", 0),
        ((3, 10, 5, 3), {"self_dual": True}, "impossible", 0),
        ((2, 31, 16, 8), {"shape": "cyclic", "order": 31}, "exhausted", 4),
        ((5, 400, 200, 85), {"order": 200}, "hopeless", 0),
        ((7, 70, 35, 20), {"order": 35, "work": 0.001}, "budget", 0),
        ((7, 70, 35, 22), {"time_limit": 0}, "stopped", 0),
    ],
)
def test_a_hunt_says_why_it_found_nothing(target, options, outcome, tried):
    result = hunt(*target, **options)
    assert (result.outcome, result.tried) == (outcome, tried)
    assert not result.found and result.code is result.certificate is result.lower is None


def test_the_default_distance_is_one_above_the_snapshot():
    assert hunt(7, 70, 35, order=35, tries=1).distance == 20


@pytest.mark.parametrize(
    "target, options, message",
    [
        ((6, 10, 5, 3), {}, "no field of order 6"),
        ((2, 10, 11, 1), {}, "no dimension 11"),
        ((2, 10, 5, 0), {}, "distance must be"),
        ((2, 10.5, 5, 2), {}, "length must be"),
        ((11, 10, 5), {}, "Give a distance"),
        ((2, 10, 4, 2), {"self_dual": True}, "half its length"),
        ((2, 10, 5, 2), {"self_dual": "hermitian"}, "not a square"),
        ((2, 10, 5, 2), {"shape": "round"}, "no shape"),
        ((2, 10, 5, 2), {"order": 500}, "the order 500"),
        ((2, 10, 5, 2), {"work": float("nan")}, "work must be"),
    ],
)
def test_bad_input_is_refused(target, options, message):
    with pytest.raises(duadic.InputError, match=message):
        hunt(*target, **options)


def command(*arguments):
    result = CliRunner().invoke(cli, [*map(str, arguments)], catch_exceptions=False)
    assert result.exit_code == 0
    return result.stdout


def test_the_other_commands_read_a_find_and_it_is_rebuilt(tmp_path):
    text, proof, again = (tmp_path / name for name in ("find.txt", "proof.json", "again.json"))
    target = "--field", 3, "--length", 21, "--dimension", 9, "--distance", 9, "--order", 11
    text.write_text(command("hunt", *target, "--proof", proof))
    answer = json.loads(command("hunt", *target, "--json"))
    assert answer["found"] and answer["construction"] in text.read_text()
    assert command("distance", text).startswith("[21,9,9] code over GF(3)")
    command("verify", proof)
    for find in (proof, text, text.read_text(), answer["construction"]):
        assert command("hunt", "--rebuild", find, "--proof", again) == text.read_text()
        assert duadic.verify(again).lower == 9
    assert "has a word of weight 9" in command("hunt", "--rebuild", text, "--distance", 10)


def test_constructions_are_read_as_people_write_them(tmp_path):
    file = tmp_path / "finds.txt"
    file.write_text(
        "# Golay\r\nQT q=2 m=23: 110001110101 | 1\r\n\r\nQT q = 4, m = 3:\r\n 1,\r\n w + x"
    )
    codes = duadic.read_codes(file)
    assert duadic.weight_counts(codes["Golay"], 8)[8] == 759
    assert codes["2"].generator.tolist() == duadic.circulant_code(4, [2, 1, 0]).generator.tolist()


@pytest.mark.parametrize(
    "text, message",
    [
        ("QT q=2: 1", "needs its field q and its order m"),
        ("QT q=2 m=3 m=3: 1", "out of place"),
        ("QT q=2 m=3: 1, 1; 1", "generator 2: it differs"),
        ("QT q=2 m=3: 1211", "line 1: generator 1"),
        ("QT q=3 m=3 twist=2: 1 | 1", "has no twist"),
        ("QT q=2 m=3 shorten=2 puncture=1: 1", "leave none"),
        ("QT q=2 m=999999999: 1", "too large"),
        ("QT q=2 m=7: 110\n1", "line 2: '1' is no part"),
    ],
)
def test_a_wrong_construction_is_refused(text, message):
    with pytest.raises(duadic.InputError, match=message):
        parse_code(text)


def test_targets_are_chosen_for_new_entries_and_can_be_hunted():
    listed = {(3, n, k): max((n - k) // 2 - 1, 1) for n in range(12, 21) for k in range(4, n - 3)}
    stored, table = ParentCode(3, 20, 10, 6), Propagation(listed)
    chosen, beaten = list(choose_targets([3], listed, [stored])), set(table.beaten(stored))
    assert len(chosen) > 2
    for target, gain, *_ in chosen:
        new = set(table.beaten(ParentCode(3, target.length, target.dimension, target.distance)))
        assert gain == len(new - beaten) > 0
        beaten |= new
        assert Target(**json.loads(json.dumps(asdict(target)))) == target
    assert hunt(**asdict(chosen[0].target), work=chosen[0].work).found
