"""Have the checker prove again, at any cost, each bound that exceeds the tables."""

from duadic._workflow.folder import Folder
from duadic._workflow.script import Job
from duadic._workflow.timing import TimedVerifier


def main(job: Job) -> None:
    folder = Folder(job.params.folder)
    verifier = TimedVerifier(folder, job.threads, job.params.memory_mb, folder.checkpoints, print)
    for cell in job.params.cells:
        verifier.confirm(cell)
