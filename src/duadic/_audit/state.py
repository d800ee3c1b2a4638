"""What an audit has read, checked and found so far."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from .._certificates.certificate import Certificate, Count, Statement
from .._certificates.faults import Record, same
from .._certificates.reader import Reader, Row


class Outcome(NamedTuple):
    """How far the audit got with a statement. `verdict.STATUSES` has the statuses."""

    status: str = "consistent"
    method: str = ""
    fault: str = ""


class AuditState(Reader):
    def __init__(self, root: Path) -> None:
        super().__init__(root)
        self.checks: Counter[str] = Counter()
        self.trusted: Counter[str] = Counter()
        self.bounds: list[Certificate] = []
        self.counts: list[Count] = []
        self.outcomes: dict[str, Outcome] = {}
        """By checksum, so that equal statements share one."""
        self.called_verified: list[tuple[str, Certificate]] = []
        """Each bound that a file calls verified. Its word is no evidence."""

    @contextmanager
    def at(self, file: str, row: str = "", check: str = "") -> Iterator[None]:
        """Count a check too."""
        if check:
            self.checks[check] += 1
        with super().at(file, row):
            yield

    def enter(self, statement: Statement) -> None:
        if isinstance(statement, Count):
            self.counts.append(statement)
        elif isinstance(statement, Certificate):
            self.bounds.append(statement)
            if statement.proof:
                self.checks["proof records"] += 1

    def outcome(self, statement: Statement) -> Outcome:
        return self.outcomes.get(statement.checksum, Outcome())

    def matched(
        self, file: str, rows: Sequence[Row], key: Callable[[Row], str], due: Mapping[str, Any]
    ) -> dict[str, Row]:
        """The rows by their keys. Each key that is due must occur once, and no other."""
        found: dict[str, Row] = {}
        for row in rows:
            if (name := key(row)) in found:
                self.fail(file, name, "the row is repeated")
            elif name not in due:
                self.fail(file, name, "no such row belongs here")
            else:
                found[name] = row
        for name in due:
            if name not in found:
                self.fail(file, name, "the row is missing")
        return found

    def splittings_due(self, record: Record, count: int) -> list[int]:
        """The numbers of the splittings that this file must list."""
        return list(range(1, count + 1))


def same_row(row: Mapping[str, Any], due: Mapping[str, Any]) -> None:
    for column, value in due.items():
        same(column, row[column], str(value))
