"""Classify afresh the double circulant codes that the claims count."""

from duadic._errors import InputError
from duadic._paper.claims import write_census
from duadic._workflow.script import Job


def main(job: Job) -> None:
    if job.params.claims is None:
        raise InputError("this study has no claims, so there is no census to take.")
    write_census(job.params.claims, job.output.record, job.output.table, job.threads)
