"""The stored studies are sound, whole or lean, and the manual says what they hold."""

import re
from pathlib import Path

import pytest

from duadic._audit import audit, recomputing
from duadic._files import read_json, read_tsv

ROOT = Path(__file__).parents[1]
REFERENCE = ROOT / "results/reference"
LARGE = sorted({file.parent.name for file in REFERENCE.glob("*/study.json")} - {"paper"})


@pytest.mark.parametrize("study", LARGE)
def test_a_stored_study_passes_a_quick_audit(monkeypatch, study):
    """Each witness and record is checked. The searches of a full audit would take minutes."""
    for limit in ("WORDS", "GLANCE"):
        monkeypatch.setattr(recomputing, limit, 0)
    verdict = audit(REFERENCE / study)
    assert verdict.passed, verdict.text()


def test_the_extended_study_is_exact_and_matches_the_paper():
    assert all(row["lower"] == row["upper"] for row in read_tsv(REFERENCE / "extended/summary.tsv"))
    cells = [
        row for row in read_tsv(REFERENCE / "extended/comparison.tsv") if row["kind"] == "cell"
    ]
    assert {row["status"] for row in cells} == {"match", "unprinted"}


def frontier():
    """For each field and length: the best distance, and the snapshot's lower bound."""
    rows = (row for row in read_tsv(REFERENCE / "frontier/comparison.tsv") if row["kind"] == "best")
    return {
        (row["q"], row["length"]): (row["computed"], row["bound:snapshot"].split("-")[0])
        for row in rows
    }


def test_the_manual_lists_the_frontier():
    row = r"(?m)^\| (\d) \| (\d+) \| \**([\d to]+?)\** \| (\d+) \| \w+ \| `((.+?)-s.+)` \|$"
    table = re.findall(row, (ROOT / "docs/beyond.md").read_text())
    listed = {(q, n): (d.replace(" to ", "-"), bound) for q, n, d, bound, _, _ in table}
    assert listed == frontier()
    for _, _, distance, bound, code, cell in table:
        if (lower := int(distance.split()[0])) > int(bound):
            first, second = (
                read_json(REFERENCE / f"frontier/{step}/{cell}.json")
                for step in ("proofs", "confirmations")
            )
            assert first["proofs"][code]["lower"] == lower
            # Format 1 has a second record, and format 2 the checksum that the checker verified.
            assert code in second.get("verified", ()) or second["proofs"][code]["lower"] == lower


def test_the_readme_lists_the_codes_above_the_snapshot():
    listed = {
        (q, length): distance
        for q, codes in re.findall(r"(?m)^\| GF\((\d)\) \| (.*)", (ROOT / "README.md").read_text())
        for length, distance in re.findall(r"\[(\d+),\d+,(≥?\d+)\]", codes)
    }
    assert listed == {
        key: re.sub(r"(\d+)-\d+", r"≥\1", distance)
        for key, (distance, bound) in frontier().items()
        if int(distance.split("-")[0]) > int(bound)
    }
