"""A lean copy is enough to report and verify, and its audit says what it lacks."""

import json
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from duadic._audit import audit
from duadic._audit.lean import LEFT_OUT
from duadic._cli import cli
from duadic._errors import InputError
from duadic._files import read_json, read_tsv
from duadic._workflow.folder import Folder
from duadic._workflow.lean import write_lean

CELL = "q3-b4-n11"


def codes(root):
    return {row["code"] for file in root.glob("distances/*") for row in read_tsv(file)}


def contents(root):
    return {file.relative_to(root): file.read_bytes() for file in root.rglob("*.*")}


@pytest.fixture
def lean(forgery):
    write_lean(Folder(forgery.root), forgery.root)
    return forgery


def test_it_keeps_the_best_codes_and_the_audit_counts_the_others(lean, stored):
    assert codes(lean.root) == {row["code"] for row in read_tsv(stored / "summary.tsv")}
    verdict = audit(lean.root)
    assert verdict.passed, verdict.text()
    assert f"{len(codes(stored) - codes(lean.root))}  {LEFT_OUT}" in verdict.text()
    file = f"codes/{CELL}.tsv"
    whole = read_json(stored / "manifest.json")["checksums"][file]
    assert read_json(lean.root / "manifest.json")["lean"][file] == whole
    before = contents(lean.root)
    write_lean(Folder(lean.root), lean.root)
    assert contents(lean.root) == before


def test_it_is_enough_to_verify_and_to_report(lean):
    def duadic(*words):
        done = CliRunner().invoke(cli, list(map(str, words)), catch_exceptions=False)
        assert done.exit_code == 0, done.output
        return done.stdout

    found = json.loads(duadic("verify", lean.root, "--cell", CELL, "--json"))
    assert found["verified"] == len(read_tsv(lean.root / f"distances/{CELL}.tsv")) > 0
    page = Path(duadic("report", lean.root).strip())
    assert "lean copy" in page.read_text()
    assert {file.stem for file in page.parent.glob("codes/*.json")} == codes(lean.root)
    assert duadic("verify", min(page.parent.glob("codes/*.json"))).startswith("holds")


@pytest.mark.parametrize(
    ("step", "file", "reason"),
    [("codes", f"codes/{CELL}.tsv", "missing"), ("distances", "summary.tsv", "")],
)
def test_a_best_code_may_not_be_left_out(lean, step, file, reason):
    with lean.table(f"{step}/{CELL}.tsv") as rows:
        rows.pop()
    lean.caught(file, CELL, reason)


@pytest.mark.parametrize("column", ["lower", "upper", "codes"])
def test_the_summary_is_still_checked(lean, column):
    with lean.table("summary.tsv") as rows:
        rows[0][column] = int(rows[0][column]) + 1
    lean.caught("summary.tsv", reason=column)


def test_a_long_list_of_splittings_keeps_those_in_use_and_its_count(forgery, stored, monkeypatch):
    shutil.rmtree(forgery.root)
    shutil.copytree(stored.with_name("format-2"), forgery.root)
    file = "splittings/b2-n31.json"
    every = read_json(forgery.root / file)["splittings"]
    monkeypatch.setattr("duadic._workflow.lean.FIRST_SPLITTINGS", 1)
    write_lean(Folder(forgery.root), forgery.root)
    thinned = read_json(forgery.root / file)
    assert len(thinned["splittings"]) < thinned["count"] == len(every)
    assert audit(forgery.root).passed
    with forgery.json(file) as content:
        content["splittings"][-1]["s1"] = every[-1]["s2"]
    forgery.caught(file, "splitting", "s1")
    with forgery.json(file) as content:
        content["count"] += 1
    forgery.caught(file, reason="count")


def test_only_a_lean_copy_may_leave_codes_out(lean):
    with lean.json("manifest.json") as manifest:
        del manifest["lean"]
    lean.caught(f"codes/{CELL}.tsv", reason="missing")


def test_an_interval_keeps_the_codes_that_may_reach_its_end(forgery, tmp_path):
    with forgery.table("summary.tsv") as rows:
        best = next(row for row in rows if row["code"].startswith(CELL))
        best["upper"] = "21"
    with forgery.table(f"distances/{CELL}.tsv") as rows:
        alike = (row for row in rows if row["witness"].count(",") + 1 == int(best["length"]))
        contender = next(row for row in alike if row["lower"] == "1")
        contender["upper"] = "21"
    write_lean(Folder(forgery.root), tmp_path / "lean")
    assert contender["code"] in codes(tmp_path / "lean")


def test_it_hides_no_damage_and_replaces_nothing_else(forgery, tmp_path):
    source, run = Folder(forgery.root), shutil.copytree(forgery.root, tmp_path / "run")
    (run / "logs").mkdir()
    for target, cause in [
        (run, "own folder"),
        (tmp_path, "other files"),
        (source.report, "inside"),
    ]:
        with pytest.raises(InputError, match=cause):
            write_lean(source, target)
    source.summary.write_text("")
    with pytest.raises(InputError, match="checksum"):
        write_lean(source, tmp_path / "lean")
    assert not (tmp_path / "lean").exists()
