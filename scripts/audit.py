"""Audit the folder. The job succeeds even if the audit fails, so that the report can show it."""

from duadic._files import write_json
from duadic._kernel_cache import import_galois
from duadic._workflow.script import Job


def main(job: Job) -> None:
    import_galois()  # the auditor imports it plainly, which a damaged cache would stop
    from duadic._audit import audit

    verdict = audit(job.params.folder, after_jobs=True)
    write_json(job.output.audit, verdict.record())
    print(verdict.text())
