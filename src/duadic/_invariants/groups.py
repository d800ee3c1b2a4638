"""Automorphism groups and equivalence, by bliss on a graph of light words.

Every automorphism of a code is one of its graph. While the words do not span, the graph may have
more; so words are added until each generator of the graph's group is seen to preserve the code.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._algebra.code import Code, linear_code
from .._algebra.operations import dual
from .._errors import InputError
from .columns import Columns, merge_columns
from .deadline import TIME_LIMIT, deadline
from .graphs import WordGraph
from .maps import MonomialMap, carries, dual_is_smaller, dual_map
from .words import word_sets


@dataclass(frozen=True)
class AutomorphismGroup:
    """The order of a code's group, and maps that generate it, each verified on the code."""

    order: int
    generators: tuple[MonomialMap, ...]

    def record(self) -> dict[str, Any]:
        return {"order": self.order, "generators": [g.record() for g in self.generators]}


def automorphism_group(
    code: Any,
    q: int | None = None,
    *,
    monomial: bool = True,
    threads: int = 1,
    time_limit: float | None = TIME_LIMIT,
) -> AutomorphismGroup:
    """The monomial maps that preserve the code, or the permutations if `monomial` is false.

    Scalar multiples of the identity count; field automorphisms do not. Raises LimitError after
    `time_limit` seconds, or if the code has too many light words.

    >>> automorphism_group([[1, 0, 1, 1], [0, 1, 1, 2]], 3).order
    48
    """
    code = linear_code(code, q)
    with deadline(time_limit, f"the automorphism group of {code}") as check:
        columns = _columns(code, monomial)
        order, core_maps = _core_group(columns, threads, check)
        maps = [*(columns.lift(g, columns) for g in core_maps), *columns.inner_generators()]
        generators = tuple(_verified(g, code, code) for g in maps)
    return AutomorphismGroup(order * columns.inner_order(), generators)


def equivalence(
    first: Any,
    second: Any,
    q: int | None = None,
    *,
    monomial: bool = True,
    threads: int = 1,
    time_limit: float | None = TIME_LIMIT,
) -> MonomialMap | None:
    """A verified map that takes the first code onto the second, or None if there is none.

    If `monomial` is false, only permutations count. The limits are those of `automorphism_group`.

    >>> equivalence([[1, 1]], [[1, 2]], 3)
    MonomialMap(permutation=(0, 1), scalars=(1, 2))
    >>> equivalence([[1, 1]], [[1, 2]], 3, monomial=False) is None
    True
    """
    first, second = linear_code(first, q), linear_code(second, q)
    if not np.array_equal(first._field.mul, second._field.mul):
        fields = (f"GF({code.q}) on {code._field.polynomial}" for code in (first, second))
        raise InputError("the codes are over different fields: {} and {}.".format(*fields))
    with deadline(time_limit, f"the equivalence of {first} and {second}") as check:
        return find_equivalence(first, second, monomial, threads, check)


def find_equivalence(
    first: Code, second: Code, monomial: bool, threads: int, check: Callable[[], None]
) -> MonomialMap | None:
    if (first.length, first.dimension) != (second.length, second.dimension):
        return None
    source, target = _columns(first, monomial), _columns(second, monomial)
    if sorted(source.sizes) != sorted(target.sizes):
        return None
    core_map = _core_map(source, target, threads, check)
    return core_map and _verified(source.lift(core_map, target), first, second)


def _columns(code: Code, monomial: bool) -> Columns:
    return merge_columns(dual(code) if dual_is_smaller(code) else code, monomial)


def _verified(found: MonomialMap, source: Code, target: Code) -> MonomialMap:
    """Undo the passage to the dual in `_columns`, and check the map on the codes as given."""
    result = dual_map(source._field, found) if dual_is_smaller(source) else found
    if not carries(result, source, target):
        raise AssertionError(f"a map found for {source} is wrong. Please report this bug.")
    return result


def _core_group(
    columns: Columns, threads: int, check: Callable[[], None]
) -> tuple[int, list[MonomialMap]]:
    core = columns.core
    if core.length == 0:
        return 1, []
    for words in word_sets(core, threads):
        check()
        graph = WordGraph(columns, words)
        generators = graph.generators()
        if all(carries(g, core, core) for g in generators):
            break
    return graph.order(), generators


def _core_map(
    source: Columns, target: Columns, threads: int, check: Callable[[], None]
) -> MonomialMap | None:
    if source.core.length == 0:
        return MonomialMap((), ())
    sets = word_sets(source.core, threads), word_sets(target.core, threads)
    for ours, theirs in zip(*sets, strict=False):
        check()
        if (len(ours), np.count_nonzero(ours)) != (len(theirs), np.count_nonzero(theirs)):
            return None
        graph = WordGraph(source, ours)
        found = graph.isomorphism(WordGraph(target, theirs))
        if found is None or carries(found, source.core, target.core):
            return found
        # If the graph has no symmetry but the code's, any other isomorphism fails as this one did.
        if all(carries(g, source.core, source.core) for g in graph.generators()):
            return None
    raise AssertionError("isomorphic spanning sets gave no equivalence. Please report this bug.")
