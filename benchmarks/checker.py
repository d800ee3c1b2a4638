"""Time the checker on one thread, beside the engine and beside its own estimate.

checker.py            prove and verify the nine codes of found.tsv
checker.py FILE...    estimate from a sample how long these certificates take to verify
"""

import json
import random
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from cases import CASES, found_codes

import duadic
from duadic._checker import checker, extras
from duadic._engine.warm_up import warm_up

DRAWS, SECONDS_A_DRAW = 10, 0.3


def timed(function: Callable[..., Any], *arguments: Any) -> tuple[Any, float]:
    start = time.process_time()
    return function(*arguments), time.process_time() - start


def proved(code: duadic.Code) -> dict[str, Any]:
    found = duadic.minimum_distance(code, threads=1)
    keys = "length", "dimension", "lower", "upper", "witness", "proof"
    stated = {key: getattr(found, key) for key in keys}
    return {"format": 3, "q": code.q, "generator": code.generator.tolist(), **stated}


def sampled_search(search: checker.Search, run: checker.Run, rng: random.Random) -> float:
    """The seconds for its quarters, and for all its tasks at the pace of a few."""
    tasks, quarters = timed(lambda: [task for some, _ in search.batches(run) for task in some])
    rng.shuffle(tasks)
    times: list[float] = []
    while len(times) < len(tasks) and sum(times) < SECONDS_A_DRAW:
        times.append(timed(tasks[len(times)])[1])
    return quarters + sum(times) * len(tasks) / len(times)


def sampled(certificate: dict[str, Any]) -> float:
    """All coverings are checked. Searches are drawn in proportion to their estimated work."""
    claim, run, rng = checker.Claim(certificate), checker.Run(), random.Random(0)
    record = claim.record(claim.lower, run)
    levels, limit = record.plan(claim.lower + claim.lost)
    searches, coverings = [], 0.0
    for level in levels:
        tasks = checker.covering_tasks(level, limit - level.weight, record.group, run)
        coverings += sum(timed(task)[1] for task in tasks)
        searches += checker.searches(record.code, level, limit, run.memory)
    works = [extras.search_work(search) for search in searches]
    drawn = rng.choices(range(len(searches)), works, k=DRAWS)
    paces = [sampled_search(searches[i], run, rng) / works[i] for i in drawn]
    return coverings + sum(works) * sum(paces) / DRAWS


def row(certificate: dict[str, Any], seconds: float) -> str:
    name = "GF({q}) [{length},{dimension},{lower}]".format(**certificate)
    estimate = extras.work(certificate) * extras.WORD_NANOSECONDS / 1e9
    return f"{name}: checker {seconds:.1f} s, {seconds / estimate:.2f} times its estimate"


def main(files: list[str]) -> None:
    warm_up()
    checker.verify(proved(CASES["ternary [76,38] circulant"]()))  # compiles
    for file in files:
        certificate = json.loads(Path(file).read_text())
        print(row(certificate, sampled(certificate)), flush=True)
    for code, distance in [] if files else found_codes():
        certificate, engine = timed(proved, code)
        verdict, seconds = timed(checker.verify, certificate)
        if (verdict.status, verdict.lower) != ("holds", distance):
            raise SystemExit(f"the distance should be {distance}, but {verdict.message}")
        beside = f"engine {engine:.1f} s, ratio {seconds / engine:.2f}"
        print(f"{row(certificate, seconds)}; {beside}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
