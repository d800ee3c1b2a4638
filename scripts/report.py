"""Write the report as web pages and as LaTeX."""

from pathlib import Path

from duadic._report.writing import write_report
from duadic._workflow.folder import Folder
from duadic._workflow.script import Job


def main(job: Job) -> None:
    write_report(Folder(job.params.folder), Path(job.params.templates), Path(job.params.reference))
    print(f"The report is {job.output.html}")
