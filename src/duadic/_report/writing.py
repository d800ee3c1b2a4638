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
from .._families.catalogue import FAMILIES, PAPER
from .._files import write_bytes
from .._workflow.folder import Folder
from . import matrices, tables
from .code_pages import CodePage, above_bounds, base_codes, code_pages, named_codes, span
from .examples import worked
from .families import contest_table
from .improvements import cited, duration, improvement_tables
from .plots import family_points, plot, points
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
    codes, findings = code_pages(results), _findings(results, stored)
    findings["sharded"] = tables.sharded_table(codes)
    others = *findings["stored_above"], *findings["stored_bases"], *findings["named"].values()
    for code in {code.page: code for code in (*codes, *others)}.values():
        matrix = code.member.build(code.results.field(code.q)).generator
        yield code.page, _page(html, code, matrix, findings["claims"])
        certificate = code.certificate(matrix.tolist())
        yield code.certificate_file, json.dumps(certificate, separators=(",", ":")) + "\n"
    for q in results.fields:
        if findings["by_family"]:
            series = family_points([results, *stored], q)
        else:
            series = points(results, q, findings["stored_above"])
        for kind, picture in plot(results, q, series).items():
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
    kept = _stored_above(stored)
    stored_above = [code for _, codes in kept for code in codes]
    printed = results.tsv(results.folder.printed)
    claims = results.claims()
    named = named_codes(results, claims)
    bases, *stored_bases = (base_codes(study) for study in (results, *stored))
    contest = contest_table([results, *stored], results.fields)
    own = {row.family for row in results.rows}
    shown = own | {row.family for it in stored for row in it.rows if contest.rows}
    if claims or results.study["proofs"] or not own:
        shown.add(PAPER)
    return {
        "families": [family for family in FAMILIES.values() if family in shown],
        "by_family": bool(own - {PAPER}),
        "contest": contest,
        "borrowed": [study.name for study in stored],
        "improvements": results.improvements,
        "bases": bases,
        "stored_bases": [code for codes in stored_bases for code in codes],
        "improved": improvement_tables(results, bases),
        "stored_improved": [
            table
            for pair in zip(stored, stored_bases, strict=True)
            for table in improvement_tables(*pair)
        ],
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


def _stored_above(stored: Sequence[Results]) -> list[tuple[Results, list[CodePage]]]:
    """A code that several studies have stands once, where it is best proved."""
    found = [(study, above_bounds(study)) for study in stored]
    every = (code for _, codes in found for code in codes)
    best = {it.name: it for it in sorted(every, key=lambda it: (it.verified, it.distance[0]))}
    return [(study, [it for it in codes if best[it.name] is it]) for study, codes in found]


def _tables(findings: dict[str, Any]) -> list[tables.Table]:
    single = ("errata", "above_table", "sharded", "named_table", "contest")
    several = ("stored_tables", "splittings", "improved", "stored_improved")
    by_field = (*findings["printed"].values(), *findings["full"].values())
    every = (
        *map(findings.__getitem__, single),
        *by_field,
        *(it for key in several for it in findings[key]),
    )
    return [table for table in (*every, *findings["worked"].tables) if table.rows]


def _page(html: Environment, code: CodePage, matrix: Symbols, claims: Sequence[Record]) -> str:
    over = code.results.field(code.q)
    names = matrices.element_names(over)
    return html.get_template("code.html.j2").render(
        code=code,
        claims=claims if code.shelf == "claims/" else (),
        root="../" * code.page.count("/"),
        field=over,
        names=names,
        it=code.member,
        templates=f"families/{code.family.name}/",
        elements=lambda entries: ", ".join(names[element] for element in entries),
        cited=cited,
        duration=duration,
        colours=matrices.colours(code.q),
        strokes=matrices.strokes(matrix),
        span=span,
        cite=tables.cite,
    )
