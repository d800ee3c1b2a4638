"""The auditor: checks a results folder from its files alone. See docs/audit.md.

It shares no code with what it checks. Of duadic it imports only the checker, the certificates and
the error types. It builds each code itself, with field arithmetic from galois.
"""

import os
from pathlib import Path

from .._certificates.receipts import Receipts
from .._certificates.sources import Sources
from .._errors import InputError
from .cells import check_cell
from .claims import check_claims
from .comparison import check_comparison
from .confirmations import check_confirmations
from .deep import deepen
from .foundations import check_foundations
from .hunts import check_hunts
from .improvements import check_improvements
from .lean import state_for, with_codes_left_out
from .manifest import check_manifest, open_folder
from .recomputing import conclude, recompute
from .record_counters import check_record_counters
from .reference_constructions import ReferenceConstructions
from .sharded import check_sharded
from .state import AuditState
from .summary import check_summary
from .verdict import Audit

__all__ = ["TIME_BUDGET", "Audit", "ReferenceConstructions", "audit", "searched_files"]

TIME_BUDGET = 600.0


def audit(
    folder: str | os.PathLike[str],
    *,
    deep: bool = False,
    time_budget: float | None = TIME_BUDGET,
    threads: int = 1,
    after_jobs: bool = False,
) -> Audit:
    """Check every step file of the folder, and change none.

    With `deep`, spend up to `time_budget` more seconds (None: no limit) on the lower bounds and
    counts that the plain audit cannot afford. `after_jobs` is for the workflow, whose verification
    jobs have done the audit's recomputing already.
    """
    if time_budget is not None and not time_budget >= 0:
        raise InputError(f"the time budget must be 0 seconds or more, not {time_budget}.")
    state = AuditState(Path(folder))
    manifest = open_folder(state)
    state = state_for(state, manifest)
    if study := check_manifest(state, manifest):
        splittings = check_foundations(state, study)
        cells = [check_cell(state, study, cell, splittings) for cell in study.cells]
        check_summary(state, study, with_codes_left_out(state, cells))
        check_comparison(state, study)
        check_sharded(state, study)
        check_hunts(state, study)
        check_claims(state, study)
        sources = Sources(state, ReferenceConstructions())
        for file in study.searched():
            for statement in sources.statements(file):
                state.enter(statement)
        if study.confirm:
            check_confirmations(state, study)
        check_improvements(state, study)
        recompute(state, Receipts(state, study.searched()), threads, after_jobs)
        if deep:
            deepen(state, time_budget, threads)
        conclude(state)
        check_record_counters(state)
    return Audit(state, deep)


def searched_files(folder: Path) -> list[str]:
    """The files of a finished study that state lower bounds or counts."""
    state = AuditState(folder)
    if (study := check_manifest(state, open_folder(state))) is None:
        raise InputError(f"{folder} is damaged: {state.failures[0]}")
    return study.searched()
