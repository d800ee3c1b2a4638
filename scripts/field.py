"""Write a field's tables, from galois."""

from duadic._algebra.fields import field
from duadic._files import write_json
from duadic._workflow.script import Job


def main(job: Job) -> None:
    write_json(job.output.field, field(int(job.wildcards.q)).record())
