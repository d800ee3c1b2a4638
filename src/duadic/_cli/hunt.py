"""`duadic hunt`: look for a code of a given distance."""

import json
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from .._errors import InputError
from .._files import write_json
from .._formats.notations import finds
from .._formats.text import at, read_text
from .._hunt.target import EUCLIDEAN, HERMITIAN, SHAPES, Target
from . import options
from .distance import _FILE, _in_a_folder
from .options import Clock
from .process import note

if TYPE_CHECKING:
    from .._hunt.api import HuntResult

_POSITIVE = click.IntRange(min=1)


@click.command()
@click.option("--field", "q", type=int, metavar="Q", help="The field's order.")
@click.option("--length", type=_POSITIVE, metavar="N")
@click.option("--dimension", type=_POSITIVE, metavar="K")
@click.option("--distance", type=_POSITIVE, metavar="D", help="By default one above the snapshot.")
@click.option("--order", type=_POSITIVE, metavar="M", help="Only circulants of this order.")
@click.option("--shape", type=click.Choice(SHAPES), help="Only codes of this shape.")
@click.option("--self-dual", is_flag=True, help="Only self-dual codes.")
@click.option(
    "--form",
    type=click.Choice([EUCLIDEAN, HERMITIAN]),
    help="Self-dual under this inner product. --self-dual alone allows both if Q is a square.",
)
@click.option(
    "--seed",
    type=click.IntRange(0, 2**32 - 1),
    default=0,
    metavar="N",
    help="Another seed draws other candidates.",
)
@click.option("--tries", type=_POSITIVE, metavar="N", help="Give up after so many candidates.")
@click.option(
    "--work",
    type=click.FloatRange(min=0),
    metavar="S",
    help="Give up after so many seconds of estimated work, which are the same on any machine.",
)
@click.option(
    "--rebuild",
    metavar="FIND",
    help="Search nothing, but prove this construction, or the one in this certificate or file.",
)
@options.threads
@options.time_limit("Stop after this many seconds.")
@options.memory
@click.option("--checkpoint", type=_FILE, help="Save the hunt here, and go on from it.")
@click.option("--proof", type=_FILE, callback=_in_a_folder, help="Write a find's certificate here.")
@options.as_json
def hunt(
    rebuild: str | None,
    form: str | None,
    clock: Clock,
    proof: Path | None,
    as_json: bool,
    **given: Any,
) -> None:
    """Look for a code that beats the tables, or has a given distance, and prove it.

    A find is printed as one line, which the other commands read. The exit status is 0 with or
    without one.

    \b
    Examples:
      duadic hunt --field 5 --length 92 --dimension 69 --proof found.json
      duadic hunt --field 3 --length 76 --dimension 38 --distance 18 --self-dual
      duadic hunt --field 2 --length 63 --dimension 21 --distance 18 --shape cyclic
      duadic hunt --rebuild found.json
    """
    if proof and given["checkpoint"] and proof.resolve() == given["checkpoint"].resolve():
        raise click.UsageError("--proof and --checkpoint need a file each.")
    given["self_dual"] = form or given["self_dual"]
    result = _hunted(clock, given) if rebuild is None else _rebuilt(rebuild, clock, given)
    if as_json:
        click.echo(json.dumps(result.record()))
    elif found := result.certificate:
        exact, shape = result.lower == result.upper, f"{result.length},{result.dimension}"
        click.echo(
            f"# [{shape},{result.lower}] code over GF({found['q']}): d = {result.lower}"
            if exact
            else f"# [{shape}] code over GF({found['q']}): {result.lower} <= d <= {result.upper}"
        )
        click.echo(result.construction)
    click.echo(result.message, err=as_json or result.found)
    if result.outcome in ("stopped", "budget"):
        note(
            "The checkpoint lets it go on from here."
            if given["checkpoint"]
            else "See --checkpoint."
        )
    if found := result.certificate:
        from .._bounds.snapshot import standing

        entry = found["q"], result.length, result.dimension
        if words := standing(entry, (found["lower"], found["upper"])):
            note(words)
        if proof:
            write_json(proof, found)
    elif proof:
        note(f"{proof} was not written.")


def _hunted(clock: Clock, given: dict[str, Any]) -> "HuntResult":
    for name, flag in (("q", "field"), ("length", "length"), ("dimension", "dimension")):
        if given[name] is None:
            raise click.UsageError(f"Missing option '--{flag}'.")
    Target(given["q"], given["length"], given["dimension"], 1)  # a mistake should cost no import
    from .._hunt.api import hunt

    return hunt(time_limit=clock.left(), progress=True, **given)


def _rebuilt(find: str, clock: Clock, given: dict[str, Any]) -> "HuntResult":
    options = {name: given[name] for name in ("threads", "memory_mb", "checkpoint", "seed")}
    if any(given[name] for name in given if name not in (*options, "distance")):
        raise click.UsageError(
            "--rebuild searches nothing, so of the target it takes only --distance."
        )
    given_as_text = finds.recognises(find)
    content = find if given_as_text else read_text(find)
    with at("--rebuild" if given_as_text else find):
        text, stated = _construction(content)
    from .._hunt.api import rebuild

    distance = given["distance"] or stated
    return rebuild(text, distance, time_limit=clock.left(), progress=True, **options)


def _construction(text: str) -> tuple[str, int | None]:
    """With the distance that a certificate or a JSON answer states."""
    if finds.recognises(text) and len(entries := finds.entries(text)) == 1:
        return entries[0][3], None
    with suppress(ValueError, RecursionError, KeyError, TypeError, AttributeError):
        record = json.loads(text)
        construction = record.get("origin", record)["construction"]
        if isinstance(construction, str) and isinstance(record["lower"], int):
            return construction, record["lower"]
    raise InputError("this is neither one construction nor the certificate of a hunt's find.")
