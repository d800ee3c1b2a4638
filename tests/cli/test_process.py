"""The command as a process: help, refusals, pipes, time limits and Ctrl-C."""

import json
import os
import random
import shlex
import signal
import subprocess
import sys
import time
from importlib.metadata import version
from pathlib import Path

import pytest

from duadic._cli import cli
from duadic._files import read_json

# No machine settles this [202,101] code over GF(5).
HARD = ["--field", "5", "--circulant", "".join(random.Random(1).choices("01234", k=101))]


def test_version(duadic):
    assert duadic("--version").stdout == f"duadic {version('duadic')}\n"


@pytest.mark.parametrize("name", cli.commands)
def test_help_has_examples_that_parse(duadic, name, tmp_path, monkeypatch):
    lines = duadic(name, "--help").stdout.splitlines()
    examples = [shlex.split(line) for line in lines if line.startswith(f"    duadic {name}")]
    assert examples
    monkeypatch.chdir(tmp_path)
    Path("results/paper").mkdir(parents=True)
    for example in examples:
        cli.commands[name].make_context(name, example[2:])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("nothing", "No such command"),
        ("distance", "either a FILE"),
        ("distance ragged --field 2 --border 0,1,1", "either a FILE"),
        ("distance absent --field 2", "cannot read absent"),
        ("distance . --field 2", "cannot read ."),
        ("distance ragged", "--field"),
        ("distance ragged --field 2", "line 3"),
        ("distance ragged --field 6", "no field of order 6"),
        ("distance --circulant 0,1", "--field"),
        ("distance --field 128 --circulant 0,1", "limit is a field of order 64"),
        ("distance --field 3 --circulant 0,1,3", "--circulant"),
        ("distance --field 3 --circulant 0,1 --border 1,1", "3 entries"),
        (f"distance --field 2 --circulant {'1' * 513}", "1,024"),
        ("distance --field 2 --circulant 1 --threads 0", "--threads"),
        ("distance --field 2 --circulant 1 --memory-mb 1", "--memory-mb"),
        ("distance --field 2 --circulant 1 --time-limit nan", "--time-limit"),
        ("distance --field 2 --circulant 1 --proof absent/proof.json", "no folder absent"),
        ("equivalent ragged", "2 values"),
        ("export --field 2 --circulant 1", "--to"),
        ("search --field 3 --n 12", "odd"),
        ("search --field 3 --n 9 --base 3", "coprime"),
        ("search --field 64 --n 11", "68,719,738,880 parameter tuples"),
        ("search --field 2 --n 101 --base 1", "splittings"),
        ("audit absent", "does not exist"),
        ("audit . --time-budget 5", "--deep"),
        ("run --configfile absent.yaml", "no config file absent.yaml"),
        ("run --configfile", "--configfile"),
    ],
    ids=lambda text: text[:60],
)
def test_bad_input_gets_one_line_before_numba_loads(duadic, tmp_path, line, cause):
    (tmp_path / "ragged").write_text("1 0 1\n0 1 1\n1 1\n")
    done = duadic(*line.split(), env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    (message,) = (text for text in done.stderr.splitlines() if not text.startswith("import time"))
    assert (done.returncode, done.stdout) == (2, "")
    assert message.startswith("Error: ") and cause in message
    assert "click" in done.stderr and "numba" not in done.stderr


def test_a_bad_study_gets_a_plain_message(duadic, tmp_path):
    (tmp_path / "bad.yaml").write_text("cases: [{ field: 6, lengths: 5 }]\n")
    done = duadic("run", "--configfile", "bad.yaml")
    assert done.returncode == 2 and "Traceback" not in done.stderr
    assert "line 1" in done.stderr and "no field of order 6" in done.stderr


def test_a_matrix_comes_through_a_pipe(duadic):
    done = duadic("distance", "-", "--field", "2", "--json", input="1 1 0\n0 1 1\n")
    assert json.loads(done.stdout)["lower"] == 2


def test_a_closed_pipe_gets_a_plain_message(duadic):
    reader, writer = os.pipe()
    os.close(reader)
    done = duadic("--help", stdout=writer)
    os.close(writer)
    assert done.returncode == 2 and done.stderr.startswith("Error: the output was closed")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_gets_a_plain_message(duadic):
    with Path("/dev/full").open("w") as full:
        done = duadic("--help", stdout=full)
    assert done.returncode == 2 and done.stderr.count("\n") == 1 and "No space" in done.stderr


def test_a_time_limit_gives_an_interval_and_no_count(duadic):
    done = duadic("distance", *HARD, "--time-limit", "1", "--threads", "1", "--count", "--json")
    found = json.loads(done.stdout)
    assert done.returncode == 0 and "Out of time" in done.stderr
    assert 1 <= found["lower"] < found["upper"] and found["count"] is None


def test_search_under_a_time_limit_gives_intervals(duadic):
    done = duadic("search", "--field", "3", "--n", "107", "--time-limit", "1", "--threads", "1")
    rows = [line.split("\t") for line in done.stdout.splitlines()[1:]]
    assert done.returncode == 0 and "Out of time" in done.stderr
    assert any(int(row[5]) < int(row[6]) for row in rows)


def test_a_group_out_of_time_is_a_refusal_that_names_the_limit(duadic):
    done = duadic("automorphisms", *HARD, "--time-limit", "0.1", "--threads", "1")
    assert (done.returncode, done.stdout) == (2, "") and "within 0.1 s" in done.stderr


def test_ctrl_c_prints_the_interval_that_the_checkpoint_holds(executable, tmp_path):
    saved = tmp_path / "saved.json"
    command = [executable, "distance", *HARD, "--threads", "1", "--checkpoint", saved]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        text=True,
        # A shell's background jobs inherit an order to ignore Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            while not saved.exists() and process.poll() is None:
                time.sleep(0.05)
            time.sleep(1.5)
            process.send_signal(signal.SIGINT)
            printed = process.communicate(timeout=120)[0]
        finally:
            process.kill()
    upper = sum(map(bool, read_json(saved)["witness"]))
    assert process.returncode == 130
    assert printed.startswith("[202,101] code over GF(5): ") and f" <= d <= {upper}\n" in printed


def test_weights_out_of_reach_are_refused_with_their_time(duadic):
    done = duadic("weights", *HARD, "--time-limit", "5")
    assert (done.returncode, done.stdout) == (2, "") and " years on " in done.stderr


@pytest.mark.slow
def test_weights_shows_progress_and_prints_nothing_after_ctrl_c(executable):
    row = "".join(random.Random(1).choices("01", k=41))
    arguments = ["--field", "2", "--circulant", row, "--no-symmetry", "--threads", "1"]
    with subprocess.Popen(
        [executable, "weights", *arguments, "--time-limit", "9000"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            assert process.stderr.readline().endswith(" left\n")
            process.send_signal(signal.SIGINT)
            printed = process.communicate(timeout=60)[0]
        finally:
            process.kill()
    assert (process.returncode, printed) == (130, "")


def test_ctrl_c_inside_a_callback_from_compiled_code_is_not_lost():
    program = """
import click, ctypes
from duadic._cli.process import run_and_exit

@ctypes.CFUNCTYPE(None)
def callback():
    raise KeyboardInterrupt

run_and_exit(click.Command("compile", callback=callback))
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (130, "Interrupted.\n")
