"""`duadic bounds`: what is known of the best code with given parameters."""

import json
import shlex
from dataclasses import asdict

import click

from . import options


@click.command()
@click.option("--field", "q", type=int, required=True, metavar="Q", help="The field's order.")
@click.option("--length", type=click.IntRange(min=1), required=True, metavar="N")
@click.option("--dimension", type=click.IntRange(min=1), required=True, metavar="K")
@options.as_json
def bounds(q: int, length: int, dimension: int, as_json: bool) -> None:
    """Look up bounds on the best distance of a linear [N, K] code.

    Prints the lower bound in our snapshot of codetables.de, an upper bound, and the best lower
    bound that a stored certificate gives, with its code and the steps from there.

    \b
    Examples:
      duadic bounds --field 7 --length 82 --dimension 40
    """
    from .._bounds import standing
    from .._bounds.snapshot import DATE

    found = standing.bounds(q, length, dimension)
    if as_json:
        click.echo(json.dumps(asdict(found)))
        return
    click.echo(f"[{length},{dimension}] over GF({q})")
    click.echo(f"listed:   {found.listed or 'nothing'}, in the {DATE} snapshot of codetables.de")
    click.echo(f"upper:    {found.upper}")
    if found.verified is None:
        click.echo("verified: no stored certificate gives such a code")
        return
    click.echo(f"verified: {found.verified}, from {found.code}{found.steps and ': '}{found.steps}")
    if found.listed and found.verified > found.listed:
        click.echo("This exceeds the lower bound in the snapshot, and need not be a record.")
    file = shlex.quote(str(found.certificate))
    click.echo(f"That rests on a receipt. To recompute it: duadic verify {file}")
