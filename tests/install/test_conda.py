"""`snakemake --sdm conda` in a fresh clone, for someone who has only Snakemake and conda."""

import subprocess
import sys

import pytest
from studies import ROOT, Study, clone

from duadic._files import read_json, read_tsv

STUDY = f"""
cases: [{{field: 3, lengths: 5}}]
printed: config/paper/tables.tsv
claims: {ROOT / "tests/inputs/claims.yaml"}
"""


@pytest.mark.slow
def test_a_clone_runs_with_only_snakemake_and_conda(program, tmp_path):
    program("conda")
    python = tmp_path / "snakemake/bin/python"
    subprocess.check_call([sys.executable, "-m", "venv", tmp_path / "snakemake"])
    pins = (ROOT / "envs/requirements.txt").as_uri()
    subprocess.check_call([python, "-m", "pip", "install", "-q", "--constraint", pins, "snakemake"])
    assert subprocess.call([python, "-c", "import numpy"], stderr=subprocess.DEVNULL)

    home = clone(tmp_path / "clone")
    settings = {"NUMBA_CACHE_DIR": str(tmp_path / "kernels"), "CONDA_CHANNELS": "conda-forge"}
    study = Study(home, STUDY, home, **settings)
    study.python = python
    study.run("--sdm", "conda")

    best = {(row["length"], row["class"]): row for row in read_tsv(study.results / "summary.tsv")}
    assert best["12", "SD"]["lower"] == "6" and read_json(study.results / "audit.json")["passed"]
    assert "confirmed" in {row["verdict"] for row in read_tsv(study.results / "claims.tsv")}
    assert (study.results / "report/index.html").is_file()
    assert "Nothing to be done" in study.run("--sdm", "conda")
