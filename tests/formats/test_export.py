"""An export is the same code, read back by us or by real GAP."""

import json
import subprocess

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from duadic._algebra.code import linear_code
from duadic._algebra.fields import field
from duadic._errors import InputError
from duadic._families.circulants import circulant_code
from duadic._formats import export_code, parse_code, parse_elements

READ_BACK = ["magma", "gap", "sage", "text"]
ORDERS = [2, 3, 4, 7, 8, 9, 11, 16, 49, 64]


@st.composite
def codes(draw):
    q, length = draw(st.sampled_from(ORDERS)), draw(st.integers(1, 5))
    row = st.lists(st.integers(0, q - 1), min_size=length, max_size=length)
    return linear_code(draw(st.lists(row, min_size=1, max_size=4)), q)


@pytest.mark.parametrize("to", READ_BACK)
@given(code=codes())
def test_exports_read_back(to, code):
    back = parse_code(export_code(code, to))
    assert (back.q, back.length) == (code.q, code.length)
    assert back.generator.tolist() == code.generator.tolist() or not (
        back.generator.any() or code.generator.any()
    )


@pytest.mark.parametrize("to", READ_BACK)
@pytest.mark.parametrize("rows", [0, 2])
def test_the_zero_code_keeps_its_length(to, rows):
    back = parse_code(export_code(linear_code(np.zeros((rows, 5), int), 4), to))
    assert (back.q, back.length, back.generator.any()) == (4, 5, False)


@pytest.mark.parametrize(
    ("code", "call"),
    [
        (lambda: circulant_code(3, [0, 1, 2, 2, 1]), "circulant_code"),
        (lambda: circulant_code(4, [0, 2, 3], (1, 2, 3)), "circulant_code"),
        (lambda: linear_code([[1, 1, 0, 2], [0, 1, 3, 1]], 4), "linear_code"),
    ],
)
def test_python_rebuilds_the_code(code, call):
    text, names = export_code(code(), "python"), {}
    exec(text, names)
    assert call in text
    assert names["code"].generator.tolist() == code().generator.tolist()


def test_another_polynomial_is_converted():
    import galois

    gf = galois.GF(
        9,
        irreducible_poly="x^2 + 1",
        primitive_element="x + 1",
        verify=False,
        compile="python-calculate",
    )
    one, x = parse_code(export_code(linear_code(gf([[1, 3]])), "text")).generator[0]
    assert (one, field(9).mul[x, x]) == (1, 2)  # x is still a square root of -1


def test_unknown_target():
    with pytest.raises(InputError, match="magma, gap, sage"):
        export_code(linear_code([[1]], 2), "maple")


def gap(program, script):
    command = [program("gap"), "-q", "-b", "--quitonbreak"]
    done = subprocess.run(command, input=script + "\nQUIT;", text=True, capture_output=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def weights(code):
    """The weight distribution, by brute force in galois's tables."""
    over, words = field(code.q), np.zeros((1, code.length), dtype=np.uint8)
    for row in code.generator:
        words = over.add[words[:, None], over.mul[:, row]].reshape(-1, code.length)
    counts = np.count_nonzero(np.unique(words, axis=0), axis=1)
    return np.bincount(counts, minlength=code.length + 1).tolist()


def test_gap_builds_the_same_code_and_we_read_what_it_prints(program):
    random = np.random.default_rng(1)
    samples = [linear_code(random.integers(q, size=(3, 12)), q) for q in (2, 4, 7, 8, 9, 16)]
    samples += [linear_code([[1, 1, 0], [0, 1, 1], [1, 0, 1]], 4), linear_code([[0, 0, 0]], 9)]
    ask = 'Print(WeightDistribution(C), "@", G, "@");; Display(G);; Print("@");;\n'
    answers = gap(program, "".join(export_code(code, "gap") + ask for code in samples)).split("@")
    for place, code in enumerate(samples):
        distribution, printed, displayed = answers[3 * place : 3 * place + 3]
        assert json.loads(distribution) == weights(code)
        for text in (printed, displayed):
            assert parse_code(text, code.q).generator.tolist() == code.generator.tolist()


def test_gap_agrees_on_every_element(program):
    """GAP's coefficients of each exported element are its base-p digits."""
    orders = [4, 8, 9, 16, 25, 27, 32, 49, 64]
    ask = """Print(List(G[1], x -> ValuePol(List(Coefficients(CanonicalBasis(F), x), IntFFE),
        Characteristic(F))), "@");;\n"""
    script = "".join(export_code(linear_code([range(q)], q), "gap") + ask for q in orders)
    script += 'Print(List(Filtered([2..64], IsPrime), p -> IntFFE(Z(p))), "@");;'
    *answers, roots = gap(program, script.replace('"@"', '"@\\n"')).split("@")[:-1]
    assert [json.loads(answer) for answer in answers] == [list(range(q)) for q in orders]
    primes = [p for p in range(2, 65) if all(p % d for d in range(2, p))]
    assert json.loads(roots) == [parse_elements(f"Z({p})", p)[0] for p in primes]
