"""What each stored format wrote still opens. tests/audit tampers with format 1."""

import json
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

import duadic
from duadic._audit import audit
from duadic._bounds.reading import read_bounds
from duadic._certificates import verifying
from duadic._cli import cli

STORED = Path(__file__).parent / "stored"


@pytest.mark.parametrize(("version", "distance"), [(1, 17), (2, 18)])
def test_a_stored_certificate_verifies(version, distance):
    found = duadic.verify(STORED / f"certificate-{version}.json")
    assert (found.status, found.lower, found.upper) == ("holds", distance, distance)


def test_a_stored_certificate_with_overlapping_blocks_verifies():
    proof = json.loads((STORED / "certificate-3.json").read_text())["proof"]
    assert [argument["kind"] for argument in proof["arguments"]] == ["overlap"]
    found = duadic.verify(STORED / "certificate-3.json")
    assert (found.status, found.lower) == ("holds", 12)


def test_a_stored_verification_goes_on(tmp_path):
    state = shutil.copy(STORED / "checkpoints-2/verification.json", tmp_path)
    found = duadic.verify(STORED / "certificate-2.json", state=state)
    assert (found.status, found.lower) == ("holds", 18)
    assert "the run that wrote the state" in found.message


@pytest.mark.parametrize("folder", ["format-2", "format-3"])
def test_a_stored_folder_audits_and_renders(tmp_path, folder):
    verdict = audit(STORED / folder)
    assert verdict.passed, verdict.text()
    assert {it["status"] for it in verdict.record()["lower_bounds"]} == {"recomputed"}
    done = CliRunner().invoke(cli, ["report", str(STORED / folder), "--to", str(tmp_path)])
    assert done.exit_code == 0 and (tmp_path / "index.html").is_file()


@pytest.mark.filterwarnings("error::UserWarning")
def test_what_a_release_read_reads_the_same(tmp_path):
    for case in map(json.loads, (STORED / "inputs.jsonl").read_text().splitlines()):
        (tmp_path / "code").write_text(case["text"], encoding="utf-8")
        codes = duadic.read_codes(tmp_path / "code", case["q"]).values()
        assert [[code.q, code.generator.tolist()] for code in codes] == case["codes"], case["text"]


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("other-columns", ["'paper'", "'owner'", "'power'", "'found'", "'types'"]),
        ("dimension-0", ["line 2 is left out"]),
        ("other-rate-twice", ["line 3 and line 2 differ"]),
        ("lower-beside-bound", []),
    ],
)
def test_a_bound_table_of_the_first_release_reads_the_same(name, said):
    notes = []
    found = read_bounds(STORED / "bounds-1" / f"{name}.csv", notes.append)
    halves = {key: ends for key, ends in found.items() if key[1] == 2 * key[2]}
    assert halves == {(3, 40, 20, "L"): (12, 14), (3, 42, 21, "L"): (12, 14)}
    assert len(notes) == len(said) and all(map(str.__contains__, notes, said))


def test_the_receipts_of_format_3_cover_their_bounds(monkeypatch):
    monkeypatch.setattr(verifying, "WORDS", -1)
    verdict = audit(STORED / "format-3")
    assert verdict.passed, verdict.text()
    assert {group["status"] for group in verdict.record()["lower_bounds"]} == {"verified"}
