"""Run the job that `commands.py` describes: keep its log, and stop when Snakemake is gone."""

import gc
import io
import json
import os
import runpy
import signal
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace
from typing import Any, TextIO

from .locks import STOPPING_SECONDS, hold_as_job
from .script import Job, plain_errors

WATCH_SECONDS = 0.2


def run(snakemake: int, log: Path) -> None:
    """`snakemake` is the id of the process that started the job."""
    with plain_errors():
        given = json.load(sys.stdin)
        hold_as_job(Path(given["lock"]))
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # a search then saves its state
        threading.Thread(target=_stop_without, args=[snakemake], daemon=True).start()
        stream = log.open("w", buffering=1, encoding="utf-8", errors="backslashreplace")
        sys.stderr = _Tee(stream, sys.stderr)
        sys.stdout = sys.stderr if given["aloud"] else _Tee(stream)
        files = _paths(given["input"]), _paths(given["output"])
        values = SimpleNamespace(**given["params"]), SimpleNamespace(**given["wildcards"])
        main = runpy.run_path(given["script"])["main"]
        # Jobs are short, and the collector would spend much of each on numba's many objects.
        gc.freeze()
        gc.set_threshold(50_000)
        main(Job(*files, *values, given["threads"]))
    gc.freeze()  # spares the collection at exit


def _paths(named: dict[str, Any]) -> SimpleNamespace:
    return SimpleNamespace(
        **{k: Path(v) if isinstance(v, str) else list(map(Path, v)) for k, v in named.items()}
    )


def _stop_without(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(WATCH_SECONDS)
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(STOPPING_SECONDS)
    os._exit(1)


class _Tee(io.TextIOBase):
    """Writes to each stream that still works: a full disk or a closed terminal stops no job."""

    def __init__(self, *streams: TextIO) -> None:
        self._streams = streams

    def write(self, text: str) -> int:
        for stream in self._streams:
            with suppress(OSError):
                stream.write(text)
        return len(text)
