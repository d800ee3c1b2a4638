"""The costly part of an audit: lower bounds and counts, found again by the checker."""

from collections.abc import Iterable
from typing import TypeVar

from .._certificates.certificate import Certificate, Statement
from .._certificates.receipts import Receipt, Receipts
from .._certificates.verifying import Verifier, allowance, glance
from .state import AuditState, Outcome

GLANCE = 0.2
"""The seconds for a look at a heavy bound. It depends on the machine, so it is never a proof."""
RESUMED = "saved states, from which verifications took part of their work"
UNRECEIPTED = "bounds that a file of format 2 calls verified, and that have no receipt"

Some = TypeVar("Some", bound=Statement)


def recompute(state: AuditState, receipts: Receipts, threads: int, after_jobs: bool) -> None:
    """Recompute what is affordable, and turn to the receipts for the rest."""
    verifier = Verifier(threads)
    for statement in distinct([*state.bounds, *state.counts]):
        receipt = receipts.find(statement)
        if not after_jobs and (fresh := verifier.verify(statement, allowance(statement))):
            outcome = outcome_of(fresh)
        elif receipt and (receipt.fault or (after_jobs and not receipt.from_state)):
            outcome = outcome_of(receipt)
        else:
            outcome = _not_recomputed(statement, receipt)
            if receipt and receipt.from_state:
                state.trusted[RESUMED] += 1
        state.outcomes[statement.checksum] = outcome


def outcome_of(receipt: Receipt) -> Outcome:
    return (
        Outcome("failed", "", receipt.fault) if receipt.fault else Outcome("recomputed", "checker")
    )


def _not_recomputed(statement: Statement, receipt: Receipt | None) -> Outcome:
    if isinstance(statement, Certificate):
        if statement.proof and (fault := glance(statement, GLANCE)):
            return Outcome("failed", "", fault)
        if not statement.proof and not receipt:
            return Outcome("unrecorded")
    return Outcome("verified", "checker") if receipt else Outcome("consistent")


def conclude(state: AuditState) -> None:
    """A false statement is a failure, and so is calling a bound verified without evidence."""
    for statement in (*state.bounds, *state.counts):
        if fault := state.outcome(statement).fault:
            state.fail(statement.file, statement.name, fault)
    unreceipted = set()
    for file, bound in state.called_verified:
        if state.outcome(bound).status in ("recomputed", "verified", "failed"):
            continue
        # Format 2 left no receipt for a bound below the engine's, nor for a confirmation.
        if state.versions["study.json"] < 3:
            unreceipted.add(bound.checksum)
        else:
            state.fail(file, bound.name, f"no receipt shows that d >= {bound.lower} was verified")
    if unreceipted:
        state.trusted[UNRECEIPTED] = len(unreceipted)


def distinct(statements: Iterable[Some]) -> list[Some]:
    """The first of each set of equal statements."""
    first: dict[str, Some] = {}
    for statement in statements:
        first.setdefault(statement.checksum, statement)
    return list(first.values())
