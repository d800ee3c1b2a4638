"""Candidates rejected a second, beside the release that ran a whole search for each.

Both get the same random codes (I | A), with circulant blocks in A. Times are processor seconds on
one thread. The release's clock stops for candidates that the screen passes; the screen's does not.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import geometric_mean

import numpy as np

from duadic._algebra.fields import Symbols, field
from duadic._engine import screen
from duadic._engine.kernels.levels import Resources

RELEASE = "71fda4d"
CASES = [(7, 70, 35, 35, 21), (7, 70, 35, 35, 22), (5, 92, 69, 23, 11), (9, 50, 25, 25, 17)]
"""The field, length and dimension, the order of the circulants, and the distance wanted."""
CANDIDATES, SHARED = 1000, 100
PEER = """import duadic, json, sys, time
from duadic._engine import light_word
from duadic._engine.warm_up import warm_up
q, limit, shift, matrices = json.load(sys.stdin)
codes = [duadic.linear_code(matrix, q, symmetries=[shift]) for matrix in matrices]
warm_up()
light_word(codes.pop(), limit)
start = time.process_time()
assert all(light_word(code, limit) is not None for code in codes)
print(len(codes) / (time.process_time() - start))
"""


def candidates(q: int, length: int, dimension: int, order: int) -> Symbols:
    shape = CANDIDATES, dimension // order, (length - dimension) // order, order
    rows, places = np.random.default_rng(0).integers(0, q, shape, dtype=np.uint8), np.arange(order)
    blocks = rows[..., (places - places[:, None]) % order].swapaxes(2, 3)
    identity = np.tile(np.eye(dimension, dtype=np.uint8), (CANDIDATES, 1, 1))
    return np.dstack([identity, blocks.reshape(CANDIDATES, dimension, -1)])


def rates(
    sources: Path, q: int, length: int, dimension: int, order: int, wanted: int
) -> tuple[float, float]:
    limit, seeds = wanted - 1, np.arange(CANDIDATES)
    rounds = screen.plan(q, length, dimension, limit).rounds(order)
    warm = candidates(q, length, dimension, order)[:1]
    screen.light_words(field(q), warm, limit, 1, seeds, Resources())
    start = time.process_time()
    matrices = candidates(q, length, dimension, order)
    rejected = screen.light_words(field(q), matrices, limit, rounds, seeds, Resources()).any(axis=1)
    ours = rejected.sum() / (time.process_time() - start)

    shift = np.roll(np.arange(length).reshape(-1, order), -1, axis=1).ravel().tolist()
    task = json.dumps([q, limit, shift, matrices[rejected][: SHARED + 1].tolist()])
    environment = os.environ | {"PYTHONPATH": str(sources), "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-c", PEER]
    return ours, float(subprocess.check_output(command, input=task, env=environment, text=True))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(
            ["git", "archive", RELEASE], cwd=Path(__file__).parents[1]
        )
        subprocess.run(["tar", "xf", "-"], input=archive, cwd=folder, check=True)
        print(f"| candidates | wanted | duadic | commit {RELEASE} | ratio |\n|---|---|---|---|---|")
        ratios = []
        for q, length, dimension, order, wanted in CASES:
            ours, theirs = rates(Path(folder, "src"), q, length, dimension, order, wanted)
            ratios.append(ours / theirs)
            figures = f"{wanted} | {ours:,.0f} | {theirs:,.0f} | {ratios[-1]:.0f}"
            print(f"| GF({q}) [{length},{dimension}] | {figures} |", flush=True)
        print(f"| geometric mean | | | | {geometric_mean(ratios):.0f} |")


if __name__ == "__main__":
    main()
