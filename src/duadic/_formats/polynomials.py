"""Polynomials as people write them: x^3 + wx + 1, (x + 1)(x^2 + 1), or the coefficients 1101."""

import re
import warnings
from collections.abc import Sequence
from numbers import Integral
from typing import TYPE_CHECKING, Any

from .._errors import InputError
from .._limits import check_length
from .elements import Elements, check_entries, plain_symbols, split_entries, unpacked
from .text import at, limit, quoted

if TYPE_CHECKING:
    from .._algebra.code import Code

Terms = dict[int, int]

_TOKEN = re.compile(r"Z\([\d^]+\)|(?:[A-Z]\w*|\$)\.1|z[1-6]|\^\s*\d{1,9}|\d+|\w\u0304?|\S")
_check_products, _MAX_DEPTH = limit(10**6, "products of terms to expand"), 20


class Ring:
    """Reads polynomials modulo x^m - twist."""

    def __init__(self, element: Elements, m: int, twist: int = 1, variable: str = "x") -> None:
        self.element, self.m, self.twist, self.variable = element, m, twist, variable
        self._tokens, self._products = list[str](), 0

    def __call__(self, text: str) -> list[int]:
        """The m coefficients, from the constant term up."""
        text = plain_symbols(text).strip()
        if octal := re.fullmatch(r"0o(.*)|\(?(\d+)\)?(?:_8|_\{8\}|\u2088)", text):
            number = octal[1] or octal[2] or ""
            if self.element.q != 2 or not re.fullmatch(r"[0-7]{1,400}", number):
                raise InputError(f"{quoted(number)} is no binary polynomial in octal.")
            text = f"{int(number, 8):b}"[::-1]
        elif self.element.q == 2 and re.fullmatch(r"[0-7 ]*[2-7][0-7 ]*", text[:400]):
            raise InputError(f"{quoted(text)} is not binary. For octal digits, give --octal.")
        if self.variable.lower() in text.lower():
            return self.expression(text)
        text = re.sub(r"(?s)^\[(.*)\]$|^\((.*)\)$", r"\1\2", text)
        values = self.element.row(unpacked(split_entries(text), self.element.q))
        if not 0 < len(values) <= self.m:
            raise InputError(f"it has {len(values)} coefficients, but needs 1 to {self.m}.")
        return [*values, *[0] * (self.m - len(values))]

    def expression(self, text: str) -> list[int]:
        self._charge(len(text) // 4)
        if re.search(r"\d\s+\d", text):
            raise InputError(f"{quoted(text)} lacks a sign between two numbers.")
        self._tokens = ["", *_TOKEN.findall(text)[::-1]]
        terms = self._sum(0)
        if self._tokens[-1]:
            raise InputError(f"{quoted(self._tokens[-1])} is out of place in {quoted(text)}.")
        return [terms.get(power, 0) for power in range(self.m)]

    def _sum(self, depth: int) -> Terms:
        total: Terms = {}
        while True:
            sign = self._tokens.pop() if self._tokens[-1] in ("+", "-") else "+"
            term = self._product({0: 1 if sign == "+" else self.element.p - 1}, self._factor(depth))
            while self._tokens[-1] not in ("+", "-", ")", ""):
                if self._tokens[-1] in ("*", "\N{MIDDLE DOT}"):
                    self._tokens.pop()
                elif self._tokens[-1].isdecimal():  # x3 may be x^3 that lost its layout
                    raise InputError(f"write ^ or * before {self._tokens[-1][:9]}.")
                term = self._product(term, self._factor(depth))
            for power, c in term.items():
                total[power] = self.element.plus(total.get(power, 0), c)
            if self._tokens[-1] not in ("+", "-"):
                return total

    def _factor(self, depth: int) -> Terms:
        if (token := self._tokens.pop()) in ("", "."):
            raise InputError("a dot is out of place." if token else "the polynomial ends too soon.")
        if token == "(" and depth < _MAX_DEPTH:
            base = self._sum(depth + 1)
            if self._tokens.pop() != ")":
                raise InputError("a parenthesis is not closed.")
        elif token.lower() == self.variable.lower():
            base = {1: 1} if self.m > 1 else {0: self.twist}
        else:
            base = {0: self.element(token)}
        if not re.fullmatch(r"\^\s*\d+", self._tokens[-1]):
            return base
        result = {0: 1}
        for bit in f"{int(self._tokens.pop()[1:]):b}":
            result = self._product(result, result)
            result = self._product(result, base) if bit == "1" else result
        return result

    def _product(self, first: Terms, second: Terms) -> Terms:
        self._charge(len(first) * len(second))
        times, result = self.element.times, dict[int, int]()
        for i, a in first.items():
            for j, b in second.items():
                c = times(a, b) if i + j < self.m else times(times(a, b), self.twist)
                result[(i + j) % self.m] = self.element.plus(result.get((i + j) % self.m, 0), c)
        return {power: c for power, c in result.items() if c}

    def _charge(self, products: int) -> None:
        self._products += products
        _check_products(self._products)


def split_polynomials(text: str) -> list[str]:
    """The parts between the commas that no bracket encloses. (g1, g2) is the same as g1, g2."""
    parts, depth, start = [], 0, 0
    for sign in re.finditer(r"[(\[,\])]", text):
        depth += (sign[0] in "([") - (sign[0] in ")]")
        if sign[0] == "," and not depth:
            parts.append(text[start : sign.start()])
            start = sign.end()
    inner = re.fullmatch(r"(?s)\s*[(\[](.*,.*)", text)
    if not parts and inner and "x" in text.lower() and text.rstrip()[-1] in ")]":
        return inner[1].rstrip()[:-1].split(",")
    return [*parts, text[start:]]


def twisted_code(element: Elements, m: int, generators: Sequence[list[str]], twist: int) -> "Code":
    if m < 1 or not twist:
        raise InputError("x^m - a needs m of at least 1, and a twist a that is not 0.")
    if len(counts := {len(generator) for generator in generators}) != 1:
        raise InputError(f"one generator has {min(counts)} polynomials, another {max(counts)}.")
    check_length(m * max(counts))
    check_entries(len(generators) * m * m * max(counts))
    ring, coefficients = Ring(element, m, twist), list[list[int]]()
    for text in (text for generator in generators for text in generator):
        with at(f"polynomial {len(coefficients) + 1}"):
            coefficients.append(ring(text))
    import numpy as np

    from .._algebra.fields import field
    from .._families.cyclic import quasi_twisted

    array = np.array(coefficients, dtype=np.uint8).reshape(len(generators), -1, m)
    return quasi_twisted(field(element.q), array, twist)


def from_octal(listed: object) -> str:
    """Octal numbers, as text for `Ring`. Their last bit is the constant term."""
    parts = re.split(r";|[\])]\s*,\s*[\[(]", str(listed))
    words = (re.findall(r"""[^\s,\[\]()"']+""", part.replace("0o", "")) for part in parts)
    return ";".join(",".join(f"0o{word}" for word in part) for part in words)


def cyclic_code(
    q: int, m: int, polynomials: Any, twist: int | str = 1, *, octal: bool = False
) -> "Code":
    """The code that the shifts of (g1, g2, ...) span modulo x^m - twist.

    `polynomials` is text, in which `;` starts another generator. Or it is one polynomial, a list of
    them, or a list of such lists. A list of integers is a polynomial, from the constant term up.
    With `octal`, each number is a binary polynomial, as in tables: 13 is x^3 + x + 1.

    >>> cyclic_code(2, 7, "1 + x + x^3"), cyclic_code(3, 4, [[1], [1, 1, 2]], twist=-1)
    (<[7,4] code over GF(2)>, <[8,4] code over GF(3)>)
    """
    element = Elements(q)
    with at("the twist"):
        constant = element("".join(plain_symbols(str(twist)).split()))
    text = from_octal(polynomials) if octal else _as_text(polynomials, q)[0]
    generators = [split_polynomials(part) for part in text.split(";")]
    code = twisted_code(element, m, generators, constant)
    if m > 1 and re.fullmatch(r"(?:\s*-?(?:\d|[aw](?:\^\d)?)\s*(?:,|$)){2,}", text):
        said = f"{quoted(text)} is read as {len(generators[0])} constant polynomials."
        warnings.warn(f"{said} For the coefficients of one, put them in brackets.", stacklevel=2)
    return code


def _as_text(given: Any, q: int) -> tuple[str, int]:
    """The text, and 1, 2 or 3 for a polynomial, a generator or a list of generators."""
    if isinstance(given, str):
        return given, 1
    if hasattr(given, "coeffs") and hasattr(given, "field"):  # a polynomial of galois
        from .._algebra.code import linear_code, on_conway_field

        given = on_conway_field(linear_code(given.coeffs[None, ::-1], q)).generator[0]
    items = given.tolist() if hasattr(given, "tolist") else given
    if not isinstance(items, Sequence) or not items:
        raise InputError(f"{quoted(given)} is neither a polynomial nor a list of them.")
    if all(isinstance(item, Integral) for item in items):
        return f"[{', '.join(f'{int(item)}.0' for item in items)}]", 1  # 10 is not 1, 0
    texts, depths = zip(*(_as_text(item, q) for item in items), strict=True)
    if len(set(depths)) > 1 or depths[0] > 2:
        raise InputError("give a list of polynomials, or a list of such lists.")
    return (", " if depths[0] == 1 else "; ").join(texts), depths[0] + 1
