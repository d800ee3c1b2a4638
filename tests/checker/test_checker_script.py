"""The checker as one file that runs alone."""

import ast
import hashlib
import importlib.util
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numba
from checker.records import proved

from duadic._checker import VERSION, checker


def test_the_version_is_the_checksum_of_the_file():
    assert hashlib.sha256(Path(checker.__file__).read_bytes()).hexdigest() == VERSION


def test_the_exit_statuses(tmp_path, capsys):
    path, made = tmp_path / "certificate.json", proved("none")
    for text, options, status in [
        (json.dumps(made), [], 0),
        ("\ufeff" + json.dumps(made), ["--at-least", "3", "--threads", "2"], 0),
        (json.dumps(made), ["--at-least", "8"], 1),
        (json.dumps(made), ["--time-limit", "0"], 2),
        (json.dumps(made), ["--threads", "0"], 2),
        ("[]", [], 2),
        ("[" * 10**5, [], 2),
    ]:
        path.write_text(text, encoding="utf-8")
        assert checker.main([str(path), *options]) == status
    assert checker.main([str(tmp_path / "missing.json")]) == 2
    assert "word: 0,0" in capsys.readouterr().out


def test_it_imports_nothing_of_the_package():
    nodes = list(ast.walk(ast.parse(Path(checker.__file__).read_text())))
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    names += ["." * n.level + (n.module or "") for n in nodes if isinstance(n, ast.ImportFrom)]
    assert {name.split(".")[0] for name in names} - sys.stdlib_module_names == {
        "numpy",
        "numba",
        "llvmlite",
    }


def test_a_copy_runs_alone_where_no_cache_can_be_written(tmp_path):
    shutil.copy(checker.__file__, tmp_path)
    (tmp_path / "certificate.json").write_text(json.dumps(proved("orbits")))
    (tmp_path / "duadic.py").write_text("raise ImportError")
    (tmp_path / "__pycache__").touch()
    nowhere = str(tmp_path / "__pycache__/folder")
    environment = os.environ | dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], nowhere)
    command = [sys.executable, "checker.py", "certificate.json"]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == 0 and done.stdout.startswith("holds: the distance is 13 ("), (
        done.stderr
    )


KERNEL = """
from duadic._checker.checker import compiled

@compiled
def twice(x):
    return 2 * x
"""


def test_a_cache_that_is_cut_short_or_cannot_be_saved_only_costs_time(tmp_path, monkeypatch):
    def twice():
        spec = importlib.util.spec_from_file_location("kernel", tmp_path / "kernel.py")
        monkeypatch.setitem(sys.modules, "kernel", importlib.util.module_from_spec(spec))
        spec.loader.exec_module(sys.modules["kernel"])
        return sys.modules["kernel"].twice

    def full(*given):
        raise OSError("No space left on device")

    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    (tmp_path / "kernel.py").write_text(KERNEL)
    assert twice()(1) == 2
    for pattern, size in [("*.nbi", 0), ("*.nbc", 50)]:
        [path] = tmp_path.rglob(pattern)
        path.write_bytes(path.read_bytes()[:size])
        assert twice()(2) == 4
        assert (mended := twice())(3) == 6 and mended.stats.cache_hits
    monkeypatch.setattr(os, "replace", full)
    assert twice()(2.5) == 5


def test_it_runs_without_compiling(tmp_path):
    (tmp_path / "certificate.json").write_text(json.dumps(proved("none")))
    command = [sys.executable, checker.__file__, str(tmp_path / "certificate.json")]
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.stdout.startswith("holds: the distance is 7 ("), done.stderr
