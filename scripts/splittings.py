"""Write every splitting into unions of cosets, with its multipliers."""

import sys

from duadic._families.splittings import split_cosets, splittings_record
from duadic._files import read_json, write_json
from duadic._workflow.script import Job


def main(job: Job) -> None:
    n, cosets = int(job.wildcards.n), read_json(job.input.cosets)["cosets"]
    # The study was checked against its own limit when it was read.
    found = split_cosets(n, cosets, limit=sys.maxsize)
    write_json(job.output.splittings, splittings_record(n, job.wildcards.base, found))
