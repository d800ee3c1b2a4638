"""The snapshot, upper bounds, propagation, and the commands that show them."""

import json
import random
import subprocess
import sys
from itertools import product

import numpy as np
import pytest
from click.testing import CliRunner

import duadic
from duadic._algebra.linear import echelon
from duadic._bounds import snapshot
from duadic._bounds.propagation import ParentCode, Propagation
from duadic._bounds.upper import upper_bound
from duadic._cli import cli
from duadic._home import HOME
from duadic._study import read_config

SNAPSHOT = snapshot.snapshot()


def test_the_snapshot_has_every_dimension_and_obeys_each_step():
    listed = SNAPSHOT.listed
    longest = {q: 100 if q == 7 else 130 for q in (2, 3, 4, 5, 7, 8, 9)}
    assert len(listed) == sum(n * (n + 1) // 2 for n in longest.values())
    for (q, n, k), d in listed.items():
        steps = [(n - 1, k - 1, d), (n, k - 1, d), (n - 1, k, d - 1), (n + 1, k, d)]
        assert all(listed.get((q, length, fewer), due) >= due for length, fewer, due in steps)
    assert read_config(HOME / "config/bounds/index.yaml")["bounds"][1]["date"] == snapshot.DATE


def test_one_entry_is_looked_up_as_the_whole_table_has_it():
    for entry in [*random.Random(0).sample(sorted(SNAPSHOT.listed), 200), (3, 40, 20)]:
        assert snapshot.look_up(*entry) == SNAPSHOT.at(entry)["snapshot"]


def test_no_upper_bound_is_below_a_known_code_and_the_classical_codes_meet_them():
    assert all(lower <= upper_bound(*entry) for entry, lower in SNAPSHOT.listed.items())
    optimal = [
        (2, 7, 4, 3),
        (2, 24, 12, 8),
        (3, 11, 6, 5),
        (2, 31, 5, 16),
        (8, 9, 4, 6),
        (5, 9, 9, 1),
    ]
    assert [upper_bound(q, n, k) for q, n, k, _ in optimal] == [d for *_, d in optimal]


def reach(code):
    """One step at a time."""
    found, pending = {}, [code[1:]]
    while pending:
        n, k, d = pending.pop()
        if k and d and k <= n <= 24 and found.get((2, n, k), 0) < d:
            found[2, n, k] = d
            pending += [(n - 1, k - 1, d), (n, k - 1, d), (n - 1, k, d - 1), (n + 1, k, d)]
    return found


@pytest.mark.parametrize("seed", range(20))
def test_each_entry_gets_the_best_distance_and_no_code_is_needless(seed):
    draw = random.Random(seed).randint
    shapes = [(n := draw(8, 20), draw(1, n - 3)) for _ in range(7)]
    codes = {f"c{i}": ParentCode(2, n, k, draw(2, n - k)) for i, (n, k) in enumerate(shapes)}
    listed = {(2, n, draw(1, n)): draw(1, 5) for n in range(4, 24) for _ in range(3)}

    def best(names):
        reached = [reach(codes[name]) for name in names]
        distances = {at: max((one.get(at, 0) for one in reached), default=0) for at in listed}
        return {entry: d for entry, d in distances.items() if d > listed[entry]}

    rows = Propagation(listed).improvements(codes)
    used = {row.code for row in rows}
    assert {row[:3]: row.distance for row in rows} == best(codes) == best(used)
    assert all(best(used - {name}) != best(codes) for name in used)


def test_a_code_of_low_rate_says_nothing_of_rate_one_half():
    rows = Propagation(SNAPSHOT.listed).improvements({"c": ParentCode(2, 40, 10, 16)})
    assert rows == []


@pytest.mark.parametrize(("q", "length", "dimension"), [(2, 15, 5), (3, 10, 7), (4, 9, 3)])
def test_each_step_gives_such_a_code(q, length, dimension):
    matrix = np.random.default_rng(q).integers(0, q, (dimension, length - dimension))
    code = duadic.linear_code(np.hstack([np.eye(dimension, dtype=int), matrix]), q)
    if q == 2:
        code = duadic.cyclic_code(2, 15, "1 + x + x^2 + x^4 + x^5 + x^8 + x^10")
    parent = ParentCode(q, length, dimension, duadic.minimum_distance(code).lower)
    information, taken = echelon(code._field, code.generator)[1].tolist(), set()
    for n, k in product(range(1, length + 3), range(1, dimension + 1)):
        if (distance := parent.gives(n, k)) < 1:
            continue
        steps = parent.steps(n, k)
        derived = duadic.subcode(duadic.shorten(code, information[: steps.shorten]), k)
        derived = duadic.puncture(derived, range(steps.puncture))
        derived = duadic.linear_code(np.pad(derived.generator, ((0, 0), (0, steps.pad))), q)
        assert (derived.length, derived.dimension) == (n, k)
        assert dimension - k == steps.shorten + steps.subcode
        assert duadic.minimum_distance(derived).lower >= distance
        taken |= {step for step, count in steps._asdict().items() if count}
    assert taken >= {"shorten", "subcode", "pad"} | ({"puncture"} if parent.distance > 1 else set())


def command(*words):
    return CliRunner().invoke(cli, list(map(str, words)))


def asked(q, length, dimension, *more):
    return command("bounds", "--field", q, "--length", length, "--dimension", dimension, *more)


def test_bounds_names_a_stored_certificate_that_gives_the_distance():
    found = json.loads(asked(7, 80, 40, "--json").stdout)
    assert (found["listed"], found["verified"], found["steps"]) == (21, 24, "shorten 2, puncture 2")
    assert found["upper"] > 24 and found["certificate"].endswith(f"{found['code']}.json")
    assert "need not be a record" in asked(7, 80, 40).stdout


def test_bounds_says_what_is_not_known():
    found = duadic.bounds(11, 12, 6)
    assert (found.listed, found.upper, found.verified, found.code) == (None, 7, None, None)
    assert duadic.bounds(7, 100, 99).verified is None
    assert "nothing" in asked(11, 12, 6).stdout


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ((6, 10, 5), "no field of order 6"),
        ((2, 5, 6), "from 1 to the length"),
        ((2, 2000, 5), "1,024"),
    ],
)
def test_bounds_refuses_what_is_no_entry(entry, message):
    assert message in str(asked(*entry).exception)


@pytest.mark.parametrize(
    ("distance", "words"),
    [((8, 9), "below"), ((12, 12), "meets"), ((11, 13), "interval holds"), ((13, 14), "exceeds")],
)
def test_a_distance_is_set_against_the_snapshot(distance, words):
    assert words in snapshot.standing((3, 40, 20), distance)
    assert (
        snapshot.standing((11, 40, 20), distance) is snapshot.standing((3, 40, 0), (0, 0)) is None
    )


def test_the_distance_command_says_so_on_standard_error():
    done = command("distance", "--field=3", "--circulant=0,1,2,2,1", "--border=0,1,1", "--json")
    assert json.loads(done.stdout)["lower"] == 6
    assert "meets the lower bound 6 in the 2026-10-12 snapshot" in done.stderr


def test_looking_up_an_entry_imports_nothing_heavy():
    program = "import sys, duadic._bounds.snapshot; print({'numpy', 'yaml'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"
