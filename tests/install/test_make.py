"""The Makefile's first step, and the comparison that CI makes."""

import os
import re
import shutil
import subprocess
import tomllib
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def test_make_explains_a_missing_python(program, tmp_path):
    command = [program("make"), "-f", ROOT / "Makefile", "PYTHON=./none", ".venv/bin/pip"]
    clean = {"PATH": os.environ["PATH"]}
    done = subprocess.run(command, cwd=tmp_path, env=clean, capture_output=True, text=True)
    assert done.returncode and "needs Python 3.11 or later" in done.stderr
    assert not (tmp_path / ".venv").exists()


def test_the_pins_meet_the_declared_dependencies():
    lines = (ROOT / "envs/requirements.txt").read_text().splitlines()
    pins = dict(line.split("==") for line in lines if not line.startswith("#"))
    declared = PROJECT["dependencies"] + PROJECT["optional-dependencies"]["slurm"]
    for needed in map(Requirement, declared):
        assert pins[needed.name] in needed.specifier


def test_the_conda_environment_has_what_the_jobs_need():
    environment = yaml.safe_load((ROOT / "envs/environment.yaml").read_text())
    names = {
        re.sub(r"^python-|-base$", "", pin.split("=")[0]) for pin in environment["dependencies"]
    }
    declared = {needed.name for needed in map(Requirement, PROJECT["dependencies"])}
    assert declared - names == {"click", "snakemake"}  # they only start a run
    assert environment["channels"] == ["conda-forge"]


def test_the_citation_names_this_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == PROJECT["version"]


@pytest.mark.parametrize(
    ("file", "text", "status"),
    [
        ("fresh/manifest.json", "another host", 0),
        ("fresh/summary.tsv", "7\n", 1),
        ("stored/lost.tsv", "", 1),
        ("fresh/comparison.tsv", "kind\tstatus\ncell\tmatch\ncell\tdiffer\n", 1),
        ("fresh/comparison.tsv", "kind\tstatus\ncell\tunprinted\n", 1),
    ],
)
def test_ci_compares_a_run_with_the_paper_and_the_reference(tmp_path, file, text, status):
    (stored := tmp_path / "stored").mkdir()
    (stored / "summary.tsv").write_text("6\n")
    (stored / "manifest.json").write_text("{}")
    fresh = shutil.copytree(stored, tmp_path / "fresh")
    (fresh / "comparison.tsv").write_text("kind\tstatus\ncell\tmatch\ncomment\terratum\n")
    (tmp_path / file).write_text(text)
    assert subprocess.run(["bash", ROOT / ".ci/compare", fresh, stored]).returncode == status
