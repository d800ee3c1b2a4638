"""The engine's estimate of a proof, beside its processor time on one thread.

The codes of found.tsv are searched in full. The frontier's proofs take minutes to hours, so some
batches of their stored levels are timed, and scaled up by their number.
"""

import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import mean
from typing import Any

import click
from cases import found_codes

import duadic
from duadic import Code
from duadic._engine import sampling
from duadic._engine.estimates import proof_seconds
from duadic._engine.kernels.levels import Resources, level_from_record
from duadic._engine.kernels.weighing import Goal
from duadic._engine.reasoning.blocks import Layout
from duadic._engine.reasoning.outline import Record, from_record
from duadic._engine.warm_up import warm_up
from duadic._files import read_json
from duadic._workflow.searches import read_codes

FRONTIER = Path(__file__).resolve().parents[1] / "results/reference/frontier"
LEAST_SHARE = 0.04
"""Levels with a lesser share of the listed words are not timed, but taken in proportion."""
SLICE_BYTES = 600 * 2**20

Row = tuple[Code, int, float]


def timed(work: Any) -> tuple[float, Any]:
    start, result = time.process_time(), work()
    return time.process_time() - start, result


def found() -> Iterator[Row]:
    for code, distance in found_codes():
        seconds, result = timed(partial(duadic.minimum_distance, code, at_least=distance))
        assert result.lower == distance
        yield code, distance, seconds


def sampled(record: Record, layout: Layout) -> float:
    """For each piece, its first lists and two of their batches. Batch 0 has the odd zero slice."""
    level, stop, seconds, number = level_from_record(record), Resources().stop, 0.0, 0
    for piece in record["pieces"]:
        preparing, task = timed(partial(level.prepare, layout, number, stop))
        batches, goal = piece["batches"], Goal(level.limit, True, stop)
        chosen = {batches // 3, 2 * batches // 3}
        each = mean(timed(partial(task.run, batch, goal, SLICE_BYTES))[0] for batch in chosen)
        tasks = piece["parts"][0] * piece["parts"][1]
        seconds += tasks * len(record["windows"]) * (preparing + batches * each)
        number += tasks
    return seconds


def frontier() -> Iterator[Row]:
    """The longest finished proof of each cell."""

    def words(levels: list[Record]) -> int:
        return sum(sum(level["sizes"]) for level in levels if level["method"] == "collision")

    for file in sorted(FRONTIER.glob("proofs/*.json")):
        proofs, cell = read_json(file)["proofs"], file.stem
        own = [name for name, p in proofs.items() if p["lower"] == p["upper"] and "levels" in p]
        if not own:
            continue
        name = max(own, key=lambda name: words(proofs[name]["levels"]))
        files = FRONTIER / f"fields/{cell.split('-')[0]}.json", FRONTIER / f"codes/{cell}.tsv"
        field, members = read_codes(cell, *files)
        code = next(member for member in members if member.code == name).build(field)
        outline, levels = from_record(code, proofs[name], name, None)
        heavy = [level for level in levels if words([level]) > LEAST_SHARE * words(levels)]
        seconds = sum(sampled(level, outline.layout) for level in heavy)
        yield code, proofs[name]["lower"], seconds * words(levels) / words(heavy)


PARTS = {"found": found, "frontier": frontier}


@click.command(help=__doc__)
@click.argument("parts", nargs=-1, type=click.Choice(list(PARTS)))
def main(parts: tuple[str, ...]) -> None:
    warm_up()
    sampling.sample(duadic.residue_code(2, 23), sampling.Collisions(7, 1), 0, 0, Resources().stop)
    print("| code | estimate | time | time over estimate |\n|---|---|---|---|")
    for part in parts or PARTS:
        for code, distance, seconds in PARTS[part]():
            name = f"GF({code.q}) [{code.length},{code.dimension},{distance}]"
            estimate = proof_seconds(code, distance)
            cells = name, f"{estimate:,.1f} s", f"{seconds:,.1f} s", f"{seconds / estimate:.2f}"
            print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
