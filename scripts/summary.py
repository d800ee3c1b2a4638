"""Write the best distance of each class."""

from duadic._families.summary import COLUMNS, Row, summarise
from duadic._files import read_tsv, write_tsv
from duadic._workflow import script
from duadic._workflow.folder import Folder


def main(folder: Folder) -> None:
    rows: list[Row] = []
    for cell in folder.cells():
        tables = (read_tsv(step(cell["name"])) for step in (folder.codes, folder.distances))
        rows += summarise(cell, *tables)
    write_tsv(folder.summary, COLUMNS, rows)


script.run(main)
