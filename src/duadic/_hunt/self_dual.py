"""Self-dual double circulant and four-circulant codes, drawn without rejection.

Write a* for a with 1/x in place of x, and conjugated if the form is Hermitian. The generator (1, a)
is self-orthogonal just if aa* = -1, and so are (1, 0, a, b) and (0, 1, -b*, a*) if aa* + bb* = -1.
So let an *element* be (a) or (a, b), and that sum its norm. Elements multiply like complex numbers
or quaternions, and so do their norms. A candidate is one of norm -1 times a random one of norm 1.
"""

from functools import cached_property
from itertools import islice
from math import isqrt

import numpy as np

from .._algebra.fields import Symbols
from .._algebra.linear import Indices, echelon, product
from . import draws, odds
from .candidates import Candidates, Permutation
from .target import HERMITIAN

FACTORS = 48
"""Random elements of norm 1. A candidate takes a random subset of them."""
FEW = 20_000
"""With about so many elements, their group is listed."""
TRIALS = 1024


class SelfDual(Candidates):
    @property
    def _parts(self) -> int:
        return self.shape.blocks // 2

    @property
    def degrees(self) -> list[int]:
        return [self.shape.order] * self._parts + [1] * bool(self.shape.border)

    @property
    def size(self) -> int:
        if self._listed is None:  # after so many draws, next to none is left
            return 20 * odds.candidates(self.shape)
        return len(self._listed) * len(self._borders)

    @property
    def symmetries(self) -> list[Permutation]:
        plain = self.shape.form != HERMITIAN and not self.shape.border
        return [self._multiplying(-1, flip=1)] * plain

    def draw(self, which: Indices) -> tuple[Indices, Symbols]:
        field, shape, m = self.field, self.shape, self.shape.order
        if self._listed is None:
            elements, noise = (
                np.tile(self._start, (len(which), 1)),
                draws.noise(which, FACTORS + 1, *self.seed),
            )
            for matrix, taken in zip(self._factors, noise.T % 2 == 1, strict=False):
                elements[taken] = product(field, elements[taken], matrix)
            choice = noise[:, -1] % len(self._borders)
        else:
            number, choice = np.divmod(
                draws.shuffled(which, self.size, *self.seed), len(self._borders)
            )
            elements = self._listed[number]
        generators = np.zeros((len(which), len(self.degrees), shape.length), dtype=np.uint8)
        for part, row in enumerate(self._rows(elements)):
            generators[:, part, part * m] = 1
            generators[:, part, self._parts * m : shape.blocks * m] = row
        if shape.border:
            total, alpha, gamma = self._borders[choice].T
            change = field.mul[self.ring.minus(total, field.sum(elements)), field.inv[m % field.p]]
            generators[:, 0, m:-2], generators[:, 0, -1] = (
                field.add[elements, change[:, None]],
                gamma,
            )
            generators[:, 1, m:-2], generators[:, 1, -2], generators[:, 1, -1] = (
                gamma[:, None],
                1,
                alpha,
            )
        return which, generators

    @cached_property
    def _conjugate(self) -> Symbols:
        hermitian = self.field.conjugate if self.shape.form == HERMITIAN else None
        return np.arange(self.shape.q, dtype=np.uint8) if hermitian is None else hermitian

    @cached_property
    def _norms(self) -> Symbols:
        return self.field.mul[np.arange(self.shape.q), self._conjugate]

    def _star(self, polynomials: Symbols) -> Symbols:
        return self.ring.substituted(self._conjugate[polynomials], -1)

    def _rows(self, elements: Symbols) -> list[Symbols]:
        if self._parts == 1:
            return [elements]
        a, b = np.split(elements, 2, axis=-1)
        return [elements, np.concatenate([self.field.neg[self._star(b)], self._star(a)], axis=-1)]

    def _matrix(self, element: Symbols) -> Symbols:
        """Of multiplication by the element."""
        return np.vstack([self.ring.rows(row, 0, self.shape.order) for row in self._rows(element)])

    def _norm(self, element: Symbols) -> Symbols:
        parts = element.reshape(self._parts, -1)
        return product(
            self.field, element[None], np.vstack([*self.ring.shifts(self._star(parts))])
        )[0]

    def _scaled(self, element: Symbols, polynomial: Symbols) -> Symbols:
        return self.ring.times(element.reshape(self._parts, -1), polynomial).ravel()

    def _random(self, purpose: str) -> Symbols:
        noise = draws.noise(np.arange(TRIALS), self._parts * self.shape.order, *self.seed, purpose)
        return (noise % self.shape.q).astype(np.uint8)

    @cached_property
    def _factors(self) -> list[Symbols]:
        """The norm of e^2/N(e) is 1. As in Hilbert's Theorem 90 these generate all such elements,
        except at a few small factors of the modulus. There some are found by trial."""
        field, ring, m, found = self.field, self.ring, self.shape.order, []
        for unit in filter(np.any, self._exceptions()):
            rest = np.pad(ring.minus(ring.one, unit), (0, (self._parts - 1) * m))
            parts = (self._scaled(element, unit) for element in self._random("exceptions"))
            unitary = (part for part in parts if np.array_equal(self._norm(part), unit))
            found += [field.add[part, rest] for part in islice(unitary, FACTORS // 4)]
        for element in self._random("squares"):
            system = np.column_stack([ring.shifts(self._norm(element)).T, ring.one])
            solved, pivots = echelon(field, system, np.arange(m))
            if len(pivots) == m:
                square = product(field, element[None], self._matrix(element))[0]
                found.append(self._scaled(square, solved[:, -1]))
                if len(found) == FACTORS:
                    break
        return [self._matrix(element) for element in found]

    def _exceptions(self) -> list[Symbols]:
        """The idempotents of the roots 1 and -1, if the form is Euclidean, and of the other cube
        roots of 1 over GF(2) and GF(4), where the squares of SL(2, 2) are only half of it."""
        field, m, repeats = self.field, self.shape.order, self.shape.roots.repeats
        real, cubic = np.zeros((2, m), dtype=np.uint8)
        for sign in {1, int(field.neg[1])} if self.shape.form != HERMITIAN else ():
            if (sign if m % 2 else 1) == self.ring.twist:
                terms = field.mul[
                    np.resize([1, sign], m // repeats), field.inv[m // repeats % field.p]
                ]
                real[::repeats] = field.add[real[::repeats], terms]
        if field.q not in (2, 4) or m % 3 or self.ring.twist != 1:
            return [real]
        cubic[:: 3 * repeats] = 1
        return [real, self.ring.minus(cubic, real)]

    @cached_property
    def _start(self) -> Symbols:
        """An element of norm -1, except at x = 1 if there is a border."""
        field, m, norms = self.field, self.shape.order, self._norms
        element = np.zeros(self._parts * m, dtype=np.uint8)
        if field.neg[1] in norms:
            element[0] = np.argmax(norms == field.neg[1])
        elif not self.shape.border:  # the second part, or else x^(m/2), serves as a root of -1
            element[[0, len(element) // 2]] = np.argwhere(
                field.add[norms[:, None], norms] == field.neg[1]
            )[0]
        else:
            for number in range(1, len(self.shape.roots.cosets)):
                element = field.add[element, self._at_factor(number)]
        return element

    def _at_factor(self, number: int) -> Symbols:
        """The part of the start that belongs to one irreducible factor."""
        ring, found = self.ring, self.shape.roots
        coset, ones = found.cosets[number], np.eye(len(found.cosets), dtype=np.int64)
        unit, mirror = (
            ring.idempotent(tuple(ones[number])),
            found.coset_of[-coset[0] % found.modulus],
        )
        if mirror != number:
            return unit if number < mirror else self.field.neg[unit]
        # In GF(Q^2) the norm is the power Q + 1, so this power of a non-square has the norm -1.
        half = isqrt(self.shape.q ** len(coset)) // 2
        trials = (ring.times(ring.power(element, half), unit) for element in self._random("start"))
        return next(e for e in trials if np.array_equal(self._norm(e), self.field.neg[unit]))

    @cached_property
    def _borders(self) -> Symbols:
        """The a(1), alpha and gamma of a self-dual (1, a | 0 gamma), (0, gamma... | 1 alpha)."""
        if not self.shape.border:
            return np.zeros((1, 3), dtype=np.uint8)
        field, norms, conjugate = self.field, self._norms, self._conjugate
        sums = field.add[norms[:, None], field.mul[self.shape.order % field.p, norms]]
        total, gamma = np.nonzero((sums == field.neg[1]) & (norms != 0))
        alpha = field.neg[
            conjugate[field.mul[field.mul[total, conjugate[gamma]], field.inv[gamma]]]
        ]
        return np.column_stack([total, alpha, gamma]).astype(np.uint8)

    @cached_property
    def _listed(self) -> Symbols | None:
        if odds.candidates(self.shape) > FEW:
            return None
        elements, used = self._start[None], []
        seen = {self._start.tobytes()}
        for factor in self._factors:
            if product(self.field, elements[:1], factor).tobytes() in seen:
                continue
            used.append(factor)
            front = elements
            while len(front):
                images = np.unique(np.vstack([product(self.field, front, m) for m in used]), axis=0)
                front = images[[image.tobytes() not in seen for image in images]]
                seen.update(image.tobytes() for image in front)
                elements = np.vstack([elements, front])
        return elements
