"""Set each computed cell beside the paper's and the bounds."""

from duadic._paper.comparison import write_comparison
from duadic._workflow.script import Job


def main(job: Job) -> None:
    write_comparison(
        job.input.summary,
        job.input.bounds,
        job.input.printed,
        job.output.comparison,
        job.output.errata,
        job.params.tables,
    )
