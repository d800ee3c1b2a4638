"""`duadic report`, on a folder wherever it lies."""

import os
import re
import shutil
from pathlib import Path
from urllib.parse import unquote

import pytest
from click.testing import CliRunner

from duadic._cli import cli
from duadic._files import read_json
from duadic._home import HOME
from duadic._report.results import stored_results

OLD = Path(__file__).parents[1] / "stored/format-1"


def report(*words):
    return Path(CliRunner().invoke(cli, ["report", *words], catch_exceptions=False).stdout.strip())


def contents(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_stored_folder_is_left_alone_and_every_link_leads_to_a_file():
    stored = shutil.copytree(OLD, Path("50% #1/results/reference/old"))
    before = contents(stored)
    assert report(str(stored)) == Path("old-report/index.html")
    assert contents(stored) == before
    targets = {
        (page.parent / unquote(link)).resolve()
        for page in Path("old-report").rglob("*.html")
        for link in re.findall(r'(?:href|src)="(?!\w+:)([^"#]+)', page.read_text())
    }
    assert (stored / "summary.tsv").resolve() in targets
    assert [target for target in targets if not target.exists()] == []


def test_where_the_report_goes(monkeypatch):
    places = []
    monkeypatch.setattr("duadic._report.writing.write_report", lambda *it: places.append(it[-1]))
    shutil.copytree(OLD, "mine")
    assert report("mine") == Path("mine/report/index.html")
    assert report("mine", "--to", "there") == Path("there/index.html")
    monkeypatch.setattr(os, "access", lambda path, mode: mode != os.W_OK)
    assert report("mine") == Path("mine-report/index.html")
    assert places == [None, Path("there"), Path("mine-report")]


@pytest.mark.parametrize(
    ("lost", "cause"),
    [
        ("study.json", "no results folder"),
        ("manifest.json", "not finished"),
        ("summary.tsv", "audit"),
    ],
)
def test_a_broken_folder_gets_a_message_and_no_report(lost, cause):
    (shutil.copytree(OLD, Path("mine")) / lost).unlink()
    with pytest.raises(ValueError, match=cause):
        report("mine")
    assert not Path("mine/report").exists()


def test_only_our_own_studies_carry_the_stored_codes():
    reference = HOME / "results/reference"
    paper = read_json(reference / "paper/study.json")
    names = {results.name for results in stored_results(reference, paper)}
    assert "frontier" in names and "paper" not in names
    assert not stored_results(reference, paper | {"study": "mine"})
    assert not stored_results(reference, paper | {"cells": paper["cells"][:3]})
