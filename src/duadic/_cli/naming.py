"""The arguments that name a code: a file, or a construction."""

import json
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from functools import wraps
from typing import TYPE_CHECKING, Any

import click

from .._errors import InputError
from .._formats import cyclic_code, parse_elements
from .._formats.account import Reading
from .._formats.draft import Choices
from .._formats.reading import readings
from .._formats.text import at
from .._limits import characteristic, check_length, check_residue
from .options import Command
from .process import note

if TYPE_CHECKING:
    from .._algebra.code import Code

HELP = """CODE is a FILE that holds a matrix or several labelled ones (- for standard input), or a
code given by --circulant, --cyclic or --residue. Integers name field elements as galois does: in
GF(4), 2 = w and 3 = w^2. A line on standard error says how FILE was read."""

_OPTIONS = (
    ("--field", "q", int, "Q", "The field's order, unless the file states it."),
    ("--check", "check", bool, None, "FILE is a parity-check matrix."),
    ("--columns", "columns", bool, None, "FILE's matrix is transposed: its columns are the rows."),
    ("--systematic", "systematic", bool, None, "FILE holds the A of (I | A)."),
    ("--modulus", "modulus", str, "POLY", "The polynomial of FILE's field, as x^3+x^2+1 or 13."),
    ("--lines", "lines", str, "A-B", "Read only these lines of FILE."),
    ("--circulant", "circulant", str, "0,1,2,...", "The first row of D in (I | D)."),
    ("--border", "border", str, "ALPHA,BETA,GAMMA", "The circulant's border."),
    ("--cyclic", "cyclic", int, "M", "Span the shifts of --polynomials modulo x^M - A."),
    ("--polynomials", "polynomials", str, "G1,G2,...", "In x, or as coefficients from x^0 up."),
    ("--octal", "octal", bool, None, "The polynomials are binary, in octal: 13 is x^3 + x + 1."),
    ("--twist", "twist", str, "A", "The A of x^M - A; by default 1."),
    ("--residue", "residue", int, "P", "The quadratic residue code of length P."),
    ("--extend", "extend", bool, None, "Its extension, of length P + 1."),
)
_CHOICES = "give either a FILE, or one of --circulant, --cyclic and --residue"


@dataclass(frozen=True)
class Naming:
    q: int | None
    check: bool
    columns: bool
    systematic: bool
    modulus: str | None
    lines: str | None
    circulant: str | None
    border: str | None
    cyclic: int | None
    polynomials: str | None
    octal: bool
    twist: str | None
    residue: int | None
    extend: bool

    def constructions(self) -> list[str]:
        names = ("circulant", "cyclic", "residue")
        return [name for name in names if getattr(self, name) is not None]

    def codes(self, files: tuple[str, ...]) -> list[list[Reading]]:
        """The codes of each file, and then the constructed one."""
        choices = Choices(*(getattr(self, name) for name in Choices._fields))
        chosen = [name for name in Choices._fields[1:] if getattr(self, name) not in (None, False)]
        for stray, needs in (
            (self.octal and self.cyclic is None, "--octal needs --cyclic"),
            (self.border is not None and self.circulant is None, "--border needs --circulant"),
            (self.extend and self.residue is None, "--extend needs --residue"),
            (self.twist is not None and self.cyclic is None, "--twist needs --cyclic"),
            (
                (self.cyclic is None) != (self.polynomials is None),
                "--cyclic goes with --polynomials",
            ),
            *((not files, f"--{name} needs a FILE") for name in chosen),
        ):
            if stray:
                raise click.UsageError(f"{needs}: {_CHOICES}.")
        found = [readings("/dev/stdin" if f == "-" else f, choices) for f in files]
        found += [[self._constructed(name)] for name in self.constructions()]
        for reading in (reading for codes in found for reading in codes):
            if reading.code.reading:
                note(f"Read {reading.placed(str(reading.code.reading))}")
            for text in reading.warnings:
                note(f"Warning: {reading.placed(text)}")
        return found

    def _constructed(self, name: str) -> Reading:
        if self.q is None:
            raise click.UsageError(f"--{name} needs the field's order, as in --field 3.")
        characteristic(self.q)
        if name == "circulant":
            return Reading(_double_circulant(self.q, self.circulant or "", self.border))
        if name == "residue":
            check_residue(self.q, self.residue or 0, self.extend)
            from .._families.cyclic import residue_code

            return Reading(residue_code(self.q, self.residue or 0, extend=self.extend))
        with warnings.catch_warnings(record=True, action="always", category=UserWarning) as caught:
            twist = 1 if self.twist is None else self.twist
            code = cyclic_code(self.q, self.cyclic or 0, self.polynomials, twist, octal=self.octal)
        return Reading(code, warnings=tuple(str(warning.message) for warning in caught))


def _double_circulant(q: int, circulant: str, border: str | None) -> "Code":
    with at("--border"):
        edge = None if border is None else parse_elements(border, q)
        if edge and len(edge) != 3:
            raise InputError(f"a border is alpha, beta, gamma: 3 entries, not {len(edge)}.")
    with at("--circulant"):
        try:
            row = parse_elements(circulant, q)
        except InputError:
            if "x" not in circulant.lower():
                raise
            row = ()
        if not row or (
            len(row) == 1 and re.search(r"x[-+^]|[-+]x|\+.*\^|\^.*\+", circulant.replace(" ", ""))
        ):
            raise InputError(
                "this looks like a polynomial, not a row of entries. For (I | D), give "
                "--cyclic M --polynomials '1, POLYNOMIAL'."
            )
        check_length(2 * (len(row) + bool(edge)))
    from .._families.circulants import circulant_code

    return circulant_code(q, row, edge)


def arguments(command: Command) -> Command:
    """Give the command a `naming`."""

    @wraps(command)
    def named(**others: Any) -> None:
        command(naming=Naming(**{f.name: others.pop(f.name) for f in fields(Naming)}), **others)

    for flag, name, kind, metavar, help in reversed(_OPTIONS):
        settings: dict[str, Any] = {"is_flag": True} if kind is bool else {"type": kind}
        click.option(flag, name, metavar=metavar, help=help, **settings)(named)
    return named


def codes(command: Command) -> Command:
    """Give the command the `codes` that CODE names: one, unless it is a file of several."""

    @click.argument("file", required=False, metavar="CODE")
    @arguments
    @wraps(command)
    def with_codes(file: str | None, naming: Naming, **others: Any) -> None:
        files = () if file is None else (file,)
        if len(files) + len(naming.constructions()) != 1:
            raise click.UsageError(f"{_CHOICES}.")
        command(codes=naming.codes(files)[0], **others)

    return with_codes


@contextmanager
def answering(
    codes: list[Reading], reading: Reading, as_json: bool
) -> Iterator[Callable[[dict[str, Any], list[str], str], None]]:
    """A function that prints an answer: in full for one code, in a labelled line for several."""

    def answer(record: dict[str, Any], lines: list[str], brief: str) -> None:
        record = record | ({"read": read.record()} if (read := reading.code.reading) else {})
        if len(codes) == 1:
            click.echo(json.dumps(record) if as_json else "\n".join(lines))
        elif as_json:
            click.echo(json.dumps({"label": reading.label, **record}))
        else:
            click.echo(f"{reading.label}\t{brief}")

    if len(codes) == 1:
        yield answer
    else:
        with at(reading.label):
            yield answer
