"""Choose the targets of the study's hunts."""

from duadic._bounds.standing import stored_codes
from duadic._bounds.tables import Tables
from duadic._engine.warm_up import warm_up_screen
from duadic._files import write_json
from duadic._workflow.script import Job
from duadic._workflow.targets import list_targets


def main(job: Job) -> None:
    warm_up_screen()  # once, instead of in every hunt that starts at the same time
    params = job.params
    stored = (code for file, code in stored_codes().items() if file.parts[-3] != params.study)
    targets = list_targets(params.hunts, Tables.read(params.tables).listed, stored)
    write_json(job.output.targets, {"targets": targets})
    print(f"{len(targets)} targets")
