"""Each kind of argument, and a derived record, in words. The records need not be true."""

import html
import re

import pytest

from duadic._files import read_json, write_json

MAP = {"permutation": list(range(8)), "scalars": [1] * 8}
LEVEL = {"limit": 5, "method": "enumeration", "sizes": [1], "predicted": [1], "lightest": None}
RECORD = {
    **{"lower": 4, "upper": 4, "divisor": 1, "symmetries": [], "group_order": 1},
    "blocks": [{"columns": [1, 2, 3], "rank": 3}, {"columns": [4, 5, 6, 7], "rank": 4}],
    "levels": [LEVEL | {"block": 1, "weight": weight} for weight in (1, 2)],
}
TRANSITIVE = {"kind": "transitive", "automorphisms": [MAP], "place": 0}
SWAP = {"kind": "swap", "automorphism": MAP, "blocks": [0, 1]}
ARGUMENTS = [
    TRANSITIVE,
    {"kind": "parts", "block": 0},
    SWAP,
    {"kind": "mean", "automorphisms": [MAP], "blocks": [0, 1]},
    {"kind": "variance", "automorphism": MAP, "count": 7, "blocks": [0, 1]},
    {"kind": "bch", "columns": list(range(7)), "zeros": 2, "first": 1, "step": 1},
]


def derived(parent, length, shortened):
    moved = {"columns": list(range(8)), "scalars": [1] * 8, "shortened": shortened}
    return {
        "lower": 3,
        "upper": 4,
        "derived": {"generator": [[1] * length] * 4, "proof": parent, **moved},
    }


@pytest.fixture
def worded(copy, render):
    """The proof section of the [8,4,4] code's page, if it had this record."""

    def words(record):
        content = read_json(copy.proofs("q2-b4-n3"))
        name = next(name for name, it in content["proofs"].items() if it["lower"] == 4)
        write_json(copy.proofs("q2-b4-n3"), {"proofs": content["proofs"] | {name: record}})
        page = (render(copy) / f"codes/{name}.html").read_text()
        assert "no verification" in page, "the receipt is for another record"
        section = page.split('<section id="proof">')[1].split("</section>")[0]
        return " ".join(html.unescape(re.sub(r"<[^>]*>", "", section)).split())

    return words


def test_each_argument_is_worded(worded):
    text = worded(RECORD | {"arguments": ARGUMENTS})
    for sentence in [
        "non-zero at coordinate 0",
        "into 2 parts",
        "in the whole code is at least 8.",
        "block 1 onto block 2",
        "at least 3 on each",
        "at least 6 on blocks 1 and 2",
        "7 powers of an automorphism",
        "X ≥ 3 and Y ≥ 3",
        "On 7 coordinates of full rank",
        "weight 2 or less",
        "The deleted coordinate adds 1.",
    ]:
        assert sentence in text


def test_blocks_that_overlap_are_not_simply_added_up(worded):
    blocks = [{"columns": [0, 1, 2, 4], "rank": 4}, RECORD["blocks"][1]]
    text = worded(RECORD | {"blocks": blocks, "arguments": [{"kind": "overlap", "blocks": [0, 1]}]})
    assert "which overlap," in text and "Adding up the blocks" not in text
    assert "add up to at least 4." in text and "more than 2 of these" in text
    assert "so the word weighs at least 2." in text


def test_a_derived_record_leads_to_its_parents_proof(worded):
    text = worded(derived(derived(RECORD, 11, [8]), 8, []))
    own, parent, grandparent = text.split("The parent\N{RIGHT SINGLE QUOTATION MARK}s proof")
    assert "of length 8." in own and "deleted" not in own and "zero on" not in own
    assert "zero on 1 further coordinate, with 2 coordinates deleted" in parent
    assert "weighs at least 3." in grandparent and "Hence d ≥ 4." in grandparent
