"""The commands that compare codes and write them out."""

import json
import sys
from typing import TYPE_CHECKING

import click

from .._formats import TARGETS, export_code
from .._formats.account import Reading
from .._formats.reading import only
from .._formats.text import at
from . import naming, options
from .naming import Naming, answering
from .options import Clock

if TYPE_CHECKING:
    from .._algebra.code import Code
    from .._invariants import MonomialMap

_MAP_HELP = """A map multiplies coordinate i by scalars[i], then moves it to place permutation[i].
Coordinates count from 0."""

_permutation = click.option(
    "--permutation", is_flag=True, help="Allow permutations only, with no scaling of coordinates."
)
_time_limit = options.time_limit("Give up after this many seconds; inf for never.", default=300.0)


@click.command(epilog=f"{naming.HELP}\n\n{_MAP_HELP}")
@naming.codes
@_permutation
@options.threads
@_time_limit
@options.as_json
def automorphisms(
    codes: list[Reading], permutation: bool, threads: int, clock: Clock, as_json: bool
) -> None:
    """Find a code's monomial group: its order and generators.

    \b
    Examples:
      duadic automorphisms --field 3 --circulant 0,1,2,2,1 --border 0,1,1
      duadic automorphisms matrix.txt --field 4 --permutation --json
    """
    from .._invariants import automorphism_group

    sys.set_int_max_str_digits(0)  # an order may have more digits than Python prints by default
    for reading in codes:
        with answering(codes, reading, as_json) as answer, clock.refusing("the automorphism group"):
            group = automorphism_group(
                reading.code, monomial=not permutation, threads=threads, time_limit=clock.left()
            )
            lines = [f"order: {group.order}", *(f"generator: {_text(g)}" for g in group.generators)]
            answer(group.record(), lines, lines[0])


@click.command(epilog=_MAP_HELP)
@click.argument("files", nargs=-1, metavar="FILE CODE")
@naming.arguments
@_permutation
@options.threads
@_time_limit
@options.as_json
def equivalent(
    files: tuple[str, ...],
    naming: Naming,
    permutation: bool,
    threads: int,
    clock: Clock,
    as_json: bool,
) -> None:
    """Decide whether two codes are monomially equivalent.

    A verified map from the first onto the second is printed if there is one. The exit status is 0
    for either answer. CODE is another FILE, or is given by --circulant, --cyclic or --residue.

    \b
    Examples:
      duadic equivalent ours.txt theirs.txt --field 3
      duadic equivalent ours.txt theirs.txt --field 3 --permutation --json
      duadic equivalent golay.txt --field 2 --residue 23 --extend
    """
    if len(files) + len(naming.constructions()) != 2:
        raise click.UsageError("give 2 values: two FILEs, or one and a construction.")
    first, second = map(_one, naming.codes(files))
    from .._invariants import equivalence

    with clock.refusing("the equivalence"):
        found = equivalence(
            first, second, monomial=not permutation, threads=threads, time_limit=clock.left()
        )
    if as_json:
        read = [code.reading and code.reading.record() for code in (first, second)]
        answer = {"equivalent": bool(found), "map": found and found.record()}
        click.echo(json.dumps(answer | {"read": read}))
    else:
        click.echo(f"equivalent\nmap: {_text(found)}" if found else "not equivalent")


def _one(codes: list[Reading]) -> "Code":
    with at(codes[0].source):
        return only(codes).code


def _text(found: "MonomialMap") -> str:
    return ", ".join(f"{name} {values}" for name, values in found.record().items())


@click.command(epilog=naming.HELP)
@naming.codes
@click.option("--to", type=click.Choice(TARGETS, case_sensitive=False), required=True)
def export(codes: list[Reading], to: str) -> None:
    """Print a code for Magma, GAP, Sage or Python, or as text.

    \b
    Examples:
      duadic export --field 4 --circulant 0,2,3,3,2 --to gap
      duadic export from-magma.txt --to text
    """
    click.echo(export_code(_one(codes), to), nl=False)
