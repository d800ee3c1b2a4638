"""What a user sees when the shards on disk are not those of the plan."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from duadic._files import read_json

pytestmark = pytest.mark.slow

DUADIC = Path(sys.executable).with_name("duadic")
STUDY = """
proofs:
  - { name: golay, field: 3, circulant: [0, 1, 2, 2, 1], border: [0, 1, 1], shards: 2 }
  - { name: other, field: 3, circulant: [1, 1, 2, 2, 1], shards: 2 }
"""
PROVED = "results/study/proved/golay.json"


def run(folder, *arguments):
    command = [DUADIC, "run", *arguments, "--configfile", "study.yaml", "--cores", "1"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("finished")
    (folder / "study.yaml").write_text(STUDY)
    done = run(folder, PROVED, "results/study/shards/other/shard-1.json")
    assert done.returncode == 0, done.stderr
    assert read_json(folder / PROVED)["lower"] == 6
    return folder


@pytest.fixture
def folder(finished, tmp_path):
    """The finished proof, but for its merge."""
    copy = shutil.copytree(finished, tmp_path / "copy")
    (copy / PROVED).unlink()
    return copy


@pytest.mark.parametrize(
    ("source", "message"),
    [("golay/shard-0.json", "shard 0 is repeated"), ("other/shard-1.json", "of another proof")],
)
def test_a_wrong_shard_is_refused(folder, source, message):
    shards = folder / "results/study/shards"
    shutil.copyfile(shards / source, shards / "golay/shard-1.json")
    done = run(folder, PROVED)
    assert done.returncode and message in done.stderr and "Traceback" not in done.stderr
    assert not (folder / PROVED).exists()


def test_a_missing_shard_is_the_only_one_computed_again(finished, folder):
    (folder / "results/study/shards/golay/shard-1.json").unlink()
    kept = folder / "results/study/shards/golay/shard-0.json"
    written = kept.stat().st_mtime_ns
    assert run(folder, PROVED).returncode == 0 and kept.stat().st_mtime_ns == written
    assert kept.with_name("shard-1.json").exists()
    assert (folder / PROVED).read_bytes() == (finished / PROVED).read_bytes()
