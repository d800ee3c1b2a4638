"""The lines that a run shows as it goes."""

import logging
import time

from duadic._study import Cell
from duadic._workflow import jobs, progress


def tell(handler, event, **fields):
    handler.handle(logging.makeLogRecord({"event": event, **fields}))


def test_a_line_names_what_is_being_computed(monkeypatch, capsys):
    monkeypatch.setattr(progress, "PAUSE_SECONDS", 0.01)
    handler = progress.Progress(logging.NullHandler())
    doing = f"finding the distances {jobs.described([Cell(4, '4', 3), Cell(4, '4', 31)])}"
    tell(handler, "job_info", jobid=1, rule_name="cosets", rule_msg="listing cosets")
    tell(handler, "job_info", jobid=2, rule_name="distances_q4-b4-below32", rule_msg=doing)
    tell(handler, "job_finished", job_id=1)
    tell(handler, "progress", done=1, total=3)
    shown, deadline = "", time.monotonic() + 30
    while not shown.endswith("\n") and time.monotonic() < deadline:
        shown += capsys.readouterr().err
    assert shown.endswith("1 of 3 steps done; now finding the distances over GF(4), n = 3 to 31\n")


def test_events_of_another_shape_bring_back_snakemake_s_own_lines():
    logger, terminal = logging.Logger("run"), logging.NullHandler(logging.INFO)
    logger.addHandler(progress.Progress(terminal))
    logger.info("", extra={"event": "resources_info"})
    assert terminal.level == logging.WARNING
    for event in ("job_info", "resources_info"):
        logger.info("", extra={"event": event})
    assert terminal.level == logging.INFO
