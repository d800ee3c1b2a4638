"""Copy the study's bound tables into a plain table for half rate, and one for other rates."""

from pathlib import Path

from duadic._bounds.tables import BoundTable, write_bounds, write_other_rates
from duadic._workflow import script
from duadic._workflow.folder import Folder


def main(folder: Folder, tables: dict[str, str]) -> None:
    named = [BoundTable(name, Path(file)) for name, file in tables.items()]
    write_bounds(named, folder.bounds)
    write_other_rates(named, folder.other_rates)


script.run(main)
