"""Counting arguments and derived records, true and forged, against brute force."""

from itertools import product

import brute
import numpy as np
import pytest
from checker import records
from checker.records import (
    certificate,
    changed,
    claim,
    cyclic,
    enumerations,
    mover,
    record,
    rotation,
)

from duadic._checker import BadCertificate, checker, verify

GOLAY = cyclic([1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1], 23)
EXTENDED = np.column_stack([GOLAY, GOLAY.sum(1) % 2])
SQUARES = sorted({i * i % 23 for i in range(1, 23)})
OTHERS = sorted(set(range(1, 23)) - set(SQUARES))


PSL = [
    mover([*range(1, 23), 0, 23]),
    mover([23, *(-pow(i, -1, 23) % 23 for i in range(1, 23)), 0]),
]


def mean():
    argument = {"kind": "mean", "blocks": [0], "automorphisms": [rotation(23)]}
    return claim(2, GOLAY, 7, [range(12)], [4], [argument])


def variance():
    argument = {"kind": "variance", "blocks": [0, 1], "automorphism": rotation(23), "count": 23}
    doubling = [2 * i % 23 for i in range(23)]
    return claim(2, GOLAY, 7, [SQUARES, OTHERS], [3, 2], [argument], symmetries=[doubling])


def transitive():
    argument = {"kind": "transitive", "place": 23, "automorphisms": PSL}
    return claim(2, EXTENDED, 8, [range(12), range(12, 23)], [3, 1], [argument], divisor=4)


def swap():
    generator = records.circulant(2, [1, 1, 1, 0])
    exchange = mover([4 + -i % 4 for i in range(4)] + [-i % 4 for i in range(4)])
    argument = {"kind": "swap", "blocks": [0, 1], "automorphism": exchange}
    return claim(2, generator, 4, [range(4), range(4, 8)], [2, 0], [argument])


def parts():
    """The simplex code of length 15 has full rank on the residue classes modulo 3."""
    generator = cyclic([1, 1, 1, 1, 0, 1, 0, 1, 1, 0, 0, 1], 15)
    first = {"kind": "transitive", "place": 0, "automorphisms": [rotation(15)]}
    return claim(2, generator, 8, [[3, 6, 9, 12]], [2], [first, {"kind": "parts", "block": 0}])


def bch():
    argument = {"kind": "bch", "modulus": [1, 1, 0, 0, 1], "columns": list(range(15))}
    argument |= {"first": 1, "step": 1, "zeros": 4}
    return claim(2, cyclic([1, 0, 0, 0, 1, 0, 1, 1, 1], 15), 5, [], [], [argument])


def negacyclic():
    """Over GF(3), x^2 + x + 2 divides x^4 + 1, and its roots are t and t^3."""
    argument = {"kind": "bch", "modulus": [2, 1, 1], "columns": [0, 1, 2, 3]}
    return claim(
        3, cyclic([2, 1, 1], 4), 3, [], [], [argument | {"first": 1, "step": 2, "zeros": 2}]
    )


def overlap():
    """Each coordinate of the Golay code lies in at most two of three windows of its cycle."""
    blocks = [[(start + i) % 23 for i in range(15)] for start in (0, 8, 15)]
    return claim(2, GOLAY, 7, blocks, [5, 4, 4], [{"kind": "overlap", "blocks": [0, 1, 2]}])


def monomial():
    more = {"symmetries": [[1, 2, 3, 0]], "scalars": [[1, 1, 1, 2]], "cycle": 4}
    return claim(3, cyclic([2, 1, 1], 4), 3, [range(4)], [3], [], **more)


def derived():
    """The Golay code, shortened, scrambled and punctured."""
    parent = transitive()
    rows = EXTENDED[1:]
    columns = np.random.default_rng(0).permutation(range(1, 23)).tolist()
    origin = {"generator": parent["generator"], "proof": parent["proof"], "columns": columns}
    origin |= {"scalars": [1] * 22, "shortened": [0]}
    return certificate(2, rows[:, columns], 7, {"lower": 7, "upper": 7, "derived": origin})


def twice_derived():
    """A ternary code, scaled and then scaled again."""
    made = monomial()
    for scalars in ([1, 2, 1, 1], [2, 2, 1, 2]):
        origin = {"generator": made["generator"], "proof": made["proof"], "shortened": []}
        origin |= {"columns": [1, 2, 0, 3], "scalars": scalars}
        generator = np.array(made["generator"])[:, origin["columns"]] * scalars % 3
        made = certificate(3, generator, 3, {"lower": 3, "upper": 3, "derived": origin})
    return made


ARGUED = [mean, variance, transitive, swap, parts, bch, negacyclic, overlap]


@pytest.mark.parametrize("make", [*ARGUED, monomial, derived, twice_derived])
def test_a_true_record_gives_the_distance(make):
    made = make()
    distance = brute.distance(brute.codewords(np.array(made["generator"]), made["q"]))
    verdict = verify(made)
    assert (verdict.status, verdict.lower) == ("holds", distance), verdict


@pytest.mark.parametrize("make", ARGUED)
def test_the_record_needs_its_argument(make):
    assert verify(changed(make(), "proof.arguments.-1", ...)).status == "false"


def cyclic_codes(q, n):
    """The codes that the monic divisors of x^n - 1 generate."""
    for degree in range(1, n):
        for lower in product(range(q), repeat=degree):
            if lower[0] and q ** (n - degree) <= 5000:
                rows = cyclic([*lower, 1], n)
                if records.span(q, rows).holds(np.roll(rows[-1:], 1, 1).astype(np.uint8)):
                    yield rows


@pytest.mark.parametrize(("q", "n"), [(2, 7), (2, 9), (2, 10), (3, 6), (4, 5)])
def test_no_argument_rules_out_a_weight_that_occurs(q, n):
    """Each block gets the highest floor that the words up to that weight allow."""
    rng, ruled_out = np.random.default_rng(n), set()
    for generator, dead in product(cyclic_codes(q, n), (0, 0, 0, 0, 1, 2)):
        words = brute.codewords(generator, q)[1:]
        words, generator = (np.pad(rows, ((0, 0), (0, dead))) for rows in (words, generator))
        turn = mover([*rotation(n, int(rng.integers(1, 3)))["permutation"], *range(n, n + dead)])
        places = rng.permutation(n + dead).tolist()
        blocks = [places[: n // 2], places[n // 2 : rng.integers(n - 1, n + dead + 1)]]
        count = int(rng.choice([1, 3, n, n]))
        cases = [
            [{"kind": "mean", "blocks": [0], "automorphisms": [turn]}],
            [{"kind": "mean", "blocks": [1, 0], "automorphisms": [turn]}],
            [{"kind": "variance", "blocks": [0, 1], "automorphism": turn, "count": count}],
        ]
        if not dead:
            first = [{"kind": "transitive", "place": 0, "automorphisms": [rotation(n)]}]
            cases += [first, [*first, {"kind": "parts", "block": 0}]]
        cases += [
            [{"kind": "overlap", "blocks": [2, 0, 1]}],
            [{"kind": "mean", "blocks": [0, 1, 2], "automorphisms": [turn]}],
        ]
        for arguments in cases:
            kind, searched = arguments[-1]["kind"], words.copy()
            if kind == "overlap":
                blocks = [[i for i in places if i not in places[j::3]] for j in range(3)]
            if kind == "parts":
                blocks = [list(range(0, n, 2 + n % 2))[1:]]
            made = claim(q, generator, n + 1, blocks, [], arguments)
            try:
                checked = checker.Claim(made).record(2, checker.Run())
            except checker.Fault:
                assert kind == "parts"
                continue
            punctured = kind in ("transitive", "parts")
            searched[:, 0] *= not punctured
            weights = set(brute.weights(words).tolist())
            for weight in range(min(weights), n + 1):
                light = searched[brute.weights(searched) <= weight - punctured]
                floors = [int(brute.weights(light[:, block]).min()) for block in blocks]
                assert not (
                    weight in weights and any(r(weight - punctured, floors) for r in checked.rules)
                )
                if checked.rules[-1](weight - punctured, [floor + 1 for floor in floors]):
                    ruled_out.add(kind)
    assert {"mean", "variance", "transitive", "overlap"} <= ruled_out


@pytest.mark.parametrize("make", [*ARGUED, monomial])
def test_no_choice_of_levels_proves_too_much(make):
    made = make()
    lower, blocks = made["lower"] + 1, made["proof"]["blocks"]
    for floors in product(range(6), repeat=len(blocks)):
        proof = made["proof"] | {
            "lower": lower,
            "upper": lower,
            "levels": enumerations(floors, lower),
        }
        assert verify(made | {"lower": lower, "proof": proof}).status == "false"


def test_variance_allows_for_points_on_live_places_that_reach_no_block():
    def ruled_out(generator):
        turn = mover([*range(1, 23), 0, *range(23, generator.shape[1])])
        argument = {"kind": "variance", "blocks": [0, 1], "automorphism": turn, "count": 23}
        made = claim(2, generator, 7, [SQUARES, OTHERS], [], [argument])
        rule = checker.Claim(made).record(7, checker.Run()).rules[-1]
        return {weight for weight in range(1, 24) if rule(weight, [3, 3])}

    plain = ruled_out(GOLAY)
    assert ruled_out(np.pad(GOLAY, ((0, 0), (0, 1)))) == plain
    assert ruled_out(EXTENDED) == {weight for weight in plain if weight - 1 in plain} != plain


def test_overlap_counts_only_live_coordinates_and_listed_blocks():
    blocks = [[0, 2, 4], [1, 3, 4], [0, 1]]
    argument = {"kind": "overlap", "blocks": [0, 1]}
    made = claim(2, [[1, 1, 1, 1, 0]], 4, blocks, [2, 2, 0], [argument])
    assert verify(made).status == "holds"
    assert "leave weight" in verify(changed(made, "proof.arguments", ...)).message


def test_a_word_of_the_punctured_code_is_restored():
    made = transitive()
    proof = made["proof"] | {"lower": 12, "upper": 12, "levels": enumerations([5, 4], 7)}
    assert np.count_nonzero(records.assert_refuted(made | {"lower": 12, "proof": proof})) == 8


def test_a_word_of_a_parent_is_brought_down():
    generator = np.array([[1, 2, 0, 0, 0], [0, 1, 1, 2, 1]])
    proof = record(3, generator, 3, [range(5)], enumerations([3], 2))
    origin = {"generator": generator.tolist(), "proof": proof, "shortened": []}
    origin |= {"columns": [4, 0, 3, 1, 2], "scalars": [1, 2, 2, 1, 1]}
    moved = generator[:, origin["columns"]] * origin["scalars"] % 3
    records.assert_refuted(certificate(3, moved, 3, {"lower": 3, "upper": 3, "derived": origin}))


@pytest.mark.parametrize("light", [[1, 1, 0, 0, 0], [1, 0, 0, 0, 0]])
def test_a_word_of_a_parent_that_shortening_removes_is_not_shown(light):
    generator = [light, [0, 1, 1, 1, 1]]
    proof = record(2, generator, 3, [range(5)], enumerations([3], 2))
    origin = {"generator": generator, "proof": proof, "shortened": [0]}
    origin |= {"columns": [1, 2, 3, 4], "scalars": [1] * 4}
    verdict = verify(certificate(2, [[1] * 4], 3, {"lower": 3, "upper": 3, "derived": origin}))
    assert (verdict.status, verdict.word) == ("false", None) and "misses a word" in verdict.message


FIRST = "proof.arguments.0."
FALSE = [
    (mean, FIRST + "automorphisms", [], "leave weight"),
    (mean, FIRST + "automorphisms.0", mover([1, 0, *range(2, 23)]), "no automorphism"),
    (variance, FIRST + "count", 1, "leave weight"),
    (variance, FIRST + "automorphism", mover([1, 0, *range(2, 23)]), "no automorphism"),
    (transitive, FIRST + "automorphisms", PSL[:1], "intransitive"),
    (transitive, "proof.arguments", [transitive()["proof"]["arguments"][0]] * 2, "only the first"),
    (transitive, "proof.divisor", 1, "leave weight"),
    (swap, FIRST + "automorphism", mover(range(8)), "block to block"),
    (overlap, FIRST + "blocks", [0, 1], "leave weight"),
    (overlap, "proof.levels.-1", ..., "leave weight 6"),
    (parts, "proof.arguments.0", ..., "need a transitive"),
    (parts, "proof.blocks.0", {"columns": [1, 2, 3], "rank": 3, "cycle": 0}, "parts overlap"),
    (parts, "proof.blocks.0", {"columns": [5, 10], "rank": 2, "cycle": 0}, "full rank"),
    (bch, FIRST + "zeros", 5, "not a zero"),
    (bch, FIRST + "zeros", 3, "leave weight 4"),
    (bch, FIRST + "first", 0, "not a zero"),
    (bch, FIRST + "step", 0, "repeat"),
    (bch, FIRST + "step", 3, "repeat"),
    (bch, FIRST + "columns", [0, 1, 2], "full rank"),
    (bch, FIRST + "modulus", [1, 0, 0, 0, 1, 0, 1, 1, 1], "reducible"),
    (bch, FIRST + "modulus", [1, 0, 1, 0, 1], "reducible"),
    (bch, FIRST + "modulus", [0, 1], "t is 0"),
    (negacyclic, FIRST + "modulus", [1, 2, 2], "not monic"),
    (monomial, "proof.scalars", ..., "no automorphism"),
    (derived, "proof.derived.shortened", [], "only claims 8"),
    (derived, "proof.derived.shortened", [0, 23], "does not come from"),
    (derived, "proof.derived.shortened", [1], "shortened too"),
    (derived, "proof.derived.columns", list(range(1, 23)), "does not come from"),
    (derived, "proof.derived.proof", None, "no record"),
    (derived, "proof.derived.proof.levels", [], "leave weight"),
    (twice_derived, "proof.derived.scalars", [1, 1, 1, 1], "does not come from"),
]


@pytest.mark.parametrize(("make", "path", "value", "fault"), FALSE)
def test_a_false_argument_is_named(make, path, value, fault):
    verdict = verify(changed(make(), path, value))
    assert verdict.status == "false" and fault in verdict.message, verdict


def test_puncturing_must_keep_the_dimension():
    first = {"kind": "transitive", "place": 0, "automorphisms": [rotation(3)]}
    assert (
        "lowers the dimension" in verify(claim(2, np.eye(3, dtype=int), 2, [], [], [first])).message
    )


@pytest.mark.parametrize(
    ("make", "path", "value"),
    [
        (mean, FIRST + "kind", "median"),
        (mean, FIRST + "blocks", [0, 0]),
        (mean, FIRST + "blocks", [-1]),
        (overlap, FIRST + "blocks", [0, 1, 1]),
        (overlap, FIRST + "blocks", [0, 3]),
        (overlap, FIRST + "blocks", []),
        (variance, FIRST + "blocks", [0, 0]),
        (variance, FIRST + "count", 0),
        (variance, FIRST + "count", 10**18),
        (swap, FIRST + "blocks", [0, 1, 0]),
        (transitive, FIRST + "place", -1),
        (bch, FIRST + "columns", [0, *range(14)]),
        (bch, FIRST + "modulus", [1]),
        (monomial, "proof.scalars.0", [0, 0, 0, 0]),
        (twice_derived, "proof.derived.scalars", [0, 0, 0, 0]),
        (twice_derived, "proof.derived.columns", [0, 0, 1, 2]),
        (derived, "proof.derived.shortened", [0, 0]),
    ],
)
def test_a_malformed_argument_is_refused_with_its_place(make, path, value):
    with pytest.raises(BadCertificate, match=path.rstrip(".0").split(".")[-1]):
        verify(changed(make(), path, value))


def test_a_parent_is_verified_once(monkeypatch):
    monkeypatch.setattr(checker, "VERIFIED", {})
    parent = transitive()
    parent["generator"] = parent["generator"][::-1]
    assert verify(parent, at_least=4).status == "holds"
    assert verify(derived()).words > 0
    again = verify(derived())
    assert again.words == again.recomputed == verify(parent).words == 0
    assert again.remembered == again.levels > 0 and "earlier in this process" in again.message
    checker.VERIFIED.clear()
    assert verify(parent).words == verify(parent).words > 0 == verify(derived()).words


def test_a_forged_state_misleads_no_later_call(monkeypatch, tmp_path):
    monkeypatch.setattr(checker, "VERIFIED", {})
    generator = [[1, 1, 0, 0, 0], [0, 1, 1, 1, 1]]
    proof = record(2, generator, 3, [range(5)], enumerations([3], 2))
    origin = {"generator": generator, "proof": proof, "shortened": []}
    origin |= {"columns": list(range(5)), "scalars": [1] * 5}
    child = certificate(2, generator, 3, {"lower": 3, "upper": 3, "derived": origin})
    parent, state = certificate(2, generator, 3, proof), tmp_path / "state.json"
    forger = checker.Run(state=state)
    assert checker.check(parent, None, forger).status == "false"
    forger.position = (3, 0, 0)
    forger.save()
    assert "wrote the state" in verify(parent, state=state).message
    assert verify(child).status == "false"


def test_an_unfinished_verdict_allows_for_punctured_coordinates(monkeypatch):
    """Before any level, the parent's divisor shows distance 4."""

    def stop(line):
        raise checker.Unfinished("time ran out")

    monkeypatch.setattr(checker, "VERIFIED", {})
    verdict = verify(derived(), progress=stop)
    assert (verdict.status, verdict.lower) == ("unfinished", 3)


def test_a_weaker_bound_needs_fewer_of_the_parents_levels(monkeypatch):
    monkeypatch.setattr(checker, "VERIFIED", {})
    weak, full = verify(derived(), at_least=3), verify(derived())
    assert (weak.status, weak.lower) == ("holds", 3) and weak.words < full.words


@pytest.mark.parametrize("make", [*ARGUED, monomial, twice_derived])
def test_junk_anywhere_gives_no_traceback(make):
    made = make()
    for path in records.paths(made):
        for junk in (..., None, True, 1.0, -1, 0, 10**30, "1", [], [[]], {}):
            try:
                verdict = verify(changed(made, path, junk))
            except BadCertificate:
                continue
            assert verdict.lower <= made["lower"]
