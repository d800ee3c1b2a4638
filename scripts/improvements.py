"""List the entries of the bound tables that verified codes improve, shortened and punctured."""

from duadic._workflow.folder import Folder
from duadic._workflow.improving import write_improvements
from duadic._workflow.script import Job


def main(job: Job) -> None:
    write_improvements(
        Folder(job.params.folder), job.params.most_words, job.threads, job.params.memory_mb
    )
