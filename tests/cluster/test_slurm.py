"""A study on a real one-node Slurm gives the files of a local run."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from duadic._files import read_json

DUADIC = Path(sys.executable).with_name("duadic")
STUDY = """
cases: [{ field: 3, lengths: 5-11 }]
memory_mb: 300
proofs:
  - name: symmetry48
    field: 3
    circulant: [0, 1, 1, 1, 1, 2, 1, 2, 1, 1, 2, 2, 1, 1, 2, 2, 1, 2, 1, 2, 2, 2, 2]
    border: [0, 1, 2]
    shards: 3
    threads: 2
    runtime: 7
"""


@pytest.fixture
def on_slurm(program, tmp_path):
    for name in ("sbatch", "unshare", "ip"):
        program(name)
    for name in ("slurmctld", "slurmd", "munged"):
        program(name, f"/usr/sbin/{name}")
    if not os.environ.get("CI"):
        if Path("/etc/slurm/slurm.conf").exists() or "SLURM_CONF" in os.environ:
            pytest.skip("this machine has a Slurm of its own")
        if os.geteuid() or subprocess.run(["unshare", "--mount", "--net", "true"]).returncode:
            pytest.skip("a private Slurm needs root, and the right to make namespaces")
    return ["bash", Path(__file__).with_name("one_node.sh"), tmp_path / "slurm"]


def run(folder, *arguments, prefix=()):
    folder.mkdir()
    (folder / "tiny.yaml").write_text(STUDY)
    command = [*prefix, DUADIC, "run", "--configfile", "tiny.yaml", *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr
    return folder / "results/tiny"


def step_files(results):
    return {
        name: (results / name).read_bytes()
        for name in read_json(results / "manifest.json")["checksums"]
    } | {str(f.relative_to(results)): f.read_bytes() for f in results.glob("[sv]*/*/*")}


@pytest.mark.slow
def test_slurm_gives_the_files_of_a_local_run(on_slurm, tmp_path):
    local = run(tmp_path / "local", "--cores", "1")
    polling = ["--slurm-init-seconds-before-status-checks=2", "--seconds-between-status-checks=2"]
    remote = run(tmp_path / "remote", "--profile", "slurm", *polling, prefix=on_slurm)

    assert step_files(remote) == step_files(local)
    for name in ("audit.json", "report/index.html", "report/report.tex"):
        assert (remote / name).read_bytes() == (local / name).read_bytes()
    proved = read_json(remote / "proved/symmetry48.json")
    assert (proved["lower"], proved["upper"]) == (15, 15)  # Pless's symmetry code of length 48

    lines = (tmp_path / "slurm/jobs.txt").read_text().splitlines()
    jobs = [dict(word.split("=", 1) for word in line.split() if "=" in word) for line in lines]
    assert {job["JobState"] for job in jobs} == {"COMPLETED"}
    shards = [job for job in jobs if job["TimeLimit"] == "7"]
    assert [job["Tres"].split(",")[:2] for job in shards] == [["cpu=2", "mem=700M"]] * 3
    # Two compile, and three are shards. The others: distances, plan, two verifications,
    # improvements and audit.
    assert len(jobs) == 11
