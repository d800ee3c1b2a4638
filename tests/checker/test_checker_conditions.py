"""False certificates that each break one condition, and would hold if the checker left it out."""

import json
from pathlib import Path

import brute
import numpy as np
import pytest
from checker.records import claim, mover, rotation

from duadic._checker import BadCertificate, verify

# What the checker says of each file in forgeries/.
STORED = {
    "bch-period": "the powers of t^step repeat",
    "empty-block": "it misses a word of weight 3",
    "exhausted": "leave weight 1 open",
    "first-symmetry": "a symmetry moves it",
    "kernel": "leave weight 1 open",
    "lost-ignored": "derived.proof.levels[0]: it misses a word of weight 3",
    "lost-not-summed": "derived.proof.derived.proof.levels[0]: it misses a word of weight 3",
    "low-limit": "leave weight 3 open",
    "orbit-points": "meet every image of the windows",
    "parts-with-place": "it misses a word of weight 2",
    "points-zero": "there is no window",
    "regions": "there are too few cells",
    "repeated-level": "leave weight 2 open",
    "swap-into": "it does not map block to block",
    "swap-not-in-H": "meet every image of the windows",
    "transitive-low-limit": "leave weight 2 open",
    "window-any": "a window meets the block",
}
FILES = Path(__file__).with_name("forgeries").glob("*.json")
FORGERIES = {path.stem: (json.loads(path.read_text()), STORED[path.stem]) for path in FILES}

# Its words of weight 2 are 110000, 001100 and 000011.
PAIRS = np.kron(np.eye(3, dtype=int), [1, 1])
# Its only word of weight 2 is 1100000, and any two of its first three columns have full rank.
LOPSIDED = [[1, 1, 0, 0, 0, 0, 0], [0, 1, 1, 1, 1, 1, 1]]


def overlap(*blocks):
    return {"kind": "overlap", "blocks": list(blocks)}


def forgery(name, fault, *given, **more):
    FORGERIES[name] = claim(*given, **more), fault


# In these, a word of weight 2 meets each block in more coordinates than the levels search.
OPEN = "leave weight 2 open"
forgery("plain sum of equal blocks", "leave weight", 2, LOPSIDED, 3, [[0, 1], [0, 1]], [2, 2], [])
forgery(
    "plain sum with one shared column", "leave weight", 2, LOPSIDED, 3, [[0, 1], [1, 2]], [2, 1], []
)
APART = [[0, 1], [3], [1, 2]]
forgery("plain sum where only the ends meet", "leave weight", 2, LOPSIDED, 3, APART, [2, 0, 1], [])
TWO = [[0, 1], [1, 2]]
forgery("overlap as if disjoint", OPEN, 2, LOPSIDED, 3, TWO, [2, 1], [overlap(0, 1)])
THREE = [[0, 1]] * 3
forgery("overlap of three as of two", OPEN, 2, LOPSIDED, 3, THREE, [2, 2, 2], [overlap(0, 1, 2)])
forgery("overlap adds unlisted blocks", OPEN, 2, LOPSIDED, 3, THREE, [2, 2, 2], [overlap(0)])
BOTH = [overlap(0), overlap(1, 2)]
forgery("overlap with another entry's depth", OPEN, 2, LOPSIDED, 3, THREE, [2, 2, 2], BOTH)
forgery("overlap names a block twice", "repeats", 2, LOPSIDED, 3, TWO, [2, 1], [overlap(0, 0)])
DEAD = np.pad(LOPSIDED, ((0, 0), (0, 1)))
forgery("overlap of dead columns", "leave weight", 2, DEAD, 3, [[7], [7]], [0, 0], [overlap(0, 1)])
forgery(
    "overlap of a block that H moves",
    "a symmetry moves it",
    *(2, PAIRS, 3, [range(6), range(4)], [2, 0], [overlap(0, 1)]),
    symmetries=[rotation(6, 2)["permutation"]],
)
MEAN = {"kind": "mean", "blocks": [0, 1], "automorphisms": [rotation(6, 2)]}
forgery("mean over the union", OPEN, 2, PAIRS, 3, [range(6)] * 2, [2, 2], [MEAN])
VARIANCE = {"kind": "variance", "blocks": [0, 1], "automorphism": mover(range(7)), "count": 1}
forgery("variance of blocks that meet", "share a column", 2, LOPSIDED, 3, TWO, [2, 1], [VARIANCE])


def distance(made):
    return brute.distance(brute.codewords(np.array(made["generator"]), made["q"]))


def test_every_stored_forgery_is_there():
    assert STORED.keys() <= FORGERIES.keys()


@pytest.mark.parametrize("name", sorted(FORGERIES))
def test_a_forgery_is_refused_for_its_own_fault(name):
    forged, fault = FORGERIES[name]
    assert distance(forged) < forged["lower"]
    try:
        verdict = verify(forged)
    except BadCertificate as error:
        assert fault in str(error)
    else:
        assert (verdict.status, verdict.lower) == ("false", 1) and fault in verdict.message
