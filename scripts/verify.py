"""Verify the lower bounds of some step files. If an audit follows, it reports any fault."""

from functools import partial

from duadic._workflow import script
from duadic._workflow.folder import Folder
from duadic._workflow.timing import TimedVerifier
from duadic._workflow.verifying import refuse_faults


def main(
    folder: Folder, files: list[str], most_words: int, confirm: bool, audited: bool, memory_mb: int
) -> None:
    say = partial(print, flush=True)
    verifier = TimedVerifier(folder, script.threads(), memory_mb, folder.checkpoints, say)
    for file in files:
        ledger = verifier.verify(file, most_words, confirm)
        if not audited:
            refuse_faults(ledger)


script.run(main)
