"""Write a representative of each family of equivalent codes, with its classes."""

from duadic._algebra.fields import Field
from duadic._families.representatives import COLUMNS, representatives
from duadic._families.splittings import splittings_from_record
from duadic._files import read_json, write_tsv
from duadic._workflow import script
from duadic._workflow.folder import Folder


def main(folder: Folder, q: int, cells: dict[str, str]) -> None:
    over = Field.from_record(read_json(folder.field(q)))
    for cell, listing in cells.items():
        found = splittings_from_record(read_json(folder.splittings(listing)))
        write_tsv(folder.codes(cell), COLUMNS, map(vars, representatives(over, cell, found)))


script.run(main)
