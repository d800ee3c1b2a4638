"""Codes from polynomials and from quadratic residues, against published parameters and GUAVA."""

import json
import subprocess

import numpy as np
import pytest

from duadic import (
    InputError,
    automorphism_group,
    circulant_code,
    cyclic_code,
    export_code,
    minimum_distance,
    residue_code,
    weight_distribution,
)


@pytest.mark.parametrize(
    "polynomial",
    ["1+x+x^3", "X**3 + X + 1", "x³ + x + 1", "x^{10} + x + 1", "1101", "1 1 0 1", "[1,1,0,1]",
     "(x + 1)(x^2 + x) + 1", [1, 1, 0, 1], np.array([[1, 1, 0, 1]])],
)  # fmt: skip
def test_spellings_of_a_polynomial(polynomial):
    code = cyclic_code(2, 7, polynomial)
    assert code.generator.tolist() == [np.roll([1, 1, 0, 1, 0, 0, 0], i).tolist() for i in range(4)]
    assert code.symmetries == ()


def test_coefficients_outside_prime_fields():
    import galois

    poly = galois.Poly([3, 2, 1], field=galois.GF(4))
    for given in ("1 + wx + w^2x^2", "(a+1)*x^2 + a*x + 1", "1ww^2", "123", [1, 2, 3], poly):
        assert cyclic_code(4, 4, given).generator[0].tolist() == [1, 2, 3, 0]
    assert cyclic_code(13, 3, [12, 10]).generator[0].tolist() == [12, 10, 0]


def test_blocks_twists_and_several_generators():
    pure = circulant_code(3, [0, 1, 2, 2, 1]).generator.tolist()
    assert cyclic_code(3, 5, "(1, x - x^2 - x^3 + x^4)").generator.tolist() == pure
    assert cyclic_code(5, 2, "1, 1 + x", twist=2).generator.tolist() == [[1, 0, 1, 1], [0, 1, 2, 1]]
    assert cyclic_code(5, 2, "x^5", twist=3).generator[0].tolist() == [0, 4]
    assert cyclic_code(2, 7, "1+x+x^3, 1+x+x^3; 0, 1111111").dimension == 5
    assert cyclic_code(2, 7, "x^7 - 1").dimension == 0
    with pytest.warns(UserWarning, match="4 constant polynomials"):
        assert cyclic_code(2, 7, "1,1,0,1").length == 28


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((2, 7, "1 + x3"), r"write \^"),
        ((2, 7, "1 + x +"), "ends too soon"),
        ((2, 7, "(1 + x"), "not closed"),
        ((2, 7, "1 + x, 2x"), "polynomial 2: 2 is not in"),
        ((2, 7, "1 + x,"), "polynomial 2"),
        ((2, 3, "1101"), "4 coefficients"),
        ((2, 7, "1; 1, x"), "one generator has 1"),
        ((3, 4, "1", 0), "not 0"),
        ((2, 0, "1"), "at least 1"),
        ((2, 513, "1, x"), "1,024"),
    ],
)
def test_bad_polynomials(arguments, message):
    with pytest.raises(InputError, match=message):
        cyclic_code(*arguments)


@pytest.mark.parametrize(
    ("q", "p", "d"),
    [(2, 7, 4), (2, 17, 6), (2, 23, 8), (2, 47, 12), (3, 11, 6), (3, 13, 6), (3, 23, 9), (4, 5, 4),
     (4, 13, 6), (4, 11, 6), (5, 11, 6), (9, 5, 4), (9, 19, 10)],
)  # fmt: skip
def test_published_distances_of_residue_codes(q, p, d):
    for extend in (False, True):
        found = minimum_distance(residue_code(q, p, extend=extend))
        assert (found.length, found.dimension) == (p + extend, (p + 1) // 2)
        assert found.lower == found.upper == d - 1 + extend


@pytest.mark.parametrize(("q", "p"), [(2, 31), (4, 3), (5, 19), (7, 3), (8, 7), (9, 7), (25, 23)])
def test_the_extension_is_self_dual(q, p):
    code = residue_code(q, p, extend=True)
    over, rows = code._field, code.generator
    assert not over.sum(over.mul[rows[:, None], rows]).any()
    assert (rows[:, :-1] == residue_code(q, p).generator).all()


@pytest.mark.parametrize(("q", "p"), [(3, 13), (4, 11), (5, 11)])
def test_psl2_acts_on_the_extension(q, p):
    assert automorphism_group(residue_code(q, p, extend=True)).order % (p * (p * p - 1) // 2) == 0


@pytest.mark.parametrize(("q", "p"), [(2, 5), (3, 3), (2, 9), (2, 2), (2, -7)])
def test_residue_codes_that_do_not_exist(q, p):
    with pytest.raises(InputError, match="quadratic residue code"):
        residue_code(q, p)


def test_guava_builds_the_same_codes(program):
    cases = [(2, 17), (3, 13), (5, 11), (7, 3), (11, 5)]  # GUAVA has them over prime fields
    script = 'LoadPackage("guava");;\n'
    script += "".join(f'Print(WeightDistribution(QRCode({p}, GF({q}))), "@");;\n' for q, p in cases)
    script += export_code(cyclic_code(4, 5, "x^2 + wx + 1"), "gap") + "x := X(F);;\n"
    script += "Print(C = GeneratorPolCode(x^2 + Z(4)*x + 1, 5, F));;\n"
    done = subprocess.run(
        [program("gap"), "-q", "-b"], input=script, capture_output=True, text=True
    )
    *answers, same = done.stdout.split("@")
    assert [*map(json.loads, answers)] == [weight_distribution(residue_code(*c)) for c in cases]
    assert same.strip() == "true"
