"""Every binary double circulant code of one length and family, up to equivalence."""

from collections.abc import Iterator

import numpy as np

from ..._algebra.fields import Field
from ..._engine import light_word
from ..._families.circulants import double_circulant
from ..._invariants import MonomialMap, equivalence, formal_self_duality
from .circulant import Circulant
from .first_rows import Rows, all_rows, least_of_orbits, unitary_rows
from .reading import Values

Border = tuple[int, ...] | None


def census(binary: Field, length: int, family: str, distance: int, threads: int = 1) -> Values:
    """The record of all codes of the family with at least this distance, which must exceed 2."""
    classes: list[Values] = []
    searched = []
    for n, border, rows in _candidates(length, family):
        orbits, kept = least_of_orbits(rows, n), 0
        for row in orbits:
            it = Circulant(binary, tuple(row >> i & 1 for i in range(n)), border, threads)
            if light_word(it.code, distance - 1, threads=threads) is None and (
                family != "even" or formal_self_duality(it.code, time_limit=None)
            ):
                kept += 1
                _enter(classes, it)
        counts = {"rows": len(rows), "orbits": len(orbits), "kept": kept}
        searched.append({"n": n, "border": border, **counts})
    given = {"length": length, "family": family, "distance": distance}
    return given | {"searched": searched, "classes": classes}


def find_class(classes: list[Values], it: Circulant) -> tuple[Values, MonomialMap] | None:
    """The code's class, and a map onto the code that stands for it."""
    for entry in classes:
        if (entry["upper"], entry["profile"]) == (it.distance, it.profile):
            target = double_circulant(it.field, entry["code"]["first_row"], entry["code"]["border"])
            if found := equivalence(it.code, target, threads=it.threads, time_limit=None):
                return entry, found
    return None


def _enter(classes: list[Values], it: Circulant) -> None:
    if known := find_class(classes, it):
        entry, found = known
        entry["equivalents"].append({"code": it.record(), "map": found.record()})
        entry["shapes"] = list(dict.fromkeys([*entry["shapes"], it.shape]))
    else:
        words = {"count": it.minimum_words, "profile": it.profile, "equivalents": []}
        classes.append({"code": it.record(), "shapes": [it.shape], **it.distance_record(), **words})


def _candidates(length: int, family: str) -> Iterator[tuple[int, Border, Rows]]:
    """For each border, the first rows that make the code even, or self-dual of the given type."""
    n = length // 2
    if family == "even":
        yield n, None, _with_weight(all_rows(n), 1, 2)
        # beta = 0 would give a word of weight at most 2, and alpha makes the top row even.
        for gamma in (0, 1):
            yield n - 1, (n % 2, 1, gamma), _with_weight(all_rows(n - 1), 1 - gamma, 2)
        return
    yield n, None, _with_weight(unitary_rows(n), 3 if family == "II" else 1, 4)
    # A self-dual code without words of weight 2 needs beta = gamma = 1, and then alpha = 0 and
    # odd n - 1. D D^T = I + J then says that D + J is unitary.
    if n % 2 == 0:
        rows = unitary_rows(n - 1) ^ np.uint64(2 ** (n - 1) - 1)
        doubly_even = (n % 4 == 0) & (np.bitwise_count(rows) % 4 == 2)
        yield n - 1, (0, 1, 1), rows[doubly_even == (family == "II")]


def _with_weight(rows: Rows, residue: int, modulus: int) -> Rows:
    return rows[np.bitwise_count(rows) % modulus == residue]
