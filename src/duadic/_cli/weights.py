"""`duadic weights`: how many words have each weight."""

from typing import TYPE_CHECKING, Any

import click

from .._formats.building import Reading
from . import naming, options
from .naming import answering
from .options import Clock

if TYPE_CHECKING:
    from .._algebra.code import Code


@click.command(epilog=naming.HELP)
@naming.codes
@click.option("--up-to", type=click.IntRange(min=0), metavar="W", help="Count no heavier words.")
@options.symmetry
@options.threads
@options.time_limit("Give up after this many seconds.")
@options.memory
@options.as_json
def weights(
    codes: list[Reading], up_to: int | None, clock: Clock, as_json: bool, **resources: Any
) -> None:
    """Count the words of each weight.

    The whole distribution needs the code or its dual to be small. Light words can be counted in
    far larger codes.

    \b
    Examples:
      duadic weights --field 3 --circulant 0,1,2,2,1 --border 0,1,1
      duadic weights matrix.txt --field 2 --up-to 16 --json
    """
    for reading in codes:
        with answering(codes, reading, as_json) as answer:
            counts = _distribution(reading.code, up_to, clock, resources)
            pairs = [(weight, count) for weight, count in enumerate(counts) if count]
            table = ["weight\tcount", *(f"{weight}\t{count}" for weight, count in pairs)]
            answer({"counts": counts}, table, " ".join(f"A{w}={count}" for w, count in pairs))


def _distribution(
    code: "Code", up_to: int | None, clock: Clock, resources: dict[str, Any]
) -> list[int]:
    if up_to is not None and up_to < code.length:
        return light_counts(code, up_to, clock, resources)
    from .._invariants import weight_distribution
    from .._invariants.deadline import deadline

    task = f"the weight distribution of {code}"
    with clock.refusing(task), deadline(clock.left(), task):
        return weight_distribution(code)


def light_counts(code: "Code", weight: int, clock: Clock, resources: dict[str, Any]) -> list[int]:
    from .._engine import weight_counts

    with clock.refusing(f"counting the words of weight up to {weight}"):
        return weight_counts(code, weight, time_limit=clock.left(), progress=True, **resources)
