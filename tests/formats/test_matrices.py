"""Matrices as people bring them give the clean file's code, or a message with line and cause."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from duadic._errors import InputError, LimitError
from duadic._formats import parse_code, parse_elements, read_code

pytestmark = pytest.mark.filterwarnings("ignore:line .* a blank line")

TETRACODE = [[1, 0, 1, 1], [0, 1, 1, 2]]
QUATERNARY = [[1, 0, 2, 3], [0, 1, 3, 2]]


@pytest.mark.parametrize(
    "text",
    [
        "1 0 1 1\n0 1 1 2\n",
        "1,0,1,1,\n0,1,1,2,",
        "1; 0; 1; 1\n0; 1; 1; 2",
        "1\t0\t1\t1\n\n\n0\t1\t1\t2",
        "1011\n0112",
        "1011\n011-1",
        "1 0 1 1; 0 1 1 2",
        "1011;0112",
        "1 0 | 1 1\n0 1 | 1 \N{MINUS SIGN}1",
        '"1","0","1","1"\n"0","1","1","2"',
        "sep=;\nc1;c2;c3;c4\n1;0;1;1\n;;;\n0;1;1;2",
        "1.0 0.0 1.0 1.0\n0.000e+00 1.000e+00 1.000e+00 2.000e+00",
        "The [4,2,3] tetracode, 2026\n\n1 0 1 1 # first\n0 1 1 -1",
        "2 4 3\n1 0 1 1\n0 1 1 2",
        "A title\n2 4 3\n1011\n0112",
        "G = 1 0 1 1\n    0 1 1 2",
        "(1 0 1 1)\n(0 1 1 2)",
        "\\begin{pmatrix}\n1 & 0 & 1 & 1 \\\\\n0 & 1 & 1 & 2\n\\end{pmatrix}",
        " 1 . 1 1\n . 1 1 2",
        "[1 0 1 1]\n[0 1 1 2]",
        "[1011]\n[0112]",
        "[1 0 1\n    1]\n[0 1 1\n    2]",
        "[1 0|1 1]\n[---+---]\n[0 1|1 2]",
        "[[1 0 1 1]\n [0 1 1 2]]",
        "[1 0 1 1; 0 1 1 2]",
        "[1 0 1 1\n 0 1 1 2]",
        "[(1, 0, 1, 1), (0, 1, 1, 2)]",
        "{{1, 0, 1, 1}, {0, 1, 1, 2}}",
        "gap> G := Z(3)^0 * [[1,0,1,1],\n> [0,1,1,-1]];;",
        "[ [ Z(3)^0, 0*Z(3), Z(3)^0, Z(\\\n3)^0 ], \n  [ 0*Z(3), Z(3)^0, Z(3)^0, Z(3) ] ]",
        "[4, 2, 3] Linear Code over GF(3)\nGenerator matrix:\n[1 0 1 1]\n[0 1 1 2]",
        "C := LinearCode<GF(3), 4 |\n [ GF(3) | 1, 0, 1, 1 ],\n [ GF(3) | 0, 1, 1, 2 ] >;",
        "G := Matrix(GF(3), 2, 4, [1,0,1,1, 0,1,1,2]); // flat\nd := MinimumDistance(C);",
        "G := Matrix(GF(3), 4, [1,0,1,1, 0,1,1,2]);",
        "G := KMatrixSpace(GF(3), 2, 4) ! [1,0,1,1, 0,1,1,2];",
        "sage: G = matrix(GF(3), 2, [1,0,1,1, 0,1,1,2])",
        "G = matrix(GF(3), [vector([1,0,1,1]), vector([0,1,1,2])])",
        "Construction of a linear code [4,2,3] over GF(3):\n[1]:  [4, 2, 3] Linear Code over GF(3)"
        "\n   stored generator matrix:\n\n[ 1, 0, 1, 1 ]\n[ 0, 1, 1, 2 ]"
        "\n\nlast modified: 2001-12-17",
    ],
)
def test_layouts(text):
    assert parse_code(text, 3).generator.tolist() == TETRACODE


@pytest.mark.parametrize(
    "text",
    [
        "1 0 2 3\n0 1 3 2",
        "1 0 w w^2\n0 1 w^2 w",
        "10ww^2\n01w^2w",
        "1 0 ω ω²\n0 1 ω² ω",
        "1 0 w w2\n0 1 w**2 w^{4}",
        "[    1     0     a a + 1]\n[    0     1 a + 1     a]",
        "[     1      0     z2 z2 + 1]\n[     0      1 z2 + 1     z2]",
        "[  1   0 $.1 $.1^2]\n[  0   1 $.1^2 $.1]",
        "[[Z(2)^0, 0*Z(2), Z(2^2), Z(2^2)^2], [0*Z(4), Z(4)^0, Z(4)^2, Z(4)]]",
        "z = Z(4)\n   1   . z^1 z^2\n   .   1 z^2 z^1",
        "GF([[1, 0, 2, 3],\n    [0, 1, 3, 2]], order=2^2)",
        "K<w> := GF(2, 2);\nG := Matrix(K, [[1, 0, w, w^2], [0, 1, w + 1, w]]);",
    ],
)
def test_extension_field_entries(text):
    assert parse_code(text, 4).generator.tolist() == QUATERNARY


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_encodings(tmp_path, encoding, line_end):
    text = "Matrice génératrice\n\n1\xa00 1 1\n0 1 1 \N{EN DASH}1\n"
    (tmp_path / "g.txt").write_bytes(text.replace("\n", line_end).encode(encoding))
    assert read_code(tmp_path / "g.txt", 3).generator.tolist() == TETRACODE


@pytest.mark.parametrize(
    ("text", "q", "message"),
    [
        ("1 0 1\n\n0 1\n1 1 1", 2, "line 3: the rows differ in length"),
        ("1 0 1\n0 3 1", 3, r"line 2, entry 2: 3 is not in GF\(3\)"),
        ("1 0 12", 3, "line 1, entry 3: 12 is not in"),
        ("1 0 w", 5, "line 1, entry 3: 'w' is not in"),
        ("1 a b", 4, "both a and b"),
        ("1 Z(4)", 8, r"belongs to GF\(4\)"),
        ("1 0.5", 3, "line 1, entry 2"),
        ("1,,1\n0,,1", 2, "line 1: an entry between two separators is empty"),
        ("1,0;0,0\n0,0;1,0", 2, "line 1: use commas or semicolons"),
        ("1O11\n0112", 3, "line 1, entry 1"),
        ("one 0 1 1\n0 1 1 2", 3, "line 1: this may be a title or a row"),
        ("Matrix: 1011\n0112", 3, "line 1: this may be a title or a row"),
        ("1 0 1 1\n#REF! 1 1 2", 3, "line 2, entry 1"),
        ("1 0 1 1\n#N/A 1 1 2", 3, "line 2, entry 1"),
        ("1011]\n[0112]", 3, "line 1: this row lacks a bracket"),
        ("1011\n0110", 11, "need separators"),
        ("3 4 3\n1 0 1 1\n0 1 1 2", 3, "line 1: 3 rows are declared, but 2 follow"),
        ("2 4 3\n1 0 1 1\n0 1 1 2", 5, r"line 1: the file is over GF\(3\), not GF\(5\)"),
        ("2 3 3\n1 0 1\n0 1 1", 5, "line 1: this may be a row"),
        ("1 2 6\n1 0", None, "line 1: there is no field of order 6"),
        ("1 0 1 1", None, "does not state its field"),
        ("", 2, "no matrix"),
        ("[]", 2, "the matrix is empty"),
        ("matrix(GF(5), [[1, 2]])", 3, r"over GF\(5\), not GF\(3\)"),
        ("matrix(GF(4), [[1, 2]])", 4, "2 is ambiguous"),
        ("Matrix(GF(2), 2, [1,0,1,0,1,1])", 2, "columns in Magma but rows in Sage"),
        ("Matrix(GF(2), 2, 3, [1,0,1,0,1])", 2, "has 6 entries, but the list has 5"),
        ("G = [[1, 0]]\nK = [[0, 1]]", 2, "Give one matrix, or choose with --lines"),
        ("[[1, 0, 1],\n [0, 1, 1],\n [1, 1", 2, "bracket"),
        ("[[1, 0, 1],\n [0, 1, 1],", 2, "line 2: the list of rows is not closed"),
        ("1 0 1]\n[0 1 1]", 2, "line 1: this row lacks a bracket"),
        ("[4, 3] Linear Code over GF(2)\nGenerator matrix:\n[1 0 0 1]\n[0 1 0 1]", 2, "3 rows"),
        ("[ <an immutable GF2 vector of length 6> ]", 2, r"Print\(G\)"),
    ],
)
def test_refusals(text, q, message):
    with pytest.raises(InputError, match=message):
        parse_code(text, q)


def test_a_first_row_of_three_entries_is_not_mistaken_for_a_header():
    assert parse_code("1 3 2\n4 0 1", 5).generator.tolist() == [[1, 3, 2], [4, 0, 1]]


def test_the_file_may_state_its_field():
    assert parse_code("2 4 3\n1011\n0112").q == 3
    assert parse_code("[2, 1, 2] Code over GF(2^3)\nGenerator matrix:\n[1 w^3]").q == 8


def test_nothing_is_evaluated(tmp_path):
    with pytest.raises(InputError):
        parse_code(f"[[1, open('{tmp_path}/made', 'w')]]", 2)
    assert not list(tmp_path.iterdir())


def test_files_that_are_no_matrices(tmp_path):
    (tmp_path / "book.xlsx").write_bytes(b"PK\x03\x04")
    (tmp_path / "long.txt").write_text("1" * 1025)
    with pytest.raises(InputError, match=r"book\.xlsx: this is a workbook"):
        read_code(tmp_path / "book.xlsx", 2)
    with pytest.raises(InputError, match=r"cannot read .*absent"):
        read_code(tmp_path / "absent", 2)
    with pytest.raises(LimitError, match="1,024"):
        read_code(tmp_path / "long.txt", 2)


def test_lists_of_elements():
    assert parse_elements("0,1,-1", 7) == (0, 1, 6)
    assert parse_elements("01221", 3) == (0, 1, 2, 2, 1)
    assert parse_elements("10 12", 13) == (10, 12)
    # In GF(9) the Conway polynomial is x^2 + 2x + 2, so a^2 = a + 1.
    assert parse_elements("a^2, 2*a + 1, a - 1, -a, Z(3), a^-1", 9) == (4, 7, 5, 6, 2, 5)
    with pytest.raises(InputError, match="entry 2: 3 is not in"):
        parse_elements("0,3", 3)
    with pytest.raises(InputError, match="no field element"):
        parse_elements("", 3)


@settings(max_examples=1000)
@given(st.lists(st.sampled_from([*"0123 \n,;[]()w^-+*|.=<\\", "Z(4)", "GF(4)", "Matrix(", "code"])))
def test_any_text_gives_a_code_or_a_message(pieces):
    with contextlib.suppress(InputError):
        assert parse_code("".join(pieces), 4).generator.max() < 4
