"""What an audit has read, checked and found so far."""

import csv
import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from .._errors import InputError
from .faults import Fault, Record, require, same, whole
from .statements import Bound, Count

FORMAT = 3
"""The newest format that the auditor understands."""

Row = dict[str, str]


class Failure(NamedTuple):
    file: str
    row: str
    reason: str

    def __str__(self) -> str:
        return f"{self.file}{f', {self.row}' if self.row else ''}: {self.reason}"


class AuditState:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.checks: Counter[str] = Counter()
        self.trusted: Counter[str] = Counter()
        self.bounds: list[Bound] = []
        self.counts: list[Count] = []
        self.confirmed: set[str] = set()
        """The checksums of the bounds that confirmations/ lists as verified."""
        self.versions: dict[str, int] = {}
        """The format of each JSON file that was read."""
        self.failures: list[Failure] = []
        self._failed: set[Failure] = set()

    def fail(self, file: str, row: str, reason: str) -> None:
        if (failure := Failure(file, row, reason)) not in self._failed:
            self._failed.add(failure)
            self.failures.append(failure)

    @contextmanager
    def at(self, file: str, row: str = "", check: str = "") -> Iterator[None]:
        """Count a check, and turn whatever goes wrong in it into a failure at this place."""
        if check:
            self.checks[check] += 1
        try:
            yield
        except InputError:
            raise
        except Fault as fault:
            self.fail(file, row, str(fault))
        except KeyError as error:
            self.fail(file, row, f"it lacks the entry {error}")
        except (ArithmeticError, AttributeError, IndexError, TypeError, ValueError) as error:
            self.fail(file, row, f"it is malformed ({error})")

    def json(self, file: str) -> Record | None:
        """The content of a JSON file, or None after a failure."""
        with self.at(file):
            content = json.loads(self._text(file))
            version = self.versions[file] = whole(content.pop("format"), "the format version", 1)
            if version > FORMAT:
                raise InputError(
                    f"{self.root / file} has format {version}, and this duadic reads up to "
                    f"{FORMAT}. Upgrade duadic."
                )
            return dict(content)
        return None

    def table(self, file: str, columns: Iterable[str]) -> list[Row] | None:
        """The rows of a table that has at least these columns, or None after a failure."""
        with self.at(file):
            text = self._text(file).replace("\r\n", "\n")
            try:
                header, *lines = csv.reader((f"{t}\n" for t in text.split("\n")), delimiter="\t")
            except csv.Error as error:
                raise Fault(f"it is no table ({error})") from None
            for column in columns:
                require(column in header, f"it lacks the column {column}")
            for number, line in enumerate(lines, 2):
                require(len(line) in (0, len(header)), f"line {number} has {len(line)} cells")
            return [dict(zip(header, line, strict=True)) for line in lines if line]
        return None

    def _text(self, file: str) -> str:
        return self.content(file).decode()

    def content(self, file: str) -> bytes:
        try:
            return (self.root / file).read_bytes()
        except FileNotFoundError:
            raise Fault("the file is missing") from None
        except OSError as error:
            raise Fault(f"the file cannot be read ({error.strerror})") from None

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


def joined(values: Iterable[object], by: str = ",") -> str:
    return by.join(map(str, values))


def numbers(cell: str) -> list[int]:
    return list(map(int, cell.split(","))) if cell else []
