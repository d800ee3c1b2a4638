"""List the entries of the bound tables that verified codes improve, with their certificates."""

from math import inf
from pathlib import Path

from duadic._certificates.certificate import Certificate
from duadic._certificates.reader import Reader
from duadic._certificates.receipts import Receipt, Receipts
from duadic._certificates.sources import Sources
from duadic._families.constructions import Constructions
from duadic._workflow.folder import Folder
from duadic._workflow.improving import write_improvements
from duadic._workflow.script import Job


def main(job: Job) -> None:
    folder, params = Folder(job.input.study.parent), job.params
    reader = Reader(folder.root)
    given = [*job.input.receipts, *job.input.receipts_of_finds]
    receipts = Receipts(reader, (f"{file.parent.name}/{file.name}" for file in given))

    def verify(certificate: Certificate) -> Receipt | None:
        from duadic._certificates.verifying import Verifier  # the checker is slow to import

        verifier = Verifier(job.threads, params.memory_mb, Path(params.states), print)
        return verifier.verify(certificate, inf if params.most_words is None else params.most_words)

    write_improvements(folder, Sources(reader, Constructions(job.input.fields)), receipts, verify)
