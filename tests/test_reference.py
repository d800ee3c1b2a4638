"""The stored studies are sound, whole or lean, and the manual says what they hold."""

import re
from collections import Counter
from pathlib import Path

import pytest

from duadic._audit import audit, recomputing
from duadic._certificates import verifying
from duadic._files import read_json, read_tsv

ROOT = Path(__file__).parents[1]
REFERENCE = ROOT / "results/reference"
LARGE = sorted({file.parent.name for file in REFERENCE.glob("*/study.json")} - {"paper"})


@pytest.mark.parametrize("study", LARGE)
@pytest.mark.slow
def test_a_stored_study_passes_a_quick_audit(monkeypatch, study):
    """Each witness and record is checked. The searches of a full audit would take minutes."""
    monkeypatch.setattr(verifying, "WORDS", 0)
    monkeypatch.setattr(recomputing, "GLANCE", 0)
    verdict = audit(REFERENCE / study)
    assert verdict.passed, verdict.text()


def test_the_extended_study_is_exact_and_matches_the_paper():
    assert all(row["lower"] == row["upper"] for row in read_tsv(REFERENCE / "extended/summary.tsv"))
    cells = [
        row for row in read_tsv(REFERENCE / "extended/comparison.tsv") if row["kind"] == "cell"
    ]
    assert {row["status"] for row in cells} == {"match", "unprinted"}


def rows_of(page, pattern):
    return re.findall(rf"(?m)^\| {pattern} \|$", (ROOT / page).read_text())


def improvements(*columns):
    rows = read_tsv(REFERENCE / "frontier/improvements.tsv")
    return {tuple(row[column] for column in columns) for row in rows}


def test_the_manual_lists_the_frontier():
    pattern = r"(\d) \| (\d+) \| ([\d to]+) \| (\d+) \| \w+ \| `((.+?)-s.+)` \| (yes|no)"
    table = rows_of("docs/beyond.md", pattern)
    best = (row for row in read_tsv(REFERENCE / "frontier/comparison.tsv") if row["kind"] == "best")
    assert [(q, n, d.replace(" to ", "-"), bound) for q, n, d, bound, *_ in table] == [
        (row["q"], row["length"], row["computed"], row["bound:snapshot"].split("-")[0])
        for row in best
    ]
    for _, _, distance, _, code, cell, verified in table:
        record = read_json(REFERENCE / f"frontier/proofs/{cell}.json")["proofs"][code]
        assert record["lower"] == int(distance.split()[0])
        receipt = read_json(REFERENCE / f"frontier/verified/proofs/{cell}.json")
        assert any(f"{code}:" in str(entry) for entry in receipt["holds"].values()) == (
            verified == "yes"
        )


def test_the_manual_lists_the_base_codes():
    rows = read_tsv(REFERENCE / "frontier/improvements.tsv")
    table = rows_of("docs/beyond.md", r"(\d) \| \[(.+?)\] \| `(.+?)` \| (\d+) \| .+")
    assert {name: int(count) for *_, name, count in table} == Counter(row["code"] for row in rows)
    for q, parameters, name, _ in table:
        stored = read_json(REFERENCE / f"frontier/certificates/{name}.json")
        assert (q, parameters) == (
            str(stored["q"]),
            "{length},{dimension},{lower}".format_map(stored),
        )
    assert (
        f"{len(table)} base codes beat {len(rows)} entries" in (ROOT / "docs/beyond.md").read_text()
    )


def test_the_readme_lists_the_improvements():
    listed = {
        (q, *entry)
        for q, codes in rows_of("README.md", r"GF\((\d)\) \| (.+)")
        for entry in re.findall(r"\[(\d+),(\d+),(\d+)\]", codes)
    }
    assert listed == improvements("q", "length", "dimension", "distance")
    assert f"at {len(listed)} lengths" in (ROOT / "README.md").read_text()
