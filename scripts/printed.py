"""Copy the paper's printed tables into one plain table."""

from duadic._paper.printed import write_printed
from duadic._workflow import script
from duadic._workflow.folder import Folder


def main(folder: Folder, source: str | None) -> None:
    write_printed(source, folder.printed)


script.run(main)
