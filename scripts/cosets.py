"""Write the cyclotomic cosets of one base and n."""

from duadic._families.cosets import cyclotomic_cosets
from duadic._files import write_json
from duadic._workflow.script import Job


def main(job: Job) -> None:
    n, base = int(job.wildcards.n), job.wildcards.base
    write_json(job.output.cosets, {"n": n, "base": base, "cosets": cyclotomic_cosets(n, int(base))})
