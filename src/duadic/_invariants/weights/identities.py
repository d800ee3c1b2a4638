"""The theorems that give a whole weight distribution from part of it, in whole numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import comb

import numpy as np


def macwilliams(distribution: Sequence[int], q: int) -> list[int]:
    """The dual's distribution, by the three-term recurrence of the Krawtchouk polynomials."""
    n = len(distribution) - 1
    sums = [0] * (n + 1)
    for weight, count in enumerate(distribution):
        before, term = 0, count
        for j in range(n + 1 if count else 0):
            sums[j] += term
            factor = (q - 1) * (n - j) + j - q * weight
            before, term = term, (factor * term - (q - 1) * (n - j + 1) * before) // (j + 1)
    size = sum(distribution)
    return [total // size for total in sums]


def from_both_ends(ours: Sequence[int], duals: Sequence[int], q: int, k: int) -> list[int]:
    """The distribution of an [n, k] code from its A_0 to A_s and its dual's B_0 to B_(n-1-s).

    The moment sum of C(n - w, r) A_w needs only those A_w if r >= n - s. For each other r it is
    q^(k - r) times the sum of C(n - w, n - r) B_w, which needs only those B_w.
    """
    n = len(ours) + len(duals) - 1

    def moment(counts: Sequence[int], r: int) -> int:
        return sum(comb(n - w, r) * count for w, count in enumerate(counts) if count)

    moments = [q**k * moment(duals, n - r) // q**r for r in range(len(duals))]
    moments += [moment(ours, r) for r in range(len(duals), n + 1)]
    for start in range(n):  # Horner's rule for the polynomial at z - 1
        for r in reversed(range(start, n)):
            moments[r] -= moments[r + 1]
    return moments[::-1]


def punctured(distribution: Sequence[int]) -> list[int]:
    """That of a code with a transitive group and no word of weight 1, less one coordinate."""
    n = len(distribution) - 1
    return [((n - w) * distribution[w] + (w + 1) * distribution[w + 1]) // n for w in range(n)]


@dataclass(frozen=True)
class GleasonRing:
    """Enumerators that are sums of a(i) g^(length/degree - ratio i) h^i, in powers of y^step.

    h starts with y^step, so the counts at the first multiples of the step give each a(i) in turn.
    """

    codes: str
    step: int
    degree: int
    """That of g, as a form in x and y. The degree of h is `ratio` times as high."""
    ratio: int
    g: tuple[int, ...]
    h: tuple[int, ...]

    def last_weight(self, length: int) -> int:
        """The counts up to this weight determine the rest."""
        return length // (self.degree * self.ratio) * self.step

    def solve(
        self,
        counts: Sequence[int],
        length: int,
        factor: Sequence[int] = (1,),
        last: Sequence[int] = (),
    ) -> tuple[list[int], list[int]]:
        """The a(i), and the whole enumerator. With a factor, `length` is the degree without it.

        `last` has the a(i) that lie beyond the counts.
        """
        term = _product(factor, *[self.g] * (length // self.degree))
        divisor, coefficients, beyond = _product(*[self.g] * self.ratio), [], iter(last)
        total = [0] * (length + self.step * (len(factor) - 1) + 1)
        for weight in range(0, self.last_weight(length) + 1, self.step):
            term = _product(self.h, _quotient(term, divisor)) if weight else term
            known = weight < len(counts)
            coefficients.append(counts[weight] - total[weight] if known else next(beyond))
            for i, coefficient in enumerate(term):
                total[i * self.step] += coefficients[-1] * coefficient
        return coefficients, total


def _product(*factors: Sequence[int]) -> list[int]:
    result = np.ones(1, dtype=object)
    for factor in factors:
        result = np.convolve(result, np.array(factor, dtype=object))
    return list(result)


def _quotient(dividend: list[int], divisor: list[int]) -> list[int]:
    """For a divisor that starts with 1 and leaves no remainder."""
    quotient: list[int] = []
    for coefficient in dividend[: len(dividend) - len(divisor) + 1]:
        known = zip(divisor[1:], reversed(quotient), strict=False)
        quotient.append(coefficient - sum(a * b for a, b in known))
    return quotient


TYPE_I = GleasonRing("binary even formally self-dual codes", 2, 2, 4, (1, 1), (0, 1, -2, 1))
TYPE_II = GleasonRing("Type II codes", 4, 8, 3, (1, 14, 1), (0, 1, -4, 6, -4, 1))
TYPE_III = GleasonRing("ternary self-dual codes", 3, 4, 3, (1, 8), (0, 1, -3, 3, -1))
TYPE_IV = GleasonRing("Hermitian self-dual codes over GF(4)", 2, 2, 3, (1, 3), (0, 1, -2, 1))


def shadow_weight(length: int) -> int:
    """The least even w for which `with_shadow` needs no count above w."""
    return next(w for w in range(0, length + 1, 2) if length // 2 - 4 * (w // 2 + 1) <= w)


def with_shadow(ours: Sequence[int], shadow: Sequence[int], length: int) -> list[int]:
    """The distribution of a Type I code from its low weights and those of its shadow.

    The shadow's enumerator is the sum of (-1)^i a(i) 2^(n/2 - 6i) y^(n/2 - 4i) (1 - y^4)^(2i), so
    its lowest weights give the last a(i) (Conway and Sloane).
    """
    leading: dict[int, int] = {}
    for i in range(length // 8, (len(ours) - 1) // 2, -1):
        later = (b * (-1) ** (j - i) * comb(2 * j, j - i) for j, b in leading.items())
        leading[i] = shadow[length // 2 - 4 * i] - sum(later)
    last = [b * (-64) ** i // 2 ** (length // 2) for i, b in sorted(leading.items())]
    return TYPE_I.solve(ours, length, last=last)[1]


def even_pair(ours: Sequence[int], duals: Sequence[int], length: int) -> list[int]:
    """The distribution of a binary code of half rate that is even, like its dual.

    The sum of the two enumerators lies in Gleason's ring. The MacWilliams transform negates their
    difference, which is therefore 1 - 6y^2 + y^4 times a member of the ring.
    """
    sums, differences = ([a + s * b for a, b in zip(ours, duals, strict=True)] for s in (1, -1))
    total = TYPE_I.solve(sums, length)[1]
    if any(differences):
        difference = TYPE_I.solve(differences, length - 4, (1, -6, 1))[1]
        total = [a + b for a, b in zip(total, difference, strict=True)]
    return [count // 2 for count in total]
