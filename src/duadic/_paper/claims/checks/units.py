"""More self-dual codes from one: multiply its first row by units.

If u(x) u(1/x) = 1 and u(1) = 1, then D U has the same row sum as D and (D U)(D U)^T = D D^T, so it
gives a self-dual code with the same border.
"""

import random
from collections.abc import Iterator
from functools import partial
from itertools import islice

import numpy as np

from ...._algebra.fields import Field, Symbols
from ...._algebra.linear import echelon, product
from ...._engine import light_word
from ...._errors import InputError
from ...._families.circulants import circulant
from ..context import ClaimContext
from ..verdicts import Finding, holds_from
from ..wording import listed


def unit_multiples(context: ClaimContext, code: str, seed: int, wanted: int, tries: int) -> Finding:
    """Keep the codes with the given one's class and distance, but a new number of minimum words."""
    start = context.code(code)
    if not start.belongs("E"):
        raise InputError(f"{code} is not Euclidean self-dual.")
    field, row = start.field, np.array(start.first_row, dtype=np.uint8)
    kept = {start.minimum_words: (start, [1] + [0] * (len(row) - 1))}
    tried = good = 0
    for unit in islice(_units(field, len(row), seed), tries):
        if len(kept) >= wanted:
            break
        tried += 1
        it = context.circulant(
            field.q, product(field, unit[None], circulant(row))[0].tolist(), start.border
        )
        light = light_word(it.code, start.distance - 1, threads=context.threads)
        if it.classes == start.classes and light is None and it.distance == start.distance:
            good += 1
            kept.setdefault(it.minimum_words, (it, unit.tolist()))
    d = start.distance
    text = (
        f"Multiplying the first row of {code} by a random unit u with u(x)u(1/x) = 1 gave a "
        f"self-dual {start.parameters} code in {good} of {tried} tries. "
    )
    if len(kept) > 1:
        text += (
            f"With {code} itself, {len(kept)} of these are pairwise inequivalent, since they have "
            f"A_{d} = {listed(sorted(kept))}."
        )
    else:
        text += f"None differs from {code} in A_{d}, so none is shown to be inequivalent to it."
    exhibits = [
        exhibit
        for it, unit in kept.values()
        for exhibit in (
            it.exhibit("unit", source=start.record(), unit=unit),
            it.distance_exhibit(),
            it.words_exhibit(),
        )
    ]
    facts = {"codes": len(kept), "length": start.code.length, "distance": d}
    needs = "a longer search or a classification, as a search shows only the codes that it finds"
    return Finding(facts, text, exhibits, needs, {"codes": partial(holds_from, len(kept))})


def _units(field: Field, n: int, seed: int) -> Iterator[Symbols]:
    """v(1/x) / v(x) for random invertible v. Python keeps `random()` the same in every version."""
    source = random.Random(seed)
    while True:
        v = np.array([int(source.random() * field.q) for _ in range(n)], dtype=np.uint8)
        system = np.column_stack([circulant(v).T, v[-np.arange(n)]])
        solved, pivots = echelon(field, system, range(n))
        if len(pivots) == n:
            yield solved[:, n]
