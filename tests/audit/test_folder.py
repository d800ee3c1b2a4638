"""The stored folder opens and passes, and what is no results folder is refused."""

import ast
import json
import shutil
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

from duadic import _audit, _certificates, _families, _paper
from duadic._audit import audit
from duadic._errors import InputError


def test_stored_results_keep_opening(stored):
    before = {file: file.read_bytes() for file in stored.rglob("*") if file.is_file()}
    verdict = audit(stored)
    assert verdict.passed, verdict.text()
    assert {file: file.read_bytes() for file in stored.rglob("*") if file.is_file()} == before
    record = verdict.record()
    assert json.loads(json.dumps(record)) == record == audit(stored).record()
    checks = {check["name"]: check["count"] for check in record["checks"]}
    # Five binary splittings, two ternary ones and one over GF(4).
    tuples = sum(count * (q**3 + q**6) for q, count in {2: 5, 3: 2, 4: 1}.items())
    assert checks["parameter tuples represented"] == tuples
    assert checks["proof records"] == sum(record["bounds"].values())


def test_it_recomputes_every_bound_of_a_small_study(stored):
    verdict = audit(stored)
    assert {it["status"] for it in verdict.record()["lower_bounds"]} == {"recomputed"}
    assert verdict.text().endswith("The audit passed.")


def imports(package):
    """For each module of the package, what it imports: modules, and names within them."""
    root, found = Path(package.__file__).parent, {}
    for file in root.rglob("*.py"):
        parts = [package.__name__, *file.relative_to(root).with_suffix("").parts]
        names = found[".".join(parts).removesuffix(".__init__")] = set()
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), ".".join(parts[:-1]))
                names |= {source} if node.module else {f"{source}.{it.name}" for it in node.names}
            elif isinstance(node, ast.Import):
                names.update(alias.name for alias in node.names)
    return found


def test_the_auditor_imports_only_the_checker_the_certificates_and_the_error_types():
    inside = imports(_audit) | imports(_certificates)
    outside = set().union(*inside.values()) - inside.keys()
    ours = {name for name in outside if name.startswith("duadic")}
    small = {"duadic._errors", "duadic._files", "duadic._limits"}
    assert ours == {"duadic._checker", "duadic._checker.checker", *small}
    assert not any(
        name.startswith("duadic._audit") for name in set().union(*imports(_certificates).values())
    )
    assert "galois" in outside and "importlib" not in outside


@pytest.mark.parametrize("package", [_audit, _certificates, _families, _paper])
def test_modules_import_in_no_circle(package):
    assert package.__name__ in TopologicalSorter(imports(package)).static_order()


def test_a_folder_without_results_is_refused(tmp_path, forgery):
    with pytest.raises(InputError, match="is no folder"):
        audit(tmp_path / "absent")
    with pytest.raises(InputError, match="Name a study's results folder"):
        audit(tmp_path)
    (forgery.root / "manifest.json").unlink()
    with pytest.raises(InputError, match="run has not finished"):
        audit(forgery.root)


@pytest.mark.parametrize("file", ["manifest.json", "proofs/q3-b4-n5.json", "claims/golay.json"])
def test_a_newer_format_is_refused(forgery, file):
    with forgery.json(file) as content:
        content["format"] = 99
    with pytest.raises(InputError, match=r"has format 99.*Upgrade duadic"):
        audit(forgery.root)


@pytest.mark.parametrize("budget", [-1, float("nan")])
def test_a_senseless_budget_is_refused(stored, budget):
    with pytest.raises(InputError, match="time budget"):
        audit(stored, deep=True, time_budget=budget)


def test_a_changed_byte_breaks_a_checksum(forgery):
    with (forgery.root / "summary.tsv").open("a") as stream:
        stream.write("\n")
    verdict = audit(forgery.root)
    reason = "its checksum is not the one in manifest.json"
    assert verdict.record()["failures"] == [{"file": "summary.tsv", "row": "", "reason": reason}]
    assert verdict.text().endswith(f"summary.tsv: {reason}\n\nThe audit FAILED, with 1 fault.")


def test_the_manifest_lists_just_the_files_of_the_study(forgery):
    with forgery.json("manifest.json") as manifest:
        del manifest["checksums"]["proofs/q3-b4-n5.json"]
        manifest["checksums"]["../other.tsv"] = ""
        manifest["config"]["options"]["confirm"] = False
    forgery.caught("manifest.json", "proofs/q3-b4-n5.json", "no checksum")
    forgery.caught("manifest.json", "../other.tsv", "no such file")
    forgery.caught("manifest.json", "", "differs from study.json in options")


def test_shards_and_files_of_earlier_runs_may_come_and_go(forgery):
    shutil.rmtree(forgery.root / "shards")
    (forgery.root / "codes/q5-b4-n3.tsv").write_text("left over")
    assert audit(forgery.root).passed


@pytest.mark.parametrize("damage", ["missing", "empty", "cut", "binary"])
def test_damaged_files_are_named_and_raise_nothing(forgery, damage):
    listed = json.loads((forgery.root / "manifest.json").read_text())["checksums"]
    for spared in ({"study.json"}, set()):
        for file in listed.keys() - spared:
            path = forgery.root / file
            if damage == "missing":
                path.unlink(missing_ok=True)
            else:
                data = path.read_bytes()
                damaged = {"empty": b"", "cut": data[: len(data) // 2], "binary": b"\xff\0"}
                path.write_bytes(damaged[damage])
        named = {failure.file for failure in audit(forgery.root).failures}
        assert named >= (listed.keys() - spared if spared else {"study.json"})
