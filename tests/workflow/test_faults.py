"""No fault may leave a wrong or half-written result that a later run accepts."""

import json
import os
import random
import shutil
import signal
import sys
import time

import pytest
from studies import Study, start, stop, wait_for

from duadic._engine import checkpoint

pytestmark = pytest.mark.slow

LONG = "cases: [{field: 5, lengths: 37}]\n"
SUMMARY = "results/study/summary.tsv"
PROOF = """
import json, sys
import duadic
from duadic._engine import checkpoint
checkpoint.SAVE_SECONDS = 0.02
n = int(sys.argv[1])
row = duadic.splitting(n, {i * i % n for i in range(1, n)}).first_row(1, 2, 3)
code = duadic.circulant_code(5, row)
duadic.minimum_distance(duadic.circulant_code(5, row[:19]))
print("ready", flush=True)
found = duadic.minimum_distance(code, checkpoint=sys.argv[2], threads=int(sys.argv[3]))
print(json.dumps([found.witness, found.proof]))
"""


def proof(n, path, threads=1, **options):
    return start([sys.executable, "-c", PROOF, str(n), path, str(threads)], **options)


def answer(process):
    output = process.communicate()[0]
    assert process.returncode == 0, output
    return json.loads(output.splitlines()[-1])


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    """The files of an undisturbed run, on another core count and hash seed than the others."""
    study = Study(tmp_path_factory.mktemp("clean"), PYTHONHASHSEED="1")
    study.run(cores=1)
    return study.files()


def test_twenty_kills_of_a_run(tmp_path, clean):
    study, chance = Study(tmp_path, PYTHONHASHSEED="2"), random.Random(0)
    for _ in range(20):
        process = study.start()
        while not wait_for(process, "Running the study"):  # it has finished, so give it work again
            assert process.wait() == 0 and study.files() == clean
            shutil.rmtree(study.results)
            process = study.start()
        time.sleep(chance.uniform(0, 1.5))
        stop(process, signal.SIGKILL)
    study.run()
    assert study.files() == clean


def test_twenty_kills_of_a_long_proof(tmp_path):
    path, chance, progress = tmp_path / "proof.json", random.Random(0), [(0, 0)]
    for kill in range(20):
        process = proof(41, path, threads=1 + kill % 2)
        assert wait_for(process, "ready")
        time.sleep(chance.uniform(0.05, 0.3))
        stop(process, signal.SIGKILL)
        state = checkpoint.read_sealed(path, "distance checkpoint") if path.exists() else {}
        levels = (state.get("proof") or {}).get("levels", [])
        progress.append((len(levels), (state.get("current") or {}).get("done", 0)))
    assert progress == sorted(progress) and len(set(progress)) > 2
    assert answer(proof(41, path)) == answer(proof(41, tmp_path / "undisturbed.json"))


def test_ctrl_c_then_a_damaged_checkpoint_then_the_end(tmp_path):
    whole, study = Study(tmp_path / "whole", LONG), Study(tmp_path / "cut", LONG)
    whole.run(SUMMARY)
    process, saved = searching(study), study.results / "checkpoints/q5-b4-n37.json"
    assert "Run the same command" in stop(process, signal.SIGINT)
    assert process.returncode != 0 and not (study.results / "distances/q5-b4-n37.tsv").exists()

    good = saved.read_bytes()
    saved.write_bytes(good[: len(good) // 2])
    output = study.run(SUMMARY, fails=True)
    assert "Delete it and run again" in output and "Delete it and run again" in study.logs()
    assert "failed. See results/study/logs/distances/q5-b4-n37.log" in output
    saved.write_bytes(good)
    study.run(SUMMARY)
    assert "going on from" in study.logs()
    assert study.files() == whole.files()

    study.configure(LONG.replace("37", "31"))
    (study.results / "checkpoints/q5-b4-n31.json").write_bytes(good)
    assert "belongs to other codes" in study.run(SUMMARY, fails=True)


def test_a_second_run_in_the_folder_is_turned_away(tmp_path, clean):
    study = Study(tmp_path)
    first = study.start()
    assert wait_for(first, "Running the study")
    first.send_signal(signal.SIGSTOP)
    try:
        assert "another run is at work" in study.run(fails=True)
    finally:
        first.send_signal(signal.SIGCONT)
    first.communicate()
    assert first.returncode == 0 and study.files() == clean


def test_a_full_disk(tmp_path, clean, small_disk):
    study, disk = Study(tmp_path), small_disk(tmp_path / "results", "100k")
    output = study.run(fails=True)
    assert "No space left on device" in output and "same command again" in output
    assert study.files().items() <= clean.items()
    small_disk(disk, "50m")
    study.run()
    assert study.files() == clean


def searching(study):
    process = study.start(SUMMARY)
    while "q5-b4-n37: searching" not in study.logs():
        assert process.poll() is None
        time.sleep(0.05)
    time.sleep(0.5)
    return process


def test_jobs_save_their_state_and_stop_when_snakemake_alone_is_killed(tmp_path):
    study = Study(tmp_path, LONG)
    process = searching(study)
    process.kill()
    process.communicate(timeout=60)  # the jobs share its pipe, which closes when they have ended
    assert (study.results / "checkpoints/q5-b4-n37.json").exists()
    assert not (study.results / "distances/q5-b4-n37.tsv").exists()


def test_no_run_starts_beside_the_job_of_a_killed_one(tmp_path):
    study = Study(tmp_path, LONG)
    first = searching(study)
    os.killpg(first.pid, signal.SIGSTOP)  # so the job cannot notice, as one on a cluster does not
    try:
        first.kill()
        first.wait()
        assert "jobs of an earlier run are still at work" in study.run(SUMMARY, fails=True)
    finally:
        stop(first, signal.SIGKILL)
    (draft := study.results / "checkpoints/.state.json.123.tmp").parent.mkdir(exist_ok=True)
    draft.touch()
    study.run("printed")
    assert not draft.exists()


def test_parallel_jobs_fill_one_cold_cache(tmp_path):
    cold = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    together = [proof(29, tmp_path / f"{i}.json", env=cold) for i in range(2)]
    answers = [*map(answer, together), answer(proof(29, tmp_path / "later.json", env=cold))]
    assert answers == [answer(proof(29, tmp_path / "warm.json"))] * 3
    assert list((tmp_path / "cache").rglob("*.nbc"))
