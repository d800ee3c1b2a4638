"""A find in one line: the generators of a quasi-twisted code, and the steps that follow.

    QT q=3 m=5: 1, 01221 | 01; 0, 11111 | 10

docs/hunting.md defines the notation.
"""

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .._errors import InputError
from .._formats.elements import Elements, check_entries, split_entries, unpacked
from .._formats.notations.finds import START
from .._formats.polynomials import Ring as Polynomials
from .._formats.polynomials import split_polynomials
from .._formats.text import at, quoted
from .._limits import check_length

if TYPE_CHECKING:
    from .._algebra.code import Code

STEPS = "shorten", "subcode", "puncture"


@dataclass(frozen=True)
class Construction:
    q: int
    order: int
    twist: int
    generators: tuple[tuple[int, ...], ...]
    """Each has its blocks, and then its border."""
    border: int = 0
    shorten: int = 0
    """So many of the first coordinates."""
    subcode: int = 0
    """So many of the last rows of the echelon basis are then dropped."""
    puncture: int = 0
    """So many of the last coordinates."""

    @property
    def _cycled(self) -> int:
        return len(self.generators[0]) - self.border

    def parent(self) -> "Code":
        """The code before the steps, with its shift."""
        import numpy as np

        from .._algebra.code import Code
        from .._algebra.fields import field
        from .._algebra.linear import echelon
        from .ring import Ring

        m, generators = self.order, np.array(self.generators, dtype=np.uint8)
        rows = np.vstack(list(Ring(field(self.q), m, self.twist).rows(generators, self.border, m)))
        independent = echelon(field(self.q), rows.T)[1]
        shift = [i - i % m + (i + 1) % m if i < self._cycled else i for i in range(rows.shape[1])]
        basis = rows[independent] if len(independent) else rows[:1]
        return Code(field(self.q), basis, (tuple(shift),) * (m > 1))

    def code(self) -> "Code":
        from .._algebra.operations import puncture, shorten, subcode

        code = self.parent()
        if self.shorten:
            code = shorten(code, range(self.shorten))
        if self.subcode:
            code = subcode(code, code.dimension - self.subcode)
        if self.puncture:
            code = puncture(code, range(code.length - self.puncture, code.length))
        return code

    def __str__(self) -> str:
        keys = {"q": self.q, "m": self.order, "twist": self.twist * (self.twist != 1)}
        keys |= {step: getattr(self, step) for step in STEPS}
        head = " ".join(f"{key}={value}" for key, value in keys.items() if value)
        return f"QT {head}: {'; '.join(map(self._generator, self.generators))}"

    def _generator(self, symbols: tuple[int, ...]) -> str:
        separator, texts = " " * (self.q > 10), []
        for start in range(0, self._cycled, self.order):
            block = list(symbols[start : start + self.order])
            while len(block) > 1 and not block[-1]:
                block.pop()
            texts.append(separator.join(map(str, block)))
        border = separator.join(map(str, symbols[self._cycled :]))
        return ", ".join(texts) + f" | {border}" * bool(border)


def order_of_field(text: str) -> int:
    return _keys(text)[0]["q"]


def parse(text: str, element: Elements | None = None) -> Construction:
    """
    >>> print(parse("QT q=4 m=3 twist=w puncture=1: 1, w + x^2"))
    QT q=4 m=3 twist=2 puncture=1: 1, 201
    """
    (keys, twist_text), body = _keys(text), text.partition(":")[2]
    element, m = element or Elements(keys["q"]), keys["m"]
    with at("the twist"):
        twist = element(twist_text)
    if m < 1 or not twist:
        raise InputError("x^m - a needs m of at least 1, and a twist a that is not 0.")
    check_length(m)
    polynomials, generators, layouts = Polynomials(element, m, twist), [], set()
    for number, generator in enumerate(body.split(";"), 1):
        with at(f"generator {number}"):
            blocks, bar, rest = generator.partition("|")
            parts = split_polynomials(blocks)
            border = element.row(unpacked(split_entries(rest), element.q)) if bar else []
            check_length(m * len(parts) + len(border))
            check_entries(number * m * m * len(parts))
            generators.append((*(c for part in parts for c in polynomials(part)), *border))
            layouts.add((len(parts), len(border)))
            if len(layouts) > 1:
                raise InputError(
                    "it differs from the first in its number of polynomials or its border."
                )
    if border and twist != 1:
        raise InputError("a code with a border has no twist.")
    steps = [keys.get(step, 0) for step in STEPS]
    if steps[0] + steps[2] >= len(generators[0]):
        raise InputError(f"its steps leave none of the {len(generators[0])} coordinates.")
    return Construction(element.q, m, twist, tuple(generators), len(border), *steps)


def _keys(text: str) -> tuple[dict[str, int], str]:
    """The numbers before the colon, and the twist as it is written."""
    head, colon, _ = text.partition(":")
    if not START.match(head) or not colon:
        raise InputError("a construction is written as in 'QT q=2 m=7: 1101'.")
    given: dict[str, str] = {}
    for pair in re.sub(r"\s*=\s*", "=", head).replace(",", " ").split()[1:]:
        key, _, value = pair.partition("=")
        if key not in ("q", "m", "twist", *STEPS) or key in given:
            raise InputError(
                f"{quoted(pair)} is out of place. Give q, m, twist, {', '.join(STEPS)} once."
            )
        if key != "twist" and not re.fullmatch(r"[0-9]{1,9}", value):
            raise InputError(f"{key} must be a whole number, not {quoted(value)}.")
        given[key] = value
    if not {"q", "m"} <= set(given):
        raise InputError("a construction needs its field q and its order m.")
    twist = given.pop("twist", "1")
    return {key: int(value) for key, value in given.items()}, twist
