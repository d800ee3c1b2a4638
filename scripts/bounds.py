"""Copy the study's bound tables into a plain table for half rate, and one for other rates."""

from pathlib import Path

from duadic._bounds.tables import BoundTable, write_bounds, write_other_rates
from duadic._workflow.script import Job


def main(job: Job) -> None:
    tables = [BoundTable(name, Path(file)) for name, file in job.params.tables.items()]
    write_bounds(tables, job.output.bounds)
    write_other_rates(tables, job.output.other_rates)
