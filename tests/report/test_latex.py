"""The LaTeX report, through pdflatex."""

import pytest

from duadic._errors import InputError
from duadic._report.pdf import write_pdf
from duadic._report.typeset import html_math, tex_text


def test_the_report_compiles_with_the_same_findings(study, pdflatex):
    pdflatex(study.report / "report.tex")
    source = (study.report / "report.tex").read_text()
    for finding in ("8 of 9 match", "1 of 2 confirmed", "1 comment", "Passed", "5 here"):
        assert rf"\textbf{{{finding}" in source


def test_each_table_needs_only_the_packages_that_it_names(study, pdflatex, tmp_path):
    tables = sorted((study.report / "tables").iterdir())
    assert {"printed-q2", "full-q2", "full-q9", "errata", "above"} <= {t.stem for t in tables}
    source = tmp_path / "mine.tex"
    source.write_text(
        r"\documentclass{article}\usepackage[a4paper,margin=22mm]{geometry}"
        r"\usepackage{array,booktabs,longtable}\begin{document}"
        + "".join(table.read_text() for table in tables)
        + r"\end{document}"
    )
    pdflatex(source)


def test_any_character_compiles(pdflatex, tmp_path):
    signs = "".join(map(chr, [*range(0x500), *range(0x2000, 0x2270), 0x1F600]))
    source = tmp_path / "signs.tex"
    source.write_text(
        rf"\documentclass{{article}}\begin{{document}}\raggedright {tex_text(signs)}"
        r"\end{document}"
    )
    pdflatex(source)


def test_scripts_take_whole_numbers():
    assert "<var>w</var><sup>12</sup>" in html_math("w^12")


def test_without_tex_the_message_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(InputError, match="texlive-latex-recommended"):
        write_pdf(tmp_path / "report.tex")
