"""The workflow as a module of another."""

import subprocess
import sys
from pathlib import Path

import pytest
from studies import ROOT

from duadic._files import read_json, read_tsv
from duadic._home import HOME
from duadic._workflow.setup import chosen_study, home, study_of

PARENT = """
module codes:
    snakefile: {snakefile!r}
    config: config["codes"]
    prefix: "part one"

use rule * from codes as codes_*

rule mine:
    default_target: True
    input: rules.codes_all.input
"""
CONFIG = """
samples: [no, key, of, ours]
codes: {study: golay, cases: [{field: 3, lengths: 5}]}
"""


@pytest.mark.slow
def test_a_parent_gives_the_config_a_prefix_and_other_rule_names(tmp_path):
    (tmp_path / "Snakefile").write_text(PARENT.format(snakefile=str(ROOT / "workflow/Snakefile")))
    (tmp_path / "parent.yaml").write_text(CONFIG)
    command = [sys.executable, "-m", "snakemake", "--cores=2", "--configfile", "parent.yaml"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    results = tmp_path / "part one/results/golay"
    best = {
        (row["length"], row["class"]): row["lower"] for row in read_tsv(results / "summary.tsv")
    }
    assert best["12", "SD"] == "6" and read_json(results / "audit.json")["passed"]
    assert (results / "report/index.html").exists() and not (tmp_path / "results").exists()


def test_a_module_s_config_is_a_study_or_else_changes_the_paper_s():
    own = chosen_study(ROOT, [], {"cases": [{"field": 3, "lengths": 5}]}, standalone=False)
    assert (own.name, own.claims, own.printed) == ("study", None, None)
    paper = chosen_study(ROOT, [], {"threads": 3}, standalone=False)
    assert (paper.name, paper.threads) == ("paper", 3)


def test_a_snakemake_without_its_private_parts_gives_the_study_of_its_config():
    config = {"study": "golay", "cases": [{"field": 3, "lengths": 5}]}
    assert [cell.name for cell in study_of(object(), config, ROOT).cells] == ["q3-b4-n5"]
    assert study_of(object(), {}, ROOT).name == "paper"


def test_a_snakefile_from_a_url_uses_the_installed_scripts():
    assert home(Path("https://example.org/duadic/raw/main")) == HOME
