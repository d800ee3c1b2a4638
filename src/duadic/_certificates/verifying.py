"""Have the checker recompute a statement, and give the receipt.

The allowances count work, not seconds, so that the same is verified on any machine.
"""

import json
import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from .._checker import VERSION, BadCertificate, extras
from .._errors import InputError
from . import searches
from .certificate import STORED_CENSUS, Certificate, Count, Statement, in_census
from .enumerators import self_dual_divisor
from .faults import Fault, require
from .reader import Reader
from .receipts import Receipt, Receipts, write_receipts
from .sources import Sources

WORDS = 2_000_000_000
"""A bound that takes at most so many codewords is recomputed by any audit."""
EXPECTED_WORDS = 10_000_000_000
"""The same for a count that a claim states, and for a self-dual code's low weights."""
COUNT_WORDS = 4_000_000
"""The same for a count that only tells codes apart."""
CENSUS_WORDS = 200_000
"""The same for the count of a census's class, since a census has hundreds."""
LONG_WORDS = 10**9
"""A shorter verification takes seconds, so it keeps neither its state nor its time."""


def allowance(statement: Statement, most_words: float | None = None) -> float:
    """The words that it is worth. `most_words` replaces the figure for a bound with a record."""
    if isinstance(statement, Count):
        if statement.expected or (statement.weight is None and self_dual_divisor(statement)):
            return EXPECTED_WORDS
        return CENSUS_WORDS if in_census(statement) else COUNT_WORDS
    assert isinstance(statement, Certificate)
    return most_words if most_words is not None and statement.proof else WORDS


def cost(certificate: Certificate) -> int:
    """The words that the checker would list. A faulty record costs none: it fails at once."""
    try:
        return extras.work(certificate.record()) if certificate.proof else 0
    except BadCertificate:
        return 0


@dataclass
class Verifier:
    threads: int = 1
    memory_mb: int = 2048
    states: Path | None = None
    """The folder in which a long verification keeps its state, and then its receipt."""
    say: Callable[[str], None] = lambda _: None
    deadline: float = math.inf
    _done: dict[str, Receipt] = field(default_factory=dict)
    _seconds: dict[str, float] = field(default_factory=dict)

    def verify_file(
        self, sources: Sources, file: str, most_words: Callable[[Statement], float]
    ) -> dict[Statement, Receipt | None]:
        """Write the step file's receipts. What is false becomes a failure of the reader's."""
        reader, statements = sources.reader, sources.statements(file)
        found = {one: self.verify(one, most_words(one)) for one in statements}
        for statement, receipt in found.items():
            if receipt and receipt.fault:
                reader.fail(file, statement.name, receipt.fault)
        bounds = [found[one] for one in statements if isinstance(one, Certificate)]
        done = sum(not receipt.fault for receipt in bounds if receipt)
        self.say(f"{file}: {done} of {len(bounds)} lower bounds verified")
        # A run that is cut short must not lose what an earlier one has verified.
        earlier = Receipts(Reader(reader.root), [file])
        kept = ((one, receipt or earlier.find(one)) for one, receipt in found.items())
        write_receipts(reader.root / "verified" / file, kept)
        return found

    def verify(self, statement: Statement, most_words: float) -> Receipt | None:
        """None if it takes more words, or if time or memory runs out."""
        if statement.checksum not in self._done and time.monotonic() < self.deadline:
            try:
                receipt = self._recompute(statement, most_words)
            except Fault as fault:
                receipt = Receipt(str(fault))
            if receipt:
                self._done[statement.checksum] = receipt
        return self._done.get(statement.checksum)

    def _recompute(self, statement: Statement, most_words: float) -> Receipt | None:
        if isinstance(statement, Count):
            done = searches.recount(statement, most_words, self.threads)
        else:
            assert isinstance(statement, Certificate)
            if statement.proof:
                return self._check(statement, most_words)
            stored = statement.origin.get("kind") == STORED_CENSUS
            require(stored, f"the lower bound {statement.lower} has no proof record")
            done = searches.search(statement, most_words, self.threads)
        return Receipt("", VERSION, False) if done else None

    def _check(self, certificate: Certificate, most_words: float) -> Receipt | None:
        words, state = cost(certificate), None
        if self.states and words > LONG_WORDS:
            self.states.mkdir(parents=True, exist_ok=True)
            # Snakemake deletes a job's receipts before it reruns the job, so a copy stays here.
            copy = self.states / f"receipt-{certificate.checksum[:16]}.json"
            kept = Receipts(Reader(self.states), [copy.name], ".").vouching(certificate)
            if kept and kept.checker == VERSION:
                self.say(f"{certificate} is taken from {copy}, and was not recomputed now")
                return kept._replace(from_state=True)
            state = self.states / f"verifying-{certificate.checksum[:16]}.json"
        if words > most_words:
            return None
        receipt = self._run(certificate, state, words > LONG_WORDS)
        if receipt and state:
            write_receipts(copy, [(certificate, receipt)])
            state.unlink(missing_ok=True)
        return receipt

    def _run(self, certificate: Certificate, state: Path | None, long: bool) -> Receipt | None:
        left = max(self.deadline - time.monotonic(), 0)
        try:
            verdict = extras.verify(
                certificate.record(),
                threads=self.threads,
                memory_mb=self.memory_mb,
                time_limit=None if math.isinf(left) else left,
                state=state,
                progress=(lambda line: self.say(f"{certificate.name}: {line}")) if long else None,
            )
        except BadCertificate as error:
            if state and str(error).startswith(str(state)):
                raise InputError(f"cannot go on from {error}. Delete it and run again.") from None
            raise Fault(str(error)) from None
        require(verdict.status != "false", verdict.message)
        if verdict.status != "holds":
            return None
        receipt = Receipt("", VERSION, verdict.from_state > 0)
        if not long:
            return receipt
        # Codes that share a proof share its time, since the checker does its levels once.
        parent = _innermost(certificate)
        self._seconds[parent] = verdict.seconds + self._seconds.get(parent, 0) * bool(
            verdict.remembered
        )
        return receipt._replace(seconds=round(self._seconds[parent], 1), threads=self.threads)


def _innermost(certificate: Certificate) -> str:
    record = certificate.proof or {}
    while "derived" in record:
        record = record["derived"]["proof"]
    return json.dumps(record, sort_keys=True)


def glance(certificate: Certificate, seconds: float) -> str | None:
    """A fault that so long a look at the first levels, and another at the coverings, shows."""
    try:
        verdict = extras.verify(certificate.record(), time_limit=seconds)
    except BadCertificate as error:
        return str(error)
    if verdict.status == "unfinished":
        return extras.covering_fault(certificate.record(), seconds)
    return verdict.message if verdict.status == "false" else None
