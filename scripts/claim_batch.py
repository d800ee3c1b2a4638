"""Check one batch of claims."""

from duadic._paper.claims import check_batch
from duadic._workflow.script import Job


def main(job: Job) -> None:
    beside_bounds = job.input.bounds.parent
    check_batch(
        job.params.claims, job.wildcards.batch, beside_bounds, job.output.verdicts, job.threads
    )
