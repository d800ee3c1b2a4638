"""Copy the study's bound tables into one plain table."""

from pathlib import Path

from duadic._tables.bounds import BoundTable, write_bounds
from duadic._workflow import script
from duadic._workflow.folder import Folder


def main(folder: Folder, tables: dict[str, str]) -> None:
    write_bounds([BoundTable(name, Path(file)) for name, file in tables.items()], folder.bounds)


script.run(main)
