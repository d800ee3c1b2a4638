"""`duadic distance`: the least weight of a code."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from .._bounds.snapshot import standing
from .._certificates.certificate import certified
from .._errors import LimitError
from .._files import write_json
from .._formats.account import Reading
from . import naming, options
from .naming import answering
from .options import Clock
from .process import INTERRUPTED, note
from .weights import light_counts

if TYPE_CHECKING:
    from .._algebra.code import Code
    from .._engine import Distance

_FILE = click.Path(dir_okay=False, path_type=Path)


def _in_a_folder(_context: click.Context, _option: click.Parameter, file: Path | None) -> Any:
    """A mistyped place should fail now, not after an hour's search."""
    if file and not file.parent.is_dir():
        raise click.BadParameter(f"there is no folder {file.parent}.")
    return file


@click.command(epilog=naming.HELP)
@naming.codes
@click.option(
    "--at-least",
    type=click.IntRange(min=1),
    metavar="D",
    help="Stop once the distance is proved to be D or more, or at the first lighter word.",
)
@click.option("--count", is_flag=True, help="Also count the words of minimum weight.")
@options.threads
@options.time_limit("Stop after this many seconds, and print the interval proved so far.")
@options.memory
@click.option("--checkpoint", type=_FILE, help="Save the search here, and go on from it.")
@click.option(
    "--seed",
    type=click.IntRange(0, 2**32 - 1),
    default=0,
    metavar="N",
    help="Another seed proves the distance with other windows and coordinate order.",
)
@click.option("--proof", type=_FILE, callback=_in_a_folder, help="Write a certificate here.")
@options.symmetry
@options.as_json
def distance(
    codes: list[Reading],
    at_least: int | None,
    count: bool,
    clock: Clock,
    checkpoint: Path | None,
    seed: int,
    proof: Path | None,
    as_json: bool,
    **resources: Any,
) -> None:
    """Find the exact minimum distance of a linear code.

    Ctrl-C prints the interval proved so far.

    \b
    Examples:
      duadic distance --field 3 --circulant 0,1,2,2,1 --border 0,1,1
      duadic distance matrix.txt --field 4 --count --json
      duadic distance --field 2 --cyclic 7 --polynomials '1 + x + x^3'
      duadic distance --field 2 --residue 47 --extend
      duadic distance --field 2 --residue 47 --at-least 9 --proof nine.json
      duadic distance hard.txt --field 5 --time-limit 60 --checkpoint hard.json
    """
    if len(codes) > 1 and (proof or checkpoint):
        raise click.UsageError(f"--proof and --checkpoint take one code, not {len(codes)}.")
    for reading in codes:
        code = reading.code
        with answering(codes, reading, as_json) as answer:
            found, words, interrupted = _search(
                code, at_least, count, clock, checkpoint, seed, resources
            )
            record = {key: getattr(found, key) for key in ("length", "dimension", "lower", "upper")}
            record |= {"witness": found.witness}
            lines = _lines(code, found, at_least, words)
            answer(record | {"count": words}, lines, "; ".join(lines[:1] + lines[2:]))
        if found.symmetry != "none":
            note(f"Symmetry{f' of {reading.label}' * (len(codes) > 1)}: {found.symmetry}.")
        for text in reading.contradictions(found.lower, found.upper):
            note(f"Warning: {text}")
        if verdict := standing((code.q, code.length, code.dimension), (found.lower, found.upper)):
            note(f"{f'{reading.label}: ' * (len(codes) > 1)}{verdict}")
        if proof:
            write_json(proof, certified(code, found).record())
        if interrupted:
            raise click.exceptions.Exit(INTERRUPTED)


def _search(
    code: "Code",
    at_least: int | None,
    count: bool,
    clock: Clock,
    checkpoint: Path | None,
    seed: int,
    resources: dict[str, Any],
) -> tuple["Distance", int | None, bool]:
    """The distance, the number of lightest words if they were counted, and whether Ctrl-C came."""
    from .._engine import Interrupted, minimum_distance

    words, interrupted = None, False
    try:
        found = minimum_distance(
            code, at_least=at_least, time_limit=clock.left(), checkpoint=checkpoint, seed=seed,
            progress=True, **resources,
        )  # fmt: skip
    except Interrupted as stop:
        found, interrupted = stop.distance, True
    if not found.exact and (at_least is None or found.lower < at_least <= found.upper):
        cause = "Interrupted" if interrupted else "Out of time"
        advice = "The same command goes on from here." if checkpoint else "See --checkpoint."
        note(f"{cause}: the distance is only bounded. {advice}")
    elif count and not found.exact:
        note("No count: --at-least stopped before the distance was exact.")
    elif count and not interrupted:
        try:
            words = _count(code, found.upper, clock, resources)
        except LimitError as error:
            note(f"No count: {error}")
        except KeyboardInterrupt:
            interrupted = True
    return found, words, interrupted


def _count(code: "Code", weight: int, clock: Clock, resources: dict[str, Any]) -> int:
    return light_counts(code, weight, clock, resources)[weight] if weight else 0


def _lines(code: "Code", found: "Distance", at_least: int | None, words: int | None) -> list[str]:
    shape = f"{found.length},{found.dimension}"
    if found.witness is None:
        return [f"[{shape}] code over GF({code.q}): it has no non-zero word, and no distance"]
    lines = [
        f"[{shape},{found.upper}] code over GF({code.q}): d = {found.upper}"
        if found.exact
        else f"[{shape}] code over GF({code.q}): {found.lower} <= d <= {found.upper}",
        f"witness: {' '.join(map(str, found.witness))}",
    ]
    if at_least:
        verdict = (
            "yes" if found.lower >= at_least else "no" if found.upper < at_least else "unknown"
        )
        lines.append(f"d >= {at_least}: {verdict}")
    if words is not None:
        lines.append(f"words of weight {found.upper}: {words}")
    return lines
