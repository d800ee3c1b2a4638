"""Copy the entries that the study uses from its bound tables into one plain table."""

from duadic._bounds.tables import COLUMNS, Tables
from duadic._files import write_tsv
from duadic._paper.claims import named_entries
from duadic._workflow.candidates import used_entries
from duadic._workflow.folder import Folder
from duadic._workflow.script import Job


def main(job: Job) -> None:
    tables = Tables.read(job.params.tables)
    entries = used_entries(Folder(job.input.study.parent), tables)
    if job.params.claims:
        entries |= named_entries(job.params.claims)
    write_tsv(job.output.bounds, COLUMNS, tables.rows(entries))
