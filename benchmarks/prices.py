"""How far a level's time exceeds its price, over a seeded mix of shapes, ranks and fields."""

import time
from collections.abc import Iterator
from itertools import count
from math import log2

import click
import numpy as np

import duadic
from duadic._algebra.fields import field
from duadic._algebra.linear import product
from duadic._engine.kernels import levels
from duadic._engine.planning import planner
from duadic._engine.search import Search
from duadic._engine.warm_up import warm_up

SHAPES = "circulant", "bordered", "index 3", "low rank", "rate", "repeats"
PRICES = 0.15, 1.5
"""The levels that are timed: if they keep to their price, they take about a second."""


def circulant(rng: np.random.Generator, q: int, n: int) -> np.ndarray:
    """Often a multiple of x^d - 1, or periodic, and so singular."""
    gf, row = field(q), rng.integers(0, q, n).astype(np.uint8)
    step = rng.choice([d for d in range(1, n // 2 + 1) if n % d == 0])
    match rng.integers(4):
        case 0 | 1:
            row = gf.add[row, gf.neg[np.roll(row, step)]]
        case 2 if step > n // 4:
            row = np.tile(row[:step], n // step)
    return np.array([np.roll(row, i) for i in range(n)])


def mix(seed: int) -> Iterator[tuple[str, duadic.Code]]:
    for number in count():
        rng = np.random.default_rng([seed, number])
        q = int(rng.choice([2, 2, 3, 3, 4, 5, 7, 8, 9]))
        k = int(rng.uniform(0.9, 1.2) * {2: 72, 3: 48}.get(q, 82 / log2(q)))
        k -= k % int(rng.choice([3, 4, 6]))  # x^k - 1 then has many factors
        unit, noise = np.eye(k, dtype=np.uint8), rng.integers(0, q, (k, 2 * k)).astype(np.uint8)
        match shape := SHAPES[number % len(SHAPES)]:
            case "circulant":
                matrix = np.hstack([unit, circulant(rng, q, k)])
            case "bordered":
                row, border = circulant(rng, q, k)[0], rng.integers(0, q, 3)
                matrix = duadic.circulant_code(q, row, border).generator
            case "index 3":
                matrix = np.hstack([circulant(rng, q, 2 * k // 3) for _ in range(3)])
            case "low rank":
                rank = k - int(rng.integers(1, k // 2))
                matrix = np.hstack([unit, product(field(q), noise[:, :rank], noise[:rank, k:])])
            case "repeats":
                matrix = np.hstack([unit, noise[:, rng.integers(0, k, 3 * k // 2)]])
            case _:
                matrix = np.hstack([unit, noise[:, : int(k * rng.uniform(0.7, 1.4))]])
        yield shape, duadic.linear_code(matrix, q)


@click.command(help=__doc__)
@click.option("--codes", default=60, show_default=True)
@click.option("--seed", default=0, show_default=True)
def main(codes: int, seed: int) -> None:
    warm_up()
    resources, ratios = levels.Resources(), []
    print(
        "| code | shape | block's size, rank | method | price | time | ratio |\n" + "|---" * 7 + "|"
    )
    for (shape, code), _ in zip(mix(seed), range(codes), strict=False):
        search = Search(code)
        while search.wants_sample(search.limit, patience=0.2):
            search.sample(resources.stop, search.limit)
        layout, limit = search.outline.layout, search.outline.inner_limit(search.limit)
        steps = [step for step in search.remaining() if step.seconds < PRICES[1]]
        for step in list({step.block: step for step in steps}.values())[-2:]:
            if step.seconds < PRICES[0] / 10:
                continue
            price, level = planner.plan(layout, step, limit, 2048, 0, resources.stop)
            if price > 2 * PRICES[1]:
                continue
            start, share = time.process_time(), range(levels.batch_count(level))
            for _ in levels.run(level, layout, share, resources, lightest_only=True):
                pass
            if (seconds := time.process_time() - start) > 1 or price > PRICES[0]:
                block, ratio = layout.blocks[step.block], seconds / price
                ratios += [ratio] * (seconds > 1)
                cells = code, shape, f"{len(block.columns)}, {block.rank}", level.method
                print(
                    "",
                    *cells,
                    f"{price:.2f}",
                    f"{seconds:.2f}",
                    f"{ratio:.1f} |",
                    sep=" | ",
                    flush=True,
                )
    middle, worst = np.median(ratios), max(ratios)
    print(f"\n{len(ratios)} levels took over a second: median {middle:.1f}, greatest {worst:.1f}.")


if __name__ == "__main__":
    main()
