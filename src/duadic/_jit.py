"""The decorators for compiled code. Where numba lacks a private part that they use, they go on."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn, TypeVar, cast

import numba

from ._errors import InputError
from ._kernel_cache import cache_folder, caching_in, mending

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}


def _known(options: dict[str, Any]) -> dict[str, Any]:
    """Only the first two options are public. The others save time in compiling and in calls."""
    return options if _private_options_work() else {"nogil": True, "error_model": "numpy"}


def _private_options_work() -> bool:
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return False
    names = "no_cfunc_wrapper", "no_cpython_wrapper", "forceinline", "_nrt"
    return all(hasattr(CPUTargetOptions, name) for name in names)


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It allocates nothing, and releases the GIL."""
    if numba.config.DISABLE_JIT:
        return cast(Function, _refuse)
    if (folder := cache_folder()) is None:
        return cast(Function, numba.njit(**_known(_OPTIONS))(function))
    with caching_in(folder):
        compiled = numba.njit(cache=True, **_known(_OPTIONS))(function)
    if hasattr(compiled, "compile"):
        compiled.compile = _despite_faults(compiled.compile, folder)
    return cast(Function, compiled)


def _refuse(*arguments: Any) -> NoReturn:
    raise InputError("duadic's kernels run only compiled. Unset NUMBA_DISABLE_JIT.")


def _despite_faults(compile_for: Callable[[Any], Any], folder: Path) -> Callable[[Any], Any]:
    def guarded(signature: Any) -> Any:
        try:
            return mending(lambda: compile_for(signature), [folder])
        except OSError:  # on a full disk only the saving failed, so this finds the code in memory
            return compile_for(signature)

    return guarded


def helper(function: Function, forceinline: bool = False) -> Function:
    """Compile a function that only kernels call and that allocates nothing."""
    options = {"no_cpython_wrapper": True, "forceinline": forceinline, **_OPTIONS}
    compiled = numba.njit(**_known(options))(function)
    # numba would compile it anew for each constant argument, which doubles the cold start.
    if template := getattr(compiled, "get_call_template", None):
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
