"""What verifications left under verified/. A receipt is the only evidence of one."""

from collections.abc import Iterable
from typing import NamedTuple

from .._files import Place, write_json
from .certificate import Statement
from .faults import Record
from .reader import Reader


class Receipt(NamedTuple):
    """That a statement holds, unless there is a `fault`. Format 2 records nothing else."""

    fault: str = ""
    checker: str | None = None
    """The SHA-256 of checker.py."""
    from_state: bool | None = None
    """Whether any of the work was taken from a saved state, and not done in one run."""
    seconds: float | None = None
    """Of a long verification, over all its runs."""
    threads: int | None = None


class Receipts:
    """Those of these step files. None need exist, and those of other contents are idle."""

    def __init__(self, reader: Reader, files: Iterable[str], folder: str = "verified") -> None:
        self._found: dict[str, Receipt] = {}
        for file in (f"{folder}/{file}" for file in files):
            if (reader.root / file).exists() and (content := reader.json(file)) is not None:
                with reader.at(file):
                    holds = {key: _receipt(entry) for key, entry in content["holds"].items()}
                    false = {key: Receipt(str(why)) for key, why in content["false"].items()}
                    faults = {key: known for key, known in self._found.items() if known.fault}
                    self._found |= holds | faults | false

    def find(self, statement: Statement) -> Receipt | None:
        known = [self._found[key] for key in statement.checksums if key in self._found]
        return max(known, key=lambda receipt: bool(receipt.fault), default=None)

    def vouching(self, statement: Statement) -> Receipt | None:
        """The receipt that says it holds."""
        return receipt if (receipt := self.find(statement)) and not receipt.fault else None


def _receipt(entry: Record | str) -> Receipt:
    return Receipt() if isinstance(entry, str) else Receipt("", *(entry[key] for key in _DETAILS))


_DETAILS = Receipt._fields[1:]


def write_receipts(path: Place, found: Iterable[tuple[Statement, Receipt | None]]) -> None:
    holds, false = {}, {}
    for statement, receipt in found:
        if receipt and receipt.fault:
            false[statement.checksum] = receipt.fault
        elif receipt:
            details = {key: getattr(receipt, key) for key in _DETAILS}
            holds[statement.checksum] = {"statement": str(statement), **details}
    write_json(path, {"holds": holds, "false": false})
