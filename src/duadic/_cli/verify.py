"""The command that recomputes a certificate, or the lower bounds of a results folder."""

import json
import math
import time
from pathlib import Path
from typing import Any

import click

from .._errors import InputError
from . import options
from .options import Clock
from .process import BAD_INPUT, note

EXITS = {"holds": 0, "false": 1, "unfinished": BAD_INPUT}


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option(
    "--at-least",
    type=click.IntRange(min=1),
    metavar="D",
    help="Verify only this weaker bound, with fewer levels.",
)
@click.option(
    "--cell", "cells", multiple=True, metavar="NAME", help="Of a folder, verify only this cell."
)
@options.threads
@options.time_limit("Stop after this many seconds.")
@options.memory
@click.option(
    "--state",
    type=click.Path(path_type=Path),
    help="Save the work here, and go on from it. For a results folder, name a folder.",
)
@options.as_json
def verify(
    file: Path, at_least: int | None, cells: tuple[str, ...], as_json: bool, **resources: Any
) -> None:
    """Recompute a certificate with a program that shares nothing with the engine.

    FILE is what `distance --proof` writes. It may also be a results folder: then each lower bound
    is verified, and receipts for the audit are left in its verified/.

    The exit status is 0 if all holds, 1 if something is false, and 2 for bad input or if time ran
    out.

    \b
    Examples:
      duadic verify proof.json
      duadic verify proof.json --at-least 22 --time-limit 600 --state verifying.json
      duadic verify results/frontier --cell q5-b4-n41
    """
    if not file.exists():
        raise InputError(f"{file} does not exist.")
    if file.is_dir() and at_least is not None:
        raise click.UsageError("--at-least needs a certificate, not a folder.")
    if cells and not file.is_dir():
        raise click.UsageError("--cell needs a results folder, not a certificate.")
    from .._checker import CheckerError

    try:
        if file.is_dir():
            record = _folder(file, cells, **resources)
        else:
            record = _certificate(file, at_least, **resources)
    except CheckerError as error:  # an exit status of 1 would call the certificate false
        note(f"Error: {error}")
        raise click.exceptions.Exit(BAD_INPUT) from None
    click.echo(json.dumps(record) if as_json else _text(record))
    if record["status"] == "unfinished" and resources["clock"].seconds < math.inf:
        note("The same command goes on from here." if resources["state"] else "See --state.")
    raise click.exceptions.Exit(EXITS[record["status"]])


def _text(record: dict[str, Any]) -> str:
    lines = [f"{record['status']}: {record['message']}"]
    lines += record.get("failures", ())
    if record.get("word"):
        lines.append(f"word: {','.join(map(str, record['word']))}")
    return "\n".join(lines)


def _certificate(
    file: Path, at_least: int | None, clock: Clock, **resources: Any
) -> dict[str, Any]:
    from .._verification import verify

    found = verify(file, at_least=at_least, time_limit=clock.left(), progress=True, **resources)
    return found.record()


def _folder(
    root: Path,
    cells: tuple[str, ...],
    clock: Clock,
    threads: int,
    memory_mb: int,
    state: Path | None,
) -> dict[str, Any]:
    from .._kernel_cache import import_galois

    import_galois()
    from .._audit import ReferenceConstructions, searched_files
    from .._certificates.certificate import Certificate
    from .._certificates.reader import Reader
    from .._certificates.sources import Sources
    from .._certificates.verifying import Verifier, allowance

    files = searched_files(root)
    chosen = [f"proofs/{cell}.json" for cell in cells]
    for cell, name in zip(cells, chosen, strict=True):
        if name not in files:
            raise InputError(f"{root} has no cell {cell}. Its study.json lists the cells.")
    if state and state.exists() and not state.is_dir():
        raise InputError(f"{state} is a file. The state of a results folder needs a folder.")
    deadline = time.monotonic() + (clock.left() or math.inf)
    verifier = Verifier(threads, memory_mb, state, note, deadline)
    sources = Sources(reader := Reader(root), ReferenceConstructions())
    receipts = []
    for name in dict.fromkeys(chosen) or files:
        found = verifier.verify_file(sources, name, lambda one: allowance(one, math.inf))
        receipts += [found[one] for one in found if isinstance(one, Certificate)]
    holding = [receipt for receipt in receipts if receipt and not receipt.fault]
    done, taken = len(holding), sum(bool(receipt.from_state) for receipt in holding)
    return {
        "status": "false"
        if reader.failures
        else "holds"
        if done == len(receipts)
        else "unfinished",
        "bounds": len(receipts),
        "verified": done,
        "recomputed": done - taken,
        "from_state": taken,
        "failures": list(map(str, reader.failures)),
        "message": f"{done:,} of {len(receipts):,} lower bounds are verified: {done - taken:,} "
        f"recomputed now, and {taken:,} taken on trust from a state, wholly or in part",
    }
