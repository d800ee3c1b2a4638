"""One measurement in a process of its own, so that no window or plan is left from an earlier one.

measure.py distance CASE THREADS | scan CASE LIMIT | level CASE WEIGHT LIMIT
"""

import gc
import json
import sys
import time
from typing import Any

import numba
import numpy as np
from cases import CASES

import duadic
from duadic._engine.kernels import levels, sketch
from duadic._engine.kernels.enumeration import PROBES, TILE
from duadic._engine.kernels.scan import GROUP, next_close
from duadic._engine.planning import planner
from duadic._engine.reasoning.choices import plain
from duadic._engine.warm_up import warm_up


def distance(code: duadic.Code, threads: int) -> dict[str, Any]:
    start = time.perf_counter()
    found = duadic.minimum_distance(code, threads=threads)
    return {"seconds": time.perf_counter() - start, **found.proof}


@numba.njit
def _bare_loop(table: Any, probes: Any, form: Any, repeats: int) -> int:
    total = 0
    for i in range(repeats):
        total += next_close(table, (0, TILE), probes, (0, 0), PROBES, i % 2, form)[0]
    return total


def scan(code: duadic.Code, limit: int) -> dict[str, Any]:
    """The inner loop alone, in the fastest cache, on the sketch that this code and limit get.

    With the limit -1 it compares whole words instead: every plane of 64 places.
    """
    form, rng = (
        sketch.choose(code._field, code.length // 2, max(limit, 0)),
        np.random.default_rng(0),
    )
    if limit < 0:
        form = form._replace(words=2, planes=(code.q - 1).bit_length())
    table = rng.integers(0, 2**32, sketch.empty_table(form, TILE).shape, dtype=np.uint32)
    probes = rng.integers(0, 2**32, (PROBES + GROUP, len(table)), dtype=np.uint32)
    _bare_loop(table, probes, form, 1)
    start, repeats = time.perf_counter(), 10_000
    assert _bare_loop(table, probes, form, repeats) == repeats * PROBES
    seconds = time.perf_counter() - start
    return {"seconds": seconds, "rate": repeats * PROBES * TILE / seconds}


def level(code: duadic.Code, weight: int, limit: int) -> dict[str, Any]:
    """One level by enumeration, tables included."""
    layout, resources, start = next(plain(code, 0)).layout, levels.Resources(), time.perf_counter()
    step = planner.Step(0, weight, 0)
    plan = planner.plan(layout, step, limit, 2048, 0, resources.stop, "enumeration").level
    batches = levels.run(plan, layout, range(levels.batch_count(plan)), resources, True)
    words, seconds = sum(sizes[0] for _, sizes in batches), time.perf_counter() - start
    return {"seconds": seconds, "rate": words / seconds}


if __name__ == "__main__":
    what, case, *numbers = sys.argv[1:]
    warm_up()
    duadic.minimum_distance([[1, 1]], 2)  # with the next line, keeps start-up out of the time
    gc.collect()
    measure: Any = {"distance": distance, "scan": scan, "level": level}[what]
    print(json.dumps(measure(CASES[case](), *map(int, numbers))))
