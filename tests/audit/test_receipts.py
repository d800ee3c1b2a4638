"""Verifying a stored folder, and what an audit makes of the receipts."""

import json
import math
import shutil

import pytest
from click.testing import CliRunner

from duadic._audit import ReferenceConstructions, audit, recomputing
from duadic._certificates import verifying
from duadic._certificates.reader import Reader
from duadic._certificates.sources import Sources
from duadic._checker import VERSION
from duadic._cli import cli
from duadic._errors import InputError
from duadic._files import read_json

CELL, CODE = "q3-b4-n11", "q3-b4-n11-s1-P0.1.2"
PROOFS, RECEIPT = f"proofs/{CELL}.json", f"verified/proofs/{CELL}.json"


def verify(folder, *words):
    return CliRunner().invoke(cli, ["verify", str(folder), "--threads=1", *map(str, words)])


def statuses(root, file=PROOFS, **options):
    verdict = audit(root, **options)
    assert verdict.passed, verdict.text()
    groups = (it for it in verdict.record()["lower_bounds"] if it["file"] == file)
    return {row: group["status"] for group in groups for row in group["rows"]}


def verify_file(verifier, root, file):
    sources = Sources(Reader(root), ReferenceConstructions())
    return list(verifier.verify_file(sources, file, lambda _: math.inf).values())


@pytest.fixture
def heavy(monkeypatch):
    """No bound is light enough for the plain audit."""
    monkeypatch.setattr(verifying, "WORDS", -1)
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
    assert (record["recomputed"], record["from_state"]) == (record["bounds"], 0)
    with forgery.json("study.json") as study:  # format 1's second proofs get no receipts
        study["options"]["confirm"] = False
    with forgery.json("manifest.json") as manifest:
        for file in forgery.root.glob("confirmations/*"):
            del manifest["checksums"][f"confirmations/{file.name}"]
    expected = audit(forgery.root).record()
    monkeypatch.setattr(verifying, "extras", None)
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
    late = verifying.Verifier(deadline=0)
    verify_file(late, forgery.root, PROOFS)
    assert read_json(forgery.root / RECEIPT) == {"holds": {}, "false": {}}
    verify(forgery.root, "--cell", CELL)
    whole = read_json(forgery.root / RECEIPT)
    verify_file(late, forgery.root, PROOFS)
    assert read_json(forgery.root / RECEIPT) == whole and whole["holds"]


def test_a_receipt_names_the_checker_and_says_that_no_state_was_used(forgery):
    verify(forgery.root, "--cell", CELL)
    receipts = read_json(forgery.root / RECEIPT)["holds"].values()
    assert {(one["checker"], one["from_state"]) for one in receipts} == {(VERSION, False)}


def test_a_long_verification_resumes_and_is_not_done_twice(forgery, monkeypatch):
    monkeypatch.setattr(verifying, "LONG_WORDS", 0)
    file, states, lines = "proved/orbits.json", forgery.root / "checkpoints", []

    def say(line):
        lines.append(line)
        if len(lines) == 4:
            raise KeyboardInterrupt

    def job():
        return verify_file(verifying.Verifier(1, 200, states, say), forgery.root, file)

    with pytest.raises(KeyboardInterrupt):
        job()
    assert not (forgery.root / "verified").exists()
    [state] = states.iterdir()
    saved = state.read_text()
    state.write_text(saved[:20])
    with pytest.raises(InputError, match=f"{state.name}.*Delete it"):
        job()
    state.write_text(saved)
    [receipt] = job()
    assert lines[4] == lines[3] != lines[0]
    assert (
        receipt.from_state and receipt.seconds >= json.loads(saved)["milliseconds"][0] // 100 / 10
    )
    shutil.rmtree(forgery.root / "verified")
    lines[:] = [""] * 5
    assert job() == [receipt]
    assert "was not recomputed now" in lines[5] and len(lines) == 7
    monkeypatch.setattr(verifying, "VERSION", "another")
    assert job()[0][1:3] == ("another", False)


def test_a_verdict_says_what_it_took_from_a_state(forgery, tmp_path, monkeypatch, heavy):
    monkeypatch.setattr(verifying, "LONG_WORDS", 0)
    words = forgery.root, "--cell", CELL, "--state", tmp_path / "states", "--json"
    first, second = (json.loads(verify(*words).stdout) for _ in range(2))
    assert first["recomputed"] == second["from_state"] == first["bounds"] > 0
    assert "0 recomputed now" in second["message"] and second["recomputed"] == 0
    assert set(statuses(forgery.root, after_jobs=True).values()) == {"verified"}
    assert recomputing.RESUMED in audit(forgery.root).text()


@pytest.fixture
def format_2(stored, tmp_path):
    return shutil.copytree(stored.parent / "format-2", tmp_path / "two")


def test_the_receipts_of_format_2_still_cover_their_bounds(format_2, heavy):
    assert set(statuses(format_2, "proofs/q2-b2-n23-duadic.json").values()) == {"verified"}
    assert recomputing.UNRECEIPTED not in audit(format_2).text()


def test_no_file_of_format_2_vouches_for_itself(format_2, heavy):
    shutil.rmtree(format_2 / "verified")
    assert set(statuses(format_2, "proofs/q2-b2-n23-duadic.json").values()) == {"consistent"}
    assert f"1  {recomputing.UNRECEIPTED}" in audit(format_2).text()


def test_a_damaged_receipt_is_named(forgery):
    (forgery.root / RECEIPT).parent.mkdir(parents=True)
    (forgery.root / RECEIPT).write_text("{")
    assert [failure.file for failure in audit(forgery.root).failures] == [RECEIPT]
    assert verify(forgery.root, "--cell", CELL).exit_code == 0 and audit(forgery.root).passed


def test_a_wrong_folder_or_cell_is_refused(stored, tmp_path):
    assert "no cell q9-b4-n5" in str(verify(stored, "--cell", "q9-b4-n5").exception)
    assert "has no manifest.json" in str(verify(tmp_path).exception)
    assert verify(stored, "--at-least", 3).exit_code == 2
