"""Each shape's candidates are what it says, and all of them: against brute force and galois."""

from itertools import combinations, islice, product

import galois
import numpy as np
import pytest

import duadic
from duadic._algebra.fields import field
from duadic._algebra.linear import basis
from duadic._algebra.linear import product as times
from duadic._engine.reasoning.choices import verify_symmetries
from duadic._hunt import odds
from duadic._hunt.construction import parse
from duadic._hunt.ring import Ring
from duadic._hunt.routes import Steps, routes_by
from duadic._hunt.target import Target


def direct(*parameters, **options):
    return list(routes_by(Target(*parameters, 1, **options), Steps()))


def drawn(route, most=10**6):
    return route.candidates.draw(np.arange(min(route.candidates.size, most)))[1]


def spaces(route):
    matrices = route.candidates.matrices(drawn(route))
    return [basis(route.candidates.field, matrix).tobytes() for matrix in matrices]


def check(route, generators):
    """The screen's matrix, the engine's code and the printed line are one code, of the shape."""
    code, shape = route.code(generators), route.shape
    (matrix,) = route.candidates.matrices(generators[None])
    assert matrix.shape == (code.dimension, code.length) == (shape.dimension, shape.length)
    assert np.array_equal(basis(code._field, matrix), code._basis)
    verify_symmetries(code)
    construction = route.candidates.construction(generators)
    assert parse(str(construction)) == construction
    return code


@pytest.mark.parametrize("q", [2, 3, 4, 13])
def test_candidates_have_their_shapes_dimension_and_symmetry(q):
    rng, names = np.random.default_rng(q), set()
    for length, dimension in [
        (14, 7),
        (16, 8),
        *((n, rng.integers(1, n + 1)) for n in (15, 24, 28, 39)),
    ]:
        for route in direct(q, length, dimension):
            names.update(route.shape.names)
            for generators in drawn(route, 1):
                check(route, generators)
            if route.shape.ranks:
                assert odds.candidates(route.shape) == route.candidates.size
    assert names >= {"quasi-cyclic", "polyadic", "bordered", "double-circulant", "cyclic"}


@pytest.mark.parametrize("q, order, twist_order", [(2, 28, 1), (3, 12, 2), (4, 30, 3), (9, 10, 8)])
def test_the_factors_are_irreducible_and_multiply_to_the_modulus(q, order, twist_order):
    ring, gf = Ring.of(field(q), order, twist_order), galois.GF(q, compile="python-calculate")
    total = galois.Poly.One(gf)
    for factor in (galois.Poly(factor[::-1], gf) for factor in ring.factors):
        assert factor.is_irreducible()
        total *= factor**ring.roots.repeats
    assert total == galois.Poly.Degrees([order, 0], [1, int(-gf(ring.twist))], gf)
    gf.compile("auto")


def test_every_dimension_of_a_check_polynomial_has_a_shape():
    for q, order, degrees in [
        (2, 21, [1, 2, 3, 3, 6, 6]),
        (2, 14, [1, 1, 3, 3, 3, 3]),
        (3, 6, [1] * 6),
    ]:
        sums = {sum(some) for count in range(1, 7) for some in combinations(degrees, count)}
        assert all(direct(q, 3 * order, dimension, order=order) for dimension in sums)


def test_a_small_shape_gives_each_first_row_once():
    routes = direct(3, 14, 7, order=7, shape="double-circulant")
    rows = {r.shape.multiplier_order: [tuple(g[0, 7:]) for g in drawn(r)] for r in routes}
    assert sorted(rows[1]) == list(product(range(3), repeat=7))
    duadic_rows = {(a, b, b, c, b, c, c) for a, b, c in product(range(3), repeat=3)}
    assert len(rows[3]) == 27 and set(rows[3]) == duadic_rows


@pytest.mark.parametrize(
    "q, length, dimension, classes",
    # x^31 - 1 has six binary factors of degree 5, which the multipliers rotate like beads.
    [(2, 31, 5, 1), (2, 31, 10, 3), (2, 31, 16, 4), (2, 23, 12, 1), (2, 14, 6, 2), (7, 6, 2, 9)],
)
def test_cyclic_codes_come_once_up_to_multipliers(q, length, dimension, classes):
    (route,) = direct(q, length, dimension, order=length, shape="cyclic")
    assert len(set(spaces(route))) == len(drawn(route)) == classes


def is_self_dual(code, form):
    conjugate = code._field.conjugate if form == "hermitian" else np.arange(code.q)
    products = times(code._field, code.generator, conjugate[code.generator].T)
    return 2 * code.dimension == code.length and not products.any()


@pytest.mark.parametrize(
    "q, dimension",
    [(2, 1), (2, 12), (2, 44), (3, 6), (3, 14), (3, 18), (3, 38), (4, 9), (4, 18), (5, 15), (7, 20),
     (8, 12), (9, 12), (9, 15), (25, 9), (27, 8)],
)  # fmt: skip
def test_self_dual_candidates_are_self_dual(q, dimension):
    routes = direct(q, 2 * dimension, dimension, self_dual="either")
    assert len({route.shape.form for route in routes}) == (2 if q in (4, 9, 25) else 1)
    for route in routes:
        for generators in islice(drawn(route, 50), 0, None, 10):
            assert is_self_dual(check(route, generators), route.shape.form)


@pytest.mark.parametrize(
    "q, dimension", [(2, 8), (2, 12), (3, 6), (3, 8), (4, 6), (5, 4), (5, 5), (9, 3), (9, 4)]
)
def test_the_self_dual_first_rows_are_those_that_brute_force_finds(q, dimension):
    for route in direct(q, 2 * dimension, dimension, self_dual="either"):
        if route.shape.border:
            continue
        candidates, over = route.candidates, field(q)
        rows = np.array(list(product(range(q), repeat=dimension)), dtype=np.uint8)
        conjugate = over.conjugate if route.shape.form == "hermitian" else np.arange(q)
        shifts = candidates.ring.rows(rows, 0, route.shape.order)
        products = over.sum(over.mul[shifts, conjugate[rows][:, None]])
        wanted = rows[(over.neg[products] == candidates.ring.one).all(axis=1)]
        assert sorted(drawn(route)[:, 0, dimension:].tolist()) == wanted.tolist()


def test_the_bordered_self_dual_codes_include_golays():
    for q, dimension, distance in [(2, 12, 8), (3, 6, 6)]:
        (route,) = direct(q, 2 * dimension, dimension, self_dual="either", shape="bordered")
        assert max(duadic.minimum_distance(route.code(g)).lower for g in drawn(route)) == distance
