"""`snakemake --sdm conda` in a fresh clone, for someone who has only Snakemake and conda."""

import subprocess
import sys

import pytest
from studies import ROOT, Study, clone

from duadic._files import read_json, read_tsv

STUDY = f"""
cases: [{{field: 3, lengths: 5}}]
hunts: [{{field: 2, length: 7, dimension: 4, distance: 3}}]
printed: config/paper/tables.tsv
claims: {ROOT / "tests/inputs/claims.yaml"}
"""
WITHOUT_OUR_DEPENDENCIES = """
import re, sys
from pathlib import Path
sys.modules |= dict.fromkeys("click galois igraph matplotlib numba numpy pandas tqdm".split())
for file in (Path("Snakefile"), *Path("workflow/rules").glob("*.smk")):
    exec("\\n".join(re.findall("(?m)^from duadic.*", file.read_text())))
for name in ("config", "duadic", "hunt"):
    print(setup.chosen_study(Path(), [Path(f"config/{name}.yaml")], {}).name)
"""


def test_the_snakefile_needs_only_what_snakemake_does():
    command = [sys.executable, "-c", WITHOUT_OUR_DEPENDENCIES]
    assert subprocess.check_output(command, cwd=ROOT).split() == [b"paper", b"duadic", b"hunt"]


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
