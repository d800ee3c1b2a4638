"""duadic as users install it: in a clean environment, far from the checkout."""

import os
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from duadic._files import read_tsv

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]
SHIPPED = (
    "Snakefile",
    "config",
    "profiles",
    "report",
    "scripts",
    "workflow",
    "envs/environment.yaml",
)
STUDY = """
cases: [{ field: 3, lengths: 5 }]
printed: config/paper/tables.tsv
claims: claims.yaml
"""
CLAIMS = """
splittings: { S5: { n: 5, s1: [1, 4] } }
codes: { G: { field: 3, splitting: S5, rst: [0, 1, 2], border: [0, 1, 1] } }
claims:
  - id: golay
    place: Golay
    statement: The ternary Golay code has distance 6.
    check: parameters
    with: { code: G }
    expect: { distance: 6 }
"""


def call(*command, cwd):
    clean = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    done = subprocess.run(command, cwd=cwd, env=clean, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def dist(tmp_path_factory):
    """An sdist, and the wheel that is built from it."""
    folder = tmp_path_factory.mktemp("dist")
    call(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, cwd=ROOT)
    return folder


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install") / "mon environnement é"
    call(sys.executable, "-m", "venv", folder, cwd=folder.parent)
    return folder


def install(environment, source):
    """The pins only constrain, so a dependency that pyproject.toml forgets is not installed."""
    pip = environment / "bin/python", "-m", "pip", "--quiet"
    call(*pip, "uninstall", "--yes", "duadic", cwd=environment)
    pins = (ROOT / "envs/requirements.txt").as_uri()
    call(*pip, "install", "--no-compile", "--constraint", pins, source, cwd=environment)


def run_study(environment, folder, prefix=()):
    (folder / "tiny.yaml").write_text(STUDY, encoding="utf-16")
    (folder / "claims.yaml").write_text(CLAIMS)
    duadic = *prefix, environment / "bin/duadic"
    call(*duadic, "run", "--configfile", "tiny.yaml", cwd=folder)
    results = folder / "results/tiny"
    best = {(row["length"], row["class"]): row for row in read_tsv(results / "summary.tsv")}
    assert best["12", "SD"]["lower"] == "6"
    assert [row["verdict"] for row in read_tsv(results / "claims.tsv")] == ["confirmed"]
    assert (results / "report/index.html").is_file() and (results / "report/report.tex").is_file()
    return duadic


def test_the_wheel_carries_the_workflow_and_what_it_reads_of_the_reference(dist):
    reference = ROOT / "results/reference"
    places = [ROOT / name for name in SHIPPED]
    places += [it for it in reference.iterdir() if it.is_dir() and it.name != "paper"]
    places += [reference / "census.json", reference / "paper/study.json"]
    files = {file for place in places for file in (place, *place.rglob("*")) if file.is_file()}
    files -= {
        ROOT / "scripts/lean.py",
        ROOT / "workflow/Snakefile",
        *reference.glob("*/audit.json"),
    }
    expected = {f"duadic/_shipped/{f.relative_to(ROOT)}" for f in files if f.suffix != ".pyc"}
    names = zipfile.ZipFile(next(dist.glob("*.whl"))).namelist()
    assert {name for name in names if "_shipped" in name} == expected


def test_a_study_runs_from_a_git_url(dist, environment, program, tmp_path):
    shutil.unpack_archive(next(dist.glob("*.tar.gz")), tmp_path / "source", filter="data")
    (source,) = (tmp_path / "source").iterdir()
    git = program("git"), "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"
    for step in (["init"], ["add", "."], ["commit", "--message", "Source"]):
        call(*git, *step, cwd=source)
    install(environment, f"git+{source.as_uri()}")
    shutil.rmtree(source)
    duadic = run_study(environment, tmp_path)
    call(*duadic, "run", "--configfile", "tiny.yaml", "--report", "steps.html", cwd=tmp_path)
    assert "summary.tsv" in (tmp_path / "steps.html").read_text()


def test_a_study_runs_from_a_read_only_wheel(dist, environment, program, tmp_path):
    install(environment, next(dist.glob("*.whl")))
    # Root may write anywhere, unless it gives that right up.
    drop = "--bounding-set=-dac_override", "--inh-caps=-dac_override"
    prefix = (program("setpriv"), *drop) if os.geteuid() == 0 else ()
    call("chmod", "-R", "a-w", environment, cwd=tmp_path)
    try:
        assert subprocess.run([*prefix, "touch", environment / "probe"]).returncode
        duadic = run_study(environment, tmp_path, prefix)
        call(*duadic, "audit", "results/tiny", cwd=tmp_path)
    finally:
        call("chmod", "-R", "u+w", environment, cwd=tmp_path)


def test_the_lowest_versions_of_snakemake_and_its_slurm_plugin_work(dist, environment, tmp_path):
    """It comes last, since it takes the environment off its pins."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    declared = map(Requirement, project["dependencies"] + project["optional-dependencies"]["slurm"])
    lowest = [str(it).replace(">=", "==") for it in declared if it.name.startswith("snakemake")]
    assert len(lowest) == 2
    if not (environment / "bin/duadic").exists():
        install(environment, next(dist.glob("*.whl")))
    call(environment / "bin/python", "-m", "pip", "install", "--no-compile", *lowest, cwd=tmp_path)
    duadic = run_study(environment, tmp_path)
    study = *duadic, "run", "--configfile", "tiny.yaml"
    call(*study, "--profile", "slurm", "--dry-run", "--forceall", cwd=tmp_path)
