"""A damaged, full or missing cache of compiled code costs time, and nothing else."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

PROGRAM = """
import numba
{prelude}
from duadic._jit import helper, kernel

@helper
def double(x):
    return 2 * x

@kernel
def answer(x):
    return double(x) + double(1)

print(answer(20), sum(answer.stats.cache_hits.values()))
"""
COMPILED, LOADED = "42 0", "42 1"
GALOIS = "from duadic._algebra.fields import field; print(field(4).mul[2, 2])"


@pytest.fixture
def python(tmp_path):
    def run(source, **variables):
        if not (file := tmp_path / "program.py").exists():  # a new time stamp would void the cache
            file.write_text(source)
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")} | variables
        done = subprocess.run([sys.executable, file], env=environment, capture_output=True)
        assert done.returncode == 0, done.stderr.decode()
        return done.stdout.decode().strip()

    return run


def cut(files, share):
    files = list(files)
    assert files
    for file in files:
        os.truncate(file, int(file.stat().st_size * share))


def test_a_cut_file_is_compiled_again_and_kept(python, tmp_path):
    source = PROGRAM.format(prelude="")
    assert python(source) == COMPILED
    for pattern, share in [("*.nbi", 0), ("*.nbi", 0.9), ("*.nbc", 0.5)]:
        cut(tmp_path.rglob(pattern), share)
        assert python(source) == COMPILED
    assert python(source) == LOADED


def test_a_cache_that_cannot_be_made(python, tmp_path):
    (tmp_path / "cache").touch()
    assert python(PROGRAM.format(prelude="")) == COMPILED


def test_a_full_cache(python, tmp_path, small_disk):
    (small_disk(tmp_path / "cache", "4k") / "filler").write_bytes(bytes(4096))
    assert python(PROGRAM.format(prelude="")) == COMPILED


def test_a_numba_without_its_private_options(python):
    prelude = "import duadic._jit; duadic._jit._private_options_work = lambda: False"
    assert python(PROGRAM.format(prelude=prelude)) == COMPILED


@pytest.mark.slow
def test_the_cache_of_galois_cut_or_full(python, tmp_path, small_disk):
    assert python(GALOIS) == "3"
    cut(tmp_path.rglob("*.nbc"), 0.5)
    assert python(GALOIS) == "3"
    (small_disk(tmp_path / "cache", "4k") / "filler").write_bytes(bytes(4096))
    assert python(GALOIS) == "3"


def test_with_the_compiler_disabled_everything_imports_and_a_search_says_why_it_cannot_run(python):
    source = """
import duadic
for name in duadic.__all__:
    getattr(duadic, name)
try:
    duadic.minimum_distance(duadic.circulant_code(2, [1, 1, 0, 1, 0]))
except duadic.InputError as error:
    print(error)
"""
    assert "Unset NUMBA_DISABLE_JIT" in python(source, NUMBA_DISABLE_JIT="1")


@pytest.mark.slow
@pytest.mark.parametrize("fault", ["no folder", "full"])
def test_a_study_runs_without_a_home(tmp_path, small_disk, fault):
    if fault == "full":
        small_disk(tmp_path / "home", "4k")
    else:
        (tmp_path / "home").touch()
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
    (tmp_path / "study.yaml").write_text("cases: [{field: 3, lengths: 5}]")
    duadic, target = Path(sys.executable).with_name("duadic"), "results/study/cosets/b4-n5.json"
    done = subprocess.run(
        [duadic, "run", target, "--configfile", "study.yaml"],
        cwd=tmp_path,
        env=inherited | {"HOME": str(tmp_path / "home")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0 and (tmp_path / target).exists(), done.stderr
    assert f"Cannot write {tmp_path / 'home'}" in done.stderr
