"""The distance step of one cell: its codes in, its distances and proofs out, with checkpoints."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from .._algebra.fields import Field
from .._engine.api import allow
from .._engine.checkpoint import Checkpoint
from .._engine.supervision import Status, supervise
from .._families.catalogue import family_of
from .._families.representative import Representative
from .._families.sweep import COLUMNS, Sweep
from .._files import read_json, read_tsv, write_json, write_tsv
from .sources import digest, imported


class CellFiles(NamedTuple):
    field: Path
    codes: Path
    distances: Path
    proofs: Path
    checkpoint: Path


def read_codes(cell: str, field: Path, codes: Path) -> tuple[Field, list[Representative]]:
    rows = map(family_of(cell).codes().from_row, read_tsv(codes))
    return Field.from_record(read_json(field)), list(rows)


def sweep_cell(
    cell: str,
    files: CellFiles,
    *,
    all_distances: bool,
    time_budget: float | None,
    memory_mb: int,
    threads: int,
    earlier: Sequence[Sweep] = (),
) -> Sweep:
    sweep = Sweep(*read_codes(cell, files.field, files.codes), all_distances, earlier)
    resources = allow(threads, memory_mb)
    stamp = [digest(imported(Path(__file__))), all_distances]
    path, status = files.checkpoint, Status(cell)
    saved = Checkpoint(
        path,
        "sweep checkpoint",
        lambda: {
            "settled_by": stamp if sweep.settled() else None,
            "searches": sweep.state(),
            "turns": sweep.turns,
        },
    )
    # Any version may finish a sweep, but a changed engine recomputes a finished one.
    if (state := saved.load()) and state["settled_by"] in (None, stamp):
        print(f"{cell}: going on from {path}")
        sweep.resume(state["searches"], str(path), state.get("turns", ()))
    print(f"{cell}: searching {len(sweep.codes)} codes")
    try:
        supervise(
            lambda: sweep.run(resources, saved.tick, status), resources.stop, time_budget, status
        )
    finally:
        if time_budget is not None or resources.stop[0] or path.exists():
            saved.save()
    rows, proofs = sweep.results()
    write_json(files.proofs, {"proofs": proofs})
    write_tsv(files.distances, COLUMNS, rows)
    outcome = "exact" if sweep.settled() else "out of time; a larger time_budget goes on from here"
    print(f"{cell}: {outcome}")
    return sweep
