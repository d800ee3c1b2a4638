import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from math import factorial

import igraph
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from invariants.by_hand import (
    direct_sum,
    generated,
    golay,
    maps_between,
    shuffled,
    small_codes,
    words,
)

from duadic._algebra.code import linear_code
from duadic._algebra.fields import field
from duadic._errors import InputError, LimitError
from duadic._families.circulants import circulant_code
from duadic._invariants import MonomialMap, automorphism_group, equivalence, graphs

HEXACODE = [[1, 0, 0, 1, 2, 2], [0, 1, 0, 2, 1, 2], [0, 0, 1, 2, 2, 1]]


@settings(max_examples=150)
@given(small_codes(), st.booleans())
def test_the_generators_give_exactly_the_maps_that_brute_force_finds(codes, monomial):
    (code,) = codes
    group, expected = (
        automorphism_group(code, monomial=monomial),
        maps_between(code, code, monomial),
    )
    assert group.order == len(expected)
    assert generated(group.generators, code.q, code.length) == expected


@settings(max_examples=200)
@given(small_codes(count=2), st.booleans(), st.booleans())
def test_equivalence_agrees_with_brute_force(codes, monomial, related):
    first, second = codes
    second = shuffled(first, 1) if related else second
    found = equivalence(first, second, monomial=monomial)
    expected = maps_between(first, second, monomial)
    assert (found.permutation, found.scalars) in expected if found else not expected


def test_published_orders():
    assert automorphism_group(golay(2)).order == 244_823_040  # M24
    assert automorphism_group(golay(3)).order == 190_080  # 2.M12
    assert automorphism_group(HEXACODE, 4).order == 1080  # 3.A6, without the conjugation


@pytest.mark.parametrize("q", [8, 9, 16, 25, 27, 32])
def test_the_projective_line_has_gl2_and_no_field_automorphism(q):
    line = [[1] * q + [0], [*range(q), 1]]
    assert automorphism_group(line, q).order == (q * q - 1) * (q * q - q)


@pytest.mark.parametrize("q", [16, 49, 64])
def test_a_conjugate_code_need_not_be_equivalent(q):
    over = field(q)
    code = linear_code(np.random.default_rng(q).integers(1, q, (3, 8)), q)
    assert equivalence(code, over.conjugate[code.generator], q) is None
    assert equivalence(code, shuffled(code, 0))


def test_minimum_words_that_do_not_span():
    pair = linear_code([[1, 1, 0], [0, 1, 1]], 2)
    code = direct_sum(pair, golay(2))
    assert automorphism_group(code).order == 6 * 244_823_040
    # Both have one word of weight 2 and no other below 4, so only heavier words tell them apart.
    even = linear_code([[1, 1, 0, 0, 0, 0, 0], [0, 0, 1, 1, 1, 1, 0]], 2)
    other = linear_code([[1, 1, 0, 0, 0, 0, 0], [0, 0, 1, 1, 1, 1, 1]], 2)
    assert equivalence(even, other) is None
    found = equivalence(code, moved := shuffled(code, 3))
    assert np.array_equal(words(found.apply(code)), words(moved))


def test_codes_with_one_weight_distribution_are_told_apart():
    e8 = circulant_code(2, [0, 1, 1], (0, 1, 1))
    d16 = np.vstack([[np.roll([1] * 4 + [0] * 12, 2 * i) for i in range(7)], [1, 0] * 8])
    assert equivalence(direct_sum(e8, e8), d16, 2) is None
    assert automorphism_group(direct_sum(e8, e8)).order == 2 * 1344**2
    assert automorphism_group(d16, 2).order == 2**7 * factorial(8)


def test_trivial_codes_of_the_greatest_length():
    n, whole = 1024, 63**1024 * factorial(1024)
    assert automorphism_group(np.zeros((1, n), int), 64).order == whole
    assert automorphism_group(np.eye(n, dtype=int), 64).order == whole
    assert automorphism_group(np.ones((1, n), int), 64).order == 63 * factorial(n)
    assert automorphism_group(np.zeros((0, 4), int), 3, monomial=False).order == 24


def test_permutation_and_monomial_equivalence_are_kept_apart():
    assert equivalence([[1, 1]], [[1, 2]], 3).apply([[1, 1]], 3).generator.tolist() == [[1, 2]]
    assert equivalence([[1, 1]], [[1, 2]], 3, monomial=False) is None


def test_the_convention_of_a_map():
    move = MonomialMap((1, 2, 0), (2, 3, 4))
    assert move.apply([[1, 1, 1]], 5).generator.tolist() == [[4, 2, 3]]
    assert move.record() == {"permutation": [1, 2, 0], "scalars": [2, 3, 4]}
    with pytest.raises(InputError, match="does not fit"):
        move.apply([[1, 1]], 5)


def test_codes_that_cannot_be_compared():
    assert equivalence([[1, 1]], [[1, 1, 0]], 2) is None
    with pytest.raises(InputError, match="different fields"):
        equivalence(golay(2), golay(3))


def test_too_many_words_are_refused(monkeypatch):
    monkeypatch.setattr(graphs, "MAX_ARCS", 1000)
    with pytest.raises(LimitError, match=r"759 lightest words.*the limit is 1,000"):
        automorphism_group(golay(2))


def test_the_time_limit_stops_bliss_itself(monkeypatch):
    code, handler = golay(2), signal.getsignal(signal.SIGALRM)
    automorphism_group(code)
    endless = igraph.Graph(100_000, directed=True)
    monkeypatch.setattr(
        graphs.WordGraph, "order", lambda g: g._bliss(lambda color: endless.count_automorphisms())
    )
    with pytest.raises(LimitError, match=r"time limit of 0\.5 s"):
        automorphism_group(code, time_limit=0.5)
    assert signal.getsignal(signal.SIGALRM) == handler
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)


def test_the_time_limit_outside_the_main_thread():
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(automorphism_group, golay(3)).result().order == 190_080
        with pytest.raises(LimitError, match="time limit"):
            pool.submit(automorphism_group, golay(3), time_limit=1e-9).result()


def test_orders_agree_with_gap(program):
    """GUAVA finds the binary groups, and GAP the order that our generators give."""
    random = np.random.default_rng(5)
    codes = [circulant_code(2, random.integers(0, 2, n)) for n in (5, 6, 7, 9, 10, 11, 12, 15)]
    codes += [linear_code(random.integers(0, 2, (k, 13)), 2) for k in (3, 4, 6, 7, 9, 10)]
    script, expected = ['LoadPackage("guava");;'], []
    for code in codes:
        group = automorphism_group(code)
        images = [[i + 1 for i in g.permutation] for g in group.generators]
        script += [
            f"C := GeneratorMatCode({code.generator.tolist()} * Z(2), GF(2));;",
            f"G := Group(List({images}, PermList), ());;",
            'Print(Size(G), " ", G = AutomorphismGroup(C), "\\n");',
        ]
        expected.append(f"{group.order} true")
    gap = subprocess.run(
        [program("gap"), "-q", "-b"], input="\n".join(script), text=True, capture_output=True
    )
    assert [line for line in gap.stdout.splitlines() if line[:1].isdigit()] == expected
