"""Forgeries with faultless bookkeeping: the record stays, and the code gains a light word."""

from itertools import islice, product

import numpy as np
import pytest
from checker import records
from checker.records import FIELDS, assert_refuted, certificate, circulant, field, span

import duadic
from duadic._checker import light_words, verify

# Two blocks of N places, searched to weight 3, give the bound 8. The planted word has 3 points on
# one block and 4 on the other, so that one level alone can meet it.
N, STOPS = 29, [5, 12, 20, 29]
IN_PIECE = [[0, 2, 4], [3, 11, 12], [11, 20, 28], [20, 24, 28]]
SPREAD = [7, 14, 21, 28]  # only the identity takes this off the window 0..6
KINDS = ["enumeration", "none", "pigeonhole", "orbits"]


def ranks(q, generator, blocks):
    return [span(q, generator).rank(block) for block in blocks]


def last_level(kind, block, columns, outside):
    if kind == "enumeration":
        return records.enumeration(block, 3, 7)
    cells = [outside[i : i + 3] for i in (0, 3, 6, 13, 19, 26)]  # SPREAD meets all but two
    windows, covering = {
        "none": ([[]], {"kind": "none"}),
        "pigeonhole": records.pigeonhole([cells], 2),
        "orbits": ([outside[:7]], {"kind": "orbits"}),
    }[kind]
    return records.collision(block, 3, 7, columns, windows, covering, [*STOPS[:-1], len(columns)])


def vector(rng, q, support):
    word = np.zeros(N, np.uint8)
    word[support] = rng.integers(1, q, len(support))
    return word


def quotient(q, left, right):
    """The first row of a circulant D with left D = right, if the left half is a unit."""
    system = np.column_stack([np.array([np.roll(left, i) for i in range(N)]).T, right])
    rows, pivots = field(q).echelon(system)
    return rows[:, N] if pivots.tolist() == list(range(N)) else None


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("shape", ["pure", "singular", "bordered"])
@pytest.mark.parametrize("q", FIELDS)
def test_a_word_planted_in_a_circulant_code(q, shape, kind):
    """It is light on the second block, which has rank N - 1 in a singular code."""
    rng, gf, edge = np.random.default_rng(q), field(q), shape == "bordered"
    border = (1, 1, 0) if edge else None
    blocks = [list(range(N + edge)), list(range(N + edge, 2 * (N + edge)))]
    light = IN_PIECE[(FIELDS.index(q) + len(shape)) % 4]
    heavy = SPREAD
    if q == 2:  # a unit has odd weight, and a singular row even
        light, heavy = ([*light[1:]], [*SPREAD, 27]) if shape == "singular" else (light, SPREAD[1:])
    while True:
        left, right = vector(rng, q, heavy), vector(rng, q, light)
        singular = not gf.product(right[None], np.ones((N, 1))).item()
        if singular == (shape == "singular") and (row := quotient(q, left, right)) is not None:
            break
    levels = records.enumerations([4, 3], 7)
    levels.append(last_level(kind, 1, blocks[1][edge:] + blocks[1][:edge], blocks[0][edge:]))
    forged = circulant(q, row, border)
    proof = records.record(q, forged, 8, blocks, levels, [records.shift(N, edge)], N)
    assert proof["blocks"][1]["rank"] < N + edge or shape != "singular"
    word = assert_refuted(certificate(q, forged, 8, proof))
    if q > 2:
        assert np.count_nonzero(word[blocks[1]]) == 3
        assert verify(certificate(q, forged, 8, proof), at_least=7).status == "holds"


@pytest.mark.parametrize("kind", KINDS[:3])
@pytest.mark.parametrize("q", [2, 3, 4, 7, 9, 64])
def test_the_only_light_word_in_each_piece_of_a_code_with_no_symmetry(q, kind):
    rng, gf = np.random.default_rng(q), field(q)
    blocks = [list(range(N)), list(range(N, 2 * N))]
    # Ten more places, which the planted word avoids, keep all other words heavy.
    genuine = np.column_stack([np.eye(N, dtype=int), rng.integers(0, q, (N, N + 10))])
    levels = [*records.enumerations([3, 4], 7), last_level(kind, 0, blocks[0], blocks[1])]
    proof = records.record(q, genuine, 8, blocks, levels)
    assert verify(certificate(q, genuine, 8, proof)).status == "holds"
    # These meet every window of the pigeonhole covering but its first, or but its last.
    for support, rest in product(IN_PIECE, [SPREAD, [0, 4, 8, 13]]):
        planted = np.concatenate([vector(rng, q, support), vector(rng, q, rest), np.zeros(10, int)])
        forged = genuine.copy()
        forged[support[0]] = planted
        proof["blocks"][1]["rank"] = ranks(q, forged, blocks)[1]
        word = assert_refuted(certificate(q, forged, 8, proof))
        assert word.tolist() in gf.mul[:, planted].tolist()


def test_a_word_that_vanishes_on_a_singular_block():
    rng = np.random.default_rng(0)
    generator = rng.integers(0, 7, (6, 30))
    generator[3, :4], generator[3, 9:] = 0, 0
    proof = records.record(7, generator, 6, [range(4)], records.enumerations([5], 5))
    assert not assert_refuted(certificate(7, generator, 6, proof))[:4].any()


@pytest.mark.parametrize(("q", "k", "n"), [(2, 14, 36), (3, 9, 20), (8, 6, 15), (49, 3, 1024)])
def test_a_word_planted_under_a_record_of_the_engine(q, k, n):
    rng = np.random.default_rng(q)
    genuine = rng.integers(0, q, (k, n))
    found = duadic.minimum_distance(genuine, q)
    assert verify(certificate(q, genuine, found.lower, found.proof)).status == "holds"
    blocks = [block["columns"] for block in found.proof["blocks"]]
    witness = np.array(found.witness)
    others = span(q, genuine).shortened(witness.nonzero()[0][:1])
    for place in witness.nonzero()[0][1:]:
        forged = np.vstack([witness * (np.arange(n) != place), others])
        if ranks(q, forged, blocks) == ranks(q, genuine, blocks):
            break
    assert_refuted(certificate(q, forged, found.lower, found.proof))


def twins(genuine):
    """Some double circulant codes with a record's symmetries and ranks."""
    q, proof, n = genuine["q"], genuine["proof"], genuine["proof"]["blocks"][0]["cycle"]
    generator, half = np.array(genuine["generator"]), genuine["dimension"]
    edge = half - n
    border = tuple(generator[[0, 0, 1], [half, half + 1, half]].tolist()) if edge else None
    multipliers = [np.array(s[edge:half]) - edge for s in proof["symmetries"] if s[edge] == edge]
    labels = np.unique(records.checker.orbit_labels(multipliers, n), return_inverse=True)[1]
    blocks = [block["columns"] for block in proof["blocks"]]
    free = int(labels.max()) + 1
    rng = np.random.default_rng(0)
    some = rng.integers(0, q, (300, free)) * (rng.random((300, free)) < 0.7)
    for values in product(range(q), repeat=free) if q**free < 100 else some:
        twin = circulant(q, np.array(values)[labels], border)
        if ranks(q, twin, blocks) == ranks(q, generator, blocks):
            yield twin


@pytest.mark.parametrize("name", ["none", "pigeonhole", "orbits", "golay"])
def test_a_stored_record_holds_for_just_the_twins_that_are_as_good(name):
    genuine = records.proved(name)
    q, proof = genuine["q"], genuine["proof"] | {"divisor": 1}
    lower, refuted = min(level["limit"] for level in proof["levels"]) + 1, 0
    lower = min(lower, genuine["lower"])
    for twin in islice(twins(genuine), 12):
        forged = certificate(q, twin, lower, proof)
        if not len(light_words(q, twin, lower - 1)):
            assert verify(forged).status == "holds"
        else:
            assert_refuted(forged)
            refuted += 1
    assert refuted
