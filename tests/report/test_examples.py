"""Worked examples, from a user's claims and from a folder of format 1."""

import re
import shutil
from pathlib import Path

import pytest

from duadic._bounds.tables import Tables
from duadic._files import read_tsv
from duadic._paper.claims import check_batch, write_claims
from duadic._workflow.folder import Folder

PLACE = r"<b>Ex_1</b> & 100% \input{x} $ #2 é 中 Averyveryverylongword"
CLAIMS = f"""
splittings:
  Q: {{n: 7, s1: residues}}
  <i>_none: {{n: 5, s1: [1]}}
codes:
  seven: {{field: 4, splitting: Q, rst: [1, 2, 3], border: [0, 1, 1]}}
  plain: {{field: 2, first_row: [0, 1, 1], border: [0, 1, 1]}}
examples: ['{PLACE}', Second]
claims:
  - &first
    id: size
    place: '{PLACE}'
    statement: It has length 14.
    batch: my_batch
    check: parameters
    with: {{code: seven}}
    expect: {{length: 14}}
    reading: {{statement: Read 16., expect: {{length: 16}}}}
  - &second
    id: swap
    place: Second
    statement: It is a splitting.
    batch: my_batch
    check: splitting
    with: {{splitting: <i>_none, multiplier: 2, base: 4}}
    expect: {{swapped: true}}
  - {{<<: *second, id: mine, own: true, check: group, with: {{code: plain}},
     expect: {{order: 1344}}}}
  - {{<<: *first, id: aside, place: Abstract, expect: {{length: 16}}}}
"""


def words(page, selector):
    return [" ".join(it.split()) for it in page.locator(selector).all_text_contents()]


@pytest.fixture
def report(copy, render, tmp_path):
    (tmp_path / "claims.yaml").write_text(CLAIMS)
    tables = Tables.from_rows(read_tsv(copy.bounds))
    check_batch(tmp_path / "claims.yaml", "my_batch", tables, copy.claim_batch("my_batch"))
    write_claims([copy.claim_batch("my_batch")], copy.claims)
    return render(copy)


def test_a_user_s_claims_are_worked_out_in_both_languages(page, report, pdflatex):
    page.goto((report / "index.html").as_uri())
    assert words(page, ".example h3") == [PLACE, "Second"]
    cosets, splitting, code = words(page, "#example-1 dd")
    assert cosets.endswith("modulo 7 are C1 = {1, 4, 2} and C3 = {3, 5, 6}.")
    assert splitting.startswith("S1 = C1, the quadratic residues, and S2 = C3.")
    assert splitting.endswith("a = 3, 5, 6.")
    assert "7(0, 1, 1, 1, w, w2, S1, S2) of Q over GF(4) is a [16, 8, " in code
    terms = re.findall(r"\+ (\d+)y", code.partition("Its weight enumerator is 1")[2])
    assert 1 + sum(map(int, terms)) == 4**8
    assert words(page, "#claim-size [data-title]") == ["length 14", *["length 16"] * 3]
    assert "No multiplier swaps the halves" in words(page, "#example-2 dd")[0]
    assert words(page, "#other-claims .place") == ["Abstract"]
    page.locator("#claim-size .source a").last.click()
    assert page.url.endswith("codes/claims/seven.html")

    pdflatex(report / "report.tex")
    source = (report / "report.tex").read_text()
    assert r"$\mathcal{B}_{7}$($0$, $1$, $1$, $1$, $w$, $w^{2}$, $S_1$, $S_2$)" in source
    assert "& length 14 & length 16 & \\textbf{misprint}" in source


def test_own_claims_are_counted_apart(page, report):
    page.goto((report / "index.html").as_uri())
    assert words(page, ".headline")[1] == "1 of 3 confirmed"
    assert "Our own, besides: 1 of 1 confirmed." in words(page, ".finding")[1]
    assert words(page, "#verdicts td:nth-child(2)") == ["1", "1", "1", "3", "1"]


def test_a_folder_of_format_1_shows_what_its_exhibits_hold(page, render, tmp_path):
    stored = shutil.copytree(Path(__file__).parents[1] / "stored/format-1", tmp_path / "old")
    page.goto((render(Folder(stored)) / "index.html").as_uri())
    assert {"Cosets", "Splitting S7", "Code golay"} <= set(words(page, "#example-1 dt"))
    assert page.locator("#example-1 .beside tbody").count() == 17
    assert words(page, "#claim-words [data-title]") == ["759 words"] * 2
