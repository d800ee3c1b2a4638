"""Gather the verdicts into one table."""

from duadic._paper.claims import write_claims
from duadic._workflow.script import Job


def main(job: Job) -> None:
    write_claims(job.input.verdicts, job.output.claims)
