"""What a long study relies on: the estimate, second proofs, and checkpoints of earlier releases."""

import shutil

import pytest
from studies import ROOT, Study

from duadic._engine.kernels import levels
from duadic._files import read_json, read_tsv
from duadic._workflow import searches, sharding
from duadic._workflow.folder import Folder

CELL = "q2-b4-n59"
"""Its best code is the quadratic double circulant [120,60,20] code."""


@pytest.mark.slow
def test_the_estimate_prices_each_cell_and_proves_nothing(tmp_path):
    study = Study(tmp_path, "cases: [{field: 5, lengths: [7, 37]}]\n")
    assert "minutes of one core" in study.run("estimate")
    light, heavy = read_tsv(study.results / "estimate.tsv")
    assert (light["cell"], heavy["cell"]) == ("q5-b4-n7", "q5-b4-n37")
    assert float(light["proof_seconds"]) < float(heavy["proof_seconds"])
    assert int(heavy["codes"]) == len(read_tsv(study.results / "codes/q5-b4-n37.tsv"))
    assert not (study.results / "distances").exists()


@pytest.mark.slow
def test_just_the_bounds_above_the_tables_are_proved_twice(tmp_path):
    config = "cases: [{field: 3, lengths: 11}]\nconfirm: true\nbounds: [{name: low, file: b.csv}]\n"
    study = Study(tmp_path, config)
    (tmp_path / "b.csv").write_text("q,length,lower,upper\n3,22,8,10\n3,24,8,10\n")
    study.run()
    summary = read_tsv(study.results / "summary.tsv")
    above = {row["code"] for row in summary if int(row["lower"]) > 8}
    receipt = read_json(study.results / "verified/proofs/q3-b4-n11.json")["holds"]
    second = read_json(study.results / "confirmations/q3-b4-n11.json")["verified"]
    assert above and set(second) == above
    assert all(receipt[key]["statement"].endswith("d >= 9") for key in second.values())  # Pless's
    assert "twice" in (study.results / "report/tables/above.tex").read_text()


@pytest.mark.slow
def test_a_heavy_bound_is_verified_only_if_it_is_to_be_confirmed(tmp_path):
    config = "cases: [{field: 3, lengths: 11}]\nbounds: [{name: low, file: b.csv}]\n"
    study = Study(tmp_path, config + "confirm: true\nverify_words: 0\n")
    (tmp_path / "b.csv").write_text("q,length,lower,upper\n3,22,8,10\n3,24,8,10\n")
    study.run("results/study/confirmations/q3-b4-n11.json")
    confirmed = read_json(study.results / "confirmations/q3-b4-n11.json")["verified"]
    study.run()
    audit = read_json(study.results / "audit.json")
    rows = {group["status"]: group["rows"] for group in audit["lower_bounds"]}
    assert audit["passed"] and rows["recomputed"] == list(confirmed) != []
    assert "Every lower bound" not in (study.results / "report/index.html").read_text()
    for status, said in [("recomputed", "has recomputed"), ("consistent", "no verification")]:
        assert said in (study.results / f"report/codes/{rows[status][0]}.html").read_text()


@pytest.mark.slow
def test_a_bound_without_a_receipt_is_not_confirmed(tmp_path):
    config = "cases: [{field: 3, lengths: 11}]\nbounds: [{name: low, file: b.csv}]\n"
    study = Study(tmp_path, config + "verify_words: 0\n")
    (tmp_path / "b.csv").write_text("q,length,lower\n3,24,8\n")
    study.run("results/study/confirmations/q3-b4-n11.json", fails=True)
    assert "it is not verified. Set confirm: true." in study.logs()
    assert not list(study.results.glob("confirmations/*"))


def stored_study(version, folder):
    source = ROOT / f"tests/stored/checkpoints-{version}/study"
    return Folder(shutil.copytree(source, folder / "study"))


@pytest.fixture
def first_batches(monkeypatch):
    """The batch at which each level that runs begins."""
    starts, run = [], levels.run

    def watched(level, layout, share, resources, lightest_only):
        starts.append(share.start)
        return run(level, layout, share, resources, lightest_only)

    monkeypatch.setattr(levels, "run", watched)
    return starts


@pytest.mark.parametrize(("version", "cell"), [(1, CELL), (2, "q2-b2-n113-duadic")])
def test_a_stored_sweep_goes_on(tmp_path, first_batches, version, cell):
    stored = stored_study(version, tmp_path)

    def bounds():
        rows = read_tsv(stored.distances(cell))
        return {row["code"]: (row["lower"], row["upper"]) for row in rows if row["lower"] != "1"}

    undisturbed = bounds()
    stored.distances(cell).unlink()
    options = {"all_distances": False, "time_budget": None, "memory_mb": 2048, "threads": 1}
    steps = stored.codes, stored.distances, stored.proofs, stored.checkpoint
    files = searches.CellFiles(stored.field(2), *(step(cell) for step in steps))
    searches.sweep_cell(cell, files, **options)
    assert any(first_batches)
    assert sorted(bounds().values()) == sorted(undisturbed.values())


def test_a_stored_shard_goes_on(tmp_path, first_batches):
    stored = stored_study(1, tmp_path)
    field, plan, shard = stored.field(2), stored.plan("best"), stored.shard("best", 0)
    sharding.write_shard(field, plan, 0, stored.checkpoint("shard-best-0"), shard, 1)
    sharding.write_proved("best", field, plan, [shard], stored.proved("best"))
    assert all(first_batches[:2])
    assert read_json(stored.proved("best"))["lower"] == 20
