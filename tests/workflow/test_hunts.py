"""A study of hunts, from its config to its report."""

import html
import json
import re
import shutil
import subprocess
from hashlib import sha256

import pytest
from studies import ROOT, Study

import duadic
from duadic._audit import audit
from duadic._bounds.propagation import ParentCode
from duadic._errors import InputError
from duadic._files import read_json, read_tsv, write_json
from duadic._hunt.choice import Choice
from duadic._hunt.construction import parse
from duadic._study import load_study
from duadic._workflow import targets
from duadic._workflow.folder import Folder
from duadic._workflow.lean import write_lean

CONFIG = """
bounds: [{name: mine, file: mine.csv}]
hunts:
  - {field: 3, length: 12, dimension: 6, self_dual: true}
  - {field: 4, length: 14, dimension: 4, distance: 7, order: 17}
  - {field: 9, length: 10, dimension: 5, distance: 5, shape: negacirculant}
  - {field: 2, length: 16, dimension: 8, distance: 5, shape: cyclic}
  - {field: 11, budget: 7}
"""
TABLE = "q,n,k,lower\n3,12,6,5\n3,11,5,5\n3,13,4,5\n11,20,5,10\n11,19,4,10\n2,16,8,4\n"


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    study = Study(tmp_path_factory.mktemp("hunts"), CONFIG)
    (study.folder / "mine.csv").write_text(TABLE)
    study.output = study.run()
    return study


@pytest.fixture(scope="module")
def finds(study):
    every = {file.stem: read_json(file) for file in study.results.glob("finds/*.json")}
    return {name: find for name, find in every.items() if find["found"]}


def test_finds_beat_the_users_table_at_every_rate(study, finds):
    assert "4 of 5 targets found" in study.output and "the audit passed" in study.output
    rows = read_tsv(study.results / "improvements.tsv")
    steps = {(row["q"], row["length"], row["dimension"]): row["steps"] for row in rows}
    assert (
        steps.items()
        >= {("3", "11", "5"): "shorten 1", ("3", "13", "4"): "subcode 2, pad 1"}.items()
    )
    assert len(steps) == 5 and ("2", "16", "8") not in steps
    for name in {row["code"] for row in rows}:
        found = duadic.verify(study.results / f"certificates/{name}.json")
        assert found.holds and found.lower == finds[name]["lower"]
    assert "every shape is exhausted" in (study.results / "report/index.html").read_text()
    assert not study.pending()


def snippet(study, name, system):
    page = (study.results / f"report/codes/finds/{name}.html").read_text()
    return html.unescape(re.search(f'<pre id="{system}".*?>(.*?)</pre>', page, re.DOTALL)[1])


def test_the_construction_and_the_python_text_give_the_certified_code(study, finds):
    assert any(parse(find["origin"]["construction"]).shorten for find in finds.values())
    for name, find in finds.items():
        assert parse(find["origin"]["construction"]).code().generator.tolist() == find["generator"]
        exec(snippet(study, name, "python"), scope := {})
        both = duadic.linear_code(
            [*scope["code"].generator.tolist(), *find["generator"]], find["q"]
        )
        assert both.dimension == scope["code"].dimension == find["dimension"]


def test_the_gap_text_gives_it_too(study, finds, program):
    script = "".join(
        f"{duadic.export_code(duadic.linear_code(find['generator'], find['q']), 'gap')}"
        f'certified := C;;\n{snippet(study, name, "gap")}Print(C = certified, "\\n");\n'
        for name, find in finds.items()
    )
    done = subprocess.run(
        [program("gap"), "-q", "-b"], input=script, capture_output=True, text=True
    )
    assert re.findall(r"(?m)^(?:true|false)$", done.stdout) == ["true"] * len(finds), done.stderr


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"lower": 5}, "falls short of its target"),
        ({"dimension": 7}, "dimension is 7"),
        ({"witness": [1] * 6 + [0] * 6}, "no non-zero codeword"),
        ({"name": "other"}, "the name is"),
    ],
)
def test_the_audit_catches_a_forged_find(study, tmp_path, change, reason):
    write_lean(Folder(study.results), copy := tmp_path / "lean")
    [file] = copy.glob("finds/q3-*")
    write_json(file, json.loads(file.read_text()) | change)
    manifest = read_json(copy / "manifest.json")
    manifest["checksums"][f"finds/{file.name}"] = sha256(file.read_bytes()).hexdigest()
    write_json(copy / "manifest.json", manifest)
    failures = audit(copy).failures
    assert any(fault.file == f"finds/{file.name}" and reason in fault.reason for fault in failures)


@pytest.mark.slow
def test_a_larger_budget_hunts_only_the_new_targets(study, tmp_path):
    longer = Study(shutil.copytree(study.folder, tmp_path / "copy"), CONFIG)
    longer.configure(CONFIG + "  - {field: 2, length: 7, dimension: 4, distance: 3}\n")
    files = [*longer.results.glob("finds/*.json"), *longer.results.glob("verified/finds/*.json")]
    before = {file: file.stat().st_mtime_ns for file in files}
    assert len(before) == 10
    assert "5 of 6 targets found" in longer.run()
    assert all(file.stat().st_mtime_ns == time for file, time in before.items())


def test_fields_share_a_budget_and_count_on_what_is_known(monkeypatch):
    asked = []

    def offers(fields, listed, known, seed):
        asked.append((fields, known))
        for q, gain in [(5, 9), (7, 5), (7, 4), (5, 2)]:
            yield Choice(targets.Target(q, 20, gain, 3), gain, 10, 40)
        pytest.fail("the choice went on beyond the budget")

    monkeypatch.setattr(targets, "choose_targets", offers)
    named = {"target": {"q": 5, "length": 6, "dimension": 3, "distance": 4}, "budget": None}
    shared = {"target": None, "fields": [5, 7], "budget": 35, "seed": 0}
    found = targets.list_targets([named, shared], {}, [stored := ParentCode(7, 8, 4, 5)])
    assert [entry.get("entries") for entry in found] == [None, 9, 5, 4]
    assert asked == [([5, 7], [stored, (5, 6, 3, 4)])]


@pytest.mark.parametrize(
    ("hunt", "message"),
    [
        ({"field": 5}, "a length and a dimension, or else a budget"),
        ({"field": 6, "budget": 9}, "no field of order 6"),
        ({"field": 11, "budget": 9}, r"no bound table has an entry over GF\(11\)"),
        ({"field": 5, "length": 9}, "both a length and a dimension"),
        ({"field": 11, "length": 9, "dimension": 4}, "needs a distance"),
        ({"field": 2, "length": 24, "dimension": 12}, "the distance is at most 8"),
        ({"field": 2, "length": 9, "dimension": 4, "shape": "round"}, "is no shape"),
        ({"field": 2, "length": 9, "dimension": 4, "self_dual": True}, "half its length"),
    ],
)
def test_a_wrong_hunt_is_refused_before_any_job(hunt, message):
    with pytest.raises(InputError, match=f"(hunts|field): .*{message}"):
        load_study({"hunts": [hunt]}, home=ROOT)


def test_a_target_is_one_above_the_tables_by_default():
    study = load_study({"hunts": [{"field": 7, "length": 70, "dimension": 35}]}, home=ROOT)
    assert study.hunts[0].target.distance == duadic.bounds(7, 70, 35).listed + 1
