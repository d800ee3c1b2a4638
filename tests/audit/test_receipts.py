"""Verifying a stored folder, and what an audit makes of the receipts."""

import json
import math
import shutil

import pytest
from click.testing import CliRunner

from duadic._audit import audit, recomputing
from duadic._cli import cli
from duadic._errors import InputError
from duadic._files import read_json
from duadic._workflow import verifying
from duadic._workflow.folder import Folder

CELL, CODE = "q3-b4-n11", "q3-b4-n11-s1-P0.1.2"
PROOFS, RECEIPT = f"proofs/{CELL}.json", f"verified/proofs/{CELL}.json"


def verify(folder, *words):
    return CliRunner().invoke(cli, ["verify", str(folder), "--threads=1", *map(str, words)])


def statuses(root, file=PROOFS, **options):
    verdict = audit(root, **options)
    assert verdict.passed, verdict.text()
    groups = (it for it in verdict.record()["lower_bounds"] if it["file"] == file)
    return {row: group["status"] for group in groups for row in group["rows"]}


def verifier(root):
    return verifying.Verifier(Folder(root), 1, 200, root / "checkpoints", lambda line: None)


@pytest.fixture
def heavy(monkeypatch):
    """No bound is light enough for the plain audit."""
    monkeypatch.setattr(recomputing, "WORDS", 0)
    monkeypatch.setattr(recomputing, "GLANCE", 0)


def test_verifying_a_cell_adds_its_receipt_and_changes_nothing(forgery, heavy):
    def files():
        return {it: it.read_bytes() for it in forgery.root.rglob("*") if it.is_file()}

    before = files()
    assert verify(forgery.root, "--cell", CELL).exit_code == 0
    after = files()
    assert after.keys() - before.keys() == {forgery.root / RECEIPT}
    assert before.items() <= after.items()
    assert set(statuses(forgery.root).values()) == {"verified"}
    assert set(statuses(forgery.root, "proved/orbits.json").values()) == {"consistent"}
    assert "earlier verification" in audit(forgery.root).text()


def test_a_receipt_covers_no_changed_record(forgery, heavy):
    verify(forgery.root, "--cell", CELL)
    with forgery.json(PROOFS) as content:
        content["proofs"][CODE]["seed"] = 7
    found = statuses(forgery.root)
    assert found.pop(CODE) == "consistent" and set(found.values()) == {"verified"}


def test_after_the_jobs_an_audit_recomputes_nothing_itself(forgery, monkeypatch):
    done = verify(forgery.root, "--json")
    record = json.loads(done.stdout)
    assert done.exit_code == 0 and record["verified"] == record["bounds"] > 30
    for cell in (forgery.root / "confirmations").iterdir():
        verifier(forgery.root).confirm(cell.stem)
        forgery.write(f"confirmations/{cell.name}", cell.read_text())
    expected = audit(forgery.root).record()
    monkeypatch.setattr(recomputing, "extras", None)
    assert audit(forgery.root, after_jobs=True).record() == expected and expected["passed"]


def test_a_false_bound_is_reported_and_fails_later_audits(raised, heavy):
    done = verify(raised.root)
    assert done.exit_code == 1 and "proved/none.json, none: " in done.stdout
    for after_jobs in (False, True):
        [failure] = audit(raised.root, after_jobs=after_jobs).failures
        assert "a word of weight 7" in failure.reason


def test_a_forged_receipt_does_not_save_a_light_forgery(raised):
    verify(raised.root)
    with raised.json("verified/proved/none.json") as receipt:
        receipt.update(holds=receipt["false"], false={})
    raised.caught("proved/none.json", "none", "a word of weight 7")


def test_running_out_of_time_claims_nothing_and_loses_nothing(forgery):
    late = verifying.Verifier(Folder(forgery.root), 1, 200, None, print, deadline=0)
    late.verify(PROOFS, math.inf)
    assert read_json(forgery.root / RECEIPT) == {"holds": {}, "false": {}}
    verify(forgery.root, "--cell", CELL)
    whole = read_json(forgery.root / RECEIPT)
    late.verify(PROOFS, math.inf)
    assert read_json(forgery.root / RECEIPT) == whole and whole["holds"]


def test_a_heavy_verification_resumes_and_is_not_done_twice(forgery, monkeypatch):
    monkeypatch.setattr(verifying, "RESUMABLE_WORDS", 0)
    file, lines = "proved/orbits.json", []

    def say(line):
        lines.append(line)
        if len(lines) == 4:
            raise KeyboardInterrupt

    job = verifying.Verifier(Folder(forgery.root), 1, 200, forgery.root / "checkpoints", say)
    with pytest.raises(KeyboardInterrupt):
        job.verify(file, math.inf)
    assert not (forgery.root / "verified").exists()
    [state] = (forgery.root / "checkpoints").iterdir()
    saved = state.read_text()
    state.write_text(saved[:20])
    with pytest.raises(InputError, match=f"{state.name}.*Delete it"):
        job.verify(file, math.inf)
    state.write_text(saved)
    job.verify(file, math.inf)
    assert lines[4] == lines[3] != lines[0]
    shutil.rmtree(forgery.root / "verified")
    lines[:] = [""] * 5
    job.verify(file, math.inf)
    assert lines[5:] == [f"{file}: 1 of 1 lower bounds verified"]


def test_a_confirmation_names_the_record_that_was_verified(forgery, stored):
    old = stored.parent / "checkpoints-1/study/checkpoints"
    shutil.copytree(old, forgery.root / "checkpoints")
    verifier(forgery.root).confirm(CELL)
    with forgery.json(file := f"confirmations/{CELL}.json") as content:
        assert CODE in content["verified"]
    assert audit(forgery.root).passed
    with forgery.json(PROOFS) as content:
        content["proofs"][CODE]["seed"] = 7
    forgery.caught(file, CODE, "has not verified this record")


def test_a_faulty_bound_is_not_confirmed(forgery):
    with forgery.json(PROOFS) as content:
        content["proofs"][CODE]["levels"].pop()
    (forgery.root / f"confirmations/{CELL}.json").unlink()
    with pytest.raises(InputError, match=f"{CODE}: .*leave weight 7 open"):
        verifier(forgery.root).confirm(CELL)
    assert not (forgery.root / f"confirmations/{CELL}.json").exists()


def test_a_bound_that_the_checker_leaves_unfinished_is_not_confirmed(forgery, monkeypatch):
    monkeypatch.setattr(recomputing, "recompute_bound", lambda *_, **__: None)
    with pytest.raises(InputError, match="Raise memory_mb"):
        verifier(forgery.root).confirm(CELL)


def test_a_damaged_receipt_is_named(forgery):
    (forgery.root / RECEIPT).parent.mkdir(parents=True)
    (forgery.root / RECEIPT).write_text("{")
    assert [failure.file for failure in audit(forgery.root).failures] == [RECEIPT]
    assert verify(forgery.root, "--cell", CELL).exit_code == 0 and audit(forgery.root).passed


def test_a_wrong_folder_or_cell_is_refused(stored, tmp_path):
    assert "no cell q9-b4-n5" in str(verify(stored, "--cell", "q9-b4-n5").exception)
    assert "has no manifest.json" in str(verify(tmp_path).exception)
    assert verify(stored, "--at-least", 3).exit_code == 2
