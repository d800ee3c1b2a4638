"""Reads step files that may be damaged or forged. What goes wrong is a failure at its place."""

import csv
import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from .._errors import InputError
from .._files import FORMAT
from .faults import Fault, Record, require, whole

Row = dict[str, str]


class Failure(NamedTuple):
    file: str
    row: str
    reason: str

    def __str__(self) -> str:
        return f"{self.file}{f', {self.row}' if self.row else ''}: {self.reason}"


class Reader:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.versions: dict[str, int] = {}
        """The format of each JSON file that was read."""
        self.failures: list[Failure] = []
        self._failed: set[Failure] = set()

    def fail(self, file: str, row: str, reason: str) -> None:
        if (failure := Failure(file, row, reason)) not in self._failed:
            self._failed.add(failure)
            self.failures.append(failure)

    def refuse_failures(self) -> None:
        """For a step that no audit follows."""
        if self.failures:
            raise InputError(f"there is a fault in {self.root}/{self.failures[0]}")

    @contextmanager
    def at(self, file: str, row: str = "") -> Iterator[None]:
        """Turn whatever goes wrong into a failure at this place."""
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


def joined(values: Iterable[object], by: str = ",") -> str:
    return by.join(map(str, values))


def numbers(cell: str) -> list[int]:
    return list(map(int, cell.split(","))) if cell else []
