"""Every notation over every field reads back, and a damaged token never gives another code."""

import io
import json
import random
import re
import warnings

import numpy as np
import pytest

from duadic import InputError, linear_code, read_code
from duadic._formats import export_code, parse_code
from duadic._formats.elements import powers
from duadic._limits import characteristic

PRIMES = [p for p in range(2, 65) if all(p % d for d in range(2, p))]
ORDERS = sorted(p**m for p in PRIMES for m in range(1, 7) if p**m <= 64)


def named(rows, q, power="w^{}"):
    """Entries as a program has them: powers of the generator, outside prime fields."""
    if q == characteristic(q):
        return rows
    return [[power.format(powers(q).index(x)) if x > 1 else x for x in row] for row in rows]


def joined(rows, inner=" ", outer="\n", each="{}"):
    return outer.join(each.format(inner.join(map(str, row))) for row in rows)


def nested(rows):
    return f"[{joined(rows, ', ', ', ', '[{}]')}]"


def columns(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def market(rows, q):
    cells = [(i, j, x) for i, row in enumerate(rows, 1) for j, x in enumerate(row, 1) if x]
    return (
        f"%%MatrixMarket matrix coordinate integer general\n% Field: GF({q}) Format: VectorInt\n"
        f"{len(rows)} {len(rows[0])} {len(cells)}\n{joined(cells)}"
    )


def market_array(rows, q):
    exponents = [[powers(q).index(x) if x else -1 for x in row] for row in columns(rows)]
    return (
        f"%%MatrixMarket matrix array integer general\n% Field: GF({q}) Format: PowerInt\n"
        f"{len(rows)} {len(rows[0])}\n" + joined(exponents, "\n")
    )


def matlab_display(rows, _):
    left, right = [row[:3] for row in rows], [row[3:] for row in rows]
    heading = f"Columns 4 through {len(rows[0])}"
    return f"G =\n\n Columns 1 through 3\n\n{joined(left)}\n\n {heading}\n\n{joined(right)}\n"


def latex(rows, q):
    body = joined(named(rows, q, "\\omega^{{{}}}"), " & ", " \\\\\n")
    return f"\\[ G = \\begin{{pmatrix}}\n{body}\n\\end{{pmatrix}} \\]"


def codetables(rows, q):
    k, n = len(rows), len(rows[0])
    return (
        f"Construction of a linear code [{n},{k},2] over GF({q}):\n[1]:  [{n}, {k}] Linear Code "
        f"over GF({q})\n     Construction from a stored generator matrix:\n\n"
        + joined(named(rows, q), ", ", "\n", "[ {} ]")
        + "\n\nlast modified: 2026-01-01"
    )


WRITERS = {
    "rows": lambda rows, q: joined(rows),
    "csv": lambda rows, q: joined(rows, ","),
    "packed": lambda rows, q: joined(rows, "" if q < 10 else "\t"),
    "titled": lambda rows, q: f"A [{len(rows[0])},{len(rows)}] code over GF({q})\n{joined(rows)}",
    "guava": lambda rows, q: f"{len(rows)} {len(rows[0])} {q}\n{joined(rows)}",
    "printed": lambda rows, q: joined(named(rows, q), " ", "\n", "[{}]"),
    "lists": lambda rows, q: nested(rows),
    "matlab": lambda rows, q: f"G = [{joined(rows, ' ', '; ')}];",
    "matlab display": matlab_display,
    "julia": lambda rows, q: f"G = matrix(GF({q}), [{joined(named(rows, q), ' ', '; ')}])",
    "numpy": lambda rows, q: f"import numpy as np\nG = np.array({nested(rows)}, dtype=int)",
    "transposed": lambda rows, q: f"G = matrix(GF({q}), {nested(named(columns(rows), q))}).T",
    "latex": latex,
    "json": lambda rows, q: json.dumps({"q": q, "k": len(rows), "generator": rows}),
    "json strings": lambda rows, q: json.dumps({"rows": joined(rows).split("\n")}),
    "market": market,
    "market array": market_array,
    "codetables": codetables,
    **{
        to: lambda rows, q, to=to: export_code(linear_code(rows, q), to)
        for to in ("magma", "gap", "sage", "text")
    },
}


def matrix(chance, q):
    """Independent rows, which do not begin with 0, 1, 2 as a header of column numbers would."""
    k, n = chance.randint(2, 4), chance.randint(5, 8)
    rows = [[chance.randrange(q) for _ in range(n)] for _ in range(k)]
    return [[0] * i + [1] + row[i + 1 :] for i, row in enumerate(rows)]


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("notation", WRITERS)
def test_round_trip(notation):
    chance = random.Random(notation)
    for q in ORDERS * 2:
        rows = matrix(chance, q)
        text = WRITERS[notation](rows, q)
        assert parse_code(text, q).generator.tolist() == rows, text


@pytest.mark.parametrize("kind", ["<i8", ">u2", "u1", "<f4"])
def test_npy_round_trip(tmp_path, kind):
    chance = random.Random(kind)
    for q in ORDERS:
        rows = matrix(chance, q)
        np.save(tmp_path / "g.npy", np.array(rows, dtype=kind, order=chance.choice("CF")))
        assert read_code(tmp_path / "g.npy", q).generator.tolist() == rows


@pytest.mark.parametrize(
    ("array", "cut", "message"),
    [
        (np.array([[1, None]]), None, "no pickles"),
        (np.ones(4), None, "rows and columns"),
        (np.ones((2, 4)), -3, "not those of one array"),
        (np.ones((2, 4)), 30, "header"),
        (np.array([[1, 0.5]]), None, "row 1, entry 2"),
    ],
)
def test_npy_refusals(tmp_path, array, cut, message):
    np.save(stream := io.BytesIO(), array)
    (tmp_path / "g.npy").write_bytes(stream.getvalue()[:cut])
    with pytest.raises(InputError, match=message):
        read_code(tmp_path / "g.npy", 2)


def alist(rows, padded):
    lists = [[[i + 1 for i, x in enumerate(r) if x] for r in m] for m in (columns(rows), rows)]
    weights = [[len(places) for places in half] for half in lists]
    lines = [[len(rows[0]), len(rows)], [*map(max, weights)], *weights]
    for half, counts in zip(lists, weights, strict=True):
        lines += [places + [0] * padded * (max(counts) - len(places)) for places in half]
    return joined(lines)


@pytest.mark.parametrize("padded", [False, True])
def test_an_alist_gives_the_code_that_its_rows_check(padded):
    chance = random.Random(padded)
    for _ in range(30):
        rows = matrix(chance, 2)
        code = parse_code(alist(rows, padded))
        assert code.dimension == len(rows[0]) - len(rows)
        assert not (code.generator @ np.array(rows).T % 2).any()


def damaged(text):
    """The text with one token lost, doubled or garbled. Changed digits cannot be noticed."""
    for token in re.finditer(r"\\\\|\\?[A-Za-z]+\w*|\d\d?|\S", text):
        before, after = text[: token.start()], text[token.end() :]
        for wrong in ("", f"{token[0]} {token[0]}", "?", "oops", "]", "(", ";", " -77 "):
            # Damage to a sign or a power may give a sound file of another matrix.
            exponent = re.search(r"\^\{?$", before) or token[0] in "^-"
            if not exponent:
                yield before + wrong + after


@pytest.mark.parametrize("notation", [*WRITERS, "alist"])
@pytest.mark.parametrize("q", [2, 4])
def test_one_damaged_token_gives_the_right_code_or_a_refusal(notation, q):
    rows = matrix(random.Random(notation), q)
    text = alist(rows, True) if notation == "alist" else WRITERS[notation](rows, q)
    q = 2 if notation == "alist" else q
    right, refused, wrong = parse_code(text, q)._basis.tolist(), 0, []
    for variant in damaged(text):
        try:
            with warnings.catch_warnings(action="ignore"):
                if parse_code(variant, q)._basis.tolist() != right:
                    wrong.append(variant)
        except InputError:
            refused += 1
    assert refused and not wrong
