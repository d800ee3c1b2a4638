"""Write a representative of each set of equivalent codes, with its classes."""

from duadic._algebra.fields import Field
from duadic._families.catalogue import family_of
from duadic._families.splittings import splittings_from_record
from duadic._files import read_json, write_tsv
from duadic._workflow import script
from duadic._workflow.folder import Folder


def main(folder: Folder, q: int, cells: dict[str, str]) -> None:
    over = Field.from_record(read_json(folder.field(q)))
    for cell, listing in cells.items():
        found = splittings_from_record(read_json(folder.splittings(listing)))
        kind = family_of(cell).codes()
        write_tsv(folder.codes(cell), kind.columns(), map(vars, kind.of_cell(over, cell, found)))


script.run(main)
