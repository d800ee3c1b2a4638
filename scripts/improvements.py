"""List the entries of the bound tables that verified codes improve, shortened and punctured."""

from duadic._workflow import script
from duadic._workflow.folder import Folder
from duadic._workflow.improving import write_improvements


def main(folder: Folder, most_words: int | None, memory_mb: int) -> None:
    write_improvements(folder, most_words, script.threads(), memory_mb)


script.run(main)
