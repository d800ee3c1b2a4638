"""A code as text that Magma, GAP, Sage or Python turns into the same code.

Those systems reduce an integer modulo p, so outside prime fields entries are powers of a generator.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING

from .._errors import InputError
from .elements import powers
from .text import quoted

if TYPE_CHECKING:
    from .._algebra.code import Code


def export_code(code: "Code", to: str) -> str:
    """The code's generator matrix for one of `TARGETS`. All but "python" read back.

    >>> from duadic import linear_code
    >>> export_code(linear_code([[1, 2, 3]], 4), "sage").splitlines()
    ['F.<w> = GF(4)', 'G = matrix(F, 1, 3, [', '  1, w, w^2', '])', 'C = LinearCode(G)']
    """
    if to.casefold() not in _WRITERS:
        raise InputError(f"cannot export to {quoted(to)}: choose from {', '.join(TARGETS)}.")
    from .._algebra.code import on_conway_field

    return _WRITERS[to.casefold()](on_conway_field(code)) + "\n"


def _magma(code: "Code") -> str:
    name, rows = "F<w>" if code._field.degree > 1 else "F", _rows(code, _of_w)
    return (
        f"{name} := GF({code.q});\n"
        f"G := Matrix(F, {len(rows)}, {code.length}, [F |\n{_lines(rows)}\n]);\n"
        "C := LinearCode(G);"
    )


def _gap(code: "Code") -> str:
    q, prime = code.q, code._field.degree == 1
    rows = [f"[{row}]" for row in _rows(code, lambda i: f"Z({q})^{i}", zero=f"0*Z({q})")]
    # GUAVA cannot build the zero code from a matrix.
    build = "GeneratorMatCode(G" if code.generator.any() else f"NullCode({code.length}"
    return (
        'LoadPackage("guava");;\n'
        f"F := GF({q});;\n"
        f"G := [\n{_lines(rows)}\n]{' * One(F)' if prime else ''};;\n"
        f"C := {build}, F);;"
    )


def _sage(code: "Code") -> str:
    name = "F.<w>" if code._field.degree > 1 else "F"
    # Sage builds the zero code only from a matrix without rows.
    rows = _rows(code, _of_w) if code.generator.any() else []
    return (
        f"{name} = GF({code.q})\n"
        f"G = matrix(F, {len(rows)}, {code.length}, [\n{_lines(rows)}\n])\n"
        "C = LinearCode(G)"
    )


def _text(code: "Code") -> str:
    return "\n".join([f"# generator matrix over GF({code.q})", *_rows(code, joint=" ")])


def _python(code: "Code") -> str:
    from .._families.circulants import double_circulant

    # A circulant is rebuilt as one, which keeps the symmetries that make its distance quick.
    half = code.length // 2
    if code.generator.shape == (half, 2 * half):
        right = code.generator[:, half:].tolist()
        bordered = [(second[1:], [*right[0][:2], second[0]]) for second in right[1:2]]
        for row, border in [(right[0], None), *bordered]:
            if (double_circulant(code._field, row, border).generator == code.generator).all():
                extra = f", border={border}" if border else ""
                return f"import duadic\n\ncode = duadic.circulant_code({code.q}, {row}{extra})"
    rows = _lines([f"[{row}]" for row in _rows(code)])
    return f"import duadic\n\ncode = duadic.linear_code([\n{rows}\n], {code.q})"


_WRITERS = {"magma": _magma, "gap": _gap, "sage": _sage, "text": _text, "python": _python}
TARGETS = tuple(_WRITERS)


def _rows(
    code: "Code", power: Callable[[int], str] | None = None, zero: str = "0", joint: str = ", "
) -> list[str]:
    """The entries are integers, or outside prime fields what `power` makes of their exponents."""
    names = [str(entry) for entry in range(code.q)]
    if power and code._field.degree > 1:
        names = [zero, *(power(powers(code.q).index(entry)) for entry in range(1, code.q))]
    matrix = code.generator.tolist() or [[0] * code.length]
    return [joint.join(names[entry] for entry in row) for row in matrix]


def _lines(rows: list[str]) -> str:
    return ",\n".join(f"  {row}" for row in rows)


def _of_w(exponent: int) -> str:
    return {0: "1", 1: "w"}.get(exponent, f"w^{exponent}")
