"""Write the splittings that the config gives, with their multipliers."""

from duadic._families.splittings import splitting, splittings_record
from duadic._files import write_json
from duadic._workflow.script import Job


def main(job: Job) -> None:
    found = [splitting(job.params.n, half) for half in job.params.halves]
    write_json(job.output.splittings, splittings_record(job.params.n, "given", found))
