"""False certificates that each break one condition, and would hold if the checker left it out."""

import json
from pathlib import Path

import brute
import numpy as np
import pytest
from checker.records import changed, claim, collision, cyclic, mover, rotation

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
forgery(
    "variance of blocks that meet",
    "share a column",
    2,
    np.eye(7, dtype=int),
    2,
    [range(7)] * 2,
    [1, 1],
    [VARIANCE],
)

# The basis must show the divisor.
UNSHOWN = "does not show"
forgery(
    "even sums over GF(3)",
    UNSHOWN,
    3,
    [[1, 0, 1, 2, 0, 0], [0, 1, 0, 0, 1, 2]],
    4,
    [range(6)],
    [3],
    [],
    divisor=2,
)
forgery("one odd row", UNSHOWN, 2, [[1, 0, 0], [0, 1, 1]], 2, [], [], [], divisor=2)
forgery("orthogonal but singly even", UNSHOWN, 2, PAIRS, 4, [], [], [], divisor=4)

# Orbits must be the true ones.
ENDS = {"kind": "transitive", "place": 0, "automorphisms": [mover([3, 1, 2, 0])]}
forgery(
    "transitive on the ends", "intransitive", 2, [[0, 1, 0, 0], [1, 0, 1, 1]], 2, [], [], [ENDS]
)
ALONE = {"kind": "mean", "blocks": [0], "automorphisms": []}
forgery("mean over unions of orbits", OPEN, 2, np.fliplr(LOPSIDED), 3, [[5, 6]], [2], [ALONE])
PARTS = [
    {"kind": "transitive", "place": 0, "automorphisms": [rotation(6)]},
    {"kind": "parts", "block": 0},
]
forgery(
    "a part meets only some", "parts overlap", 3, [[1] * 6, [0, 1, 2] * 2], 5, [[2]], [0], PARTS
)
SWAP = {"kind": "swap", "blocks": [0, 1], "automorphism": mover(range(7))}
forgery("swap over, not onto", "block to block", 2, LOPSIDED, 3, [[0, 1], []], [0, 0], [SWAP])

# With the identity alone, the variance argument says only that (X - a)(Y - b) is not negative.
STILL = VARIANCE | {"automorphism": mover(range(6))}
forgery("variance of zero", OPEN, 2, PAIRS, 3, [[0, 2, 4], [1, 3, 5]], [1, 1], [STILL])
UNEVEN = [[1, 0, 1, 1, 0, 0], [0, 1, 0, 0, 1, 1]], 4, [[0, 1], range(2, 6)], [1, 2]
forgery("variance by the greater floor", "leave weight 3 open", 2, *UNEVEN, [STILL])

BCH = {"kind": "bch", "modulus": [1, 1, 0, 1], "columns": [*range(7)], "first": 1, "step": 1}
forgery(
    "one zero too many", "not a zero", 2, cyclic([1, 1, 0, 1], 7), 4, [], [], [BCH | {"zeros": 3}]
)


def hiding(name, fault, columns, windows, covering):
    """The word 1010000 has weight 1 on the block, and this collision level would not meet it."""
    made = claim(2, [[1, 0, 1, 0, 0, 0, 0], [0, 1, 0, 1, 1, 1, 1]], 3, [[0, 1]], [3], [])
    level = collision(0, 1, 2, columns, windows, covering, [len(columns)])
    FORGERIES[name] = changed(made, "proof.levels.1", level), fault


hiding("columns beyond the block", "not its block's", [0, 1, 2], [[]], {"kind": "none"})
CELLS = {"kind": "pigeonhole", "regions": [[[2], [2]]], "taken": 1}
hiding("the last cell repeats", "cells overlap", [0, 1], [[2]], CELLS)
hiding("blocked by the first choice", "meet every image", [0, 1], [[2, 3]], {"kind": "orbits"})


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
