"""`duadic weights`: how many words have each weight."""

from typing import TYPE_CHECKING, Any

import click

from .._errors import LimitError
from .._formats.account import Reading
from . import naming, options
from .naming import answering
from .options import Clock
from .process import note

if TYPE_CHECKING:
    from .._algebra.code import Code
    from .._invariants.weights.method import Distribution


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

    The command takes the cheapest exact method, and names it. It refuses a whole distribution
    that would take far longer than --time-limit or, without one, more than an hour. Low weights
    can be counted in far larger codes.

    \b
    Examples:
      duadic weights --field 3 --circulant 0,1,2,2,1 --border 0,1,1
      duadic weights --field 2 --residue 71 --extend
      duadic weights matrix.txt --field 2 --up-to 16 --json
    """
    for reading in codes:
        last = reading.code.length if up_to is None else min(up_to, reading.code.length)
        with answering(codes, reading, as_json) as answer:
            found = _distribution(reading.code, last, clock, resources)
            counts = found.counts[: last + 1]
            pairs = [(weight, count) for weight, count in enumerate(counts) if count]
            table = ["weight\tcount", *(f"{weight}\t{count}" for weight, count in pairs)]
            record = {"counts": counts} | ({"method": found.method} if up_to is None else {})
            answer(record, table, " ".join(f"A{w}={count}" for w, count in pairs))
        note(f"Method{f' for {reading.label}' * (len(codes) > 1)}: {found.method}.")


def light_counts(code: "Code", weight: int, clock: Clock, resources: dict[str, Any]) -> list[int]:
    return _distribution(code, weight, clock, resources).counts[: weight + 1]


def _distribution(
    code: "Code", last: int, clock: Clock, resources: dict[str, Any]
) -> "Distribution":
    from .._invariants.weights import distribution
    from .._invariants.weights.choice import OutOfReachError

    up_to, task = None, f"the weight distribution of {code}"
    if last < code.length:
        up_to, task = last, f"counting the words of weight up to {last}"
    try:
        return distribution(code, time_limit=clock.left(), progress=True, up_to=up_to, **resources)
    except OutOfReachError:
        raise  # its estimate says more than that the time is up
    except LimitError:
        with clock.refusing(task):
            raise
