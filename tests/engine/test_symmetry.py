"""Finding symmetry unasked, taking it as given, and the BCH bound."""

import json

import galois
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from symmetric_codes import laid_out, quasi_twisted, residue_code

from duadic import (
    InputError,
    MonomialMap,
    automorphism_group,
    circulant_code,
    linear_code,
    minimum_distance,
    weight_counts,
)
from duadic._algebra.fields import field
from duadic._algebra.linear import null_space
from duadic._algebra.monomials import scalars_for
from duadic._algebra.polynomials import powers, primitive_factor, root_powers
from duadic._engine.kernels.levels import Resources
from duadic._engine.reasoning import symmetry
from duadic._engine.search import Search


def found_in(code):
    return symmetry.find(code._field, code._basis, code.symmetries)


def arguments(proof):
    inner = proof["derived"]["proof"] if "derived" in proof else proof
    return [entry["kind"] for entry in inner.get("arguments", [])]


@pytest.mark.parametrize(
    ("q", "m", "index", "twist", "order", "name"),
    [
        (2, 31, 1, 1, "blocks", "cyclic with period 31, 5 multipliers"),
        (2, 31, 1, 1, "extended", "cyclic with period 31, extended, 5 multipliers"),
        (3, 28, 1, 2, "blocks", "constacyclic with period 28, 12 multipliers"),
        (4, 21, 1, 2, "blocks", "constacyclic with period 21, 3 multipliers"),
        (5, 13, 3, 2, "blocks", "quasi-twisted with period 13"),
        (9, 10, 4, 3, "interleaved", "quasi-twisted with period 10"),
        (3, 16, 3, 1, "bordered", "quasi-cyclic with period 16, bordered"),
    ],
)
def test_symmetry_is_found_in_a_plain_matrix(q, m, index, twist, order, name):
    rows = quasi_twisted(np.random.default_rng(3), q, m, index, twist, 2 * m // 3 + m * (index > 1))
    assert found_in(linear_code(laid_out(q, rows, order), q)).name == name


def test_a_code_without_symmetry_costs_no_verification(monkeypatch):
    monkeypatch.setattr(symmetry, "scalars_for", None)
    for q, shape in [(2, (64, 128)), (3, (10, 60)), (64, (30, 36))]:
        code = linear_code(np.random.default_rng(q).integers(0, q, shape), q)
        assert found_in(code).name == "none"


def test_a_guess_that_only_the_samples_pass_is_not_believed(monkeypatch):
    monkeypatch.setattr(symmetry._Judge, "sift", lambda _, guesses, *more: np.ones(len(guesses)))
    matrix = residue_code(2, 23).generator.copy()
    matrix[0, -1] ^= 1
    assert not found_in(linear_code(matrix, 2)).generators


@settings(max_examples=60)
@given(st.sampled_from([3, 4, 5, 9, 64]), st.integers(0, 2**32), st.sampled_from([0.15, 1]))
def test_the_scalars_of_a_monomial_map_are_recovered(q, seed, density):
    rng = np.random.default_rng(seed)
    code = linear_code(rng.integers(0, q, (6, 14)) * (rng.random((6, 14)) < density), q)
    permutation = tuple(rng.permutation(14))
    image = MonomialMap(permutation, tuple(rng.integers(1, q, 14))).apply(code)
    scalars = scalars_for(code._field, code._basis, image._basis, permutation)
    assert np.array_equal(MonomialMap(permutation, tuple(scalars)).apply(code)._basis, image._basis)


def test_equal_zeros_are_not_taken_for_a_monomial_map():
    first, second = (np.array([[1, 0, 1, 1], [0, 1, 1, a]], dtype=np.uint8) for a in (2, 3))
    assert scalars_for(field(5), first, second, range(4)) is None


def test_a_shuffled_and_scaled_code_may_bring_its_whole_group():
    rng, natural = np.random.default_rng(0), residue_code(3, 23, extend=True)
    code = MonomialMap(tuple(rng.permutation(24)), tuple(rng.integers(1, 3, 24))).apply(natural)
    assert minimum_distance(code).symmetry == "none"
    code = linear_code(code, symmetries=automorphism_group(code).generators)
    assert "PSL(2,23)" in found_in(code).name
    assert weight_counts(code, 12)[9::3] == [4048, 61824]


def test_a_group_that_cannot_be_listed():
    """The even words have all 200! permutations."""
    rng = np.random.default_rng(0)
    even = np.column_stack([np.eye(199, dtype=int), np.ones(199, dtype=int)])
    code = linear_code(even, 2, symmetries=[rng.permutation(200) for _ in range(3)])
    assert weight_counts(code, 3) == [1, 0, 19900, 0]


def test_symmetry_can_be_switched_off(tmp_path):
    code, path = circulant_code(3, [0, 1, 2, 2, 1], (0, 1, 1)), tmp_path / "search.json"
    found = minimum_distance(code, symmetry=False, checkpoint=path)
    assert (found.lower, found.symmetry, found.proof["symmetries"]) == (6, "none", [])
    assert not arguments(found.proof)
    assert minimum_distance(code).symmetry != "none"
    with pytest.raises(InputError, match="begun without symmetry"):
        minimum_distance(code, checkpoint=path)


@pytest.mark.parametrize(("q", "n", "twist"), [(2, 105, 1), (3, 40, 2), (4, 21, 3), (9, 20, 4)])
def test_the_root_of_the_bch_bound_has_full_order(q, n, twist):
    gf, order = field(q), n * len(powers(field(q), twist))
    table = root_powers(gf, primitive_factor(gf, n, twist), order + 1)
    assert np.array_equal(table[n], gf.mul[twist, table[0]])
    assert np.flatnonzero((table == table[0]).all(axis=1)).tolist() == [0, order]
    assert table.shape[1] == next(m for m in range(1, order) if pow(q, m, order) == 1)


def test_a_reed_solomon_code_over_another_polynomial_rests_on_its_zeros():
    gf = galois.GF(32, irreducible_poly="x^5 + x^3 + 1", compile="python-calculate")
    found = minimum_distance(gf.Vandermonde(gf.primitive_element**3, 15, 31))
    assert (found.lower, found.upper, arguments(found.proof)) == (17, 17, ["bch"])


@pytest.mark.parametrize(
    ("q", "n", "twist", "designed", "dimension"),
    [(2, 127, 1, 21, 64), (2, 255, 1, 13, 207), (3, 121, 2, 5, 106), (4, 85, 2, 6, 69)],
)
def test_a_bch_code_rests_on_its_zeros(q, n, twist, designed, dimension):
    gf, r = field(q), len(powers(field(q), twist))
    table = root_powers(gf, primitive_factor(gf, n, twist), n * r)
    checks = [table[np.arange(n) * (1 + r * j) % (n * r)].T for j in range(designed - 1)]
    code = linear_code(null_space(gf, np.vstack(checks)), q)
    search = Search(code)
    search.run(Resources(), limit=designed - 1)
    assert code.dimension == dimension and not search.finished
    assert search.lower >= designed and arguments(search.proof()) == ["bch"]


@pytest.mark.parametrize("extend", [False, True])
def test_a_search_with_arguments_resumes_from_any_batch(extend):
    code = residue_code(3, 59, extend)
    search, states = Search(code), []
    search.run(Resources(), lambda: states.append(json.dumps(search.state())))
    assert arguments(search.proof()) == ["transitive", "variance"]
    assert search.lower == search.upper == 17 + extend
    for state in states:
        resumed = Search(code).restore(json.loads(state), "a test")
        resumed.run(Resources())
        assert (resumed.proof(), resumed.describe()) == (search.proof(), search.describe())
