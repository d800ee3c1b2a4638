"""Hunt one target. A find is a certificate, and a failure says how far the hunt came."""

from duadic._files import write_json
from duadic._hunt.api import pursue
from duadic._hunt.target import Target
from duadic._workflow.script import Job


def main(job: Job) -> None:
    params, file = job.params, job.output.find
    result = pursue(
        Target(**params.target),
        work=params.work,
        threads=job.threads,
        time_limit=params.time_budget,
        memory_mb=params.memory_mb,
        checkpoint=params.checkpoint,
        progress=True,
    )
    print(result.message)
    record = {"found": result.found, "outcome": result.outcome, "tried": result.tried}
    if certificate := result.certificate:
        origin = certificate["origin"] | {"file": f"{file.parent.name}/{file.name}"}
        record |= certificate | {"origin": origin}
    write_json(file, record)
