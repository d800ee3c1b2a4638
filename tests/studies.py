"""Small studies, run as a user would run them."""

import os
import re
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
VARYING = ("logs", "timings", "checkpoints", "manifest.json")


class Study:
    def __init__(self, folder, config=SMALL, home=ROOT, **environment):
        self.folder, self.home, self.environment = folder, home, os.environ | environment
        self.results = folder / "results/study"
        self.configure(config)

    def configure(self, config):
        self.folder.mkdir(parents=True, exist_ok=True)
        (self.folder / "study.yaml").write_text(config, encoding="utf-8")

    def start(self, *arguments, cores=2):
        command = [sys.executable, "-m", "snakemake", *arguments, "--cores", str(cores)]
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
