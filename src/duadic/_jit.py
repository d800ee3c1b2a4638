"""The decorators for compiled code, with a cache that cannot go stale.

numba's own cache misses a change to a callee in another file, and has a race between processors
of different kinds. So each version of the kernels gets a folder of its own on each kind.
"""

import hashlib
import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import binding
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}


@cache
def _cache_folder() -> Path | None:
    digest = hashlib.sha256()
    for source in sorted(Path(__file__).parent.rglob("*.py")):
        text = source.read_bytes()
        if b"_jit import" in text or b"@intrinsic" in text:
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


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It allocates nothing, and releases the GIL."""
    folder, users_folder = _cache_folder(), numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder)
    try:
        return cast(Function, numba.njit(cache=folder is not None, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = users_folder


def helper(function: Function, forceinline: bool = False) -> Function:
    """Compile a function that only kernels call and that allocates nothing."""
    options = {"no_cpython_wrapper": True, "forceinline": forceinline, **_OPTIONS}
    compiled = numba.njit(**options)(function)
    template = compiled.get_call_template
    # numba would compile it anew for each constant argument, which doubles the cold start.
    compiled.get_call_template = lambda args, kws: template(
        [numba.types.unliteral(arg) for arg in args], kws
    )
    return cast(Function, compiled)


def inlined(function: Function) -> Function:
    """A small helper that is copied into each caller."""
    return helper(function, forceinline=True)


def section(function: Function) -> Function:
    """A part of its caller, compiled only there, where constant arguments unroll its loops."""
    return cast(Function, numba.njit(inline="always")(function))
