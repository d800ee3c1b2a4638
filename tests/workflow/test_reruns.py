"""A run computes what is new or changed, and nothing else."""

import json
import re
import shutil
import sys
from pathlib import Path

import pytest
from studies import SMALL, Study, clone

from duadic._files import read_json, read_tsv

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    """A finished study in a copy of the project, which is not installed and has an awkward path."""
    home = clone(tmp_path_factory.mktemp("copy") / "l'été à Montréal")
    study = Study(home, home=home, NUMBA_CACHE_DIR=str(home / "kernels"))
    study.output = study.run()
    return study


def test_the_run_matches_the_paper_and_passes_its_audit(study):
    statuses = {row["status"] for row in read_tsv(study.results / "comparison.tsv")}
    assert "match" in statuses and "differ" not in statuses
    audit = read_json(study.results / "audit.json")
    assert audit["passed"] and audit["bounds"]["recomputed"] == sum(audit["bounds"].values()) > 0


def test_the_run_shows_progress_and_ends_with_its_verdict(study):
    lines = study.output.splitlines()
    assert re.search(r"(\d+) of \1 steps done", study.output)
    assert "searching" in study.logs() and not re.search("searching|jobid", study.output)
    assert [line.split()[0] for line in lines[-5:-1]] == ["Distances", "Cells", "Errata", "Bounds"]
    assert lines[-1].split() == ["Report", "results/study/report/index.html"]


def test_a_second_run_does_nothing(study):
    assert "Nothing to be done" in study.run()


def test_another_name_of_python_and_another_place_of_the_clone_rerun_nothing(study, tmp_path):
    moved = shutil.copytree(study.home, tmp_path / "moved", symlinks=True)
    for script in moved.glob("scripts/*.py"):
        script.touch()
    elsewhere, python = Study(moved, home=moved), Path(sys.executable)
    elsewhere.python = python.with_name("python3" if python.name == "python" else "python")
    assert not elsewhere.pending()


def test_a_study_s_record_may_exceed_any_command_line(tmp_path):
    notes = [f"{number} $HOME {{x}} 'é\"" + "long " * 200 + "note" for number in range(300)]
    study = Study(tmp_path, f"cases: [{{field: 3, lengths: 5}}]\nnotes: {json.dumps(notes)}")
    study.run("study")
    assert read_json(study.results / "study.json")["notes"] == notes


def test_a_study_inherits_no_field_from_the_paper(study):
    assert {row["q"] for row in read_tsv(study.results / "summary.tsv")} == {"2", "3"}


def test_one_more_length_computes_only_its_batch(study):
    study.configure(SMALL.replace("17]", "17, 33]"))
    pending = study.pending()
    study.configure(SMALL)
    assert {rule for rule in pending if "_q" in rule} == {
        "codes_q2-b4-below64",
        "distances_q2-b4-below64",
        "verify_q2-light",
    }


@pytest.mark.parametrize(
    ("pattern", "reruns", "spares"),
    [
        ("report/**/*.j2", "report", "manifest"),
        ("src/duadic/_engine/planning/costs.py", "distances_q3-b4-below32", "codes_q3-b4-below32"),
        ("src/duadic/_families/classes.py", "codes_q3-b4-below32", "splittings"),
        ("config/bounds/*.tsv", "comparison", "distances_q3-b4-below32"),
    ],
)
def test_an_edit_reruns_what_depends_on_it(study, pattern, reruns, spares):
    file = min(study.home.glob(pattern))
    before = file.read_bytes()
    file.write_bytes(before + b"\n")
    pending = study.pending()
    file.write_bytes(before)
    assert reruns in pending and spares not in pending
    assert not study.pending()


def test_a_bad_config_gets_one_message(tmp_path):
    output = Study(tmp_path, "cases:\n  - {field: 6, lengths: 5}\n").run(fails=True)
    assert "line 2" in output and "no field of order 6" in output
    assert "Traceback" not in output


def test_a_larger_budget_goes_on_from_an_interval(tmp_path):
    config, target = "cases: [{field: 5, lengths: 37}]\ntime_budget: ", "results/study/summary.tsv"
    study = Study(tmp_path, config + "0.3")
    study.run(target)
    first = read_tsv(study.results / "summary.tsv")
    assert any(int(row["lower"]) < int(row["upper"]) for row in first)
    study.configure(config + "600")
    study.run(target)
    assert "going on from" in study.logs()
    for before, after in zip(first, read_tsv(study.results / "summary.tsv"), strict=True):
        assert int(before["lower"]) <= int(after["lower"]) == int(after["upper"])
        assert int(after["upper"]) <= int(before["upper"])
