"""Audit the folder. The job succeeds even if the audit fails, so that the report can show it."""

from duadic._audit import audit
from duadic._files import write_json
from duadic._workflow import script
from duadic._workflow.folder import Folder


def main(folder: Folder) -> None:
    verdict = audit(folder.root, after_jobs=True)
    write_json(folder.audit, verdict.record())
    print(verdict.text())


script.run(main)
