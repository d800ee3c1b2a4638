"""Each way to a weight distribution, against brute force, the other ways, GUAVA and print."""

import json
import subprocess
from dataclasses import replace
from math import comb

import numpy as np
import pytest
import symmetric_codes
from hypothesis import given, settings
from hypothesis import strategies as st
from invariants.by_hand import direct_sum, distribution, dual_words, golay, small_codes, words

import duadic
from duadic import LimitError, circulant_code, linear_code, residue_code, weight_distribution
from duadic._algebra.fields import field
from duadic._engine.kernels.levels import Resources
from duadic._invariants import weights
from duadic._invariants.weights import choice, cosets, counting, enumeration, identities, transform


def random_code(q, length, dimension, seed=0):
    return linear_code(np.random.default_rng(seed).integers(0, q, (dimension, length)), q)


def extended(q, p):
    return residue_code(q, p, extend=True)


def run(method, threads=1):
    return method.run(Resources(threads), lambda seconds: None)


def enumerated(code):
    return run(enumeration.enumeration(code)).counts


@given(small_codes())
def test_distributions_agree_with_brute_force(codes):
    (code,) = codes
    expected, duals = distribution(words(code)), distribution(dual_words(code))
    assert weight_distribution(code) == enumerated(code) == expected
    assert identities.macwilliams(expected, code.q) == duals
    for known in range(1, code.length + 1):
        ends = expected[:known], duals[: code.length + 1 - known]
        assert identities.from_both_ends(*ends, code.q, code.dimension) == expected


@pytest.mark.parametrize("length", [1, 255, 256, 1024])
@pytest.mark.parametrize(("q", "k"), [(2, 5), (3, 4), (4, 3), (5, 3), (9, 2), (64, 1)])
def test_the_transform_weighs_each_coset_at_every_depth(q, k, length):
    """The zero word and a word without zeros take the counters to both ends of their range."""
    rng, add = np.random.default_rng(q), field(q).add
    rows, leaders = np.split(rng.integers(0, q, (k + 5, length), dtype=np.uint8), [k])
    leaders[0], leaders[1] = 0, 1
    span = transform.span(field(q), rows)
    assert len(span) == q**k and np.array_equal(
        np.unique(span, axis=0), words(linear_code(rows, q))
    )
    expected = [distribution(add[leader, span]) for leader in leaders]
    for depth in range(k + 1):
        found = transform.Subcode(field(q), rows, depth).distributions(leaders)
        assert found.T.tolist() == expected


@pytest.mark.parametrize(("q", "k", "n"), [(2, 12, 300), (3, 8, 65), (4, 6, 64), (9, 4, 30)])
def test_many_batches_on_several_threads(q, k, n, monkeypatch):
    monkeypatch.setattr(enumeration, "BATCH_SECONDS", 0)
    monkeypatch.setattr(transform, "MAX_TABLE", q * q)
    code = random_code(q, n, k)
    assert run(enumeration.enumeration(code), threads=3).counts == distribution(words(code))


@settings(max_examples=40)
@given(st.sampled_from([2, 3, 4, 5, 9]), st.integers(3, 21), st.integers(1, 3), st.integers(0, 999))
def test_symmetry_changes_no_count(q, period, index, seed):
    rng, largest = np.random.default_rng(seed), int(18 / np.log2(q))
    rows = symmetric_codes.quasi_twisted(rng, q, period, index, rng.integers(1, q), largest)
    plain = enumeration.enumeration(linear_code(rows.reshape(period, -1), q))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cosets, "LEAST_SUBCODE", q ** (seed % 3))
        patch.setattr(cosets, "MAX_COSETS", 2**10)
        if plain.seconds < 0.1 and (fewer := cosets.under_symmetry(plain.side)):
            assert run(replace(plain, cosets=fewer)).counts == run(plain).counts


@pytest.mark.parametrize(
    ("code", "gain"),
    [
        (lambda: residue_code(2, 31), 8),
        (lambda: extended(3, 13), 10),
        (lambda: extended(5, 11), 60),
        (lambda: circulant_code(4, [0, 1, 2, 0, 3, 3, 1, 1, 0]), 20),
    ],
)
def test_symmetry_saves_cosets(code, gain, monkeypatch):
    monkeypatch.setattr(cosets, "LEAST_SUBCODE", 2)
    plain = enumeration.enumeration(code())
    fewer = cosets.under_symmetry(plain.side)
    assert fewer.multiplicities.sum() > gain * len(fewer.numbers)
    assert run(replace(plain, cosets=fewer)).counts == run(plain).counts


def even_with_even_dual():
    """All rows and columns of A are odd, so both (I | A) and its dual are even."""
    block = np.random.default_rng(1).integers(0, 2, (13, 13))
    block[:, -1] ^= 1 - block.sum(axis=1) % 2
    block[-1] ^= 1 - block.sum(axis=0) % 2
    return linear_code(np.hstack([np.eye(13, dtype=int), block]), 2)


THEOREMS = [
    (lambda: extended(2, 31), "Type II"),
    (lambda: direct_sum(golay(2), linear_code([[1, 1]], 2)), "Type I codes"),
    (lambda: extended(2, 41), "even formally self-dual"),
    (even_with_even_dual, "both even"),
    (lambda: direct_sum(golay(3), extended(3, 11)), "ternary self-dual"),
    (lambda: extended(4, 13), "Hermitian self-dual"),
    (lambda: extended(4, 11), "MacWilliams identities for a formally"),  # Euclidean self-dual
    (lambda: extended(3, 13), "MacWilliams identities for a formally"),
    (lambda: direct_sum(*[linear_code([[1, 1, 0, 0], [0, 1, 1, 0]], 2)] * 4), "identities, from"),
    (lambda: duadic.subcode(golay(2), 11), "identities, from"),  # doubly even, but not self-dual
    (lambda: random_code(7, 12, 5), "identities, from"),
    (lambda: random_code(8, 11, 7), "identities, from"),
]


@pytest.mark.parametrize(("code", "theorem"), THEOREMS)
def test_each_theorem_is_used_just_where_it_holds(code, theorem):
    found = run(counting.counting(code(), symmetry=True).with_check(60, 2048))
    assert theorem in found.method
    assert found.counts == enumerated(code())


@pytest.mark.parametrize("length", range(2, 42, 2))
def test_type_i_codes_from_their_shadows(length):
    """A self-dual code's neighbour keeps its words orthogonal to an even word, and gains that."""
    rng, rows = np.random.default_rng(length), np.repeat(np.eye(length // 2, dtype=int), 2, axis=1)
    for _ in range(length // 2):
        word = rng.integers(0, 2, length)
        word[0] ^= word.sum() % 2
        if len(odd := np.flatnonzero(rows @ word % 2)):
            rows[odd] ^= rows[odd[0]].copy()
            rows[odd[0]] = word
    found = run(counting.counting(code := linear_code(rows, 2), symmetry=True))
    assert f"Type {duadic.info(code).type} codes" in found.method
    assert found.counts == enumerated(code)


def test_an_even_code_may_differ_from_its_even_dual():
    assert enumerated(even_with_even_dual()) != enumerated(duadic.dual(even_with_even_dual()))


def test_the_further_weight_catches_a_false_hypothesis():
    method = counting.counting(even_with_even_dual(), symmetry=True)
    alike = replace(method, solve=lambda ours, _: identities.TYPE_I.solve(ours, 26)[1])
    with pytest.raises(RuntimeError, match="contradict"):
        run(alike.with_check(60, 2048))
    assert run(method.with_check(60, 2048)).method.endswith("; checked at weight 8")


@pytest.mark.parametrize(("q", "p"), [(2, 23), (2, 41), (3, 23), (4, 13), (5, 11)])
def test_a_residue_code_and_its_dual_go_through_the_extension(q, p):
    for code in (residue_code(q, p), duadic.dual(residue_code(q, p))):
        assert run(counting.through_extension(code)).counts == enumerated(code)
    assert counting.through_extension(random_code(q, p, p // 2 + 1)) is None


def test_a_count_that_outgrows_its_memory_gives_way_to_an_enumeration(monkeypatch):
    def too_many(*_):
        raise LimitError("too many words")

    code = extended(2, 47)
    both = [counting.counting(code, True), enumeration.enumeration(code)]
    monkeypatch.setattr(choice, "methods", lambda *_: both)
    monkeypatch.setattr(counting.Count, "run", too_many)
    found = weights.distribution(code)
    assert found.counts[12] == 17296 and "Gleason" not in found.method


def test_published_distributions():
    """Length 72 is A120373 in the OEIS, and 104 is A084554. The others are extremal."""
    assert weight_distribution(golay(2))[::4] == [1, 0, 759, 2576, 759, 0, 1]
    assert weight_distribution(golay(3))[::3] == [1, 0, 264, 440, 24]
    assert weight_distribution(extended(2, 47))[12:25:4] == [17296, 535095, 3995376, 7681680]
    assert weight_distribution(extended(2, 71))[12:37:4] == [
        *(2982, 214065, 18303516, 462306915, 4398818490, 16600354155, 25759476488)
    ]
    assert weight_distribution(extended(2, 103))[16:25:4] == [0, 1138150, 206232780]
    assert weight_distribution(extended(3, 47))[12:22:3] == [0, 415104, 20167136, 497709696]


@pytest.mark.slow
@pytest.mark.parametrize(("q", "p"), [(2, 73), (5, 31)])
def test_large_codes_by_two_methods(q, p):
    code = extended(q, p)
    weighed = run(enumeration.with_symmetry(enumeration.enumeration(code)))
    assert "by symmetry" in weighed.method
    assert weighed.counts == run(counting.counting(code, True)).counts


def test_guava_agrees(program):
    codes = [random_code(2, 400, 17), random_code(3, 300, 10), random_code(4, 60, 52)]
    codes += [random_code(9, 40, 5), extended(3, 23), extended(4, 17)]
    script = 'LoadPackage("guava");;\n'
    for code in codes:
        script += duadic.export_code(code, "gap") + 'Print(WeightDistribution(C), "@");;\n'
    done = subprocess.run(
        [program("gap"), "-q", "-b"], input=script, capture_output=True, text=True
    )
    answers = done.stdout.replace("\\\n", "").split("@")[:-1]
    assert [*map(json.loads, answers)] == [*map(weight_distribution, codes)]


def test_a_long_code_goes_through_its_dual():
    even = np.hstack([np.eye(499, dtype=int), np.ones((499, 1), int)])
    assert weight_distribution(even, 2) == [comb(500, w) * (1 - w % 2) for w in range(501)]


@pytest.mark.parametrize(
    ("code", "limit", "message"),
    [
        (
            (3, 76, 38),
            None,
            r"\[76,38\].*about [\d,]+ years on 1 thread. Count only low weights\.$",
        ),
        ((2, 90, 44), None, r"about [\d.]+ hours on 1 thread.*a time limit above \d+ s"),
        ((2, 90, 36), 5, "about .* seconds"),
        ((2, 1024, 512), None, "over 1e.92 years"),
    ],
)
def test_what_is_out_of_reach_is_refused_with_its_time(code, limit, message):
    with pytest.raises(LimitError, match=message):
        weight_distribution(random_code(*code), time_limit=limit)


@pytest.mark.parametrize("code", [(2, 90, 38), (7, 32, 16)])
def test_no_part_of_a_distribution_is_returned_when_time_runs_out(code, monkeypatch):
    monkeypatch.setattr(choice, "DOUBT", 1e6)
    with pytest.raises(LimitError, match=r"not counted in 0\.4 s"):
        weight_distribution(random_code(*code), time_limit=0.4, threads=2)


def test_low_weights_come_from_the_cheaper_of_a_count_and_the_whole():
    assert weights.distribution(extended(2, 71), up_to=36).counts[36] == 25759476488
    large = random_code(2, 200, 100)
    assert weights.distribution(large, up_to=8).counts == duadic.weight_counts(large, 8)


def test_a_long_code_has_the_distance_that_its_distribution_shows():
    code = random_code(2, 1024, 16)
    found, counts = duadic.minimum_distance(code), weight_distribution(code)
    assert found.exact and counts[found.upper] and not any(counts[1 : found.upper])
    assert {level["block"] for level in found.proof["levels"]} == {0}
