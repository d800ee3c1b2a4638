"""General statements, checked case by case over a finite range. None of this is a proof.

Each law takes an odd n and a coset base, and yields whether it holds in each of its cases.
The cosets of base 1 are single numbers, so their unions are all subsets.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from math import gcd

import numpy as np
from numpy.typing import NDArray

from ...._algebra.fields import Field
from ...._errors import InputError, LimitError
from ...._families.circulants import double_circulant
from ...._families.cosets import cyclotomic_cosets, units
from ...._families.splittings import splittings
from ...._invariants import formal_self_duality
from ..context import ClaimContext, residues
from ..verdicts import Finding
from ..wording import counted, listed

MAX_SETS = 2**22

Sets = NDArray[np.int64]
"""Subsets of 1..n-1, as bits."""


def finite(
    context: ClaimContext, law: str, to: int, bases: Sequence[int] = (), all_subsets_to: int = 0
) -> Finding:
    cases, failures = [], []
    subsets = product([1], range(3, all_subsets_to + 1, 2))
    for base, n in dict.fromkeys([*subsets, *product(bases or [1], range(3, to + 1, 2))]):
        if gcd(base, n) == 1 and len(results := np.fromiter(LAWS[law](context, n, base), bool)):
            cases.append({"base": base, "n": n, "cases": len(results)})
            if failed := np.count_nonzero(~results):
                failures.append({"base": base, "n": n, "cases": int(failed)})
    if not cases:
        raise InputError(f"the law {law} has no case for n up to {to}, so nothing was checked.")
    total, wrong = (sum(entry["cases"] for entry in some) for some in (cases, failures))
    scope = f" with {listed(f'{base}-' for base in bases)}cosets" if bases else ""
    scope += f", and for all subsets with n up to {all_subsets_to}" if all_subsets_to else ""
    text = (
        f"There {'is' if wrong == 1 else 'are'} {counted(wrong, 'counterexample')} among the "
        f"{total:,} cases for odd n up to {to}{scope}. This is a finite check, not a proof."
    )
    exhibit = {"kind": "finite", "law": law, "checked": cases, "failed": failures}
    return Finding({"counterexamples": wrong}, text, [exhibit])


def _halves(n: int, base: int) -> tuple[Sets, Sets]:
    """Every union of cosets, and its complement."""
    cosets = cyclotomic_cosets(n, base)
    if 2 ** len(cosets) > MAX_SETS:
        raise LimitError(
            f"n = {n} has 2^{len(cosets)} unions of cosets: the limit is {MAX_SETS:,}."
        )
    unions = np.zeros(1, dtype=np.int64)
    for coset in cosets:
        unions = np.concatenate([unions, unions | _bits(coset)])
    s1 = unions[np.bitwise_count(unions) == n // 2]  # no multiplier changes a set's size
    return s1, s1 ^ _bits(range(1, n))


def _bits(members: Iterable[int]) -> int:
    return sum(1 << i for i in members)


def _image(sets: Sets, a: int, n: int) -> Sets:
    return np.sum([(sets >> i & 1) << a * i % n for i in range(1, n)], axis=0)


def _swapped(n: int, base: int) -> dict[int, set[int]]:
    """For each multiplier, the halves that it swaps with their complements, by brute force."""
    s1, s2 = _halves(n, base)
    return {
        a: set(s1[(_image(s1, a, n) == s2) & (_image(s2, a, n) == s1)].tolist()) for a in units(n)
    }


def _order(a: int, n: int) -> int:
    return next(k for k in range(1, n) if pow(a, k, n) == 1)


def _is_prime(n: int) -> bool:
    return len(units(n)) == n - 1


def _residue_halves(n: int) -> set[int]:
    return {_bits(residues(n)), _bits(set(range(1, n)) - residues(n))}


def one_way_suffices(context: ClaimContext, n: int, base: int) -> Iterator[bool]:
    s1, s2 = _halves(n, base)
    for a in units(n):
        forth = _image(s1, a, n) == s2
        yield from _image(s2[forth], a, n) == s1[forth]


def negation_splits(context: ClaimContext, n: int, base: int) -> Iterator[bool]:
    halves = np.array([_bits(range(1, n // 2 + 1)), _bits(range(n // 2 + 1, n))])
    yield np.array_equal(_image(halves, n - 1, n), halves[::-1])


def squares_give_splittings(context: ClaimContext, n: int, base: int) -> Iterator[bool]:
    if base % n in residues(n):
        yield any(_swapped(n, base).values())


def odd_order_swaps_nothing(context: ClaimContext, n: int, base: int) -> Iterator[bool]:
    yield from (not halves for a, halves in _swapped(n, base).items() if _order(a, n) % 2)


def primitive_root_gives_residues(context: ClaimContext, n: int, base: int) -> Iterator[bool]:
    if _is_prime(n) and base % n in residues(n):
        swapped = _swapped(n, base).items()
        yield from (halves == _residue_halves(n) for a, halves in swapped if _order(a, n) == n - 1)


def duadic_exactly_for_squares(context: ClaimContext, n: int, base: int) -> Iterator[bool]:
    yield any(_swapped(n, base).values()) == (base % n in residues(n))


def residues_are_cosets(context: ClaimContext, n: int, base: int) -> Iterator[bool]:
    if _is_prime(n) and base % n in residues(n):
        yield _residue_halves(n) <= set().union(*_swapped(n, base).values())


def listing_is_complete(context: ClaimContext, n: int, base: int) -> Iterator[bool]:
    """A case is a half that brute force or `splittings` finds, and it holds if both do."""
    listed = {_bits(half) for it in splittings(n, base) for half in (it.s1, it.s2)}
    found = set().union(*_swapped(n, base).values())
    yield from (half in listed & found for half in listed | found)


def halves_may_be_exchanged(context: ClaimContext, n: int, base: int) -> Iterator[bool]:
    for it in splittings(n, base):
        for bordered in (False, True):
            rows = it.first_row(0, 1, 2), it.first_row(0, 2, 1)
            source, target = (_pattern(context.field(2), row, bordered) for row in rows)
            yield from (_permutes(a, n, source, target) for a in it.multipliers)


def multipliers_give_equivalents(context: ClaimContext, n: int, base: int) -> Iterator[bool]:
    for bordered in (False, True):
        source = _pattern(context.field(2), range(n), bordered)
        for a in units(n):
            image = [pow(a, -1, n) * i % n for i in range(n)]
            yield _permutes(a, n, source, _pattern(context.field(2), image, bordered))


def _pattern(binary: Field, labels: Sequence[int], bordered: bool) -> NDArray[np.uint8]:
    """The generator matrix with a label for each parameter, built one bit of the labels at a time.

    An identity between two patterns holds for all values of the parameters, over every field.
    """
    entries, n = np.array([*labels, *max(labels) + np.arange(1, 4)]) + 1, len(labels)
    planes = (entries >> bit & 1 for bit in range(int(entries.max() + 1).bit_length()))
    codes = (double_circulant(binary, p[:n], p[n:].tolist() if bordered else None) for p in planes)
    return np.dstack([code.generator for code in codes])


def _permutes(a: int, n: int, source: NDArray[np.uint8], target: NDArray[np.uint8]) -> bool:
    """Whether the multiplier, on rows and columns, turns one generator matrix into the other."""
    half = a * np.arange(n) % n
    if len(source) > n:
        half = np.concatenate([[0], half + 1])
    return np.array_equal(target[np.ix_(half, [*half, *half + len(half)])], source)


def pure_binary_formally_self_dual(context: ClaimContext, n: int, base: int) -> Iterator[bool]:
    for it, rst in product(splittings(n, base), product((0, 1), repeat=3)):
        code = double_circulant(context.field(2), it.first_row(*rst), None)
        yield formal_self_duality(code, time_limit=None).holds


LAWS: dict[str, Callable[[ClaimContext, int, int], Iterator[bool]]] = {
    law.__name__: law
    for law in (
        one_way_suffices,
        negation_splits,
        squares_give_splittings,
        odd_order_swaps_nothing,
        primitive_root_gives_residues,
        duadic_exactly_for_squares,
        residues_are_cosets,
        listing_is_complete,
        halves_may_be_exchanged,
        multipliers_give_equivalents,
        pure_binary_formally_self_dual,
    )
}
