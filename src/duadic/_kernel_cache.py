"""Where compiled code is kept, and how a damaged or unwritable cache is got over.

numba's own cache misses a change to a callee in another file, and has a race between processors
of different kinds. So each version of the kernels gets a folder of its own on each kind.
"""

import hashlib
import os
import pickle
import pickletools
import tempfile
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import TypeVar

import numba
from llvmlite import binding
from platformdirs import user_cache_path

Result = TypeVar("Result")


@cache
def cache_folder() -> Path | None:
    """None if it cannot be written."""
    digest = hashlib.sha256()
    for source in sorted(Path(__file__).parent.rglob("*.py")):
        text = source.read_bytes()
        if source.name == "_jit.py" or b"_jit import" in text or b"@intrinsic" in text:
            digest.update(text)
    processor = numba.config.CPU_NAME, numba.config.CPU_FEATURES, binding.get_host_cpu_name()
    digest.update(repr((processor, numba.__version__)).encode())
    root = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("duadic"))
    folder = root / digest.hexdigest()[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder


@contextmanager
def caching_in(folder: Path | str) -> Iterator[None]:
    """For the functions that are decorated inside."""
    users_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        yield
    finally:
        numba.config.CACHE_DIR = users_folder


def mending(load: Callable[[], Result], folders: Iterable[Path]) -> Result:
    """Call `load`. If it meets a cut cache file, as a power cut leaves it, drop those and retry."""
    try:
        return load()
    except (EOFError, pickle.UnpicklingError):
        for file in (file for folder in folders for file in folder.rglob("*.nb[ic]")):
            with suppress(FileNotFoundError):  # another job is mending it too
                if not _is_whole(file):
                    file.unlink()
    return load()


def _is_whole(file: Path) -> bool:
    """An index is two pickles, and a file of code one."""
    with file.open("rb") as stream:
        try:
            for _ in range(2 if file.suffix == ".nbi" else 1):
                deque(pickletools.genops(stream), maxlen=0)
        except ValueError:
            return False
    return True


@cache
def import_galois() -> ModuleType:
    """galois compiles as it is imported, and fails if its own cache is damaged or unwritable."""
    spec = find_spec("galois")
    places = [*((spec and spec.submodule_search_locations) or ()), user_cache_path("numba")]
    folders = map(Path, filter(None, [numba.config.CACHE_DIR, *places]))
    with suppress(OSError, RuntimeError):
        return mending(lambda: import_module("galois"), folders)
    with tempfile.TemporaryDirectory() as scratch, caching_in(scratch):
        return import_module("galois")
