"""Have the checker prove again, at any cost, each bound that exceeds the tables."""

from functools import partial

from duadic._workflow import script
from duadic._workflow.folder import Folder
from duadic._workflow.timing import TimedVerifier


def main(folder: Folder, cells: list[str], memory_mb: int) -> None:
    say = partial(print, flush=True)
    verifier = TimedVerifier(folder, script.threads(), memory_mb, folder.checkpoints, say)
    for cell in cells:
        verifier.confirm(cell)


script.run(main)
