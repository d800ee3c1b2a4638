"""What earlier verifications left under verified/. A receipt names a statement by its checksum."""

from typing import NamedTuple

from .faults import Record
from .state import AuditState
from .statements import Statement


class Receipts(NamedTuple):
    holds: set[str]
    false: dict[str, str]
    """The reason of each."""


def read_receipts(state: AuditState, files: list[str]) -> Receipts:
    """The receipts of these step files. None need exist, and those of other contents are idle."""
    found = Receipts(set(), {})
    for file in (f"verified/{file}" for file in files):
        if (state.root / file).exists() and (receipt := state.json(file)) is not None:
            with state.at(file):
                found.holds.update(receipt["holds"].keys())
                found.false.update({key: str(why) for key, why in receipt["false"].items()})
    return found


def receipt(statements: list[Statement], earlier: Receipts) -> Record:
    """What this verification found, and where it did not finish, what an earlier one had."""
    holds, false = {}, {}
    for it in statements:
        if it.status == "failed":
            false[it.checksum] = it.fault
        elif it.status == "recomputed" or it.checksum in earlier.holds:
            holds[it.checksum] = str(it)
        elif it.checksum in earlier.false:
            false[it.checksum] = earlier.false[it.checksum]
    return {"holds": holds, "false": false}
