"""Do one shard's share of each level of a proof."""

from pathlib import Path

from duadic._workflow.script import Job
from duadic._workflow.sharding import write_shard


def main(job: Job) -> None:
    shard, checkpoint = int(job.wildcards.shard), Path(job.params.checkpoint)
    write_shard(job.input.field, job.input.plan, shard, checkpoint, job.output.shard, job.threads)
