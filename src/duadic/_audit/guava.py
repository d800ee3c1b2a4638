"""Minimum distances from `minimum-weight`, the program for GF(2) and GF(3) in GAP's GUAVA."""

import math
import re
import shutil
import subprocess
import time
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from .._certificates.certificate import Certificate
from .._certificates.reader import joined
from .._certificates.searches import divisor

NAME = "minimum-weight"
PACKAGES = ("lib*/gap/pkg", "lib*/*/gap/pkg", "share/gap/pkg", "pkg")
DIVISORS = {2: "1", 4: "4", 3: "5"}
"""The program's names for a divisor of every weight."""


@cache
def program() -> str | None:
    """On the path, or among the packages of the GAP that is on the path."""
    if found := shutil.which(NAME):
        return found
    if not (gap := shutil.which("gap")):
        return None
    roots = Path(gap).resolve().parents[:2]
    patterns = [f"{folder}/guava*/bin/**/{NAME}" for folder in PACKAGES]
    paths = (path for root in roots for pattern in patterns for path in sorted(root.glob(pattern)))
    return next((str(path) for path in paths if shutil.which(path)), None)


def distance(code: Certificate, deadline: float) -> int | None:
    """The code's distance, or None if GUAVA is missing or gives no answer in time."""
    return minimum_weight(code.q, code.generator, divisor(code), deadline)


def minimum_weight(q: int, basis: list[list[int]], multiple: int, deadline: float) -> int | None:
    if not (path := program()):
        return None
    lines = [[len(basis), len(basis[0]), q], *basis]
    options = ["--mod", DIVISORS[multiple]] if multiple > 1 else []
    with TemporaryDirectory() as folder:
        Path(folder, "code").write_text("".join(f"{joined(line, ' ')}\n" for line in lines))
        try:
            run = subprocess.run(
                [path, *options, "code"],
                cwd=folder,
                capture_output=True,
                text=True,
                timeout=None if math.isinf(deadline) else max(0, deadline - time.monotonic()),
            )
        except (OSError, subprocess.TimeoutExpired):
            return None
    answer = re.search(r"^Minimum weight: (\d+)", run.stdout, re.MULTILINE)
    return int(answer[1]) if answer and run.returncode == 0 else None
