"""Audit the folder. The job succeeds even if the audit fails, so that the report can show it."""

from duadic._audit import audit
from duadic._files import write_json
from duadic._workflow.script import Job


def main(job: Job) -> None:
    verdict = audit(job.params.folder, after_jobs=True)
    write_json(job.output.audit, verdict.record())
    print(verdict.text())
