"""Write the study as it was understood."""

from duadic._files import write_json
from duadic._workflow.script import Job


def main(job: Job) -> None:
    write_json(job.output.study, job.params.record)
