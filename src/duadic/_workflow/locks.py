"""One run at a time in a results folder. Unlike Snakemake's, these locks die with their process."""

import fcntl
import os
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from .._errors import InputError
from .folder import Folder

STOPPING_SECONDS = 10
"""How long a job whose Snakemake was killed may take to save its state."""


def lock_folder(folder: Folder, say: Callable[[str], None]) -> None:
    """Keep other runs out until this process ends, and clear up after one that was killed."""
    if not _taken(_opened(folder.run_lock)):
        raise InputError(
            f"another run is at work in {folder.root}. Wait until it ends, then run this again."
        )
    jobs, deadline = _opened(folder.jobs_lock), time.monotonic() + STOPPING_SECONDS + 2
    try:
        if not _taken(jobs):
            say("Waiting for the jobs of an earlier run to stop.")
        while not _taken(jobs):
            if time.monotonic() > deadline:
                raise InputError(
                    f"jobs of an earlier run are still at work in {folder.root}. Wait until they "
                    "end, or cancel them on the cluster, then run this again."
                )
            time.sleep(0.1)
        for draft in folder.root.rglob(".*.tmp"):
            draft.unlink(missing_ok=True)
    finally:
        os.close(jobs)


def hold_as_job(lock: Path) -> None:
    """Jobs share their lock. One whose node cannot lock files runs without it."""
    with suppress(OSError):
        fcntl.flock(_opened(lock), fcntl.LOCK_SH)


def _opened(lock: Path) -> int:
    lock.parent.mkdir(parents=True, exist_ok=True)
    return os.open(lock, os.O_RDWR | os.O_CREAT, 0o666)


def _taken(lock: int) -> bool:
    """On a file system that has no locks, the run goes on unguarded."""
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return not isinstance(error, BlockingIOError)
    return True
