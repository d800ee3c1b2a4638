"""The polynomial on which a file builds its field."""

import re
from contextlib import suppress

from .._errors import InputError
from .._limits import characteristic
from .draft import Draft, Relation
from .elements import Elements, digits, plain_symbols
from .polynomials import Ring
from .text import at, quoted


def elements_of(draft: Draft, q: int, modulus: object) -> Elements:
    """The reader of entries, on the user's polynomial, or else the file's, or else Conway's."""
    conway, roots = Elements(q), list(range(characteristic(q), q))
    if modulus is not None and not roots:
        raise InputError(f"--modulus is for a field that is not prime, and this is GF({q}).")
    stated = draft.relations if modulus is None else [Relation("--modulus", str(modulus))]
    for place, text, firm, doubtful in dict.fromkeys(stated if roots else ()):
        found = _roots(text, conway, roots)
        if found and not doubtful:
            roots = found
        elif found is not None and roots[0] not in found and (firm or found or text[0] != "x"):
            cause = "is not taken to" if found else "does not"
            message = f"{place}: {quoted(text)} {cause} define GF({q})"
            if firm:
                raise InputError(f"{message}. Is it reducible, or one of two? See --modulus.")
            draft.warnings.append(f"{message}. To name the field's polynomial, give --modulus.")
    element = Elements(q, draft.program, roots[0] if roots else None)
    for place, left, right in draft.equalities:
        with at(place):
            plain = Elements(q, root=element.root)
            if (roots or "Z(" in right) and plain(left) != plain(right):
                raise InputError(f"duadic does not number {left} = {right}. Write powers instead.")
    return element


def _roots(text: str, conway: Elements, roots: list[int]) -> list[int] | None:
    """Those of the candidates for the generator that are roots. None if that says nothing."""
    with suppress(ValueError):  # a number's digits are its coefficients
        number = int(text[:20], 0)
        text = "+".join(f"{number // conway.p**i % conway.p}*x^{i}" for i in range(64))
    left, _, right = plain_symbols(text).partition("=")
    variable = re.search(r"[^\W\d_]", left)
    try:
        ring = Ring(Elements(conway.p), 128, variable=variable[0] if variable else "x")
        coefficients = ring.expression(f"{left}-({right or 0})")
    except InputError:
        return []
    degree = max((i for i, c in enumerate(coefficients) if c), default=0)
    found = [x for x in roots if not conway.value_at(x, coefficients[: degree + 1])]
    table = digits(conway.q)
    found = [x for x in found if len({conway.value_at(x, row) for row in table}) == conway.q]
    return found if degree == len(table[0]) else None if right and roots[0] in found else []
