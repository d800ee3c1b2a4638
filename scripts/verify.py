"""Verify the lower bounds of some step files. If an audit follows, it reports any fault."""

from duadic._workflow.folder import Folder
from duadic._workflow.script import Job
from duadic._workflow.timing import TimedVerifier
from duadic._workflow.verifying import refuse_faults


def main(job: Job) -> None:
    folder, params = Folder(job.params.folder), job.params
    verifier = TimedVerifier(folder, job.threads, params.memory_mb, folder.checkpoints, print)
    for file in job.input.files:
        state = verifier.verify(folder.relative(file), params.most_words, params.confirm)
        if not params.audited:
            refuse_faults(state)
