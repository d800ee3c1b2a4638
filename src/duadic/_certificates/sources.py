"""The certificates and counts that a step file states, of whichever kind the file is."""

import json
from collections.abc import Iterator
from typing import Any, Protocol

from .._limits import characteristic
from .certificate import STORED_CENSUS, Certificate, Count, Statement
from .faults import Record, whole
from .reader import Reader, Row, numbers

Built = tuple[Record, list[list[int]]]
"""A code's definition, and its generator matrix (I | A)."""


class Constructions(Protocol):
    """The families have one of these, and the auditor its own."""

    def of_row(self, q: int, cell: str, row: Row) -> Built:
        """The code of a row of codes/CELL.tsv."""

    def circulant(self, code: Record) -> Built:
        """The double circulant code with this `q`, `first_row` and `border`."""


class Sources:
    def __init__(self, reader: Reader, constructions: Constructions) -> None:
        self.reader, self._build = reader, constructions

    def statements(self, file: str) -> list[Statement]:
        """All that needs a search. A lower bound of 1 needs none."""
        step, name = file.removesuffix(".json").split("/")
        found: Iterator[Statement]
        if step == "proofs":
            found = self.of_cell(name)
        else:
            found = self.of_claims(file) if step == "claims" else self.of_file(file)
        return [one for one in found if not isinstance(one, Certificate) or one.lower > 1]

    def certificate(self, file: str, name: str) -> Certificate | None:
        cell = file.startswith("proofs/") and file.removeprefix("proofs/").removesuffix(".json")
        return next(self.of_cell(cell, {name}) if cell else self.of_file(file), None)

    def of_cell(self, cell: str, names: set[str] | None = None) -> Iterator[Certificate]:
        """Of the named codes, or else of each with a lower bound above 1."""
        reader, q = self.reader, int(cell.partition("-")[0].removeprefix("q"))
        codes = {row["code"]: row for row in reader.table(f"codes/{cell}.tsv", ["code"]) or ()}
        rows = reader.table(f"distances/{cell}.tsv", ("code", "lower", "upper", "witness")) or ()
        content = reader.json(file := f"proofs/{cell}.json") or {}
        for row in rows:
            name = row["code"]
            if name in codes and (row["lower"] != "1" if names is None else name in names):
                with reader.at(file, name):
                    entry: Record = {key: int(row[key]) for key in ("lower", "upper")}
                    entry["witness"] = numbers(row["witness"])
                    entry["proof"] = content.get("proofs", {}).get(name)
                    built = self._build.of_row(q, cell, codes[name])
                    yield _certificate(_about(q, built, file, name, "cell", cell=cell), entry)

    def of_file(self, file: str) -> Iterator[Certificate]:
        """The one certificate of a sharded proof, of a find, or under certificates/."""
        if (content := self.reader.json(file)) is not None:
            with self.reader.at(file, name := file.removesuffix(".json").split("/")[1]):
                if file.startswith("proved/"):
                    yield self.of_circulant(file, name, "sharded proof", content, content)
                elif content.get("found", True):
                    yield Certificate.from_record(content, file)

    def of_circulant(
        self, file: str, name: str, kind: str, code: Record, entry: Record
    ) -> Certificate:
        """The entry has `lower`, `upper`, `witness` and `proof`."""
        return _certificate(self._circulant(file, name, kind, code), entry)

    def of_claims(self, file: str) -> Iterator[Statement]:
        """An exhibit that several claims share is stated where it first occurs."""
        first: dict[str, tuple[str, Record]] = {}
        expected = set()
        with self.reader.at(file):
            for name, run, exhibit in _exhibits(self.reader.json(file) or {"claims": []}):
                first.setdefault(text := json.dumps(exhibit), (name, exhibit))
                if exhibit["kind"] == "words" and "count" in run["expected"]:
                    expected.add(text)
        for text, (name, exhibit) in first.items():
            with self.reader.at(file, name):
                yield from self._of_exhibit(file, name, exhibit, text in expected)

    def _circulant(self, file: str, name: str, kind: str, code: Record) -> dict[str, Any]:
        return _about(code["q"], self._build.circulant(code), file, name, kind)

    def _of_exhibit(
        self, file: str, name: str, exhibit: Record, expected: bool
    ) -> Iterator[Statement]:
        def count(code: Record, weight: int | None, **stated: object) -> Count:
            about = self._circulant(file, name, "claim", code)
            if weight is not None:
                whole(weight, "the weight", 1, len(about["generator"][0]))
            return Count(**about, weight=weight, stated=stated, expected=expected)

        match exhibit["kind"]:
            case "distance":
                yield self.of_circulant(file, name, "claim", exhibit["code"], exhibit)
            case "words":
                stated = {key: exhibit[key] for key in ("count", "profile")}
                yield count(exhibit["code"], exhibit["weight"], **stated)
            case "dual_count":
                code, weight = exhibit["code"], exhibit["weight"]
                yield count(code, weight, count=exhibit["count"])
                yield count(_turned_dual(code), weight, count=exhibit["dual_count"])
            case "distribution":
                yield count(exhibit["code"], None, counts=exhibit["counts"])
            case "census":
                for number, entry in enumerate(exhibit["classes"]):
                    with self.reader.at(file, here := f"{name}, class {number}"):
                        kind = STORED_CENSUS if exhibit["stored"] else "census"
                        about = self._circulant(file, here, kind, entry["code"])
                        entry = {"proof": None} | entry if exhibit["stored"] else entry
                        yield (certificate := _certificate(about, entry))
                        stated = {key: entry[key] for key in ("count", "profile")}
                        yield Count(**about, weight=certificate.upper, stated=stated)


def _about(q: int, built: Built, file: str, name: str, kind: str, **more: str) -> dict[str, Any]:
    origin = {"kind": kind, "file": file, **more, "definition": built[0]}
    return {"q": q, "generator": built[1], "name": name, "file": file, "origin": origin}


def _certificate(about: dict[str, Any], entry: Record) -> Certificate:
    length, dimension = len(about["generator"][0]), len(about["generator"])
    parts = {key: entry[key] for key in ("witness", "proof")}
    parts |= {key: whole(entry[key], key, 1, length) for key in ("lower", "upper")}
    return Certificate(**about, dimension=dimension, **parts)


def _exhibits(batch: Record) -> Iterator[tuple[str, Record, Record]]:
    for claim in batch["claims"]:
        for label, run in zip(("", ", as corrected"), claim["runs"], strict=False):
            for number, exhibit in enumerate(run["exhibits"]):
                yield f"{claim['id']}{label}, exhibit {number}", run, exhibit


def _turned_dual(code: Record) -> Record:
    """The dual (-A^T | I) with its halves exchanged, which keeps every weight."""
    p = characteristic(code["q"])
    places = [p**i for i in range(code["q"].bit_length())]

    def turned(row: list[int]) -> list[int]:
        return [sum(-(x // place) % p * place for place in places) for x in row[:1] + row[:0:-1]]

    return code | {key: turned(code[key] or []) for key in ("first_row", "border")}
