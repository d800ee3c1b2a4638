"""The commands that compare codes and write them out."""

import json
import sys
from typing import TYPE_CHECKING

import click

from .._formats import TARGETS, export_code
from . import options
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


@click.command(epilog=f"{options.CODE_HELP}\n\n{_MAP_HELP}")
@options.code
@_permutation
@options.threads
@_time_limit
@options.as_json
def automorphisms(
    code: "Code", permutation: bool, threads: int, clock: Clock, as_json: bool
) -> None:
    """Find a code's monomial group: its order and generators.

    \b
    Examples:
      duadic automorphisms --field 3 --circulant 0,1,2,2,1 --border 0,1,1
      duadic automorphisms matrix.txt --field 4 --permutation --json
    """
    from .._invariants import automorphism_group

    with clock.refusing("the automorphism group"):
        group = automorphism_group(
            code, monomial=not permutation, threads=threads, time_limit=clock.left()
        )
    sys.set_int_max_str_digits(0)  # an order may have more digits than Python prints by default
    lines = [f"order: {group.order}", *(f"generator: {_text(g)}" for g in group.generators)]
    click.echo(json.dumps(group.record()) if as_json else "\n".join(lines))


@click.command(epilog=_MAP_HELP)
@click.argument("files", nargs=2, metavar="FILE FILE")
@options.field
@_permutation
@options.threads
@_time_limit
@options.as_json
def equivalent(
    files: tuple[str, str],
    q: int | None,
    permutation: bool,
    threads: int,
    clock: Clock,
    as_json: bool,
) -> None:
    """Decide whether two codes are monomially equivalent.

    Each FILE holds a generator matrix. A verified map from the first onto the second is printed
    if there is one. The exit status is 0 for either answer.

    \b
    Examples:
      duadic equivalent ours.txt theirs.txt --field 3
      duadic equivalent ours.txt theirs.txt --field 3 --permutation --json
    """
    first, second = (options.from_file(file, q) for file in files)
    from .._invariants import equivalence

    with clock.refusing("the equivalence"):
        found = equivalence(
            first, second, monomial=not permutation, threads=threads, time_limit=clock.left()
        )
    if as_json:
        click.echo(json.dumps({"equivalent": bool(found), "map": found and found.record()}))
    else:
        click.echo(f"equivalent\nmap: {_text(found)}" if found else "not equivalent")


def _text(found: "MonomialMap") -> str:
    return ", ".join(f"{name} {values}" for name, values in found.record().items())


@click.command(epilog=options.CODE_HELP)
@options.code
@click.option("--to", type=click.Choice(TARGETS, case_sensitive=False), required=True)
def export(code: "Code", to: str) -> None:
    """Print a code for Magma, GAP, Sage or Python, or as text.

    \b
    Examples:
      duadic export --field 4 --circulant 0,2,3,3,2 --to gap
      duadic export from-magma.txt --to text
    """
    click.echo(export_code(code, to), nl=False)
