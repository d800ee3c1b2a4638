"""The report as a step of the workflow."""

import re
import subprocess
import sys
import zipfile

import pytest

from duadic._algebra.fields import field
from duadic._files import write_json
from duadic._home import HOME
from duadic._report import plots
from duadic._report.results import Results

RENDER = """
import runpy, sys
from types import SimpleNamespace as Named
home = sys.argv[1]
params = Named(folder=".", templates=f"{home}/report", reference=f"{home}/results/reference")
runpy.run_path(f"{home}/scripts/report.py")["main"](Named(params=params, output=Named(html="")))
"""


def contents(report):
    files = (file for file in report.rglob("[!.]*.*") if file.name != "report.pdf")
    return {file.relative_to(report): file.read_bytes() for file in files}


def test_another_run_elsewhere_writes_the_same_bytes_without_the_engine(home, study, copy):
    (copy.root / "matplotlibrc").write_text("lines.markersize: 30\nsavefig.bbox: tight\n")
    write_json(copy.field(4), field(4).record())  # a field that only a hunt uses has no file
    command = [sys.executable, "-X", "importtime", "-c", RENDER, home]
    done = subprocess.run(command, cwd=copy.root, capture_output=True, text=True, check=True)
    assert contents(copy.report) == contents(study.report)
    assert "jinja2" in done.stderr
    assert not re.search(r"numba|galois|duadic\._engine", done.stderr)


@pytest.mark.slow
def test_a_template_edit_reruns_the_report_alone(home, study, snakemake):
    template = home / "report/sections/verdict.j2"
    original = template.read_bytes()
    template.write_bytes(original + b"Edited.")
    try:
        planned = snakemake("--dry-run")
    finally:
        template.write_bytes(original)
    assert set(re.findall(r"^(\S+) +\d+$", planned, re.MULTILINE)) == {"report", "all", "total"}


@pytest.mark.slow
def test_the_target_pdf_builds_nothing_else(study, snakemake, program):
    program("pdflatex")
    written = (study.report / "index.html").stat().st_mtime_ns
    snakemake("pdf")
    assert (study.report / "report.pdf").read_bytes().startswith(b"%PDF")
    assert (study.report / "index.html").stat().st_mtime_ns == written


@pytest.mark.slow
def test_snakemakes_own_report_holds_the_flagged_files(study, snakemake, tmp_path):
    snakemake("--report", tmp_path / "workflow.zip")
    with zipfile.ZipFile(tmp_path / "workflow.zip") as archive:
        names = {name.rsplit("/", 1)[-1] for name in archive.namelist()}
    assert {"report.html", "summary.tsv", "claims.tsv", "q9.svg", "printed-q2.tex"} <= names


def test_the_docs_draw_the_rule_graph(study, snakemake):
    def implied(arrows):
        longer = {(a, d) for a, b in arrows for c, d in arrows if b == c}
        return arrows if longer <= arrows else implied(arrows | longer)

    dot = snakemake("pdf", "--rulegraph")
    family = dict(re.findall(r'(\d+)\[label = "(claim_batch|given_splittings|[a-z]+)', dot))
    real = {(family[a], family[b]) for a, b in re.findall(r"(\d+) -> (\d+)", dot)}
    lines = re.findall(r"^  (.+) --> (\w+)$", (HOME / "docs/report.md").read_text(), re.MULTILINE)
    assert implied({(a, b) for starts, b in lines for a in starts.split(" & ")}) == implied(real)


def test_a_plot_tells_the_kinds_of_row_apart(study):
    assert plots.points(Results(study), 2, []) == {
        plots.PAPER: {6: (3, 3), 8: (4, 4), 16: (4, 4)},
        plots.NEW: {10: (4, 4), 12: (4, 4)},
        plots.ABOVE: {14: (4, 4)},
    }
