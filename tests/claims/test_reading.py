import subprocess
import sys

import pytest

from duadic._errors import InputError
from duadic._home import HOME
from duadic._paper.claims import claim_batches, reading
from duadic._paper.claims.checks import CHECKS
from duadic._paper.claims.checks.laws import LAWS

GOOD = {"check": "group", "with": {"code": "golay"}, "expect": {"order": 1}}


def test_listing_the_batches_imports_nothing_heavy():
    script = (
        "import sys; from duadic._paper.claims import claim_batches;"
        "assert claim_batches(sys.argv[1]); assert not {'numpy', 'numba'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, HOME / "config/claims.yaml"], check=True)


def test_batches_come_in_the_order_of_the_file(claims_file):
    path = claims_file(GOOD | {"batch": "z"}, GOOD, GOOD | {"batch": "z"})
    assert claim_batches(path) == ["z", "other"]


def test_the_schema_and_the_manual_know_every_check_and_law():
    kinds, manual = reading._schema()["$defs"], (HOME / "docs/claims.md").read_text()
    assert set(kinds["checks"]) == set(kinds["claim"]["properties"]["check"]["enum"]) == set(CHECKS)
    given = kinds["checks"]["finite"]["properties"]["with"]
    assert set(given["properties"]["law"]["enum"]) == set(LAWS)
    assert [name for name in [*CHECKS, *LAWS] if f"`{name}`" not in manual] == []


@pytest.mark.parametrize(
    ("change", "message", "text_on_line"),
    [
        ({"check": "grup"}, "'grup' is not one of", "grup"),
        ({"expect": {"oder": 1}}, "unknown key oder. The keys here are order", "oder"),
        ({"expect": {"order": "sixty"}}, "'sixty' is not of type", "sixty"),
        ({"expect": {"order": {"above": 3}}}, "unknown key above", "above"),
        ({"expect": {}}, "non-empty", "expect"),
        ({"with": {"code": "goley"}}, "goley is not defined under codes", "goley"),
        ({"batch": "../up"}, "does not match", "../up"),
        ({"reading": {"statement": "Or so.", "with": {"code": "x1"}}}, "x1 is not defined", "x1"),
        ({"check": "census", "with": {"length": 30}, "expect": {"all": 6}}, "required", "with"),
    ],
)
def test_a_wrong_claim_is_refused_with_its_line(claims_file, change, message, text_on_line):
    path = claims_file(GOOD | change)
    line = next(i for i, it in enumerate(path.read_text().splitlines(), 1) if text_on_line in it)
    with pytest.raises(InputError, match=f"claims.yaml, line {line}: .*{message}"):
        claim_batches(path)


@pytest.mark.parametrize(
    ("sections", "message"),
    [
        ({"codes": {"golay": {"field": 6, "first_row": [1]}}}, "no field of order 6"),
        ({"codes": {"golay": {"field": 2, "first_row": [2]}}}, r"2 is not in GF\(2\)"),
        ({"codes": {"golay": {"field": 2, "splitting": "low"}}}, "either first_row, or"),
        ({"splittings": {"QR11": {"n": 8, "s1": [1]}}}, "must be odd"),
        ({"splittings": {"QR11": {"n": 9, "s1": "residues"}}}, "only a prime"),
        ({"splittings": {"QR11": {"n": 5, "s1": [1, 5]}}}, "from 1 to 4"),
        ({"splittings": {"QR11": {"n": 5, "s1": [1, 1]}}}, "a number twice"),
        ({"examples": ["Here", "There"]}, "no claim has the place There"),
    ],
)
def test_a_wrong_code_or_splitting_is_refused(claims_file, sections, message):
    with pytest.raises(InputError, match=message):
        claim_batches(claims_file(GOOD, **sections))


def test_an_id_is_used_once(claims_file):
    with pytest.raises(InputError, match="two claims have the id same"):
        claim_batches(claims_file(GOOD | {"id": "same"}, GOOD | {"id": "same"}))
