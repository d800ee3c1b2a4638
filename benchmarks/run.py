"""Time duadic beside its peers, for the tables of docs/performance.md. Use an idle machine."""

import csv
import json
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from math import comb
from pathlib import Path
from typing import Any

import click
from cases import CASES, CYCLIC, RESIDUE

from duadic._audit import guava

HERE = Path(__file__).resolve().parent
AVX2 = {"NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": "+avx2,+bmi,+bmi2,+popcnt"}
TERNARY, LONG = "ternary [76,38] circulant", "GF(5) n = 47"

Row = tuple[str, str, str, str]


def best_of(repeats: int, environment: dict[str, str], *arguments: object) -> dict[str, Any]:
    command = [sys.executable, str(HERE / "measure.py"), *map(str, arguments)]
    runs = (subprocess.check_output(command, env=os.environ | environment) for _ in range(repeats))
    return min(map(json.loads, runs), key=lambda run: run["seconds"])


@cache
def peer(case: str, divisor: int) -> tuple[int, float]:
    """GUAVA takes no symmetries, so one time serves both forms of the ternary code."""
    code, start = CASES[case](), time.perf_counter()
    if not (found := guava.minimum_weight(code.q, code.generator.tolist(), divisor, math.inf)):
        raise SystemExit("GUAVA's minimum-weight gave no answer. On Debian, install gap-guava-bin.")
    return found, time.perf_counter() - start


def versus(work: str, ours: float, other: str, theirs: float) -> Row:
    return work, f"{ours:.3g} s", f"{other}, {theirs:.3g} s", f"{theirs / ours:,.2f}"


def engine(environment: dict[str, str], repeats: int) -> Iterator[Row]:
    for case in list(CASES)[:4]:
        ours = best_of(repeats, environment, "distance", case, 1)
        found, seconds = peer(TERNARY if "ternary" in case else case, ours["divisor"])
        assert found == ours["lower"] == ours["upper"]
        yield versus(f"{case}, d = {found}", ours["seconds"], "GUAVA", seconds)

    case = "ternary [76,38] shuffled"
    ours, bare = (
        best_of(repeats, environment, *a) for a in [("level", case, 9, 17), ("scan", case, 8)]
    )
    rates = (f"{run['rate'] / 1e9:.1f} G words/s" for run in (ours, bare))
    yield (
        "enumeration of the shuffled code's level 9",
        next(rates),
        f"bare scan, {next(rates)}",
        f"{ours['rate'] / bare['rate']:.2f}",
    )

    for case in ("GF(5) n = 41", "GF(7) n = 37"):
        ours, code = best_of(repeats, environment, "distance", case, 1), CASES[case]()
        weights = (level["weight"] for level in ours["levels"])
        words = sum(comb(code.length // 2, w) * (code.q - 1) ** (w - 1) for w in weights if w)
        for name, limit in (("whole words", -1), ("our sketches", (ours["lower"] - 1) // 2)):
            rate = best_of(repeats, environment, "scan", case, limit)["rate"]
            other = f"ideal enumeration of {name} at {rate / 1e9:.1f} G/s"
            ideal = words / ours["group_order"] / rate
            yield versus(f"{case}, d = {ours['lower']}", ours["seconds"], other, ideal)


def symmetry(repeats: int) -> Iterator[Row]:
    """From plain matrices. GUAVA would take years on some, so the peer is its time on one code."""
    unit, other, total = peer(TERNARY, 3)[1], "GUAVA on the [76,38,18] code", 0.0
    for case in (TERNARY, "ternary [76,38] unshuffled", *RESIDUE, *CYCLIC):
        ours = best_of(1 if case in CYCLIC else repeats, {}, "distance", case, 1)
        assert ours["lower"] == ours["upper"]
        total += ours["seconds"] * (case in CYCLIC)
        yield versus(f"{case}, d = {ours['lower']}", ours["seconds"], other, unit)
    yield versus("all eight cyclic codes", total, other, unit)


def threads() -> Iterator[Row]:
    one, two = (best_of(1, {}, "distance", LONG, count) for count in (1, 2))
    assert one | {"seconds": 0} == two | {"seconds": 0}
    yield versus(f"{LONG}, two threads", two["seconds"], "one thread", one["seconds"])


def ceiling() -> Iterator[Row]:
    """What a second core can give on this machine: two searches that share nothing, at once."""
    search = partial(best_of, 1, {}, "distance", "GF(5) n = 41")
    alone = search(1)["seconds"]
    with ThreadPoolExecutor(2) as pool:
        together = max(run["seconds"] for run in pool.map(search, (1, 1)))
    yield versus("GF(5) n = 41, twice in two processes", together, "one after the other", 2 * alone)


def cold(*arguments: str) -> tuple[float, float]:
    """The seconds of a command with no results or compiled kernels, and its largest job in MB."""
    with tempfile.TemporaryDirectory() as folder:
        command = [str(Path(sys.executable).with_name("duadic")), *arguments]
        environment, start = os.environ | {"NUMBA_CACHE_DIR": folder}, time.perf_counter()
        subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
        seconds, peak = time.perf_counter() - start, 0.0
        for timing in Path(folder).glob("results/*/timings/**/*.tsv"):
            for row in csv.DictReader(timing.read_text().splitlines(), delimiter="\t"):
                peak = max(peak, float(row["max_rss"].replace("NA", "0")))
        return seconds, peak


def cold_starts() -> Iterator[Row]:
    seconds, row = peer(TERNARY, 3)[1], CASES[TERNARY]().generator[1, 39:]
    circulant = "--circulant", ",".join(map(str, row)), "--border", "1,1,1"
    ours, _ = cold("distance", "--field", "3", *circulant)
    yield versus("`duadic distance` on the [76,38,18] code", ours, "GUAVA", seconds)
    for work, options in [
        ("Tables 1-5 and the report", ["--config", "claims=", "audit=false"]),
        ("the whole default run", []),
    ]:
        ours, peak = cold("run", "--cores", "2", *options)
        yield versus(f"{work} (largest job {peak:.0f} MB)", ours, "GUAVA on that one code", seconds)


@click.command(help=__doc__)
@click.argument(
    "parts",
    nargs=-1,
    type=click.Choice(["native", "avx2", "symmetry", "cold", "threads", "ceiling"]),
)
@click.option(
    "--repeats", default=2, show_default=True, help="Keep the best of so many native runs."
)
def main(parts: tuple[str, ...], repeats: int) -> None:
    tables = {"native": engine({}, repeats), "avx2": engine(AVX2, 1), "cold": cold_starts()}
    tables |= {"symmetry": symmetry(repeats)}
    tables |= {"threads": threads(), "ceiling": ceiling()}
    for part in parts or tables:
        print(f"\n{part}\n\n| work | duadic | peer | ratio |\n|---|---|---|---|")
        for row in tables[part]:
            print("| " + " | ".join(row) + " |", flush=True)


if __name__ == "__main__":
    main()
