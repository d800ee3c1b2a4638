"""A lean copy keeps only the best codes of each cell. They are audited like any others."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from .._certificates.faults import Record, same
from .._certificates.reader import Row
from .cells import Checked
from .state import AuditState

LEFT_OUT = (
    "codes that this lean copy leaves out, with their witnesses: "
    "that none beats the best of its class was not checked"
)


class LeanAuditState(AuditState):
    """A cell's tables need only the codes that its distances list."""

    def matched(
        self, file: str, rows: Sequence[Row], key: Callable[[Row], str], due: Mapping[str, Any]
    ) -> dict[str, Row]:
        step, _, name = file.partition("/")
        if step in ("codes", "distances"):
            kept = {row["code"] for row in self.table(f"distances/{name}", ["code"]) or ()}
            due = {code: it for code, it in due.items() if code in kept}
        return super().matched(file, rows, key, due)

    def splittings_due(self, record: Record, count: int) -> list[int]:
        every = super().splittings_due(record, count)
        if "count" not in record:
            return every
        same("the count", record["count"], count)
        return sorted({it["id"] for it in record["splittings"]}.intersection(every))


def state_for(state: AuditState, manifest: Mapping[str, Any] | None) -> AuditState:
    return LeanAuditState(state.root) if manifest and "lean" in manifest else state


def with_codes_left_out(state: AuditState, cells: list[Checked]) -> list[Checked]:
    """Such a code counts in its class, but gives it neither end of its distance."""
    if not isinstance(state, LeanAuditState):
        return cells
    filled = []
    for cell, due, intervals in cells:
        if absent := due.keys() - intervals.keys():
            state.trusted[LEFT_OUT] += len(absent)
        filled.append(Checked(cell, due, dict.fromkeys(absent, (0, 0)) | intervals))
    return filled
