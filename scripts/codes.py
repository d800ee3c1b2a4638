"""Write a representative of each set of equivalent codes, with its classes."""

from duadic._algebra.fields import Field
from duadic._families.catalogue import family_of
from duadic._families.splittings import splittings_from_record
from duadic._files import read_json, write_tsv
from duadic._workflow.script import Job


def main(job: Job) -> None:
    field = Field.from_record(read_json(job.input.field))
    for cell, source, target in zip(
        job.params.cells, job.input.splittings, job.output.codes, strict=True
    ):
        splittings, kind = splittings_from_record(read_json(source)), family_of(cell).codes()
        write_tsv(target, kind.columns(), map(vars, kind.of_cell(field, cell, splittings)))
