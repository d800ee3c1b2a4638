"""The commands about weights: the least, and how many words have each."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from .._errors import LimitError
from .._files import write_json
from .._formats.building import Reading
from . import naming, options
from .naming import answering
from .options import Clock
from .process import INTERRUPTED, note

if TYPE_CHECKING:
    from .._algebra.code import Code
    from .._engine import Distance

_FILE = click.Path(dir_okay=False, path_type=Path)
_symmetry = click.option(
    "--no-symmetry", "symmetry", flag_value=False, default=True, help="Use no symmetry of the code."
)


def _in_a_folder(_context: click.Context, _option: click.Parameter, file: Path | None) -> Any:
    """A mistyped place should fail now, not after an hour's search."""
    if file and not file.parent.is_dir():
        raise click.BadParameter(f"there is no folder {file.parent}.")
    return file


@click.command(epilog=naming.HELP)
@naming.codes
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
@_symmetry
@options.as_json
def distance(
    codes: list[Reading],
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
      duadic distance hard.txt --field 5 --time-limit 60 --checkpoint hard.json
    """
    if len(codes) > 1 and (proof or checkpoint):
        raise click.UsageError(f"--proof and --checkpoint take one code, not {len(codes)}.")
    for reading in codes:
        code = reading.code
        with answering(codes, reading, as_json) as answer:
            found, words, interrupted = _search(code, count, clock, checkpoint, seed, resources)
            record = {key: getattr(found, key) for key in ("length", "dimension", "lower", "upper")}
            record |= {"witness": found.witness}
            lines = _lines(code, found, words)
            answer(record | {"count": words}, lines, "; ".join(lines[:1] + lines[2:]))
        if found.symmetry != "none":
            note(f"Symmetry{f' of {reading.label}' * (len(codes) > 1)}: {found.symmetry}.")
        for text in reading.contradictions(found.lower, found.upper):
            note(f"Warning: {text}")
        if proof:
            matrix = {"q": code.q, "generator": code.generator.tolist()}
            write_json(proof, {**matrix, **record, "proof": found.proof})
        if interrupted:
            raise click.exceptions.Exit(INTERRUPTED)


def _search(
    code: "Code",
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
            code, time_limit=clock.left(), checkpoint=checkpoint, seed=seed, progress=True,
            **resources,
        )  # fmt: skip
    except Interrupted as stop:
        found, interrupted = stop.distance, True
    if not found.exact:
        cause = "Interrupted" if interrupted else "Out of time"
        advice = "The same command goes on from here." if checkpoint else "See --checkpoint."
        note(f"{cause}: the distance is only bounded. {advice}")
    elif count and not interrupted:
        try:
            words = _count(code, found.upper, clock, resources)
        except LimitError as error:
            note(f"No count: {error}")
        except KeyboardInterrupt:
            interrupted = True
    return found, words, interrupted


def _count(code: "Code", weight: int, clock: Clock, resources: dict[str, Any]) -> int:
    return _counts(code, weight, clock, resources)[weight] if weight else 0


def _counts(code: "Code", weight: int, clock: Clock, resources: dict[str, Any]) -> list[int]:
    from .._engine import weight_counts

    with clock.refusing(f"counting the words of weight up to {weight}"):
        return weight_counts(code, weight, time_limit=clock.left(), progress=True, **resources)


def _lines(code: "Code", found: "Distance", words: int | None) -> list[str]:
    shape = f"{found.length},{found.dimension}"
    if found.witness is None:
        return [f"[{shape}] code over GF({code.q}): it has no non-zero word, and no distance"]
    lines = [
        f"[{shape},{found.upper}] code over GF({code.q}): d = {found.upper}"
        if found.exact
        else f"[{shape}] code over GF({code.q}): {found.lower} <= d <= {found.upper}",
        f"witness: {' '.join(map(str, found.witness))}",
    ]
    if words is not None:
        lines.append(f"words of weight {found.upper}: {words}")
    return lines


@click.command(epilog=naming.HELP)
@naming.codes
@click.option("--up-to", type=click.IntRange(min=0), metavar="W", help="Count no heavier words.")
@_symmetry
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
        return _counts(code, up_to, clock, resources)
    from .._invariants import weight_distribution
    from .._invariants.deadline import deadline

    task = f"the weight distribution of {code}"
    with clock.refusing(task), deadline(clock.left(), task):
        return weight_distribution(code)
