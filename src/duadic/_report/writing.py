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

from .._bounds.tables import versus
from .._families.catalogue import FAMILIES, PAPER
from .._files import write_bytes
from .._workflow.folder import Folder
from . import matrices, tables
from .code_pages import CodePage, above_bounds, code_pages, named_codes, span
from .examples import worked
from .families import contest_table
from .improvements import Improved, cited, duration, entry_of
from .maps import draw_map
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
    for name in (
        "codes",
        "tables",
        "maps",
    ):  # the rule promises them, even of a study with every n skipped
        (to / name).mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        write_bytes(to / name, content.encode() if isinstance(content, str) else content)


def _files(
    results: Results, stored: Sequence[Results], templates: Path
) -> Iterator[tuple[str, str | bytes]]:
    html, latex = (environment(templates, language) for language in ("html", "latex"))
    html.globals["folder"] = results.link
    latex.globals["folder"] = Markup(results.link.replace("%", r"\%"))
    codes = code_pages(results)
    findings = _findings(results, stored, codes)
    others = *findings["stored_above"], *findings["stored_improved"].codes
    for code in {one.page: one for one in (*codes, *others, *findings["named"].values())}.values():
        yield code.page, _page(html, code, findings["claims"])
        certificate = json.dumps(code.certificate.record(), separators=(",", ":"))
        yield code.certificate_file, certificate + "\n"
    for q in results.fields:
        if findings["by_family"]:
            series = family_points([results, *stored], q)
        else:
            series = points(results, q, findings["stored_above"])
        for kind, picture in plot([results, *stored], q, series).items():
            yield f"plots/q{q}.{kind}", picture
    for improved in (findings["improved"], findings["stored_improved"]):
        for q in improved.fields:
            for kind, picture in draw_map(improved, q).items():
                yield f"maps/q{q}{improved.suffix}.{kind}", picture
    for table in _tables(findings):
        yield f"tables/{table.name}.tex", latex.get_template("table.tex.j2").render(table=table)
    for font in FONTS:
        yield f"style/{font}", Path(get_data_path(), "fonts/ttf", font).read_bytes()
    yield "style/report.css", (templates / "html/report.css").read_bytes()
    yield "report.tex", latex.get_template("report.tex.j2").render(findings)
    yield "index.html", html.get_template("index.html.j2").render(findings)


def _findings(
    results: Results, stored: Sequence[Results], codes: Sequence[CodePage]
) -> dict[str, Any]:
    """What the sections say, the same for both languages."""
    statuses = (cell["status"] for row in results.rows for cell in row.cells.values())
    above, errata = above_bounds(codes), results.tsv(results.folder.errata)
    theirs = [code_pages(study, everything=False) for study in stored]
    kept = list(zip(stored, _stored_above(theirs), strict=True))
    stored_above = [code for _, some in kept for code in some]
    printed = results.tsv(results.folder.printed)
    claims = results.claims()
    named = named_codes(results, claims)
    contest = contest_table([results, *stored], results.fields)
    hunts = tables.hunts_table(results, codes)
    own = {row.family for row in results.rows}
    shown = own | {row.family for it in stored for row in it.rows if contest.rows}
    if claims or results.study["proofs"] or not (own or hunts.rows):
        shown.add(PAPER)
    return {
        "families": [family for family in FAMILIES.values() if family in shown],
        "by_family": bool(own - {PAPER}),
        "contest": contest,
        "borrowed": [study.name for study in stored],
        "improved": Improved(codes, stored=False),
        "stored_improved": Improved([code for pages in theirs for code in pages], stored=True),
        "hunts": hunts,
        "found": sum(code.templates == "finds/" for code in codes),
        "sharded": tables.sharded_table(codes),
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
        "stored_tables": [tables.above_table(study, some) for study, some in kept if some],
        "errata": tables.errata_table(errata),
        "printed": {q: it for q in results.fields if (it := tables.printed_table(results, q))},
        "full": {q: tables.full_table(results, q) for q in results.fields},
        "splittings": tables.splitting_tables(results),
    }


def _stored_above(studies: Sequence[Sequence[CodePage]]) -> list[list[CodePage]]:
    """A code that several studies have stands once, where it is best proved."""
    found = list(map(above_bounds, studies))
    every = (code for codes in found for code in codes)
    best = {one.name: one for one in sorted(every, key=lambda one: (one.verified, one.distance[0]))}
    return [[code for code in codes if best[code.name] is code] for codes in found]


def _tables(findings: dict[str, Any]) -> list[tables.Table]:
    single = ("errata", "above_table", "sharded", "hunts", "named_table", "contest")
    several = ("stored_tables", "splittings")
    improved = findings["improved"], findings["stored_improved"]
    by_field = (*findings["printed"].values(), *findings["full"].values())
    every = (
        *map(findings.__getitem__, single),
        *by_field,
        *(table for key in several for table in findings[key]),
        *(table for one in improved for table in (one.codes_table, one.entries_table)),
    )
    return [table for table in (*every, *findings["worked"].tables) if table.rows]


def _page(html: Environment, code: CodePage, claims: Sequence[Record]) -> str:
    field = code.results.field(code.q)
    names = matrices.element_names(field)
    return html.get_template("code.html.j2").render(
        code=code,
        claims=claims if code.certificate.origin["kind"] == "claim" else (),
        root="../" * code.page.count("/"),
        field=field,
        names=names,
        it=code.member,
        templates=code.templates,
        elements=lambda entries: ", ".join(names[element] for element in entries),
        cited=cited(code.results, map(entry_of, code.improvements)),
        duration=duration,
        colours=matrices.colours(code.q),
        strokes=matrices.strokes(code.certificate.generator),
        span=span,
        versus=versus,
        cite=tables.cite,
    )
