"""The workflow's step: gather the findings, and write the pages, plots and LaTeX."""

import json
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jinja2 import Environment
from markupsafe import Markup
from matplotlib import get_data_path

from .._algebra.fields import Symbols
from .._families.circulants import double_circulant
from .._files import write_bytes
from .._workflow.folder import Folder
from . import matrices, tables
from .examples import worked
from .exhibits import Exhibit, above_bounds, exhibits, named_codes, span
from .plots import plot
from .results import Record, Results, stored_results
from .typeset import environment

FONTS = ("STIXGeneral.ttf", "STIXGeneralItalic.ttf", "STIXGeneralBol.ttf", "LICENSE_STIX")
"""matplotlib ships them. With its own copy the report looks the same on every machine."""


def write_report(folder: Folder, templates: Path, reference: Path, to: Path | None = None) -> None:
    """Into `to`, by default the folder's report/. Nothing is written unless all of it renders."""
    link = quote(os.path.relpath(folder.root.resolve(), to.resolve())) if to else ".."
    results, to = Results(folder, link=link), to or folder.report
    files = dict(_files(results, stored_results(reference, results.study), templates))
    for name in ("codes", "tables"):  # the rule promises them, even of a study with every n skipped
        (to / name).mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        write_bytes(to / name, content.encode() if isinstance(content, str) else content)


def _files(
    results: Results, stored: Sequence[Results], templates: Path
) -> Iterator[tuple[str, str | bytes]]:
    html, latex = (environment(templates, language) for language in ("html", "latex"))
    html.globals["folder"] = results.link
    latex.globals["folder"] = Markup(results.link.replace("%", r"\%"))
    codes, findings = exhibits(results), _findings(results, stored)
    findings["sharded"] = tables.sharded_table(codes)
    for code in [*codes, *findings["stored_above"], *findings["named"].values()]:
        matrix = double_circulant(code.results.field(code.q), code.first_row, code.border).generator
        yield code.page, _page(html, code, matrix, findings["claims"])
        certificate = code.certificate(matrix.tolist())
        yield code.certificate_file, json.dumps(certificate, separators=(",", ":")) + "\n"
    for q in results.fields:
        for kind, picture in plot(results, q, findings["stored_above"]).items():
            yield f"plots/q{q}.{kind}", picture
    for table in _tables(findings):
        yield f"tables/{table.name}.tex", latex.get_template("table.tex.j2").render(table=table)
    for font in FONTS:
        yield f"style/{font}", Path(get_data_path(), "fonts/ttf", font).read_bytes()
    yield "style/report.css", (templates / "html/report.css").read_bytes()
    yield "report.tex", latex.get_template("report.tex.j2").render(findings)
    yield "index.html", html.get_template("index.html.j2").render(findings)


def _findings(results: Results, stored: Sequence[Results]) -> dict[str, Any]:
    """What the sections say, the same for both languages."""
    statuses = (cell["status"] for row in results.rows for cell in row.cells.values())
    above, errata = above_bounds(results), results.tsv(results.folder.errata)
    kept = [(study, above_bounds(study)) for study in stored]
    stored_above = [code for _, codes in kept for code in codes]
    printed = results.tsv(results.folder.printed)
    claims = results.claims()
    named = named_codes(results, claims)
    return {
        "study": results.study,
        "lean": results.lean,
        "rows": results.rows,
        "fields": results.fields,
        "cells": Counter(status for status in statuses if status != "unprinted"),
        "printed_cells": sum(entry["kind"] == "cell" for entry in printed),
        "intervals": [line for line in results.summary if line["lower"] != line["upper"]],
        "summary": results.summary,
        "warnings": [
            (row, line) for row in results.rows for line in row.cells.values() if line["note"]
        ],
        "claims": claims,
        "named": named,
        "worked": worked(results, claims, named),
        "named_table": tables.named_table(named.values()),
        "audit": results.audit(),
        "above": above,
        "stored_above": stored_above,
        "above_table": tables.above_table(results, above),
        "stored_tables": [tables.above_table(study, codes) for study, codes in kept if codes],
        "errata": tables.errata_table(errata),
        "printed": {q: it for q in results.fields if (it := tables.printed_table(results, q))},
        "full": {q: tables.full_table(results, q) for q in results.fields},
        "splittings": tables.splitting_tables(results),
        "sources": sorted(
            {tables.cite(it.exceeded[0]) for it in above + stored_above if it.exceeded}
        ),
    }


def _tables(findings: dict[str, Any]) -> list[tables.Table]:
    single = (findings[key] for key in ("errata", "above_table", "sharded", "named_table"))
    by_field = (*findings["printed"].values(), *findings["full"].values())
    every = (*single, *by_field, *findings["stored_tables"], *findings["splittings"])
    return [table for table in (*every, *findings["worked"].tables) if table.rows]


def _page(html: Environment, code: Exhibit, matrix: Symbols, claims: Sequence[Record]) -> str:
    over = code.results.field(code.q)
    names = matrices.element_names(over)
    return html.get_template("code.html.j2").render(
        code=code,
        claims=claims if code.shelf == "claims/" else (),
        root="../" * code.page.count("/"),
        field=over,
        names=names,
        first_row=", ".join(names[element] for element in code.first_row),
        border=[names[element] for element in code.border or ()],
        colours=matrices.colours(code.q),
        strokes=matrices.strokes(matrix),
        span=span,
        cite=tables.cite,
    )
