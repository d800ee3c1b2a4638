"""Cyclotomic cosets: the orbits of i -> base * i on the non-zero residues modulo n."""

from math import gcd

from .._errors import InputError
from .._limits import check_modulus


def units(n: int) -> list[int]:
    return [a for a in range(1, max(n, 2)) if gcd(a, n) == 1]


def cyclotomic_cosets(n: int, base: int = 4) -> list[tuple[int, ...]]:
    """The non-zero cosets, each as (i, base * i, base^2 * i, ...) from its least member i.

    >>> cyclotomic_cosets(7)
    [(1, 4, 2), (3, 5, 6)]
    """
    check_modulus(n)
    if base < 1 or gcd(base, n) != 1:
        raise InputError(f"base {base} has no cosets modulo {n}: it must be positive and coprime.")
    cosets: list[tuple[int, ...]] = []
    for least in range(1, n):
        if not any(least in coset for coset in cosets):
            members = [least]
            while (following := members[-1] * base % n) != least:
                members.append(following)
            cosets.append(tuple(members))
    return cosets
