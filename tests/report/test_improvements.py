"""Improvements and families, from the tables' entries to the audit and the pages."""

import json
import re
import shutil
from hashlib import sha256

import numpy as np
import pytest

from duadic import linear_code, minimum_distance, verify
from duadic._audit import audit, recomputing
from duadic._bounds.propagation import ParentCode
from duadic._bounds.tables import COLUMNS
from duadic._certificates import verifying
from duadic._certificates.reader import Reader
from duadic._certificates.receipts import Receipts
from duadic._certificates.sources import Sources
from duadic._families.catalogue import FAMILIES
from duadic._families.constructions import Constructions
from duadic._files import read_json, read_tsv, write_json, write_tsv
from duadic._home import HOME
from duadic._report.code_pages import code_pages
from duadic._report.families import outcomes
from duadic._report.improvements import Improved
from duadic._report.maps import _borders
from duadic._report.results import Results
from duadic._workflow import improving
from duadic._workflow.candidates import candidates
from duadic._workflow.folder import Folder


def test_the_steps_give_such_a_code(study):
    rows = read_tsv(study.improvements)
    entries = {(row["q"], row["length"], row["dimension"]) for row in rows}
    assert entries >= {("2", "13", "6"), ("2", "14", "7"), ("9", "11", "6"), ("9", "13", "5")}
    for row in rows:
        certificate = read_json(study.certificate(row["code"]))
        steps = {step: int(count) for step, count in re.findall(r"(\w+) (\d+)", row["steps"])}
        s, t, p, z = (steps.get(step, 0) for step in ("shorten", "subcode", "puncture", "pad"))
        generator = np.array(certificate["generator"])
        assert not generator[s:, :s].any()
        kept = np.pad(generator[s + t :, s : certificate["length"] - p], ((0, 0), (0, z)))
        code = linear_code(kept, int(row["q"]))
        assert (code.length, code.dimension) == (int(row["length"]), int(row["dimension"]))
        assert minimum_distance(code).lower >= int(row["distance"]) > int(row["listed"])
        assert verify(study.certificate(row["code"])).lower == certificate["lower"]


def test_the_study_keeps_only_the_entries_that_it_uses(study):
    kept = {(row["q"], row["length"], row["dimension"]) for row in read_tsv(study.bounds)}
    assert ("2", "13", "6") in kept and ("9", "40", "3") not in kept


def resealed(folder):
    manifest = read_json(folder.manifest)
    files = [file for file in manifest["checksums"] if not file.startswith("certificates/")]
    files += map(folder.relative, folder.certificates.glob("*.json"))
    checksums = {file: sha256((folder.root / file).read_bytes()).hexdigest() for file in files}
    write_json(folder.manifest, manifest | {"checksums": checksums})
    return audit(folder.root)


def improve(folder, affordable):
    """Run the step without the study's receipts, and return the bounds that it asked about."""
    shutil.rmtree(folder.certificates)
    reader, asked = Reader(folder.root), []

    def verify(certificate):
        asked.append((certificate.name, certificate.lower))
        return verifying.Verifier().verify(certificate, 1e9) if affordable(certificate) else None

    sources = Sources(reader, Constructions(folder.root.glob("fields/*")))
    improving.write_improvements(folder, sources, Receipts(reader, []), verify)
    return asked


@pytest.fixture
def partly(copy):
    """The name of a code of distance 6 of which 5 is claimed."""
    rows = [row | {"lower": "3"} if row["length"] == "11" else row for row in read_tsv(copy.bounds)]
    write_tsv(copy.bounds, COLUMNS, rows)
    improve(copy, lambda certificate: certificate.lower <= 5)
    [row] = (row for row in read_tsv(copy.improvements) if row["length"] == "11")
    assert row["distance"] == "4"
    return row["code"]


def test_a_bound_that_is_too_dear_is_claimed_in_part(copy, partly, render):
    certificate = read_json(copy.certificate(partly))
    assert (certificate["lower"], certificate["upper"], certificate["proof"]["lower"]) == (5, 6, 6)
    assert (verdict := resealed(copy)).passed, verdict.failures
    page = render(copy) / f"codes/{partly}.html"
    assert f"duadic verify {partly}.json --at-least 5" in page.read_text()
    assert verify(page.with_suffix(".json"), at_least=5).status == "holds"


def test_a_claim_stands_only_on_a_receipt_or_on_recomputing(copy, partly, monkeypatch):
    monkeypatch.setattr(verifying, "WORDS", 0)
    monkeypatch.setattr(recomputing, "GLANCE", 0)
    assert resealed(copy).passed
    shutil.rmtree(copy.root / "verified/certificates")
    failures = resealed(copy).failures
    assert (
        f"certificates/{partly}.json",
        partly,
        "no receipt shows that d >= 5 was verified",
    ) in failures
    monkeypatch.undo()
    assert resealed(copy).passed


def test_the_engines_bound_stands_beside_one_from_another_code():
    """Over GF(7) the checker verified [96,48,27], and the engine alone proved [94,47,27]."""
    results = Results(Folder(HOME / "results/reference/frontier"))
    rows = Improved(code_pages(results, everything=False), stored=False).entries_table.rows
    shown = {tuple(cell.text for cell in row[:3]): (row[3].text, row[4].text) for row in rows}
    assert (shown["GF(7)", 94, 47], shown["GF(7)", 96, 48]) == ((26, 27), (27, ""))


def test_a_bound_that_would_improve_nothing_is_not_verified(copy):
    assert min(lower for _, lower in improve(copy, lambda _: False)) == 4
    assert not read_tsv(copy.improvements) and not list(copy.certificates.iterdir())
    assert (verdict := resealed(copy)).passed, verdict.failures


def test_a_weaker_bound_that_a_longer_code_gives_is_not_verified(copy, monkeypatch):
    """[18,9,4] gives [16,8,3], so the shorter code is of use only with its full distance."""
    (short, one), (long, other) = [
        item for item in candidates(copy).items() if item[1].code[::3] == (2, 4)
    ][:2]
    offered = {
        short: one._replace(code=ParentCode(2, 16, 8, 4)),
        long: other._replace(code=ParentCode(2, 18, 9, 4)),
    }
    monkeypatch.setattr(improving, "candidates", lambda _: offered)
    write_tsv(copy.bounds, COLUMNS, [dict(zip(COLUMNS, ("t", 2, 16, 8, "L", 1, 5), strict=True))])
    assert improve(copy, lambda certificate: certificate.name == long) == [(short, 4), (long, 4)]
    assert [(row["code"], row["distance"]) for row in read_tsv(copy.improvements)] == [(long, "3")]


def test_the_audit_catches_each_forged_row(copy):
    rows = read_tsv(copy.improvements)
    rows[0]["distance"], rows[1]["steps"], rows[2]["code"] = "9", "puncture 7", "nine"
    write_tsv(copy.improvements, list(rows[0]), rows[:3])
    reasons = [
        fault.reason for fault in resealed(copy).failures if fault.file == "improvements.tsv"
    ]
    for start in ("distance is", "what the steps give", "no verified bound", "the row is missing"):
        assert any(reason.startswith(start) for reason in reasons), reasons


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda record: record.update(lower=record["lower"] + 1), "lower cannot be"),
        (lambda record: record["generator"].reverse(), "against its origin, generator"),
        (lambda record: record["origin"].update(file="proved/nine.json"), "no such code"),
    ],
)
def test_the_audit_catches_a_forged_certificate(copy, change, reason):
    file = min(copy.certificates.glob("*.json"))
    change(record := json.loads(file.read_text()))
    write_json(file, record)
    failures = resealed(copy).failures
    assert any(fault.file == copy.relative(file) and reason in fault.reason for fault in failures)


def test_the_audit_catches_a_forged_duadic_code(copy):
    rows = read_tsv(file := copy.codes("q9-b9-n7-duadic"))
    rows[0]["polynomial"] = ",".join(reversed(rows[0]["polynomial"].split(",")))
    write_tsv(file, list(rows[0]), rows)
    reasons = {(fault.file, fault.reason.partition(" is ")[0]) for fault in resealed(copy).failures}
    assert (copy.relative(file), "polynomial") in reasons


def test_each_field_with_an_improvement_has_a_map(study):
    assert {file.name for file in study.report.glob("maps/*.svg")} == {"q2.svg", "q9.svg"}
    one_code, two_codes = ({(0, 0): 1, (1, 0): owner} for owner in (1, 2))
    between = {(0.5, -0.5), (0.5, 0.5)}
    assert between in map(set, _borders(two_codes)) and between not in map(set, _borders(one_code))


def test_a_family_wins_only_above_the_others_witnesses():
    first, second = FAMILIES.values()
    distances = {
        first: {6: (3, 3), 8: (4, 4), 10: (5, 6), 12: (4, 6), 14: (5, 5), 16: (5, 5), 18: (4, 5)},
        second: {8: (4, 4), 10: (4, 4), 12: (5, 5), 14: (6, 7), 16: (5, 6), 18: (5, 5)},
    }
    due = {"Equal": [8], first.name: [10], "Open": [12, 16, 18], second.name: [14]}
    assert outcomes(distances) == due
