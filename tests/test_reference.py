"""The stored studies are sound, whole or lean, and the manual says what they hold."""

import re
from collections import Counter
from pathlib import Path

import pytest

from duadic import read_code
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


def improvements(*studies):
    return [row for study in studies for row in read_tsv(REFERENCE / study / "improvements.tsv")]


def parameters(study, name):
    stored = read_json(REFERENCE / study / f"certificates/{name}.json")
    return str(stored["q"]), "{length},{dimension},{lower}".format_map(stored)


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


@pytest.mark.parametrize(("study", "shown"), [("frontier", None), ("hunt", 6)])
def test_the_manual_lists_the_base_codes_that_gain_most(study, shown):
    gains = Counter(row["code"] for row in improvements(study))
    section = (
        (ROOT / "docs/beyond.md").read_text().split(f"\n## The {study}\n")[1].split("\n## ")[0]
    )
    table = re.findall(r"(?m)^\| (\d) \| \[(.+?)\] \| `(.+?)` \| (\d+) \|", section)
    assert {name: int(count) for *_, name, count in table} == dict(gains.most_common(shown))
    assert all(parameters(study, name) == (q, code) for q, code, name, _ in table)
    assert f"{len(gains)} base codes beat {gains.total()} entries" in section


def test_the_readme_counts_the_improvements():
    rows, readme = improvements(*LARGE), (ROOT / "README.md").read_text()
    table = rows_of("README.md", r"GF\((\d)\) \| (\d+) \| (\d+) to (\d+) \| (\d+) \| (.+)")
    assert {q for q, *_ in table} == {row["q"] for row in rows}
    for q, *figures, examples in table:
        own = [row for row in rows if row["q"] == q]
        entries = {(int(row["length"]), row["dimension"]) for row in own}
        gain = max(int(row["distance"]) - int(row["listed"]) for row in own)
        assert list(map(int, figures)) == [len(entries), min(entries)[0], max(entries)[0], gain]
        codes = {"[{length},{dimension},{distance}]".format_map(row) for row in own}
        assert set(examples.split(", ")) <= codes
    assert f"beat {sum(int(entries) for _, entries, *_ in table)} lower bounds" in readme
    assert f"from {len({row['code'] for row in rows})} certificates" in readme


def test_each_stored_find_is_the_code_of_its_construction(tmp_path):
    finds = [read_json(file) for file in sorted(REFERENCE.glob("hunt/finds/*.json"))]
    found = [find for find in finds if find["found"]]
    assert f"{len(found)} of its {len(finds)} targets" in (ROOT / "docs/beyond.md").read_text()
    for find in found:
        (file := tmp_path / "code.txt").write_text(find["origin"]["construction"])
        assert read_code(file).generator.tolist() == find["generator"], find["name"]
