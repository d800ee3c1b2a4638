"""What happens before a run's first job and after its last."""

from collections.abc import Callable

from filelock import FileLock, Timeout

from .._errors import InputError
from .._files import read_json
from .folder import Folder
from .outcome import outcome

_held: list[FileLock] = []


def claim(folder: Folder) -> None:
    """Keep other runs out of the folder. Unlike Snakemake's, this lock dies with its process."""
    lock = FileLock(folder.root / "logs/run.lock", thread_local=False)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise InputError(
            f"another run is at work in {folder.root}. Wait until it ends, then run this again."
        ) from None
    _held.append(lock)
    for draft in folder.root.rglob(".*.tmp"):  # what a killed job was writing
        draft.unlink(missing_ok=True)


def conclude(folder: Folder, whole: bool, say: Callable[[str], None]) -> None:
    """Give the verdict of a `whole` run. After a few steps, the others may be out of date.

    A failed audit lets the report be made, and then fails the run.
    """
    say(outcome(folder) if whole else f"The results are in {folder.root}.")
    if folder.audit.exists() and not read_json(folder.audit)["passed"]:
        raise InputError(f"the audit failed. `duadic audit {folder.root}` lists the reasons.")
