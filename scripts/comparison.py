"""Set each computed cell beside the paper's and the bounds."""

from duadic._paper.comparison import write_comparison
from duadic._workflow import script
from duadic._workflow.folder import Folder


def main(folder: Folder) -> None:
    write_comparison(
        folder.summary, folder.bounds, folder.printed, folder.comparison, folder.errata
    )


script.run(main)
