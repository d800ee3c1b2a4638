"""A line of progress now and then, in place of Snakemake's several lines a job."""

import logging
import sys
import threading
import time
from typing import Any

PAUSE_SECONDS = 5
NAMED_JOBS = 2


class Progress(logging.Handler):
    """Follows Snakemake's events. Its warnings and errors still show, and its log keeps all."""

    def __init__(self, terminal: logging.Handler) -> None:
        super().__init__()
        self._terminal, self._level = terminal, terminal.level
        self._running: dict[int, str] = {}
        self._count = ""
        self._start = time.monotonic()
        self._due: threading.Timer | None = None

    def emit(self, record: Any) -> None:
        try:
            self._follow(record)
        except AttributeError:  # the events are no public interface, so show Snakemake's own
            self.setLevel(logging.CRITICAL + 1)
            self._terminal.setLevel(self._level)

    def _follow(self, record: Any) -> None:
        match getattr(record, "event", None):
            case "resources_info":  # it comes just before jobs run, so a dry run stays whole
                self._terminal.setLevel(logging.WARNING)
            case "job_info":
                self._running[record.jobid] = record.rule_msg or record.rule_name
            case "job_finished":
                self._running.pop(record.job_id, None)
            case "job_error":
                doing = self._running.pop(record.jobid, record.rule_name)
                if not self._terminal.filter(record):
                    _say(f"The step of {doing} failed. See {', '.join(record.log)}.")
            case "progress" if self._terminal.filter(record):
                self._count = f"{record.done} of {record.total}"
                if record.done == record.total:
                    if self._due:
                        self._due.cancel()
                    self._show()
                elif not self._due:
                    # By then the next job has started, and the line can name it.
                    self._due = threading.Timer(PAUSE_SECONDS, self._show)
                    self._due.daemon = True
                    self._due.start()

    def _show(self) -> None:
        self._due, names = None, list(dict.fromkeys(self._running.copy().values()))
        listed = "; ".join(names[:NAMED_JOBS]) + ("; and more" if names[NAMED_JOBS:] else "")
        clock = "{:3}:{:02}".format(*divmod(int(time.monotonic() - self._start), 60))
        _say(f"{clock}  {self._count} steps done" + (f"; now {listed}" if names else ""))


def follow(logger: Any) -> None:
    """`--verbose` and logger plugins keep their own output."""
    for handler in list(getattr(logger, "handlers", ())):
        if handler.name == "DefaultStreamHandler" and not logger.isEnabledFor(logging.DEBUG):
            logger.addHandler(Progress(handler))


def _say(line: str) -> None:
    print(line, file=sys.stderr, flush=True)
