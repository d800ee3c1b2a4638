"""Write what made the folder, and a checksum of each step file."""

from duadic._files import write_json
from duadic._workflow.manifest import manifest
from duadic._workflow.script import Job


def main(job: Job) -> None:
    files = [*job.input.files, *job.input.finds, *job.input.certificates.glob("*.json")]
    write_json(job.output.manifest, manifest(job.input.study, files, job.params.versions))
