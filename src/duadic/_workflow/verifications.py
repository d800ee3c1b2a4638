"""How a study's lower bounds become jobs for the checker. The Snakefile imports this."""

from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from .._study import Study
from .folder import Folder
from .jobs import HEAVY_BITS, OVERHEAD_MB, THREADED_BITS, Batch

HOUR, DAY = 60, 24 * 60


class VerifyJob(NamedTuple):
    """A job that leaves a receipt for each of its `files`. It reads `inputs` and `fields` too."""

    name: str
    files: list[Path]
    inputs: list[Path]
    fields: list[Path]
    cells: list[str]
    threads: int
    memory_mb: int
    minutes: int
    wanted: bool
    """Whether the default target needs it."""
    confirm: bool
    """Whether it verifies a bound above the tables at any cost."""


def verifications(
    study: Study, folder: Folder, batches: list[Batch], claim_batches: list[str]
) -> list[VerifyJob]:
    found = [_of_cells(study, folder, batch) for batch in _merged(batches)]
    for name in claim_batches:
        needs = 1, study.memory_mb, HOUR
        files = [folder.claim_batch(name)]
        found.append(VerifyJob(f"claims_{name}", files, [], [], [], *needs, study.audit, False))
    for proof in study.proofs:
        files, fields = [folder.proved(proof.name)], [folder.field(proof.q)]
        needs, wanted = (proof.threads, study.memory_mb, DAY), study.audit or study.confirm
        name = f"proof_{proof.name}"
        found.append(VerifyJob(name, files, [], fields, [], *needs, wanted, study.confirm))
    return found


def _merged(batches: list[Batch]) -> list[Batch]:
    """The checker takes longer to start than to verify a light cell, so a field's share one job."""
    groups = defaultdict(list)
    for batch in batches:
        groups[batch.name if batch.bits > HEAVY_BITS else f"q{batch.q}-light"].append(batch)
    return [
        some[0]._replace(
            name=name,
            cells=[cell for batch in some for cell in batch.cells],
            bits=max(batch.bits for batch in some),
        )
        for name, some in groups.items()
    ]


def _of_cells(study: Study, folder: Folder, batch: Batch) -> VerifyJob:
    return VerifyJob(
        batch.name,
        files=[folder.proofs(cell) for cell in batch.names],
        inputs=[step(cell) for cell in batch.names for step in (folder.codes, folder.distances)],
        fields=[folder.field(batch.q)],
        cells=batch.names,
        threads=batch.threads(study),
        memory_mb=batch.memory_mb(study) - OVERHEAD_MB,
        minutes=DAY if batch.bits > THREADED_BITS else HOUR,
        wanted=study.audit or study.confirm,
        confirm=study.confirm,
    )
