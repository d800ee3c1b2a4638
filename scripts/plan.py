"""Plan a proof that is split into shards."""

from duadic._workflow.script import Job
from duadic._workflow.sharding import write_plan


def main(job: Job) -> None:
    params = job.params
    write_plan(
        job.input.field,
        params.first_row,
        params.border,
        params.shards,
        params.memory_mb,
        job.output.plan,
    )
