"""Bound tables, shipped and as users save them."""

from pathlib import Path

import pytest

from duadic._bounds.reading import read_bounds
from duadic._bounds.tables import Tables
from duadic._errors import InputError
from duadic._formats.text import interval
from duadic._paper.printed import read_printed

CONFIG = Path(__file__).parent.parent / "config"
CLEAN = {(3, 24, 12, "L"): (9, 9), (3, 40, 20, "L"): (12, 14)}


@pytest.fixture
def table(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "mine.csv").write_bytes(text.encode(encoding))
        return read_bounds(tmp_path / "mine.csv")

    return read


def test_the_shipped_tables_agree_with_the_printed_ones():
    paper, snapshot = (read_bounds(CONFIG / "bounds" / f"{n}.tsv") for n in ("paper", "snapshot"))
    printed = {
        (row["q"], row["length"], row["length"] // 2, row["class"]): interval(row["value"])
        for row in read_printed(CONFIG / "paper" / "tables.tsv")
        if row["kind"] == "bound" and row["value"]
    }
    linear = {key: ends for key, ends in paper.items() if key[3] == "L"}
    assert paper == printed
    assert len(linear) == 81
    assert linear.items() <= snapshot.items()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "```csv\nq,length,bound\n3E+00,2.4E+01,9\n3,40,12..14\n```\n",
        "q\tlength\tlower\tupper\n3\t40\t12\t14\n3\t24\t9\t9\n",
        "Bounds by q, length\r\n\r\nQ;LENGTH;Bound\r\n3;24;9\r\n;;\r\n3;40;12\N{EN DASH}14\r\n",
        'q,length,class,bound,remark\n3,24,,9,"é, or\nso"\nGF(3),40,l,12 - 14,\n',
        "q  n  k  d\n3  24 12 9\n3  40 20 12-14\n",
        "| q | length | bound |\n|---|---|---|\n| 3 | 24 | 9.0 |\n| 3 | 40 | '12-14 |\n",
        "q,length,Lower bound,upper_bound\n3,24,9,9\n3,24,9,9\n# more\n3,40,12,14",
    ],
)
def test_other_spellings_give_the_same_table(table, text, encoding):
    assert table(text, encoding) == CLEAN


@pytest.mark.parametrize(
    "cell", ["14-Dec", "Dec-14", "12/14/2026", "2026-12-14 00:00:00", "09.08.", "8/9", "46370"]
)
def test_a_range_that_became_a_date(table, cell):
    with pytest.raises(InputError, match=r"mine\.csv, line 3: .*date"):
        table(f"q,length,bound\n3,24,9\n3,40,{cell}\n")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("6,24,L,9", "line 2: there is no field of order 6"),
        ("3,11,L,5", "line 2: length 11 is odd"),
        ("3,24,II,9", "line 2: class 'II' is none of L, SD"),
        ("3,24,L,10-9", "line 2: the lower bound 10 is above"),
        ("3,24,L,", "line 2: bound is empty"),
        ("3,24,L,9.5", "line 2: bound is '9.5'"),
        ("3,24,9", "line 2: 3 cells, but the header on line 1 has 4"),
        ("3,24,L,9,10", "line 2: 5 cells"),
        ("3,24,L,9\n3,24,L,8", "line 3: the same codes have another bound on line 2"),
        ("3,24,L,9\n#VALUE!,40,L,12", "line 3: q is '#VALUE!'"),
        ("3,24,L,9\n###,40,L,12", "line 3: '###' may start a comment or a row"),
        ('3,24,L,"1\n2"', "line 2: bound is .*whole number"),
        ("", "no bound"),
    ],
)
def test_refusals(table, rows, message):
    with pytest.raises(InputError, match=message):
        table("q,length,class,bound\n" + rows)


@pytest.mark.parametrize("header", ["q,n,bound", "q,length,upper", "3,22,8"])
def test_a_header_that_does_not_say_enough(table, header):
    with pytest.raises(InputError, match="header"):
        table(header + "\n3,24,9")


def test_the_file_with_a_stray_quote():
    with pytest.raises(InputError, match=r"stray_quote\.csv, line 2: a quote opens here"):
        read_bounds(Path(__file__).parent / "inputs/bounds_stray_quote.csv")


@pytest.mark.parametrize("separator", ",;|\t ")
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('q,length,d,note\n3,10,5,"a\n3,12,6,b"\n3,14,6,c', "line 2: a quote opens"),
        ('q,length,d,note\n3,10,5,"a\n3,12,6,"b"', "line 2: a quote opens"),
        ('q,length,d,note\n3,10,5,"a\nthree,12,6', "line 2: a quote opens"),
        ('q,length,d,"note\n3,10,5,a\n3,12,6,b,c', "line 3: 5 cells"),
        ("3,10,5\nq,length,d\n3,12,6", "line 1: this row is above the header on line 2"),
        ("q,lenght,d\n3,10,5\nq,length,d\n3,12,6", "line 2: this row is above"),
        ("ref,q,length,d\n#7,3,10,5\nb,3,12,6", "line 2: '#7' may start a comment or a row"),
        ("q,n,k,lower\n3,10,5,5\n2,23,12,8", r"line 3: no \[23,12,8\] code over GF\(2\) can exist"),
    ],
)
def test_no_row_or_column_is_lost(table, separator, text, message):
    with pytest.raises(InputError, match=message):
        table(text.replace(",", separator))


def test_titles_comments_and_quotes_that_hide_nothing(table):
    text = (
        'For q = 2, 3, 4, 5\nq,length,d,note\n#3,10,5,"old\n3,24,9,12" disk\n3,40,12-14,"open\n\n'
    )
    assert table(text) == CLEAN


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('q,n,cl,NSD,note\n3,5,10,5,"a\n3,5,12,5,b', "line 2: a quote opens"),
        ("q,n,cl,NSD,SD(1)\n2,5,10,4,2", r"Did you mean SD\(I\)"),
        ("q,n,cl,best\n2,5,10,4", "the header has none of"),
    ],
)
def test_no_printed_value_is_lost(tmp_path, text, message):
    (tmp_path / "printed.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        read_printed(tmp_path / "printed.csv")


def test_to_exceed_is_to_beat_every_table_that_lists_the_entry(tmp_path):
    (tmp_path / "a").write_text("q,length,class,bound\n3,40,L,12-14\n3,40,SD,14\n3,42,L,12-14")
    (tmp_path / "b").write_text("q,n,k,bound\n3,42,21,13-14\n3,40,10,18")
    tables = Tables.read({name: tmp_path / name for name in "ab"})
    asked = [(40, 20, 12), (40, 20, 13), (42, 21, 13), (42, 21, 14), (44, 22, 20), (40, 10, 16)]
    above = [(n, k, d) for n, k, d in asked if tables.is_exceeded((3, n, k), d)]
    assert above == [(40, 20, 13), (42, 21, 14)]


def test_a_table_may_give_lower_bounds_only(tmp_path):
    (tmp_path / "a").write_text("q,n,k,lower\n2,23,12,6\n2,24,11,8\n3,13,3,2\n")
    rows = Tables.read({"a": tmp_path / "a"}).rows({(2, 23, 12), (3, 13, 3)})
    assert [tuple(row.values()) for row in rows] == [
        ("a", 2, 23, 12, "L", 6, 7),  # Golay's code is perfect
        ("a", 3, 13, 3, "L", 2, 9),  # and a simplex code meets Griesmer's bound
    ]


def test_a_row_that_is_not_taken_as_it_stands_is_noted(tmp_path):
    (tmp_path / "a.csv").write_text("q,n,k,d\n2,7,0,7\n2,7,4,2-3\n2,7,4,3\n2,6,12,2\n")
    assert read_bounds(tmp_path / "a.csv", (notes := []).append) == {(2, 7, 4, "L"): (3, 3)}
    assert [note.split()[2] for note in notes] == ["2", "4", "5"]


def test_a_line_may_have_every_dimension(table):
    header = "q\tlength\tlower bounds for dimensions 1 to length\n"
    assert table(header + "2\t3\t3 2 1\n") == {(2, 3, k, "L"): (4 - k, None) for k in (1, 2, 3)}
    with pytest.raises(InputError, match="line 2: length 3 needs 3 lower bounds, not 2"):
        table(header + "2\t3\t3 2\n")
