"""Copy the paper's printed tables into one plain table."""

from duadic._paper.printed import write_printed
from duadic._workflow.script import Job


def main(job: Job) -> None:
    write_printed(job.params.source, job.output.printed)
