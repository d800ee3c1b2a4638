"""Stopping a verification, and going on from its state."""

import json
import os
import shutil
from functools import partial
from types import SimpleNamespace

import pytest
from checker import records
from checker.records import certificate, long_proof, proved

from duadic._checker import BadCertificate, checker, verify


def stop_after(monkeypatch, calls, error):
    """Let each run do so many slices."""
    tasks, left = checker.Search.tasks, [calls]

    def counted(task):
        left[0] -= 1
        if left[0] < 0:
            raise error
        return task()

    monkeypatch.setattr(
        checker.Search, "tasks", lambda *given: (partial(counted, task) for task in tasks(*given))
    )
    return left


def test_resumed_runs_do_each_task_once(tmp_path, monkeypatch):
    whole, state, verdicts, positions = verify(long_proof()), tmp_path / "state.json", [], []
    left = stop_after(monkeypatch, 5, checker.Unfinished("time ran out"))
    while not verdicts or verdicts[-1].status == "unfinished":
        left[0] = 5
        verdicts.append(verify(long_proof(), state=state))
        positions.append(json.loads(state.read_text())["position"])
    assert verdicts[-1].status == "holds" and "wrote the state" in verdicts[-1].message
    assert sum(verdict.words for verdict in verdicts) == whole.words
    assert (whole.levels, whole.recomputed, whole.from_state) == (14, 14, 0)
    for verdict, (level, batch, task) in zip(verdicts[1:], positions, strict=False):
        assert verdict.from_state == level + bool(batch or task)
    assert verdicts[-1].recomputed + verdicts[-1].from_state == 14
    bounds = [verdict.lower for verdict in verdicts]
    assert bounds == sorted(bounds) and 1 < bounds[0] <= bounds[-2] < whole.lower
    assert any(search and task for _, search, task in positions)
    assert [path.name for path in tmp_path.iterdir()] == ["state.json"]


def test_ctrl_c_keeps_the_work_and_a_state_serves_only_its_own_claim(tmp_path, monkeypatch):
    whole, state = verify(long_proof()), tmp_path / "state.json"
    left = stop_after(monkeypatch, 14, KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        verify(long_proof(), state=state, threads=2)
    left[0], saved = 10**9, state.read_text()
    for made, goal in [(long_proof(), 15), (proved("none"), None)]:
        with pytest.raises(BadCertificate, match="of this certificate and bound"):
            verify(made, at_least=goal, state=state)
        assert state.read_text() == saved
    for text in (saved[:20], json.dumps(json.loads(saved) | {"position": [99, 0, 0]})):
        state.write_text(text)
        with pytest.raises(BadCertificate, match=r"state\.json"):
            verify(long_proof(), state=state)
    state.write_text(saved)
    lines = []
    rest = verify(long_proof(), state=state, memory_mb=512, progress=lines.append)
    assert rest.status == "holds" and 0 < rest.words < whole.words
    assert lines[-1].startswith("level 14/14") and len(lines) < 14


def test_a_finished_state_is_not_passed_off_as_recomputed(tmp_path):
    first, again = (verify(proved("none"), state=tmp_path / "state.json") for _ in range(2))
    assert (first.recomputed, first.from_state, again.recomputed, again.from_state) == (6, 0, 0, 6)
    assert first.message.endswith("; 6 of 6 levels recomputed now)")
    assert again.message.endswith(
        "; 0 of 6 levels recomputed now, 6 taken from the run that wrote the state)"
    )


@pytest.mark.parametrize("other", ["0", "z"])
def test_another_numbering_starts_the_level_again_and_another_seal_is_refused(other, tmp_path):
    run = checker.Run(state=(state := tmp_path / "state.json"))
    checker.check(proved("none"), None, run)
    run.numbering, run.position = other, (4, 9, 9)
    run.save()
    verdict = verify(proved("none"), state=state)
    assert (verdict.status, verdict.from_state, verdict.recomputed) == ("holds", 4, 2)
    state.write_text(json.dumps(json.loads(state.read_text()) | {"sha256": other}))
    with pytest.raises(BadCertificate, match="of this certificate and bound"):
        verify(proved("none"), state=state)


def test_a_kill_loses_only_the_work_and_the_time_since_the_last_save(tmp_path, monkeypatch):
    """Each level takes a minute. The state is copied in the tenth, as a kill would leave it."""
    state, left, now = tmp_path / "state.json", tmp_path / "left.json", [0]
    monkeypatch.setattr(checker, "time", SimpleNamespace(monotonic=lambda: now[0]))
    checker.time.process_time = lambda: 2 * now[0]

    def progress(line):
        now[0] += 60 * line.endswith(")")
        if line.startswith("level 10/") and not left.exists():
            shutil.copy(state, left)

    assert verify(long_proof(), state=state, progress=progress).seconds == 14 * 60
    rest = verify(long_proof(), state=left)
    assert (rest.from_state, rest.seconds, rest.processor_seconds) == (9, 9 * 60, 18 * 60)
    saved = json.loads(left.read_text())
    for change in ({"milliseconds": [1, 1]}, {"format": 2}, {"format": 4}):
        left.write_text(json.dumps(saved | change))
        with pytest.raises(BadCertificate, match=r"left\.json: the state"):
            verify(long_proof(), state=left)


def test_the_draft_of_a_state_is_named_as_the_workflow_cleans_up(tmp_path, monkeypatch):
    drafts = []
    monkeypatch.setattr(os, "fsync", lambda file: drafts.extend(tmp_path.glob(".*.tmp")))
    verify(proved("none"), state=tmp_path / "state.json")
    assert {draft.name for draft in drafts} == {f".state.json.{os.getpid()}.tmp"}


def test_a_refuted_certificate_stays_refuted(tmp_path):
    generator = [[1, 1, 0, 0, 0], [0, 1, 1, 1, 1]]
    proof = records.record(2, generator, 3, [range(5)], records.enumerations([3], 2))
    for _ in range(2):
        verdict = verify(certificate(2, generator, 3, proof), state=tmp_path / "state.json")
        assert verdict.word == (1, 1, 0, 0, 0)
