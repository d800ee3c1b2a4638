"""What a file says is followed, checked or refused, but never skipped."""

import json
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner

from duadic import InputError, LimitError, read_code, read_codes
from duadic._cli import cli
from duadic._formats import parse_code

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

INPUTS = Path(__file__).with_name("inputs")
G, H = "[[1,0,1,1,0],[0,1,0,1,1]]", "[[1,0,1,0,0],[1,1,0,1,0],[0,1,0,0,1]]"
G_ROWS, H_ROWS = "1 0 1 1 0\n0 1 0 1 1", "1 0 1 0 0\n1 1 0 1 0\n0 1 0 0 1"
COLUMNS = "[[1,0],[0,1],[1,0],[1,1],[0,1]]"
BASIS = json.loads(G)


def parameters(code):
    """[n, k, d] by brute force."""
    field, rows = code._field, code.generator
    messages = np.array(list(product(range(code.q), repeat=len(rows))))
    words = np.unique(field.sum(field.mul[messages[:, :, None], rows], axis=1), axis=0)
    k = round(np.log(len(words)) / np.log(code.q))
    return [code.length, k, int(np.count_nonzero(words[1:], axis=1).min())]


@pytest.mark.parametrize(
    ("line", "expected", "remark"),
    [
        ("row_strings.json --field 2", "[5,2,3]", ""),
        ("latex_one_line.tex --field 2", "[5,2,3]", ""),
        ("latex_left.tex --field 2", "[5,2,3]", ""),
        ("omega_bar.tex --field 4", "[4,2,3]", ""),
        ("omega_blocks.txt --field 4", "[6,3,3]", ""),
        ("short_block.txt --field 2", "[5,3,2]", ""),
        ("matlab_columns.txt --field 2", "[5,2,3]", ""),
        ("matlab_trailing_commas.m --field 2", "[5,2,3]", "as in MATLAB"),
        ("matrix_space.m", "[4,2,3]", ""),
        ("named_shape.m", "[4,2,3]", ""),
        ("harmless_call.m", "[5,2,3]", ""),
        ("parameters_line.txt --field 2", "[5,2,3]", ""),
        ("nkd_header.txt --field 2", "[5,2,3]", ""),
        ("many_codes.txt --field 2", "[3,1,3] [5,2,3] [7,4,3]", ""),
        ("sparse.mtx --field 2", "[5,2,3]", ""),
        ("matrix.npy --field 2", "[5,2,3]", ""),
        ("check.alist", "[5,2,3]", "parity-check matrix"),
        ("check_title.txt --field 2", "[5,2,3]", "parity-check matrix"),
        ("check_key.json --field 2", "[5,2,3]", "parity-check matrix"),
        ("check_comment.txt --field 2", "[5,3,2]", "--check"),
        ("named_H.txt --field 2", "[5,3,2]", "--check"),
        ("named_H.txt --field 2 --check", "[5,2,3]", "parity-check matrix"),
        ("dual_no_assignment.m", "[5,2,3]", "parity-check matrix"),
        ("julia_parity_flag.jl", "[5,2,3]", "parity-check matrix"),
        ("transpose_T.sage", "[5,2,3]", ""),
        ("construction_steps.txt", "[6,2,4]", ""),
        ("own_modulus.sage", "[3,2,2]", "on x^2 + 1"),
        ("own_polynomial_title.txt", "[4,2,2]", "on x^3 + x^2 + 1"),
        ("two_matrices_bare.txt --field 2", "[5,4,1]", "line 4: a blank line"),
        ("two_matrices_labelled.txt --field 2", "[4,2,2]", "lines 3-4 as the same code"),
        ("numbered_header.csv --field 5", "[5,2,4]", "the first row"),
    ],
)
def test_sample_files(monkeypatch, line, expected, remark):
    monkeypatch.chdir(INPUTS)
    done = CliRunner().invoke(cli, f"distance {line} --json --threads 1", catch_exceptions=False)
    answers = map(json.loads, done.stdout.splitlines())
    assert " ".join("[{length},{dimension},{lower}]".format(**it) for it in answers) == expected
    assert done.stderr.startswith("Read ") and remark in done.stderr
    assert remark or "Warning" not in done.stderr


@pytest.mark.parametrize(
    "text",
    [
        f"[5,2,3]\n{G_ROWS}",
        f"n = 5, k = 2, d = 3\n{G_ROWS}",
        f"A binary (5,2) code\n{G_ROWS}\nMinimum distance: 3",
        f"2 5\n{G_ROWS}",
        f"5 2\n{G_ROWS}",
        f"5 2 2\n{G_ROWS}",
        f"2\u00d75 Matrix{{Int64}}:\n{G_ROWS}",
        ",a1,a2,a3,a4,a5\n0,1,0,1,1,0\n1,0,1,0,1,1",
        ",0,1,2,3,4\n0,1,0,1,1,0\n1,0,1,0,1,1",
        "     [,1] [,2] [,3] [,4] [,5]\n[1,] 1 0 1 1 0\n[2,] 0 1 0 1 1",
        "10 110\n01 011",
        "[5,2,3]\n[1 0 1 1 0]\n[0 1 0 1 1]",
        "A [5,2] code\n[1,0,1,1,0,0,1,0,1,1]",
        f"Generator matrix: {G}",
        f"q: 2\nG: {G}",
        f"=== my code ===\nn=5 k=2\n{G}",
        f"{G}\nC := LinearCode(G);\nk, n = G.shape",
        f'My code\n{{"rows": {G}}}',
        f"Code 1: [5,2,3]\n{G_ROWS}",
        '[5, 2, 3] "Small" Linear Code over GF(2)\nGenerator matrix:\n[1 0 1 1 0]\n[0 1 0 1 1]',
        f"Out[3]: array({G})",
        "G = ['10110', '01011']",
        "G = ((1,0,1,1,0), (0,1,0,1,1))",
        "G = [1 0 1 ...\n 1 0; 0 1 0 1 1];",
        "G = [1 0; 0 1; 1 0; 1 1; 0 1]';",
        "G = gf([1 0 1 1 0; 0 1 0 1 1], 1);",
        "G = np.array([1,0,1,1,0,0,1,0,1,1]).reshape(2, 5)",
        f"import galois\nGF = galois.GF(2)\nG = GF({G})\nprint(G.shape)",
        f"G := TransposedMat({COLUMNS} * Z(2));;",
        f"G := Matrix(GF(2), {COLUMNS});\nC := LinearCode(Transpose(G));",
        "V := VectorSpace(GF(2), 5);\nG := Matrix([V![1,0,1,1,0], V![0,1,0,1,1]]);",
        "o := One(GF(2));; z := 0*Z(2);;\nG := [[o,z,o,o,z],[z,o,z,o,o]];;",
        f"C := LinearCode(Matrix(GF(2), {G}));\nH := ParityCheckMatrix(C);\nC eq Dual(C);",
        f'C := LinearCode(Matrix(GF(2), {G}));\nprintf "d = %o\\n", MinimumDistance(C);',
        f"gap> C := GeneratorMatCode({G}*Z(2), GF(2));\n"
        "a linear [5,2,1..3]2 code defined by generator matrix over GF(2)\n"
        "gap> MinimumDistance(C);\n3",
        f"H := {H}*Z(2);\nC := CheckMatCode(H, GF(2));",
        f"C = LinearCode(matrix(GF(2), {H})).dual_code()",
        f"C = codes.from_parity_check_matrix(matrix(GF(2), {H}))",
        f"C := Dual(Dual(LinearCode(Matrix(GF(2), {G}))));",
        f"parity_check_matrix = {H}",
        f"Parity-check matrix of a [5,2,3] code:\n{H_ROWS}",
        "Parity check matrix:\n[1 0 1 0 0]\n[1 1 0 1 0]\n[0 1 0 0 1]",
        json.dumps({"type": "parity_check", "matrix": json.loads(H)}),
        f'{{"G": {G}, "H": {H}}}',
        f'{{"q": "GF(2)", "code": {{"n": 5, "rows": {G}}}}}',
        '{"n": 5, "k": 2, "generator": [1,0,1,1,0,0,1,0,1,1]}',
        '["10110", "01011"]',
        r"1 & 0 & 1 & 1 & 0 \\ 0 & 1 & 0 & 1 & 1",
        r"$G=\left[\begin{array}{cc|ccc}1&0&1&1&0\\\hline 0&1&0&1&1\\\end{array}\right].$",
        r"\begin{bmatrix}1&0\\0&1\\1&0\\1&1\\0&1\end{bmatrix}^{T}",
        "The $[5,2,3]$ code has the generator matrix\n\\begin{equation}\nG_1 = \\begin{pmatrix}\n"
        "10 & 110 \\\\[2pt]\n01 & 011\n\\end{pmatrix}\n\\end{equation}",
    ],
)
def test_forms_of_one_code(text):
    assert parse_code(text, 2)._basis.tolist() == BASIS


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (f"H = {G}", "named H.*--check"),
        (f"H := Matrix(GF(2), {G});\nC := LinearCode(H);", "named H.*--check"),
        (f'{{"H": {G}}}', "named H.*--check"),
        (f"# a [5,3,2] code\n{G_ROWS}", "line 1: the heading states"),
        (f"Shortened from a [6,3,3] code\n{G_ROWS}", "line 1: the heading states"),
        (f"A ternary code\n{G_ROWS}", r"GF\(3\)"),
        (f"The transposed matrix\n{G_ROWS}", "read as written"),
        ("[1 0 1 1 0]\n\n[0 1 0 1 1]", "line 3: a blank line"),
        (f"{G}\nand the word of all ones", "line 2: .* not understood"),
        (f"C := LinearCode(Matrix(GF(2), {G}));\nD := Dual(C);", "several codes"),
        (f"C := LinearCode(Matrix(GF(2), {G}));\nGenus(C);", "Genus is taken to change nothing"),
        (f"{G_ROWS}\nand the word of all ones", "line 3: .* not understood"),
        (f"{G_ROWS}\n+ - + - +", "line 3: .* not understood"),
        (f'{{"rows": {G}, "transposed": true}}', "'transposed'.*--columns"),
        (f'{{"generator_columns": {G}}}', "--columns"),
        (f'{{"layout": "column-major", "matrix": {G}}}', "--columns"),
        ("G = (I | A), with A:\n0 1 0 1 1\n1 0 1 1 0", "--systematic"),
    ],
)
def test_doubtful_readings_are_kept_with_a_warning(text, warning):
    with pytest.warns(UserWarning, match=warning):
        assert parse_code(text, 2)._basis.tolist() == BASIS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"A [5,3] code\n{G_ROWS}", "line 1: the heading states.*--check"),
        (f"[6,2,3]\n{G_ROWS}", "line 1: the heading states length 6"),
        (f"[5,2,3]_3\n{G_ROWS}", r"over GF\(3\)"),
        (f"A code over Z4\n{G_ROWS}", "no field"),
        (f"A check matrix of the dual code\n{G_ROWS}", "unclear"),
        (f"{G_ROWS}\n/* more\n1 1 1 1 1", "line 3: this comment is not closed"),
        ("Columns 1 through 2\n1 0\nColumns 4 through 5\n1 1", "from column 3"),
        ("G := Matrix(GF(2), k, n, [1,0,1,1,0,0,1,0,1,1]);", "size is unknown"),
        (f"Rows 1-2\n{G_ROWS}\nRows 3-5\n{H_ROWS}", "2 codes"),
        ("G = reshape([1 0 1 1 0 0 1 0 1 1], 2, 5)", "reshape"),
        (f"G = matrix(Zmod(4), {G})", "no field"),
        (f"G := {G} * Z(3);", r"GF\(3\)"),
        (f"G = matrix(GF(2), {G})\nG.swap_columns(0, 1)", "line 2: .*swap_columns"),
        (f"G = matrix(GF(2), {G})\nG[0, 1] = 1", "line 2"),
        (f"G = matrix(GF(2), {G})\nG = G[:1]", "line 2"),
        (f"G = matrix(GF(2), {G})\nG = G * P", "line 2"),
        (f"G := {G};\nfor i in S do Add(G, i); od;", "line 2"),
        (f"G := Matrix(GF(2), {G});\nMinimumDistance(ExtendCode(LinearCode(G)));", "ExtendCode"),
        (f"G := Matrix(GF(2), {G});\nHorizontalJoin(G, G);", "HorizontalJoin"),
        ("generator: (1 0 1)\n(0 1 0)", "title or a row"),
        ("Title\n%%MatrixMarket matrix coordinate integer general\n1 1 1\n1 1 1", "banner"),
        (f'{{"n": 6, "rows": {G}}}', "key 'n': the heading states length 6"),
        (f'{{"rows": {G}, "rows": {H}}}', "twice"),
        (f'{{"format": 99, "generator": {G}}}', "Upgrade"),
        (f'{{"rows": {G}}}\nand more', "line 2: this is not JSON"),
        (r"\begin{pmatrix} 1 & 1 \\ 0 & 1 \end{pmatrix} \otimes A", "formulas"),
        (r"\begin{pmatrix} 1 & & 1 \\ & 1 & 1 \end{pmatrix}", "cell 2 is empty"),
        (r"\begin{pmatrix} 1 & \cdots & 1 \end{pmatrix}", "entry 2"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        parse_code(text, 2)


@pytest.mark.parametrize(
    ("text", "q", "polynomial"),
    [
        ("F.<a> = GF(9, modulus=x^2+1)\nG = matrix(F, [[1, a]])", 9, [1, 0, 1]),
        ("P<x> := PolynomialRing(GF(3));\nF<w> := ext<GF(3) | x^2+1>;\nMatrix(F, [[1, w]]);",
         9, [1, 0, 1]),
        ("F = galois.GF(2**3, irreducible_poly='x^3 + x^2 + 1')\nF([[1, 2]])", 8, [1, 0, 1, 1]),
        ("G = gf([1 2], 3, 13)", 8, [1, 0, 1, 1]),
        ("G = gf([1 2], 6)", 64, [1, 1, 0, 0, 0, 0, 1]),
        ("# GF(16), primitive polynomial x^4 + x^3 + 1\n1 2", 16, [1, 0, 0, 1, 1]),
        ("Over GF(9), with ω² + ω + 2 = 0\n1 ω", 9, [2, 1, 1]),
        ('{"q": 9, "modulus": "x^2 + 1", "rows": [[1, 3]]}', 9, [1, 0, 1]),
        ("Cyclic over GF(8), generator polynomial x^3 + x^2 + 1\n1 w", 8, [1, 1, 0, 1]),
    ],
)  # fmt: skip
def test_the_generator_is_a_root_of_the_file_s_polynomial(text, q, polynomial):
    code = parse_code(text)
    over, value = code._field, 0
    for coefficient in reversed(polynomial):
        value = over.add[over.mul[value, code.generator[0, 1]], coefficient]
    assert (code.q, code.generator[0, 0], value) == (q, 1, 0)


def test_the_sample_with_its_own_modulus():
    code = read_code(INPUTS / "own_modulus.sage")
    a, square = code.generator[:, 2]
    assert code._field.mul[a, a] == square == code._field.neg[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("GF(8), where w^3 = 1 + w + w^2\n1 w", "reducible"),
        ("GF(8), where w^4 = w + 1\n1 w", "does not define"),
        ("GF(8), with 2 = w, 3 = w^2\n1 3", "3 = w"),
        ("F.<a> = GF(8, modulus=f)\nG = matrix(F, [[1, a]])", "does not define.*--modulus"),
    ],
)
def test_fields_that_cannot_be_followed(text, message):
    with pytest.raises(InputError, match=message):
        parse_code(text)


@pytest.mark.parametrize("text", ["G := [1,0,1,1,0,0];", '{"generator": [1,0,1,1,0,0]}'])
def test_a_flat_list_without_a_shape_is_one_row(text):
    with pytest.warns(UserWarning, match="read as one row"):
        assert parse_code(text, 2).generator.tolist() == [[1, 0, 1, 1, 0, 0]]


def test_a_named_element_keeps_its_value():
    text = "w := Z(4)^2;; G := [[1, w, w^2]] * One(GF(4));;"
    assert parse_code(text).generator.tolist() == [[1, 3, 2]]


def test_a_first_row_that_counts_may_be_a_row():
    with pytest.warns(UserWarning, match="as a row"):
        assert parameters(parse_code("0,1,2,3,4\n1,1,1,1,1\n0,1,4,4,1", 5)) == [5, 3, 3]


def test_check_does_not_dualise_twice():
    for text in (H_ROWS, f"Check matrix\n{H_ROWS}", f"C := CheckMatCode({H}, GF(2));"):
        assert parse_code(text, 2, check=True)._basis.tolist() == BASIS
    assert parse_code("1 0\n0 1", 2, check=True).dimension == 0


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        (f"first code\n{G_ROWS}\nsecond code\n{H_ROWS}", ["first code", "second code"]),
        (f"Codes over GF(2)\n\nC1\n{G_ROWS}\nd = 3\n\nC2\n{H_ROWS}\nd = 2", ["C1", "C2"]),
        (f"# [5,2,3]\n{G_ROWS}\n# [5,3,2]\n{H_ROWS}", ["[5,2,3]", "[5,3,2]"]),
        (f"# code A\n{G_ROWS}\n\n# code B\n{H_ROWS}", ["code A", "code B"]),
        (f"2 5 2\n{G_ROWS}\n3 5 2\n{H_ROWS}", ["2 5 2", "3 5 2"]),
        (f"Example:\n{G}\n\nExample:\n{H}", ["Example", "Example (2)"]),
        (f"// [5,2]\nG := Matrix(GF(2), {G});\n// [5,3]\nG := Matrix(GF(2), {H});",
         ["[5,2]", "[5,3]"]),
        (f'{{"name": "a", "rows": {G}}}\n{{"name": "b", "rows": {H}}}', ["a", "b"]),
        (f'{{"q": 2, "codes": [{{"G": {G}}}, {{"G": {H}}}]}}', ["1", "2"]),
        (f'{{"small": {G}, "large": {H}}}', ["small", "large"]),
    ],
)  # fmt: skip
def test_files_of_several_codes(tmp_path, text, labels):
    (tmp_path / "codes").write_text(text)
    codes = read_codes(tmp_path / "codes", 2)
    assert list(codes) == labels
    assert [parameters(code) for code in codes.values()] == [[5, 2, 3], [5, 3, 2]]
    with pytest.raises(InputError, match="there are 2 codes"):
        read_code(tmp_path / "codes", 2)


def page(q, *steps):
    lines = [f"Construction of a linear code {steps[-1][0]} over GF({q}):"]
    for number, (heading, words) in enumerate(steps, 1):
        lines += [f"[{number}]:  {heading} Linear Code over GF({q})", f"     {words}"]
    return "\n".join(["Bounds on linear codes", *lines, "", "last modified: 2026-01-01", "Lb = 3"])


HAMMING = "[7, 4, 3]", "CyclicCode of length 7 with generating polynomial x^3 +\nx + 1"
STACKED = "QuasiCyclicCode of length 6 stacked to height 2 with generating polynomials:"
OCTAL = "QuasiCyclicCode of length 6 with Generating Polynomials (in octal):"
TWISTED = "QuasiTwistedCyclicCode of length 4 and constant 2 with generators:"


@pytest.mark.parametrize(
    ("q", "steps"),
    [
        (2, [HAMMING]),
        (2, [("[7, 4, 3]", "CyclicCode of length 7 with Generating Polynomial x^3 + x + 1")]),
        (2, [("[7, 4, 3]", "CyclicCode of length 7 with generating polynomial in octal 13")]),
        (2, [("[6, 3, 3]", f"{OCTAL}\n[ 1, 3 ]")]),
        (3, [("[4, 1, 4]", "RepetitionCode of length 4"), ("[4, 3, 2]", "Dual of [1]")]),
        (4, [("[4, 3, 2]", "Dual of the RepetitionCode of length 4")]),
        (2, [("[3, 3, 1]", "UniverseCode of length 3")]),
        (2, [("[3, 2, 2]", "Construction from a stored generator Matrix:\n[1 0 1]\n[0 1 1]")]),
        (2, [HAMMING, ("[8, 4, 4]", "ExtendCode [1] by 1"), ("[9, 4, 4]", "PadCode [2] by 1")]),
        (2, [HAMMING, ("[7, 3, 4]", "Dual of [1]"), ("[6, 3, 3]", "Puncturing of [2] at { 7 }")]),
        (2, [HAMMING, ("[5, 2, 3]", "Shortening of [1] at { 6 .. 7 }")]),
        (2, [("[6, 3, 3]", "QuasiCyclicCode of length 6 with generating polynomials: 1, x + 1")]),
        (2, [("[6, 4, 2]", f"{STACKED} 1, 1, 0, x^2 + x + 1")]),
        (3, [("[4, 2, 3]", f"{TWISTED} (1 0), (1 1)")]),
        (4, [("[5, 3, 3]", "ConstaCyclicCode generated by x^2 + x + w^2 with shift constant w^2")]),
        (3, [("[12, 6, 6]", "Extend the QRCode over GF(3) of length 11")]),
    ],
)
def test_a_page_of_codetables_gives_its_last_step(q, steps):
    assert parameters(parse_code(page(q, *steps))) == json.loads(steps[-1][0])


@pytest.mark.parametrize(
    ("step", "message"),
    [
        (("[7, 3, 3]", "Subcode of [1]"), "line 6: .* the step 'Subcode of"),
        (("[6, 4, 2]", "Shortening of [1] at { 7 }"), r"line 6: the step states \[6,4\]"),
        (("[6, 4, 2]", "Puncturing of [1] at { 8 }"), "no such coordinates"),
        (("[7, 3, 4]", "Dual of [2]"), r"no step \[2\]"),
    ],
)
def test_steps_that_are_not_followed(step, message):
    with pytest.raises(InputError, match=message):
        parse_code(page(2, HAMMING, step))


@pytest.mark.parametrize(
    "text",
    [
        lambda: "1 1\n" * 2**18,
        lambda: ("1" * 1024 + "\n") * 5000,
        lambda: "a code\n1 1\n" * 10_001,
        lambda: "# " + "word " * 2**18 + "\n1 1",
        lambda: "G := " + "(" * 5000 + G,
        lambda: "[" * 5000 + "]" * 5000,
        lambda: '{"a": ' * 5000,
        lambda: "%%MatrixMarket matrix coordinate integer general\n99999 1024 0",
    ],
)
def test_limits(text):
    with pytest.raises(LimitError):
        parse_code(text(), 2)
