"""A line of progress now and then, in place of Snakemake's several lines a job."""

import logging
import sys
import time
from typing import Any

PAUSE_SECONDS = 5
NAMED_JOBS = 2


class Progress(logging.Handler):
    """Follows Snakemake's events. Its warnings and errors still show, and its log keeps all."""

    def __init__(self, terminal: logging.Handler) -> None:
        super().__init__()
        self._terminal = terminal
        self._running: dict[int, str] = {}
        self._start = self._shown = time.monotonic()

    def emit(self, record: Any) -> None:
        match getattr(record, "event", None):
            case "resources_info":  # it comes just before jobs run, so a dry run stays whole
                self._terminal.setLevel(logging.WARNING)
            case "job_info":
                self._running[record.jobid] = record.rule_name
            case "job_finished":
                self._running.pop(record.job_id, None)
            case "job_error":
                self._running.pop(record.jobid, None)
                if not self._terminal.filter(record):
                    _say(f"The step {record.rule_name} failed. See {', '.join(record.log)}.")
            case "progress" if self._terminal.filter(record):
                self._show(record.done, record.total)

    def _show(self, done: int, total: int) -> None:
        now = time.monotonic()
        if done < total and now < self._shown + PAUSE_SECONDS:
            return
        self._shown, names = now, list(dict.fromkeys(self._running.values()))
        listed = ", ".join(names[:NAMED_JOBS]) + (" and more" if names[NAMED_JOBS:] else "")
        clock = "{:3}:{:02}".format(*divmod(int(now - self._start), 60))
        _say(f"{clock}  {done} of {total} steps done" + (f"; running {listed}" if names else ""))


def follow(logger: logging.Logger) -> None:
    """`--verbose` and logger plugins keep their own output."""
    for handler in list(logger.handlers):
        if handler.name == "DefaultStreamHandler" and not logger.isEnabledFor(logging.DEBUG):
            logger.addHandler(Progress(handler))


def _say(line: str) -> None:
    print(line, file=sys.stderr, flush=True)
