"""Verify the lower bounds of some step files. If an audit follows, it reports any fault."""

from math import inf
from pathlib import Path

from duadic._bounds.tables import Tables
from duadic._certificates.certificate import Certificate, Statement
from duadic._certificates.reader import Reader
from duadic._certificates.sources import Sources
from duadic._certificates.verifying import Verifier, allowance
from duadic._families.constructions import Constructions
from duadic._workflow.script import Job


def main(job: Job) -> None:
    params = job.params
    reader, tables = Reader(Path(params.folder)), Tables.read(params.confirm_above)
    sources = Sources(reader, Constructions(job.input.fields))
    verifier = Verifier(job.threads, params.memory_mb, Path(params.states), print)

    def most_words(one: Statement) -> float:
        above = isinstance(one, Certificate) and tables.is_exceeded(one.entry, one.lower)
        return allowance(one, inf if above else params.most_words)

    for file in job.input.files:
        verifier.verify_file(sources, file.relative_to(reader.root).as_posix(), most_words)
    if not params.audited:
        reader.refuse_failures()
