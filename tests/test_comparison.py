"""The comparison, on summaries made up for the purpose."""

from collections import Counter
from functools import cache
from pathlib import Path

import pytest

from duadic._bounds.tables import COLUMNS, Tables
from duadic._errors import InputError
from duadic._files import read_tsv, write_tsv
from duadic._paper.comparison import write_comparison
from duadic._paper.printed import read_printed, write_printed

CONFIG = Path(__file__).parent.parent / "config"
PRINTED = CONFIG / "paper" / "tables.tsv"
SUMMARY = ("q", "base", "n", "length", "class", "lower", "upper")


@cache
def shipped(names):
    return Tables.read({name: CONFIG / "bounds" / f"{name}.tsv" for name in names})


@pytest.fixture
def compare(tmp_path):
    def run(rows, printed=PRINTED, tables=("paper", "snapshot")):
        names = ("summary", "bounds", "printed", "comparison", "errata")
        files = [tmp_path / f"{name}.tsv" for name in names]
        write_tsv(files[0], SUMMARY, [dict(zip(SUMMARY, row, strict=True)) for row in rows])
        entries = {(q, length, length // 2) for q, _, _, length, *_ in rows}
        write_tsv(files[1], COLUMNS, shipped(tuple(tables)).rows(entries))
        write_printed(printed, files[2])
        write_comparison(*files, tables)
        return read_tsv(files[3]), read_tsv(files[4])

    return run


def column(rows, name):
    return {row["class"] or "comment": row[name] for row in rows}


def test_the_paper_against_itself_leaves_four_errata(compare):
    rows, errata = compare(
        (cell["q"], 4, cell["n"], cell["length"], cell["class"], cell["value"], cell["value"])
        for cell in read_printed(PRINTED)
        if cell["kind"] == "cell" and cell["value"]
    )
    statuses = Counter(row["status"] for row in rows)
    assert statuses == {"match": 198, "": 81, "agrees": 77, "erratum": 4}
    assert [(e["q"], e["length"], e["printed"], e["derived"]) for e in errata] == [
        ("2", "58", "O(L)", "B(L)"),
        ("2", "60", "O(L)", "B(L)"),
        ("3", "38", "O(L)", "B(L)"),
        ("7", "28", "B(S)", ""),
    ]
    assert "10 is below the lower bound 11" in errata[-1]["reason"]


def test_a_wrong_a_missing_and_an_extra_class_all_differ(compare):
    rows, _ = compare([(2, 4, 11, 22, "II", 4, 4), (2, 4, 11, 22, "NSD", 6, 6)])
    statuses = column(rows, "status")
    assert statuses == {
        "I": "differ",
        "II": "differ",
        "NSD": "differ",
        "L": "",
        "comment": "disagrees",
    }


@pytest.mark.parametrize(
    ("lower", "upper", "status", "versus", "comment"),
    [
        (20, 20, "match", "meets", "B(L)"),
        (18, 20, "open", "open", "?(L)"),
        (20, 22, "open", "open", "?(L)"),
        (1, 22, "open", "open", "?(L)"),
        (17, 19, "differ", "below", ""),
        (21, 23, "differ", "exceeds", "X(L)"),
        (26, 26, "differ", "exceeds", "O(L)"),
    ],
)
def test_an_interval_decides_only_what_it_proves(compare, lower, upper, status, versus, comment):
    rows, _ = compare([(3, 4, 41, 82, "NSD", lower, upper)])  # printed 20, bounds 20-26
    assert column(rows, "status")["NSD"] == status
    assert column(rows, "versus:snapshot")["L"] == versus
    assert column(rows, "computed")["comment"] == comment


def test_a_distance_above_an_upper_bound_is_flagged(compare):
    rows, _ = compare([(3, 4, 41, 82, "NSD", 27, 27)])
    assert "above the upper bound" in column(rows, "note")["L"]


def test_only_base_4_is_printed_and_the_best_is_over_all_classes(compare):
    rows, _ = compare([(3, 9, 11, 24, "SD", 9, 9), (3, 9, 11, 24, "NSD", 8, 8)])
    assert {row["status"] for row in rows} == {"unprinted", ""}
    assert column(rows, "computed") == {"SD": "9", "NSD": "8", "L": "9", "comment": "O(S), O(L)"}
    assert column(rows, "versus:snapshot") == {
        "SD": "",
        "NSD": "below",
        "L": "meets",
        "comment": "",
    }


def test_without_printed_tables_bounds_or_cells(compare):
    rows, errata = compare([(11, "given", 5, 10, "NSD", 6, 6)], printed=None, tables=())
    assert (column(rows, "computed"), errata) == ({"NSD": "6", "L": "6", "comment": ""}, [])
    assert compare([], printed=None) == ([], [])


def test_a_missing_mark_is_an_erratum(compare, tmp_path):
    (tmp_path / "page.csv").write_text("q,n,cl,NSD,O.Linear,Comment\n3,3,6,3,3,\n")
    _, errata = compare([], printed=tmp_path / "page.csv")
    assert [e["reason"] for e in errata] == [
        "O(L) is missing: the distance 3 meets the upper bound"
    ]


@pytest.mark.parametrize(
    ("row", "message"),
    [("3,3,7,3,", "neither 2n nor"), ("3,3,6,x,", "whole number"), ("3,3,6,3,good", "comment")],
)
def test_a_damaged_printed_table(tmp_path, row, message):
    (tmp_path / "page.csv").write_text(f"q,n,cl,NSD,Comment\n{row}\n")
    with pytest.raises(InputError, match=f"line 2: .*{message}"):
        read_printed(tmp_path / "page.csv")
