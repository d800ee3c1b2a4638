"""Check one batch of claims."""

from duadic._bounds.tables import Tables
from duadic._paper.claims import check_batch
from duadic._workflow.script import Job


def main(job: Job) -> None:
    tables = Tables.read(job.params.tables)
    check_batch(job.params.claims, job.wildcards.batch, tables, job.output.verdicts, job.threads)
