"""Matrices are found among other text, the reader says what it read, and the user decides."""

import csv
import io
import json
import warnings
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner

from duadic import InputError, LimitError, cyclic_code, read_code, read_codes
from duadic._cli import cli
from duadic._formats import parse_code

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

INPUTS = Path(__file__).with_name("inputs")
G = [[1, 0, 1, 1, 0], [0, 1, 0, 1, 1]]
K = [[1, 0, 1, 1, 1], [0, 1, 1, 0, 1]]
H = [[1, 0, 1, 0, 0], [1, 1, 0, 1, 0], [0, 1, 0, 0, 1]]


def bare(rows, each="{}", joint=" "):
    return "\n".join(each.format(joint.join(map(str, row))) for row in rows)


def printed(rows):
    return bare(rows, "[{}]")


@pytest.fixture
def bases(tmp_path):
    def read(text, q=2, **choices):
        (tmp_path / "file").write_bytes(text if isinstance(text, bytes) else text.encode())
        return [c._basis.tolist() for c in read_codes(tmp_path / "file", q, **choices).values()]

    return read


def samples():
    return [*csv.reader((INPUTS / "expected.tsv").read_text().splitlines(), delimiter="\t")][1:]


@pytest.mark.parametrize(("file", "arguments", "right", "option"), samples())
def test_sample_files(monkeypatch, file, arguments, right, option):
    """Where a sample needs an option, the reader names it, and with it gives the right result."""
    monkeypatch.chdir(INPUTS)
    line = f"distance {file} {arguments} --json --threads 1"
    done = CliRunner().invoke(cli, line)
    if right.startswith("refusal: "):
        assert isinstance(done.exception, InputError) and right[9:] in str(done.exception)
        return
    if option:
        assert option in done.stderr
        done = CliRunner().invoke(cli, f"{line} {option}")
    answers = [*map(json.loads, done.stdout.splitlines())]
    assert " ".join("[{length},{dimension},{lower}]".format(**a) for a in answers) == right
    assert done.stderr.count(f"Read {file}: ") == len(answers)
    assert not any(answer["read"]["warnings"] for answer in answers)


ONE_CODE = [
    f"Magma V2.28-3\n> C := BKLC(GF(2), 5, 2);\n> GeneratorMatrix(C);\n{printed(G)}\n> quit;",
    f"> C := LinearCode(Matrix(GF(2), {G}));\n> C;\n[5, 2, 3] Linear Code over GF(2)\n"
    f"Generator matrix:\n{printed(G)}\n> WeightDistribution(C);\n[ <0, 1>, <3, 2>, <4, 1> ]\n"
    f"> ParityCheckMatrix(C);\n{printed(H)}\n> MinimumWord(C);\n(1 0 1 1 0)\nTime: 0.010",
    f"> C := L[1];\n> MinimumDistance(L[2]);\n3\n> GeneratorMatrix(C);\n{printed(G)}",
    f"> H := ParityCheckMatrix(C);\n> H;\n{printed(H)}",
    f"sage: C = codes.random_linear_code(GF(2), 5, 2)\nsage: C\n[5, 2] linear code over GF(2)\n"
    f"sage: C.parity_check_matrix()\n{printed(H)}\nsage: C.minimum_distance()\n3\n"
    "sage: C.weight_distribution()\n[1, 0, 0, 2, 1, 0]",
    f"sage: G = matrix(GF(2), [{G[0]},\n....:   {G[1]}]); G\n{printed(G)}\nsage: c = G[0]; c\n"
    "(1, 0, 1, 1, 0)",
    "gap> C := RandomLinearCode(5, 2, GF(2));\na  [5,2,?] randomly generated code over GF(2)\n"
    "gap> GeneratorMat(C);\n[ <an immutable GF2 vector of length 5>, \n"
    "  <an immutable GF2 vector of length 5> ]\ngap> Display(last);\n 1 . 1 1 .\n . 1 . 1 1\n"
    "gap> AutomorphismGroup(C);\nGroup([ (1,3), (2,5) ])",
    f">>> G = np.array({G})\n>>> G\narray([{G[0]},\n       {G[1]}])\n>>> G.shape\n(2, 5)",
    f"In [1]: G = np.array([{G[0]},\n   ...:     {G[1]}])\n\nIn [2]: print(G)\n"
    "[[1 0 1 1 0]\n [0 1 0 1 1]]",
    f"julia> generator_matrix(C)\n2\u00d75 Matrix{{Int64}}:\n{bare(G)}\n\njulia> dimension(C)\n2",
    f">> G = [1 0 1 1 0; 0 1 0 1 1]\n\nG =\n\n{bare(G)}\n\n>> rank(G)\n\nans =\n\n     2",
    f"$ ./search -n 5 -k 2\n2026-01-02\nround 17 of 20 (85%)\n{bare(G, joint='')}\nseconds: 12",
    f"[INFO] start\n[2026-01-02 10:00:01] found one\n{printed(G)}\n[INFO] weights [0, 3, 4]",
    f"Result\n{bare(G)}\n\nWeight distribution:\n0 1\n3 2\n4 1\n\nA lightest word:\n1 0 1 1 0",
    f"---\nlayout: page\ntags: [codes, binary]\n---\n# A code\n\nSee [the table](t.html).\n\n"
    f"```\n{printed(G)}\n```\n\n* found in 2026\n* checked",
    f"Generator matrix\n{bare(G)}\nParity check matrix\n{bare(H)}",
    f"H = {H}\nG = {G}",
    f"{bare(G)}\n\n{bare(G)}",
    f"Before\n{bare([G[1], G[0]])}\nIn echelon form\n{bare(G)}",
    f"? 2 5 2 id7\n{bare(G, joint='')}\nAUT: 8\n1+2z^3+z^4",
    f"G := {G} * Z(2);\nC := GeneratorMatCode(G, GF(2));\nr := Codeword([1,1,1,1,0], GF(2));\n"
    "c := Decode(C, r);\nr in C;",
    f"import numpy as np\n\ndef main():\n    G = np.array({G})\n    message = [1, 1]\n"
    '    word = message @ G\n\nif __name__ == "__main__":\n    main()',
    f'SetLogFile("log");\nload "tools.m";\nG := Matrix(GF(2), {G});',
    "static const int G[2][5] = {{1, 0, 1, 1, 0}, {0, 1, 0, 1, 1}};",
    f'data["first"] = {G}',
    f"V := VectorSpace(GF(2), 5);\nC := LinearCode(sub<V | V!{G[0]}, V!{G[1]}>);",
    f"L := [ VectorSpace(GF(2), 5) | [ GF(2) | 1, 0, 1, 1, 0 ], {G[1]} ];",
    f"\x1b[32mFound\x1b[0m\n{bare(G)}",
    f"C := LinearCode(Matrix(GF(2), {G}));\nC:Minimal;\nif IsEven(C) then Write(f, 1); end if;",
    '{"n": 5.0, "k": 2.0, "generator": [1, 0, 1, 1, 0, 0, 1, 0, 1, 1]}',
    f"V = VectorSpace(GF(2), 5)\nW = V.subspace({G})",
    f"C := LinearCode<GF(2), 5 | \\{G[0]}, \\{G[1]}>;",
    "Matrix(GF(2), 2, 5, \\[ 1, 0, 1, 1, 0, 0, 1, 0, 1, 1 ])",
    f"Vector space of degree 5, dimension 2 over GF(2)\nGenerators:\n{bare(G[::-1], '({})')}\n"
    f"Echelonized basis:\n{bare(G, '({})')}",
    "[\n    (1 0 1 1 0),\n    (0 1 0 1 1)\n]",
    "{\n    (1 0 1 1 0),\n    (0 1 0 1 1)\n}",
    'G = ("10110", "01011")',
    f'G = """\n{bare(G)}\n"""',
    f"code = dict(q=2, rows=np.array({G}),)",
    "{'field': GF(2), 'G': ((1, 0, 1, 1, 0), (0, 1, 0, 1, 1)), 'best': True, 'note': None}",
    r"G = \left( I_2 \mid \begin{matrix} 1 & 1 & 0 \\ 0 & 1 & 1 \end{matrix} \right)",
    r"\begin{bmatrix} \mathbf{I}_{2} & \begin{matrix} 1&1&0 \\ 0&1&1 \end{matrix} \end{bmatrix}",
    "\\section{Codes}\nLet\n\\[ G = \\begin{pmatrix}\n" + bare(G, "{} \\\\", " & ") + "\n"
    "\\end{pmatrix}, \\quad H = \\begin{pmatrix}\n" + bare(H, "{} \\\\", " & ") + "\n"
    "\\end{pmatrix}. \\]",
    "%%MatrixMarket matrix coordinate integer general\n% Field: Z(2) made by us\n2 5 6\n"
    "1 1 1\n1 3 3\n1 4 -1\n2 2 1\n2 4 5\n2 5 1",
]


@pytest.mark.parametrize("text", ONE_CODE)
def test_one_code_among_other_text(bases, text):
    assert bases(text) == [G]


@pytest.mark.parametrize(
    "text",
    [
        f"{printed(G)}\n\n{printed(K)}",
        f"{bare(G)}\n\n\n{bare(K)}\n",
        f"{printed(G)},\n{printed(K)}",
        f"[*\n{printed(G)},\n\n{printed(K)}\n*]",
        f"{{@\n{printed(G)},\n\n{printed(K)}\n@}}",
        f"[\n<1,\n{printed(G)}\n>,\n<2,\n{printed(K)}\n>\n]",
        f'[ <"a", Matrix(GF(2), {G})>, <"b", Matrix(GF(2), {K})> ]',
        f"[\n[5, 2, 3] Linear Code over GF(2)\nGenerator matrix:\n{printed(G)},\n"
        f"[5, 2, 3] Linear Code over GF(2)\nGenerator matrix:\n{printed(K)}\n]",
        f"L := [ LinearCode<GF(2), 5 | {G[0]}, {G[1]}>,\n LinearCode<GF(2), 5 | {K[0]}, {K[1]}> ];",
        f"[ Matrix(GF(2), 2, 5, {G[0] + G[1]}), Matrix(GF(2), 2, 5, {K[0] + K[1]}) ]",
        f"[ PowerStructure(CodeLinFld) | LinearCode(Matrix({G})), LinearCode(Matrix({K})) ]",
        f"[{G}, {K}]",
        f"F := GF(2);\nA := Matrix(F, {G});\nB := Matrix(F, {K});\nC := LinearCode(A);",
        f"> A;\n{printed(G)}\n> B;\n{printed(K)}\n> A;\n{printed(G)}",
        f"A =\n{bare(G)}\nB =\n{bare(K)}",
        f"? 2 5 2\n{bare(G, joint='')}\n\n? 2 5 2\n{bare(K, joint='')}",
        f"codes = [{{'G': {G}, 'K': GF(2)}},\n {{'G': {K}, 'K': GF(2)}}]",
        f"{{(5, 2): {G}, (5, 2, 3): {K}}}",
    ],
)
def test_separate_blocks_are_separate_codes(bases, text):
    assert bases(text) == [G, K]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"> G := Matrix(GF(2), {G});\n> C := ExtendCode(LinearCode(G));", "line 2: .*--lines"),
        (f"{printed(G)}\nC := PunctureCode(LinearCode(G), 1);", "line 3: .*--lines"),
        (f"G = np.array({G})\nif wide:\n    G = G.T", "line 3: .*condition"),
        (f"G = np.array({G})\nfor i in range(2):\n    G[i, 0] = 1", "line 3"),
        (f"A = {G};\nG = [eye(2) A];", "--systematic"),
        (f"C = LinearCode(matrix(GF(2), {G}))\nd = f(C)\nd.minimum_distance()", "line 3"),
        (f"G := Shuffle({G});", "Shuffle"),
        ("r := [1,0,1];\ns := [0,1,1];\nG := [r, s];", "cannot follow"),
        (f"{G}\n[1,1,1,1,1]", "title or a row"),
        ("w := Root(f);\nG := Matrix(GF(4), [[1, w]]);", "cannot follow w"),
        (f"Linear code over Integers(4)\n{bare(G)}", "no field"),
        (f"A code over Z/4Z\n{bare(G)}", "no field"),
        (f"Matrix over Ring of integers modulo 4\n{printed(G)}", "no field"),
        (f"> R := IntegerRing(4);\n> G;\n{printed(G)}", "no field"),
        (
            r"\begin{pmatrix} 1&0\\0&1 \end{pmatrix}\begin{pmatrix} 1&1\\0&1 \end{pmatrix}",
            "formulas",
        ),
        (r"(\begin{matrix} 1 & 1 \\ 0 & 1 \end{matrix} \mid I_2)", "--systematic"),
    ],
)
def test_refusals(bases, text, message):
    with pytest.raises(InputError, match=message):
        bases(text, None if "GF(4)" in text else 2)


@pytest.mark.parametrize(
    "text",
    [
        "v = vector([1, 3], GF(4))",
        "V := KSpace(GF(4), 2);\nv := V ! [1, 3];",
        "U := sub<VectorSpace(GF(4), 2) | [1, 3]>;",
        "G := [[GF(4) | 1, 3], [GF(4) | 0, 1]];",
        "W = span([[1, 3]], GF(4))",
        "G := [[Z(4), 3]];",
        "G = MatrixSpace(GF(4), 1, 2)([1, 3])",
        "VectorSpace(GF(4), 2)([1, 3])",
    ],
)
def test_an_integer_in_a_program_is_never_read_as_digits(text):
    with pytest.raises(InputError, match="3 is ambiguous"):
        parse_code(text, 4)


def test_where_gives_a_name_its_value():
    text = "Matrix(GF(2, 2), 1, 3, [ GF(2, 2) | 1, w, w^2 ] where w := GF(2, 2).1^2)"
    assert parse_code(text).generator.tolist() == [[1, 3, 2]]
    assert parse_code("[[1, v], [0, v]] where v is GF(4).1^2").generator.tolist() == [
        [1, 3],
        [0, 3],
    ]


@pytest.mark.parametrize(
    ("words", "modulus", "doubt"),
    [
        ("GF(8), modulus 0xd", "x^3 + x^2 + 1", False),
        ("GF(8), irreducible polynomial: 15 (octal)", "x^3 + x^2 + 1", False),
        ("GF(2^3) array. Primitive polynomial = D^3+D^2+1 (13 decimal)", "x^3 + x^2 + 1", False),
        ("# GF(8) = GF(2)[x]/<x^3+x^2+1>", "x^3 + x^2 + 1", False),
        ("# GF(8) generated by x^3+x^2+1", "x^3 + x^2 + 1", False),
        ("# cyclic code over GF(8), where w^3 = w^2 + 1", "x^3 + x^2 + 1", False),
        ("# a code over GF(8) generated by the polynomial x^3+x^2+1", "x^3 + x + 1", False),
        ("# primitive BCH code over GF(8), generator x^3+x^2+1", "x^3 + x + 1", False),
        ("An ideal of GF(8)[x]/(x^5-1)", "x^3 + x + 1", False),
        ("# cyclic code over GF(8) with polynomial x^3+x^2+1", "x^3 + x + 1", True),
        ("GF(8), primitive polynomial (1 1 0 1)", "x^3 + x + 1", True),
    ],
)
def test_words_set_the_polynomial_only_beyond_doubt(words, modulus, doubt):
    with warnings.catch_warnings(record=True, action="always") as caught:
        assert parse_code(f"{words}\n1 w 0 0 0 0 0 0", 8).reading.modulus == modulus
    assert ["--modulus" in str(warning.message) for warning in caught] == [True] * doubt


@pytest.mark.parametrize("text", ["1 w^3 w^2+1", "F<w> := GF(8); Matrix(F, [[1, w^3, w^2+1]]);",
                                  "GF(8), w^3 = w + 1\n1 w^3 w^2+1"])  # fmt: skip
@pytest.mark.parametrize("modulus", ["x^3 + x^2 + 1", 13, "0b1101", "w^3 = w^2 + 1"])
def test_the_user_s_polynomial_has_the_last_word(text, modulus):
    ((_, cube, total),) = parse_code(text, 8, modulus=modulus).generator
    assert cube == total


def test_the_user_s_choices(bases):
    columns, right = np.transpose(G).tolist(), [row[2:] for row in G]
    assert bases(bare(columns), columns=True) == [G]
    assert bases(f"np.array({columns}).T", columns=True) == [G]
    assert bases(f"A [5,2] code\n{bare(right)}", systematic=True) == [G]
    assert bases(bare(np.transpose(right)), systematic=True, columns=True) == [G]
    assert bases(bare(np.transpose(H)), check=True, columns=True) == [G]
    text = f"G := Matrix(GF(2), {K});\nG := Shuffle(G);\n{printed(G)}\nH := Dual(G);"
    assert bases(text, lines=(3, 4)) == bases(text, lines="3-4") == [G]
    assert bases(text, lines="1") == [K]
    for choices in ({"lines": "9-12"}, {"lines": (2, 1)}, {"lines": "x"}, {"modulus": "x + 1"}):
        with pytest.raises(InputError, match=f"--{min(choices)}"):
            bases(bare(G), **choices)
    with pytest.raises(InputError, match="does not define GF"):
        bases(bare(G), 8, modulus="x^3 + 1")


def test_the_account(tmp_path):
    (tmp_path / "g").write_text(
        "GF(4)\nfound by Ada\n1 0 w # odd\n0 1 w\n\nsee page 3\nand 4\n5: x"
    )
    assert str(read_code(tmp_path / "g").reading) == (
        "lines 3-4 as a 2 x 3 generator matrix over GF(4) on x^2 + x + 1. Not interpreted: "
        "line 2 'found by Ada', line 3 'odd', line 6 'see page 3', and 2 more."
    )
    done = CliRunner().invoke(cli, ["weights", str(tmp_path / "g"), "--lines", "1-4", "--json"])
    assert json.loads(done.stdout)["read"] == {
        "lines": [3, 4],
        "meaning": "a 2 x 3 generator matrix",
        "field": 4,
        "modulus": "x^2 + x + 1",
        "uninterpreted": [
            {"place": "line 2", "text": "found by Ada"},
            {"place": "line 3", "text": "odd"},
        ],
        "warnings": [],
    }


def npz(**arrays):
    np.savez_compressed(stream := io.BytesIO(), **arrays)
    return stream.getvalue()


def test_npz(bases):
    assert bases(npz(arr_0=G)) == bases(npz(H=H, G=G, q=2), None) == [G]
    assert bases(npz(first=np.array(G, dtype=bool), second=K)) == [G, K]
    rows, columns = np.nonzero(G)
    shared = {"shape": (2, 5), "data": np.ones(6)}
    assert bases(npz(format=b"coo", row=rows, col=columns, **shared)) == [G]
    assert bases(npz(format="csr", indptr=[0, 3, 6], indices=columns, **shared)) == [G]
    by_columns = {"indptr": [0, 1, 2, 3, 5, 6], "indices": [0, 1, 0, 0, 1, 1]}
    assert bases(npz(format="csc", **by_columns, **shared)) == [G]
    for data, message in [
        (npz(G=np.array([[1, None]])), "no pickles"),
        (npz(format="csr", **by_columns, **shared), "do not fit"),
        (npz(format="dia", **shared), "'dia'"),
        (npz(G=G)[:-30], "damaged"),
    ]:
        with pytest.raises(InputError, match=message):
            bases(data)
    with pytest.raises(LimitError):
        bases(npz(format="coo", shape=(10**6, 10**6), data=[1], row=[0], col=[0]))


def test_octal_polynomials():
    right = cyclic_code(2, 7, "1, 1 + x + x^3; 0, 1 + x^2 + x^3").generator.tolist()
    for given in ("1, 13; 0, 15", "[1 13], [0 15]", [[1, 13], [0, 15]]):
        assert cyclic_code(2, 7, given, octal=True).generator.tolist() == right
    assert cyclic_code(2, 7, "0o1, 13_8; 0, (15)_8").generator.tolist() == right
    for q, given, octal, message in [
        (2, "1, 13", False, "--octal"),
        (2, "19", True, "no binary polynomial in octal"),
        (3, "13", True, "no binary polynomial in octal"),
        (2, "1777", True, "10 coefficients"),
    ]:
        with pytest.raises(InputError, match=message):
            cyclic_code(q, 7, given, octal=octal)
