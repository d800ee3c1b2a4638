"""Find the best distance of each class in each cell, with witnesses and proofs."""

from itertools import chain
from typing import Any

from duadic._families.sweep import Sweep
from duadic._workflow import script
from duadic._workflow.folder import Folder
from duadic._workflow.searches import sweep_cell


def main(folder: Folder, q: int, by_length: list[list[str]], **options: Any) -> None:
    for same_n in by_length:
        earlier: list[Sweep] = []
        for cell in same_n:
            earlier.append(
                sweep_cell(folder, q, cell, threads=script.threads(), earlier=earlier, **options)
            )
    # Under a budget, even a settled cell keeps its state: a larger budget should not redo it.
    if options["time_budget"] is None:
        for cell in chain(*by_length):
            folder.checkpoint(cell).unlink(missing_ok=True)


script.run(main)
