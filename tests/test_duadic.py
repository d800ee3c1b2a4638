"""Extended duadic codes, against their definition in galois, the auditor and GUAVA."""

import re
import subprocess
from collections import Counter
from itertools import product

import galois
import numpy as np
import pytest
from click.testing import CliRunner

from duadic import InputError, splittings
from duadic._algebra.fields import field
from duadic._audit import algebra
from duadic._audit.reference_constructions import CONSTRUCTIONS
from duadic._audit.splittings import halves
from duadic._bounds.reading import read_bounds
from duadic._certificates.faults import Fault
from duadic._certificates.reader import joined
from duadic._cli import cli
from duadic._families.duadic import ExtendedDuadic
from duadic._home import HOME
from duadic._study import load_study, read_config


def codes(q, n):
    return ExtendedDuadic.of_cell(field(q), "cell", splittings(n, q))


def search(q, n, *more):
    words = ["search", "--family", "duadic", "--field", str(q), "--n", str(n), *more]
    return CliRunner().invoke(cli, words)


def found(q, n):
    header, *lines = (line.split("\t") for line in search(q, n).stdout.splitlines())
    rows = [dict(zip(header, line, strict=True)) for line in lines]
    assert header[-1] == "family"
    assert all(row["length"] == str(n + 1) and row["lower"] == row["upper"] for row in rows)
    return {row["class"]: int(row["lower"]) for row in rows}


def weights(over, generator):
    words = np.zeros((1, generator.shape[1]), dtype=np.uint8)
    for row in generator:
        words = over.add[words[:, None], over.mul[:, row]].reshape(-1, len(row))
    return tuple(np.bincount(np.count_nonzero(words, axis=1), minlength=len(row) + 1))


@pytest.mark.parametrize(("q", "n"), [(2, 7), (2, 17), (2, 31), (3, 13), (4, 9), (4, 15)])
def test_representatives_have_the_weights_of_every_splittings_code(q, n):
    """galois multiplies out the x - t^i, in the field that holds t."""
    degree = next(m for m in range(1, n) if pow(q, m, n) == 1)
    large, over = galois.GF(q**degree, compile="python-calculate"), field(q)
    t, w = (large.primitive_element ** ((large.order - 1) // order) for order in (n, q - 1))
    names = {0: 0} | {int(w**i): i + 1 for i in range(q - 1)}  # as in GF(2), GF(3) and GF(4)
    direct, merged, k = Counter(), Counter(), (n + 1) // 2
    for splitting in splittings(n, q):
        g = large([1])
        for i in splitting.s1:
            g = np.append(large([0]), g) - t**i * np.append(g, large([0]))
        g, check = [names[int(c)] for c in g], names[int(-g.sum())]
        rows = [[0] * i + g + [0] * (k - 1 - i) + [check] for i in range(k)]
        direct[weights(over, np.array(rows))] += 1
    for code in codes(q, n):
        merged[weights(over, code.build(over).generator)] += code.stands_for
    assert merged == direct


@pytest.mark.parametrize("q", [2, 3, 4, 5, 7, 8, 9, 16, 25])
def test_the_auditor_derives_the_same_codes_and_classes(q):
    cells = 0
    for n in range(3, 50 if q < 4 else 32 if q < 10 else 14, 2):
        if np.gcd(q, n) == 1 and (ours := codes(q, n)):
            stated = [{"root": joined(ours[0].root)}]
            theirs = CONSTRUCTIONS["duadic"].members(
                algebra.field(q), n, halves(n, q, 4096), stated
            )
            assert {
                (
                    f"cell-s{it.splitting}-{it.tail}",
                    it.classes,
                    it.size,
                    it.code.generator.tobytes(),
                )
                for it in theirs
            } == {
                (it.code, it.classes, it.stands_for, it.build(field(q)).generator.tobytes())
                for it in ours
            }
            cells += 1
    assert cells > 2


def test_the_auditor_takes_only_a_root_of_order_n():
    taken = []
    for lower in product(range(4), repeat=2):
        stated = [{"root": joined([*lower, 1])}]
        try:
            taken += [
                next(
                    CONSTRUCTIONS["duadic"].members(algebra.field(4), 15, halves(15, 4, 99), stated)
                )
            ]
        except Fault as fault:
            assert "root" in str(fault)
    assert len(taken) == 4  # the 8 units modulo 15, in conjugate pairs


@pytest.mark.parametrize(
    ("q", "n", "best"),
    [
        (2, 23, {"II": 8}),
        (3, 11, {"SD": 6}),
        (4, 5, {"H": 4}),
        (4, 29, {"H": 12}),
        (2, 47, {"II": 12}),
    ],
)
def test_the_golay_codes_the_hexacode_and_other_residue_codes(q, n, best):
    assert found(q, n) == best


def test_the_binary_code_of_length_90():
    assert max(found(2, 89).values()) == 18


def test_guava_finds_the_same_distances(program):
    """GUAVA builds each code from its zeros."""
    cells = [(2, 7), (2, 17), (2, 31), (3, 11), (3, 13), (4, 9), (4, 13), (5, 11), (7, 9), (9, 7)]
    script = 'LoadPackage("guava");;\n'
    for q, n in cells:
        script += (
            f"t := PrimitiveUnityRoot({q}, {n});; x := Indeterminate(GF({q}));;\n"
            f"all := List({[list(it.s1) for it in splittings(n, q)]}, half -> ExtendedCode("
            f"GeneratorPolCode(Product(half, i -> x - t^i), {n}, GF({q}))));;\n"
            'Print("d ", Maximum(List(all, C -> PositionNonZero(DistancesDistributionMatFFEVecFFE('
            f'GeneratorMat(C), GF({q}), 0 * GeneratorMat(C)[1]), 1) - 1)), "\\n");\n'
        )
    done = subprocess.run(
        [program("gap"), "-q", "-b"], input=script, capture_output=True, text=True
    )
    theirs = list(map(int, re.findall(r"d (\d+)", done.stdout)))
    assert theirs == [max(found(q, n).values()) for q, n in cells], done.stderr


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ((3, 9), "coprime"),
        ((2, 7, "--base", "4"), "no coset base but 2"),
        ((2, 7, "--family", "cyclic"), "Choose from double-circulant, duadic"),
    ],
)
def test_the_command_refuses(words, message):
    error = search(*words).exception
    assert isinstance(error, InputError) and message in str(error)


@pytest.mark.parametrize(
    ("case", "message"),
    [
        ({"bases": [4]}, "bases.*no coset base but 2"),
        ({"splittings": [[1, 2, 3]]}, "splittings.*no union of 2-cyclotomic cosets"),
        ({"family": "dyadic"}, "family.*there is no family 'dyadic'"),
        ({"lengths": 5}, "nothing to compute"),
    ],
)
def test_a_study_refuses(case, message):
    with pytest.raises(InputError, match=message):
        load_study({"cases": [{"family": "duadic", "field": 2, "lengths": 7} | case]}, home=HOME)


def test_the_shipped_study_has_each_length_with_a_listed_upper_bound_and_q_a_square_modulo_n():
    """The paper cites the theorem that there are duadic codes for just these n."""
    study = load_study(read_config(HOME / "config/duadic.yaml"), home=HOME)
    snapshot = read_bounds(HOME / "config/bounds/snapshot.tsv")
    listed = ((q, length - 1) for (q, length, _, _), (_, upper) in snapshot.items() if upper)
    assert {(cell.q, cell.n) for cell in study.cells} == {
        (q, n) for q, n in listed if np.gcd(q, n) == 1 and q % n in {i * i % n for i in range(n)}
    }
