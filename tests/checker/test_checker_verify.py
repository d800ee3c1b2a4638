"""Stored records, the bookkeeping, limits, resuming, and the script."""

import ast
import hashlib
import importlib.util
import json
import os
import shutil
import subprocess
import sys
from functools import cache, partial
from pathlib import Path
from types import SimpleNamespace

import numba
import numpy as np
import pytest
from checker import records
from checker.records import STORED, certificate, changed, proved

from duadic._checker import VERSION, BadCertificate, checker, covering_fault, verify, work


@cache
def long_proof():
    """A [64,32,16] code over GF(4), with collisions, as the first release proved it."""
    return json.loads(Path(__file__).with_name("long_proof.json").read_text())


@pytest.mark.parametrize("cell", sorted(path.stem for path in (STORED / "proofs").iterdir()))
def test_the_releases_records_hold(cell):
    for made in records.stored(STORED, cell).values():
        verdict = verify(made)
        assert (verdict.status, verdict.lower, verdict.upper) == (
            "holds",
            made["lower"],
            made["upper"],
        )


@pytest.mark.parametrize("name", ["golay", "none", "orbits", "pigeonhole"])
def test_the_releases_sharded_proofs_hold(name):
    assert verify(proved(name)).status == "holds"


def test_a_certificate_of_format_3_may_have_a_name_and_an_origin():
    made = proved("none") | {"format": 3, "name": "q2-b4-n11", "origin": {"cell": "q2-b4-n11"}}
    assert verify(made).status == "holds"


def test_work_foretells_the_words_and_threads_and_memory_change_no_verdict():
    verdict = verify(long_proof())
    assert verdict.status == "holds" and 0.25 < verdict.words / work(long_proof()) < 4
    assert verify(long_proof(), threads=3) == verdict
    assert verify(long_proof(), memory_mb=4).message == verdict.message


def test_trivial_bounds_need_no_record():
    assert verify(certificate(3, [[1, 2, 0]], 1, None)).message.startswith(
        "the distance is 1 to 2 ([3,1] code over GF(3);"
    )
    assert verify(certificate(3, [[1, 2, 0]], 2, None)).status == "false"
    zero = certificate(3, [[0, 0, 0]], 0, None) | {"witness": None}
    assert (verify(zero).status, verify(zero).lower, work(zero)) == ("holds", 0, 0)
    assert verify(zero | {"lower": 1, "upper": 1}).status == "false"


def last_collision(made):
    levels = made["proof"]["levels"]
    return max(i for i, level in enumerate(levels) if level["method"] == "collision")


@pytest.mark.parametrize(
    ("name", "path", "value", "fault"),
    [
        ("none", "dimension", 10, "dimension: it is 11"),
        ("none", "witness.0", 1, "no non-zero codeword"),
        ("none", "witness", [0] * 22, "no non-zero codeword"),
        ("none", "upper", 8, "its weight is 7"),
        ("none", "upper", 6, "its weight is 7"),
        ("none", "dimension", 12, "dimension: it is 11"),
        ("none", "lower", 8, "the witness has weight 7"),
        ("none", "proof.lower", 6, "only claims 6"),
        ("none", "proof.upper", 6, "exceeds its upper"),
        ("none", "proof.divisor", 2, "does not show"),
        ("none", "proof.divisor", 7, "does not show"),
        ("none", "proof.symmetries.1", [1, 0, *range(2, 22)], "no automorphism"),
        ("none", "proof.group_order", 11, "the order is 55"),
        ("none", "proof.group_order", 110, "the order is 55"),
        ("none", "proof.blocks.1.rank", 11, "its rank is 10"),
        ("none", "proof.blocks.1.columns", list(range(11)), "its rank is 11"),
        ("none", "proof.blocks.1.columns", list(range(11, 21)), "a symmetry moves it"),
        ("none", "proof.blocks.0.columns", [1, 0, *range(2, 11)], "no symmetry rotates it"),
        ("none", "proof.blocks.0.cycle", 10, "no symmetry rotates it"),
        ("none", "proof.levels.2", ..., "no level of weight 3"),
        ("none", "proof.levels.0.block", 1, "no level of weight 0"),
        ("none", "LEVEL", ..., "leave weight 6 open"),
        ("none", "proof.levels.0.limit", 5, "leave weight 6 open"),
        ("none", "LEVEL.columns", list(range(10)), "not its block's"),
        ("none", "LEVEL.windows", [[0]], "a window meets the block"),
        ("none", "LEVEL.windows", [[11]], "no window is empty"),
        ("none", "LEVEL.windows", [], "there is no window"),
        ("none", "LEVEL.pieces", [], "after the last piece"),
        ("none", "LEVEL.pieces.0.stop", 7, "after the last piece"),
        ("none", "LEVEL.pieces.0.start", 4, "before this piece"),
        ("pigeonhole", "LEVEL.windows.-1", ..., "no window"),
        ("pigeonhole", "LEVEL.covering.regions.0.-1", ..., "too few cells"),
        ("pigeonhole", "LEVEL.covering.regions", [], "no regions"),
        ("pigeonhole", "LEVEL.covering.regions", [[[20]] * 30], "cells overlap"),
    ],
)
def test_each_fault_of_the_bookkeeping_is_named(name, path, value, fault):
    made = proved(name)
    verdict = verify(
        changed(made, path.replace("LEVEL", f"proof.levels.{last_collision(made)}"), value)
    )
    assert (verdict.status, verdict.lower) == ("false", 1) and fault in verdict.message, verdict


def test_a_wider_window_and_a_gap_between_pieces_are_faults():
    made = long_proof()
    level = f"proof.levels.{last_collision(made)}"
    block = made["proof"]["levels"][last_collision(made)]["columns"]
    wide = [[place for place in range(made["length"]) if place not in block][:12]]
    assert "meet every image" in verify(changed(made, f"{level}.windows", wide)).message
    assert "meet every image" in covering_fault(changed(made, f"{level}.windows", wide), 60)
    assert covering_fault(made, 60) is None
    for key, step in [("start", 1), ("weight", -1)]:
        value = made["proof"]["levels"][last_collision(made)]["pieces"][1][key] + step
        assert "before this" in verify(changed(made, f"{level}.pieces.1.{key}", value)).message


@pytest.mark.parametrize(
    ("q", "rows", "divisor", "shown"),
    [
        (2, [[1, 1, 0], [0, 1, 1]], 2, True),
        (2, [[1, 1, 0], [0, 1, 1]], 4, False),
        (2, [[1, 0, 1, 1, 1, 0, 0], [0, 1, 0, 0, 1, 1, 1]], 4, False),
        (2, [[1, 0, 1, 1, 1, 0], [0, 1, 0, 1, 1, 1]], 4, True),
        (3, [[1, 0, 1, 1], [0, 1, 1, 2]], 3, True),
        (3, [[1, 0, 1, 1], [0, 1, 1, 1]], 3, False),
        (4, [[1, 2]], 2, True),
        (4, [[1, 2, 3]], 2, False),
        (5, [[1, 2]], 2, False),
    ],
)
def test_the_divisor_must_show_in_the_basis(q, rows, divisor, shown):
    proof = records.record(q, rows, divisor, [], [], divisor=divisor)
    proof["lower"] = 2
    assert verify(certificate(q, rows, 2, proof)).status == ("holds" if shown else "false")


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("format", 4, "format must be"),
        ("q", 6, "q must be a prime power"),
        ("q", 10, "q must be a prime power"),
        ("length", 23, "must be a list of 23 entries"),
        ("q", 2.0, "q must be an integer"),
        ("generator.3.2", True, r"generator\[3\]\[2\] must be an integer from 0 to 1"),
        ("generator.3", [0], r"generator\[3\] must be a list of 22 entries"),
        ("proof.levels", ..., "proof must be an object with the key 'levels'"),
        ("proof.levels.1.method", "guess", r"levels\[1\].method must be enumeration or collision"),
        ("proof.levels.1.covering.kind", "luck", "covering.kind must be"),
        ("proof.blocks.0.columns.0", -1, r"columns\[0\] must be"),
        ("proof.symmetries.0.0", 2, "without repeats"),
    ],
)
def test_malformed_input_is_refused_with_its_place(path, value, message):
    for function in (verify, work):
        with pytest.raises(BadCertificate, match=message):
            function(changed(proved("none"), path, value))


@pytest.mark.parametrize("name", ["none", "pigeonhole"])
def test_junk_anywhere_gives_no_traceback(name):
    made = proved(name)
    for path in records.paths(made):
        for junk in (..., None, -1, 0, 2**62, [], {}):
            try:
                verdict = verify(changed(made, path, junk))
            except BadCertificate:
                continue
            assert verdict.lower <= made["lower"]


def test_at_least():
    made = long_proof()
    verdicts = [verify(made, at_least=d) for d in (1, 8, 12, 14)]
    assert [(v.status, v.lower) for v in verdicts] == [("holds", d) for d in (1, 8, 12, 14)]
    assert 0 == verdicts[0].words < verdicts[1].words < verdicts[2].words < verdicts[3].words
    assert verify(made, at_least=17).word == tuple(made["witness"])
    assert verify(made | {"lower": 12}, at_least=13).status == "unfinished"


def test_time_runs_out_within_a_hopeless_level_in_little_memory():
    generator = np.random.default_rng(0).integers(0, 64, (30, 60))
    proof = records.record(64, generator, 20, [range(5)], records.enumerations([6], 19))
    made = certificate(64, generator, 20, proof)
    verdict = verify(made, time_limit=0.3, memory_mb=16, threads=2)
    assert (verdict.status, verdict.lower) == ("unfinished", 1) and work(made) > 64**28


def test_a_huge_group_is_not_listed():
    proof = records.record(2, [[1] * 30], 2, [], [])
    proof["symmetries"] = [[1, 0, *range(2, 30)], [*range(1, 30), 0]]
    verdict = verify(certificate(2, [[1] * 30], 2, proof), memory_mb=1)
    assert verdict.status == "unfinished" and "more memory" in verdict.message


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


def test_a_weaker_bound_does_not_excuse_an_impossible_claim():
    assert verify(proved("none") | {"lower": 8}, at_least=3).status == "false"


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


def test_the_version_is_the_checksum_of_the_file():
    assert hashlib.sha256(Path(checker.__file__).read_bytes()).hexdigest() == VERSION


def test_a_refuted_certificate_stays_refuted(tmp_path):
    generator = [[1, 1, 0, 0, 0], [0, 1, 1, 1, 1]]
    proof = records.record(2, generator, 3, [range(5)], records.enumerations([3], 2))
    for _ in range(2):
        verdict = verify(certificate(2, generator, 3, proof), state=tmp_path / "state.json")
        assert verdict.word == (1, 1, 0, 0, 0)


def test_the_exit_statuses(tmp_path, capsys):
    path, made = tmp_path / "certificate.json", proved("none")
    for text, options, status in [
        (json.dumps(made), [], 0),
        ("\ufeff" + json.dumps(made), ["--at-least", "3", "--threads", "2"], 0),
        (json.dumps(made), ["--at-least", "8"], 1),
        (json.dumps(made), ["--time-limit", "0"], 2),
        (json.dumps(made), ["--threads", "0"], 2),
        ("[]", [], 2),
        ("[" * 10**5, [], 2),
    ]:
        path.write_text(text, encoding="utf-8")
        assert checker.main([str(path), *options]) == status
    assert checker.main([str(tmp_path / "missing.json")]) == 2
    assert "word: 0,0" in capsys.readouterr().out


def test_it_imports_nothing_of_the_package():
    nodes = list(ast.walk(ast.parse(Path(checker.__file__).read_text())))
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    names += ["." * n.level + (n.module or "") for n in nodes if isinstance(n, ast.ImportFrom)]
    assert {name.split(".")[0] for name in names} - sys.stdlib_module_names == {
        "numpy",
        "numba",
        "llvmlite",
    }


def test_a_copy_runs_alone_where_no_cache_can_be_written(tmp_path):
    shutil.copy(checker.__file__, tmp_path)
    (tmp_path / "certificate.json").write_text(json.dumps(proved("orbits")))
    (tmp_path / "duadic.py").write_text("raise ImportError")
    (tmp_path / "__pycache__").touch()
    nowhere = str(tmp_path / "__pycache__/folder")
    environment = os.environ | dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], nowhere)
    command = [sys.executable, "checker.py", "certificate.json"]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == 0 and done.stdout.startswith("holds: the distance is 13 ("), (
        done.stderr
    )


KERNEL = """
from duadic._checker.checker import compiled

@compiled
def twice(x):
    return 2 * x
"""


def test_a_cache_that_is_cut_short_or_cannot_be_saved_only_costs_time(tmp_path, monkeypatch):
    def twice():
        spec = importlib.util.spec_from_file_location("kernel", tmp_path / "kernel.py")
        monkeypatch.setitem(sys.modules, "kernel", importlib.util.module_from_spec(spec))
        spec.loader.exec_module(sys.modules["kernel"])
        return sys.modules["kernel"].twice

    def full(*given):
        raise OSError("No space left on device")

    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    (tmp_path / "kernel.py").write_text(KERNEL)
    assert twice()(1) == 2
    for pattern, size in [("*.nbi", 0), ("*.nbc", 50)]:
        [path] = tmp_path.rglob(pattern)
        path.write_bytes(path.read_bytes()[:size])
        assert twice()(2) == 4
        assert (mended := twice())(3) == 6 and mended.stats.cache_hits
    monkeypatch.setattr(os, "replace", full)
    assert twice()(2.5) == 5


def test_it_runs_without_compiling(tmp_path):
    (tmp_path / "certificate.json").write_text(json.dumps(proved("none")))
    command = [sys.executable, checker.__file__, str(tmp_path / "certificate.json")]
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.stdout.startswith("holds: the distance is 7 ("), done.stderr
