"""The manifest: what made a results folder, and a checksum of each step file."""

import platform
import subprocess
from collections.abc import Iterable
from hashlib import file_digest
from importlib.metadata import version
from pathlib import Path
from typing import Any

from .._files import read_json
from .._home import HOME, PACKAGE
from .sources import digest

PACKAGES = ("galois", "igraph", "llvmlite", "numba", "numpy", "pandas")


def manifest(study: Path, files: Iterable[Path], launcher: dict[str, str]) -> dict[str, Any]:
    """`launcher` has the versions of duadic and Snakemake, which a conda environment lacks."""
    checksums = {file.relative_to(study.parent).as_posix(): _checksum(file) for file in files}
    versions = dict(sorted((launcher | {name: version(name) for name in PACKAGES}).items()))
    return {
        "revision": _revision(),
        "sources": digest(PACKAGE.rglob("*.py")),
        "versions": {"python": platform.python_version()} | versions,
        "host": {"system": platform.system(), "machine": platform.machine()},
        "config": read_json(study),
        "checksums": dict(sorted(checksums.items())),
    }


def _checksum(file: Path) -> str:
    with file.open("rb") as stream:
        return file_digest(stream, "sha256").hexdigest()


def _revision() -> str | None:
    """The checkout's commit, marked if files differ from it. An installed package has none."""
    command = [
        "git",
        "-C",
        str(HOME),
        "describe",
        "--always",
        "--dirty",
        "--abbrev=40",
        "--exclude=*",
    ]
    try:
        return (
            subprocess.check_output(command, text=True).strip()
            if (HOME / ".git").exists()
            else None
        )
    except (OSError, subprocess.CalledProcessError):
        return None
