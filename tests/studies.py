"""Small studies, run as a user would run them."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
SMALL = """
cases:
  - {field: 2, lengths: [3, 7, 17]}
  - {field: 3, lengths: [5]}
printed: config/paper/tables.tsv
"""
EVERY_STEP = f"""
cases: [{{field: 3, lengths: [5, 11]}}, {{field: 2, lengths: 7, splittings: [[1, 2, 4]]}}]
proofs: [{{name: golay, field: 3, circulant: [0, 1, 2, 2, 1], border: [0, 1, 1], shards: 2}}]
hunts: [{{field: 2, length: 7, dimension: 4, distance: 3}}]
printed: config/paper/tables.tsv
claims: {json.dumps(str(ROOT / "tests/inputs/claims.yaml"))}
bounds: [{{name: low, file: {json.dumps(str(ROOT / "tests/inputs/low_bounds.csv"))}}}]
confirm: true
"""
"""A study that needs every script, and has a code above its table."""
PARTS = (
    "Snakefile",
    "pyproject.toml",
    "workflow",
    "scripts",
    "src",
    "config",
    "report",
    "profiles",
    "envs",
)
VARYING = ("logs", "timings", "checkpoints", "manifest.json")


class Study:
    def __init__(self, folder, config=SMALL, home=ROOT, **environment):
        self.folder, self.home, self.environment = folder, home, os.environ | environment
        self.results, self.python = folder / "results/study", sys.executable
        self.configure(config)

    def configure(self, config):
        self.folder.mkdir(parents=True, exist_ok=True)
        (self.folder / "study.yaml").write_text(config, encoding="utf-8")

    def start(self, *arguments, cores=2):
        command = [self.python, "-m", "snakemake", *arguments, "--cores", str(cores)]
        command += ["--snakefile", self.home / "Snakefile", "--configfile", "study.yaml"]
        return start(command, cwd=self.folder, env=self.environment)

    def run(self, *arguments, fails=False, **options):
        process = self.start(*arguments, **options)
        output = process.communicate()[0]
        assert (process.returncode != 0) == fails, output
        return output

    def logs(self):
        return "".join(file.read_text() for file in self.results.glob("logs/**/*.log"))

    def pending(self):
        """The rules that a run would start."""
        return set(re.findall(r"^([\w-]+) +\d+$", self.run("-n"), re.MULTILINE)) - {"total", "all"}

    def files(self):
        paths = (path.relative_to(self.results) for path in self.results.rglob("*"))
        steady = (p for p in paths if p.parts[0] not in VARYING and (self.results / p).is_file())
        return {path.as_posix(): (self.results / path).read_bytes() for path in steady}


def clone(folder):
    """A copy of the project, without its stored results."""
    folder.mkdir(parents=True, exist_ok=True)
    for part in PARTS:
        (shutil.copytree if (ROOT / part).is_dir() else shutil.copy)(ROOT / part, folder / part)
    return folder


def start(command, **options):
    """In a process group of its own, as in a terminal, so that a signal reaches its jobs too."""
    return subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **options,
    )


def wait_for(process, text):
    """Read the output up to a line with this text. False if the process ends first."""
    return any(text in line for line in process.stdout)


def stop(process, how):
    os.killpg(process.pid, how)
    return process.communicate()[0]
