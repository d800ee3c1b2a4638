"""Merge a proof's shards, and refuse a missing, repeated or foreign one."""

from duadic._workflow.script import Job
from duadic._workflow.sharding import write_proved


def main(job: Job) -> None:
    write_proved(
        job.wildcards.proof, job.input.field, job.input.plan, job.input.shards, job.output.proved
    )
