"""Compile the engine's kernels into their cache."""

from duadic._engine.warm_up import warm_up
from duadic._workflow.script import Job


def main(job: Job) -> None:
    print("compiling the distance engine, if this is its first use")
    warm_up()
