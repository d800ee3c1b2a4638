"""Each script, run in a folder that has only its rule's inputs, makes its outputs and no more."""

import json
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from studies import EVERY_STEP, ROOT, Study

pytestmark = pytest.mark.slow

SCRIPTS = sorted(file.stem for file in ROOT.glob("scripts/*.py") if "Job" in file.read_text())
TARGETS = "all", "estimate", "census"
SHOWING = "--printshellcmds", "--verbose", "--workflow-profile=none", "--scheduler=greedy"
TIMED = ("estimate",)
"""Their outputs hold times, so two runs differ."""
OWN = ("logs", "checkpoints")
# A script that looks for an undeclared file, and does without it, must not pass.
WATCHER = """
import os, sys
record = open(os.environ["OPENED"], "a", buffering=1)
def watch(event, arguments):
    if event == "open" and not isinstance(arguments[0], int):
        print(os.path.abspath(os.fsdecode(arguments[0])), file=record)
sys.addaudithook(watch)
"""


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    study = Study(tmp_path_factory.mktemp("whole"), EVERY_STEP)
    study.output = study.run(*TARGETS, *SHOWING)  # a dry run cannot see past a checkpoint
    return study


@pytest.fixture(scope="module")
def commands(study):
    """For each script, the shell command of one job of each kind: those with the same names."""
    listed = study.output + study.run("pdf", "--dry-run", *SHOWING)
    found = {}
    for command in sorted(re.findall(r"exec .* <<< .*", listed)):
        job = json.loads(shlex.split(command)[-1])
        kind = tuple((name, len(files) > 0) for name, files in job["input"].items())
        places = frozenset(Path(file).parent for file in flat(job["output"]))
        found.setdefault(Path(job["script"]).stem, {})[kind, places] = command, job
    return found


def flat(named):
    return [f for files in named.values() for f in ([files] if isinstance(files, str) else files)]


@pytest.mark.parametrize("script", SCRIPTS)
def test_a_job_needs_only_its_inputs(study, commands, script, tmp_path, program):
    assert script in commands, f"no job of studies.EVERY_STEP runs scripts/{script}.py"
    if script == "pdf":
        program("pdflatex")
    (tmp_path / "sitecustomize.py").write_text(WATCHER)
    for number, (command, job) in enumerate(commands[script].values()):
        folder, opened = tmp_path / str(number), tmp_path / f"opened-{number}"
        inputs, outputs = ([folder / f for f in flat(job[side])] for side in ("input", "output"))
        for file in (*inputs, *outputs, folder / shlex.split(command)[-3]):
            file.parent.mkdir(parents=True, exist_ok=True)  # as Snakemake does
        for file in set(inputs):
            source = study.folder / file.relative_to(folder)
            (shutil.copytree if source.is_dir() else shutil.copy)(source, file)

        watched = study.environment | {"PYTHONPATH": str(tmp_path), "OPENED": str(opened)}
        subprocess.run(["bash", "-c", command], cwd=folder, env=watched, check=True)

        allowed = {*inputs, *outputs, *(folder / "results/study" / name for name in OWN)}
        touched = {undrafted(Path(line)) for line in opened.read_text().splitlines()}
        ours = {file for file in touched if file.is_relative_to(folder)}
        assert ours and not {file for file in ours if allowed.isdisjoint([file, *file.parents])}
        for file in (file for file in outputs if file.suffix != ".done"):
            whole = study.folder / file.relative_to(folder)
            assert file.exists()
            if whole.is_file() and script not in TIMED:
                assert file.read_bytes() == whole.read_bytes(), file


def undrafted(file):
    return file.with_name(re.sub(r"^\.(.*)\.\d+\.tmp$", r"\1", file.name))
