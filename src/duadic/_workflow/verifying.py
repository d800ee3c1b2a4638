"""Verify the lower bounds and counts of a step file with the checker, and leave a receipt."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from .. import _checker
from .._audit import recomputing
from .._audit.confirmations import above_tables
from .._audit.receipts import read_receipts, receipt
from .._audit.state import AuditState
from .._audit.stated import enter_file
from .._audit.statements import Bound, Statement
from .._errors import InputError, LimitError
from .._files import read_json, write_json
from .folder import Folder
from .sources import digest

RESUMABLE_WORDS = 10**9
"""A lighter verification takes seconds, so it keeps no state."""


@dataclass(frozen=True)
class Verifier:
    folder: Folder
    threads: int
    memory_mb: int
    states: Path | None
    """The folder in which heavy verifications keep their state."""
    say: Callable[[str], None]
    deadline: float = math.inf

    def verify(self, file: str, most_words: float, confirm: bool = False) -> AuditState:
        """Skip a bound that takes more words, unless `confirm` is set and it exceeds the tables."""
        ledger = self._read(file)
        due = {it.checksum for it in above_tables(ledger, ledger.bounds)} if confirm else set()
        for bound in recomputing.distinct(ledger.bounds):
            self._verify(bound, math.inf if bound.checksum in due else most_words)
        for count in recomputing.distinct(ledger.counts):
            if time.monotonic() < self.deadline:
                recomputing.recount(count, recomputing.allowance(count), self.threads)
        statements: list[Statement] = [*ledger.bounds, *ledger.counts]
        recomputing.conclude(ledger)
        done = sum(bound.status == "recomputed" for bound in ledger.bounds)
        self.say(f"{file}: {done} of {len(ledger.bounds)} lower bounds verified")
        # A run that is cut short must not lose what an earlier one has verified.
        earlier = read_receipts(AuditState(self.folder.root), [file])
        write_json(self.folder.receipt(self.folder.root / file), receipt(statements, earlier))
        return ledger

    def confirm(self, cell: str) -> None:
        """List the cell's bounds above the tables, and verify those that have no receipt."""
        ledger = self._read(file := self.folder.relative(self.folder.proofs(cell)))
        due, known = above_tables(ledger, ledger.bounds), read_receipts(ledger, [file]).holds
        for bound in (bound for bound in due if bound.checksum not in known):
            self._verify(bound, math.inf)
        recomputing.conclude(ledger)
        refuse_faults(ledger)
        for bound in due:
            if bound.status != "recomputed" and bound.checksum not in known:
                raise LimitError(f"the checker needs more memory for {bound}. Raise memory_mb.")
            self.say(f"{bound} confirmed")
        verified = {bound.row: bound.checksum for bound in due}
        write_json(self.folder.confirmations(cell), {"verified": verified})

    def _read(self, file: str) -> AuditState:
        enter_file(ledger := AuditState(self.folder.root), file)
        return ledger

    def _verify(self, bound: Bound, most_words: float) -> None:
        if (left := self.deadline - time.monotonic()) <= 0:
            return
        words = recomputing.cost(bound)
        state, done, heavy = None, None, words > RESUMABLE_WORDS
        if self.states and heavy:
            self.states.mkdir(parents=True, exist_ok=True)
            name = f"{bound.checksum[:16]}-{digest(Path(_checker.__file__).parent.glob('*.py'))}"
            state, done = (self.states / f"{it}-{name}.json" for it in ("verifying", "verified"))
        # Another budget makes a cell's files anew, but should neither repeat nor lose this work.
        if done and done.exists() and read_json(done).get("checksum") == bound.checksum:
            bound.status, bound.method = "recomputed", "checker"
            return
        if words > most_words:
            return
        recomputing.recompute_bound(
            bound,
            threads=self.threads,
            memory_mb=self.memory_mb,
            time_limit=None if math.isinf(left) else left,
            state=state,
            progress=(lambda line: self.say(f"{bound.row}: {line}")) if heavy else None,
        )
        if state and done and bound.status == "recomputed":
            write_json(done, {"checksum": bound.checksum})
            state.unlink(missing_ok=True)


def refuse_faults(ledger: AuditState) -> None:
    if ledger.failures:
        raise InputError(f"the checker found a fault in {ledger.failures[0]}")
