"""The last lines of a run."""

import shutil

import pytest
from studies import ROOT

from duadic._files import read_json, write_json, write_tsv
from duadic._workflow.folder import Folder
from duadic._workflow.hooks import Hooks


def test_the_verdict_counts_our_claims_apart_and_hides_no_failure(tmp_path, capsys):
    folder, said = Folder(shutil.copytree(ROOT / "tests/stored/format-1", tmp_path / "study")), []
    tables = {
        folder.summary: ["lower upper", "3 3", "3 4"],
        folder.comparison: ["kind status", "cell match", "cell differ", "cell unprinted", "best x"],
        folder.claims: ["verdict own", "confirmed no", "misprint no", "confirmed yes"],
        folder.errata: ["table", "1"],
        folder.improvements: ["q length", "5 82", "5 84"],
    }
    for file, lines in tables.items():
        header, *rows = map(str.split, lines)
        write_tsv(file, header, [dict(zip(header, row, strict=True)) for row in rows])
    failed = {"passed": False, "bounds": {"recomputed": 1200, "failed": 1}}
    write_json(folder.audit, read_json(folder.audit) | failed)
    folder.report.mkdir()
    (folder.report / "index.html").touch()
    with pytest.raises(SystemExit):
        Hooks(folder, said.append).conclude()
    assert "the audit failed" in capsys.readouterr().err
    assert said[0].splitlines() == [
        "Distances   1 of 2 are exact; a larger time_budget goes on with the others",
        "Cells       1 of 2 match the printed tables (differ: 1)",
        "Claims      1 of 2 confirmed (misprint: 1)",
        "Our claims  1 of 1 confirmed",
        "Tables      2 of their lower bounds are beaten by verified codes",
        "Errata      1 among the printed comments",
        "Bounds      1,200 of 1,201 recomputed by the checker; the audit FAILED",
        f"Report      {folder.report / 'index.html'}",
    ]
