"""Polynomials modulo x^m - a, constant term first, and many at a time."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .._algebra.fields import Field, Symbols
from .._algebra.linear import null_space, product
from .._algebra.polynomials import divide, powers, primitive_factor, root_powers
from .roots import Roots, roots


@dataclass(frozen=True)
class Ring:
    field: Field
    order: int
    twist: int

    @classmethod
    def of(cls, field: Field, order: int, twist_order: int) -> "Ring":
        twist = next(a for a in range(1, field.q) if len(powers(field, a)) == twist_order)
        return cls(field, order, twist)

    @property
    def roots(self) -> Roots:
        return roots(self.field.q, self.order, len(powers(self.field, self.twist)))

    @property
    def one(self) -> Symbols:
        return np.eye(1, self.order, dtype=np.uint8)[0]

    def shifts(self, polynomials: Symbols) -> Symbols:
        """A new last axis but one has each polynomial times 1, x, x^2 and so on."""
        twice = np.concatenate([self.field.mul[self.twist][polynomials], polynomials], axis=-1)
        return sliding_window_view(twice, self.order, axis=-1)[..., :0:-1, :]

    def rows(self, generator: Symbols, border: int, count: int) -> Symbols:
        """The first shifts of a generator, or of each in a batch. Its border stays as it is."""
        *batch, length = generator.shape
        shifts = self.shifts(generator[..., : length - border].reshape(*batch, -1, self.order))
        rows = np.empty((*batch, count, length), dtype=np.uint8)
        rows[..., : length - border] = (
            shifts[..., :count, :].swapaxes(-2, -3).reshape(*batch, count, -1)
        )
        rows[..., length - border :] = generator[..., None, length - border :]
        return rows

    def times(self, polynomials: Symbols, factor: Symbols) -> Symbols:
        flat = polynomials.reshape(-1, self.order)
        return product(self.field, flat, self.shifts(factor)).reshape(polynomials.shape)

    def power(self, polynomial: Symbols, exponent: int) -> Symbols:
        result = self.one
        for bit in f"{exponent:b}":
            result = self.times(result, result)
            result = self.times(result, polynomial) if bit == "1" else result
        return result

    def minus(self, first: Symbols, second: Symbols) -> Symbols:
        return self.field.add[first, self.field.neg[second]]

    def substituted(self, polynomials: Symbols, unit: int) -> Symbols:
        """With x^unit in place of x."""
        turns, places = np.divmod(unit * np.arange(self.order), self.order)
        twists, result = powers(self.field, self.twist), np.empty_like(polynomials)
        result[..., places] = self.field.mul[twists[turns % len(twists)], polynomials]
        return result

    def reduced(self, polynomial: Symbols) -> Symbols:
        """Of one whose degree is at most the order."""
        result = np.pad(polynomial, (0, self.order + 1 - len(polynomial)))
        result[0] = self.field.add[result[0], self.field.mul[self.twist, result[-1]]]
        return result[:-1]

    @cached_property
    def factors(self) -> list[Symbols]:
        """The irreducible factors of x^m - a, one for each cyclotomic coset."""
        field, found = self.field, self.roots
        twists = powers(field, self.twist)
        base = int(twists[pow(found.repeats, -1, len(twists))])
        first = primitive_factor(field, self.order // found.repeats, base)
        table = root_powers(field, first, found.modulus)
        relations = (
            table[coset[0] * np.arange(len(coset) + 1) % found.modulus] for coset in found.cosets
        )
        return [null_space(field, relation.T)[0] for relation in relations]

    def generator(self, check: tuple[int, ...]) -> Symbols:
        """(x^m - a)/h, where h has each irreducible factor so many times."""
        if not any(check):
            return np.zeros(self.order, dtype=np.uint8)
        if min(check) == self.roots.repeats:
            return self.one
        rest = np.append(self.field.mul[self.field.neg[self.twist], self.one], np.uint8(1))
        for factor, count in zip(self.factors, check, strict=True):
            for _ in range(count):
                rest = divide(self.field, rest, factor)[0]
        return self.reduced(rest)

    def idempotent(self, check: tuple[int, ...]) -> Symbols:
        """The identity of the ideal of that generator g. With repeated roots, only of 0 and 1.

        The derivative of gh = x^m - a shows that it is 1 - x g' h / (ma)."""
        if len(set(check)) == 1:
            return self.generator(check)
        field, other = self.field, tuple(1 - count for count in check)
        slope = field.mul[np.arange(self.order) % field.p, self.generator(check)]
        scalar = field.inv[field.mul[self.order % field.p, self.twist]]
        return self.minus(self.one, field.mul[scalar, self.times(slope, self.generator(other))])
