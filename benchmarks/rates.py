"""Exact distances at several rates, beside the release that had only disjoint blocks.

The two versions take turns on each code, on one thread, and times are processor seconds.
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import click
from cases import CASES, found_codes, random_code

import duadic
from duadic import Code

ROOT = Path(__file__).resolve().parents[1]
RELEASE = "71fda4d"
WORKER = """import duadic, gc, json, sys, time
from duadic._engine import sampling, warm_up
warm_up.warm_up()
duadic.minimum_distance(code := duadic.residue_code(2, 23))
if hasattr(sampling, "Collisions"):  # only a long search compiles this sampler
    sampling.sample(code, sampling.Collisions(7, 1), 0, 0, sampling.Resources().stop)
for line in sys.stdin:
    code = duadic.linear_code(*json.loads(line))
    gc.collect()
    start = time.process_time()
    found = duadic.minimum_distance(code)
    print(json.dumps([time.process_time() - start, found.lower, found.upper]), flush=True)
"""
RANDOM = {
    "random-2/5": [(2, 130, 52), (3, 90, 36), (4, 75, 30), (5, 65, 26), (7, 55, 22)],
    "random-3/5": [(2, 140, 84), (3, 90, 54), (4, 75, 45), (5, 65, 39), (7, 55, 33)],
    "random-1/2": [(2, 40, 20), (2, 128, 64), (3, 80, 40), (5, 60, 30), (9, 44, 22)],
}
RESIDUE = (2, 137), (2, 167), (3, 83), (4, 61), (5, 61), (7, 53)
PARTS = "found-2/3", "found-others", *RANDOM, "symmetric-1/2", "binary"
SHOWN_SECONDS = 1
"""Of the many binary codes, only those that take so long get a row of their own."""

Timer = Callable[[Code], tuple[float, int, int]]


@contextmanager
def version(sources: Path) -> Iterator[Timer]:
    """A process that has these sources loaded and their kernels compiled."""
    command, pipe = [sys.executable, "-c", WORKER], subprocess.PIPE
    environment = os.environ | {"PYTHONPATH": str(sources), "OPENBLAS_NUM_THREADS": "1"}
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, env=environment, text=True) as worker:

        def timed(code: Code) -> tuple[float, int, int]:
            assert worker.stdin and worker.stdout
            print(json.dumps([code.generator.tolist(), code.q]), file=worker.stdin, flush=True)
            return tuple(json.loads(worker.stdout.readline()))

        yield timed


def codes(part: str, binary: Path | None) -> list[Code]:
    if part in RANDOM:
        return [random_code(*shape) for shape in RANDOM[part]]
    if part == "symmetric-1/2":
        residue = [duadic.residue_code(q, p) for q, p in RESIDUE]
        return [*residue, CASES["ternary [76,38] circulant"](), CASES["GF(5) n = 41"]()]
    if part == "binary":
        lines = csv.reader(binary.read_text().splitlines() if binary else [], delimiter="\t")
        return [binary_code(int(length), rows) for length, _, _, rows in lines]
    wanted = part == "found-2/3"
    return [c for c, _ in found_codes() if (3 * c.dimension == 2 * c.length) == wanted]


def binary_code(length: int, rows: str) -> Code:
    bits = [[*map(int, f"{int(row, 16):0{length}b}")] for row in rows.split(",")]
    return duadic.linear_code(bits, 2)


def show(work: str, ours: float, theirs: float) -> None:
    print(f"| {work} | {ours:.3g} s | {theirs:.3g} s | {theirs / ours:.2f} |", flush=True)


def compare(part: str, chosen: list[Code], ours: Timer, theirs: Timer) -> None:
    times = []
    for code in chosen:
        (new, lower, upper), (old, *interval) = ours(code), theirs(code)
        assert [lower, upper] == interval == [upper, upper]
        times.append((new, old))
        if part != "binary" or old > SHOWN_SECONDS:
            show(f"GF({code.q}) [{code.length},{code.dimension},{upper}]", new, old)
    if times:
        show(f"**{part}, all {len(times)}**", *map(sum, zip(*times, strict=True)))


@click.command(help=__doc__)
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
@click.option(
    "--binary",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="Binary codes, one a line: length, distance, any column, and rows in hexadecimal.",
)
def main(parts: tuple[str, ...], binary: Path | None) -> None:
    if "binary" in parts and not binary:
        raise click.UsageError("the part `binary` needs --binary FILE.")
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
        subprocess.run(["tar", "xf", "-"], input=archive, cwd=folder, check=True)
        with version(ROOT / "src") as ours, version(Path(folder, "src")) as theirs:
            print(f"| code | duadic | commit {RELEASE} | ratio |\n|---|---|---|---|")
            for part in parts or PARTS:
                compare(part, codes(part, binary), ours, theirs)


if __name__ == "__main__":
    main()
