"""A dry run: screen each cell's codes, and price the proofs that would follow."""

import time

from duadic._engine.kernels.levels import Resources
from duadic._families.sweep import Sweep
from duadic._files import tsv, write_text
from duadic._workflow.script import Job
from duadic._workflow.searches import read_codes

COLUMNS = ("cell", "codes", "upper", "screening_seconds", "proof_seconds")
SCREENING_SECONDS = 0.2
"""For each code, after its witness last improved."""


def main(job: Job) -> None:
    rows, total = [], 0.0
    print(*COLUMNS, sep="\t")
    for cell, field, codes in zip(job.params.cells, job.input.fields, job.input.codes, strict=True):
        start = time.process_time()
        sweep = Sweep(*read_codes(cell, field, codes), job.params.all_distances)
        leaders = sweep.screen(Resources(), SCREENING_SECONDS)
        upper = max(search.upper for search in leaders)
        seconds = time.process_time() - start, sum(search.seconds_left() for search in leaders)
        row = cell, len(sweep.codes), upper, *(round(part, 1) for part in seconds)
        rows.append(dict(zip(COLUMNS, row, strict=True)))
        total += sum(seconds)
        print(*row, sep="\t")
    write_text(job.output.estimate, tsv(COLUMNS, rows))
    print(f"In all, about {total / 60:,.1f} minutes of one core, without any second proofs.")
