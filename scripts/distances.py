"""Find the best distance of each class in each cell, with witnesses and proofs."""

from pathlib import Path

from duadic._families.sweep import Sweep
from duadic._workflow.script import Job
from duadic._workflow.searches import CellFiles, sweep_cell


def main(job: Job) -> None:
    params = job.params
    columns = (
        job.input.codes,
        job.output.distances,
        job.output.proofs,
        map(Path, params.checkpoints),
    )
    files = {
        cell: CellFiles(job.input.field, *row)
        for cell, *row in zip(params.cells, *columns, strict=True)
    }
    for same_n in params.by_length:
        earlier: list[Sweep] = []
        for cell in same_n:
            sweep = sweep_cell(
                cell,
                files[cell],
                all_distances=params.all_distances,
                time_budget=params.time_budget,
                memory_mb=params.memory_mb,
                threads=job.threads,
                earlier=earlier,
            )
            earlier.append(sweep)
    # Under a budget, even a settled cell keeps its state: a larger budget should not redo it.
    if params.time_budget is None:
        for cell in params.cells:
            files[cell].checkpoint.unlink(missing_ok=True)
