"""The HTML report in headless Chromium."""

import shlex
import shutil
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import numpy as np
import pytest
from click.testing import CliRunner

from duadic._algebra.fields import Field
from duadic._cli import cli
from duadic._families.circulants import double_circulant
from duadic._files import integers, read_json, read_tsv, write_json, write_tsv
from duadic._paper.comparison import write_comparison


def visit(page, report, name="index.html"):
    page.goto((report / name).as_uri())


def text(page, selector):
    return " ".join(" ".join(page.locator(selector).all_text_contents()).split())


def rewrite(file, change):
    rows = read_tsv(file)
    write_tsv(file, list(rows[0]), [row | change(row) for row in rows])


@pytest.mark.parametrize("width", [360, 1280])
def test_the_first_screen_gives_the_verdict(page, study, width):
    page.set_viewport_size({"width": width, "height": 800})
    visit(page, study.report)
    headlines = page.locator(".headline")
    assert headlines.all_inner_texts()[:5] == [
        "8 of 9 match",
        "1 of 2 confirmed",
        "1 comment",
        "Passed",
        "9 more rows",
    ]
    assert headlines.last.inner_text() == "5 here"
    assert headlines.last.bounding_box()["y"] < 800


def test_every_link_leads_somewhere_and_every_page_fits_a_phone(page, study, copy, render):
    shutil.copytree(copy.root, copy.root.parent / "reference/old")
    report, links, ids = render(copy), set(), {}
    page.set_viewport_size({"width": 360, "height": 740})
    for file in report.rglob("*.html"):
        page.goto(file.as_uri())
        links.update(page.eval_on_selector_all("a", "all => all.map(a => a.href)"))
        ids[file] = page.eval_on_selector_all("[id]", "all => all.map(it => it.id)")
        assert len(ids[file]) == len(set(ids[file]))
        assert page.evaluate("document.documentElement.scrollWidth") == 360, file
    targets = {(Path(url2pathname(it.path)), it.fragment) for it in map(urlsplit, links)}
    assert [file for file, _ in targets if not file.is_file()] == []
    assert [(file, id) for file, id in targets if id and id not in ids[file]] == []
    assert ids.keys() <= {file for file, _ in targets}


def test_the_switch_swaps_printed_and_full_rows(page, study):
    visit(page, study.report)
    assert page.locator("#q2 tbody tr:visible").count() == 3
    page.get_by_label("All rows", exact=True).check()
    assert page.locator("#q2 tbody tr:visible").count() == 8
    page.keyboard.press("ArrowLeft")
    assert page.locator("#q2 tbody tr:visible").count() == 3
    assert page.locator("#full-q9").is_visible()
    page.emulate_media(media="print")
    assert page.locator("#q2 tbody tr:visible").count() == 3 + 8


def test_the_printed_table_has_the_papers_layout_and_marks_differences(page, study):
    visit(page, study.report)
    assert text(page, "#printed-q2 th") == "n cl SD(I) SD(II) NSD O.SD(I) O.SD(II) O.Linear Comment"
    assert text(page, "#printed-q2 td.differ") == "3 ≠ printed: 2"
    assert text(page, "#printed-q2 td.erratum") == "O(II) † printed: O(II), B(L)"


def test_every_computed_cell_links_to_its_code(page, study):
    visit(page, study.report)
    script = "all => all.map(a => [a.getAttribute('href'), a.textContent])"
    links = page.eval_on_selector_all("[id^=full-] td a", script)
    summary = [[f"codes/{row['code']}.html", row["lower"]] for row in read_tsv(study.summary)]
    assert sorted(links) == sorted(summary)


def test_a_codes_page_shows_its_matrix_and_a_witness(page, study):
    best = [row for row in read_tsv(study.summary) if row["family"] != "duadic"][-1]
    code = next(row for row in read_tsv(study.codes("q9-b4-n5")) if row["code"] == best["code"])
    over = Field.from_record(read_json(study.field(9)))
    matrix = double_circulant(over, integers(code["first_row"]), integers(code["border"])).generator
    visit(page, study.report, f"codes/{best['code']}.html")
    drawn = page.evaluate("""() => {
      const all = it => [...document.querySelectorAll(it)], range = n => [...Array(n).keys()];
      const key = all('.key i').map(i => getComputedStyle(i).backgroundColor);
      const paths = all('.generator path');
      return range(6).map(y => range(12).map(x => {
        const path = paths.find(p => p.isPointInStroke(new DOMPoint(x + 0.5, y + 0.5)));
        return path ? key.indexOf(getComputedStyle(path).stroke) : 0;
      }));
    }""")
    assert drawn == matrix.tolist()
    word = np.array(text(page, ".witness").split(), dtype=np.uint8)
    assert (over.sum(over.mul[word[:6, None], matrix], axis=0) == word).all()
    assert np.count_nonzero(word) == int(best["upper"])
    assert f"Hence d ≥ {best['lower']}." in text(page, "#proof")
    assert "recomputed without the engine" in text(page, "#parameters")


def test_each_page_has_a_certificate_that_its_command_verifies(page, study, monkeypatch):
    codes = study.report / "codes"
    assert all(file.with_suffix(".json").exists() for file in codes.rglob("*.html"))
    for pattern in ("q2-bgiven*", "q9-*", "claims/*", "sharded/*"):
        file = max(codes.glob(f"{pattern}.html"))
        page.goto(file.as_uri())
        _, *words = shlex.split(text(page, "#verify"))
        assert page.locator("#certificate a").get_attribute("href") == words[-1]
        monkeypatch.chdir(file.parent)
        done = CliRunner().invoke(cli, words)
        distance = text(page, "h1").split("]")[0].split()[-1]
        assert done.exit_code == 0 and f"the distance is {distance} " in done.stdout
        assert "has recomputed" in text(page, "#certificate")
    visit(page, study.report)
    assert "Every lower bound was recomputed" in text(page, "#reliability")


def test_users_text_stays_text(page, study):
    visit(page, study.report)
    record = read_json(study.study)
    assert page.title() == text(page, "h1") == record["title"]
    for typed in (record["notes"][0], record["bounds"][0]["name"], "<em>as_is</em> 100%"):
        assert typed in text(page, "main")
    assert page.locator("script, b, em, img:not([src^=plots], [src^=maps])").count() == 0


def test_stored_results_are_told_from_computed_ones(page, copy, render):
    stored = shutil.copytree(copy.root, copy.root.parent / "reference/old")
    write_json(stored / "confirmations/q9-b4-n5.json", {"verified": {}})
    (stored / "verified/proofs/q9-b4-n5.json").unlink()
    shutil.rmtree(stored / "verified/certificates")
    visit(page, render(copy))
    assert text(page, "#above td:last-child") == "twice twice"
    assert text(page, "#above-stored-old td:last-child") == "twice once"
    assert "not computed by this run" in text(page, "#above-stored-old figcaption")
    assert "no receipt: taken on trust" in text(page, "#bases-stored")
    page.locator("details:has(#above-stored-old) summary").click()
    page.locator("#above-stored-old td a").last.click()
    assert "This run did not compute it." in text(page, ".banner")
    assert "proved once" in text(page, ".banner")
    assert "no verification" in text(page, "#certificate")


def test_an_unfinished_search_is_an_interval_and_exceeds_nothing(page, copy, render, pdflatex):
    rewrite(copy.summary, lambda row: {"lower": 1})
    for file in (copy.root / "distances").iterdir():
        rewrite(file, lambda row: {"lower": 1})
        write_json(copy.proofs(file.stem), {"proofs": {}})
    write_tsv(copy.improvements, list(read_tsv(copy.improvements)[0]), [])
    record, bounds = read_json(copy.study), read_tsv(copy.bounds)
    names = ["first", "second_table", "Averylongnameofatable"]  # as many as get a column each
    write_json(copy.study, record | {"bounds": [record["bounds"][0] | {"name": n} for n in names]})
    write_tsv(copy.bounds, list(bounds[0]), [row | {"table": n} for n in names for row in bounds])
    write_comparison(copy.summary, copy.bounds, copy.printed, copy.comparison, copy.errata, names)
    visit(page, render(copy))
    assert "This run proved no such code." in text(page, "#beyond")
    assert f"Still intervals: {len(read_tsv(copy.summary))}." in text(page, ".findings")
    assert "1\N{EN DASH}4 ? printed: 4" in text(page, "#printed-q2 td.open")
    page.locator("#full-q9 td a").first.click()
    assert "1 ≤ d ≤ 6, not settled" in text(page, "#parameters")
    assert "No bound above the trivial" in text(page, "#proof")
    pdflatex(copy.report / "report.tex")


def test_a_failed_audit_is_on_the_first_screen(page, copy, render):
    failure = {"file": "summary.tsv", "row": "line 3", "reason": "upper is 5, not 4"}
    write_json(copy.audit, read_json(copy.audit) | {"passed": False, "failures": [failure]})
    visit(page, render(copy))
    assert "Failed 1 failure" in text(page, ".finding.bad")
    assert "summary.tsv, line 3: upper is 5, not 4" in text(page, "#reliability")


def test_a_study_of_sharded_proofs_alone(page, copy, render, pdflatex):
    record = read_json(copy.study)
    record["options"]["audit"] = False
    nothing = {"cells": [], "listings": [], "bounds": [], "printed": None, "claims": None}
    write_json(copy.study, record | nothing)
    for file in (copy.summary, copy.bounds, copy.printed, copy.comparison, copy.errata):
        file.write_text(file.read_text().splitlines()[0] + "\n")
    visit(page, render(copy))
    assert page.locator(".headline").all_inner_texts()[:3] == [
        "None compared",
        "None checked",
        "Not run",
    ]
    page.locator("#sharded td a").click()
    assert "split into 2 shards" in text(page, "#proof")
    pdflatex(copy.report / "report.tex")
