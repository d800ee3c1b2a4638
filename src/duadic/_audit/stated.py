"""Enter a file's lower bounds and counts in the ledger, for an audit or for a verification job."""

import json
from collections.abc import Iterator

from .codes import Circulant, Code
from .faults import Record, whole
from .ledger import Ledger, numbers
from .statements import Bound, Count
from .twins import twin_of


def enter_file(ledger: Ledger, file: str) -> None:
    """The file is one of `Study.searched`."""
    step, name = file.removesuffix(".json").split("/")
    if step == "proofs":
        enter_cell(ledger, name)
    elif step == "proved":
        enter_proved(ledger, name)
    else:
        enter_claims(ledger, [file])


def enter_cell(ledger: Ledger, cell: str) -> list[Bound]:
    """Each bound above 1 in the cell's distances."""
    q, twin = int(cell.partition("-")[0].removeprefix("q")), twin_of(cell)
    codes = ledger.table(f"codes/{cell}.tsv", ("code", *twin.columns)) or []
    rows = ledger.table(f"distances/{cell}.tsv", ("code", "lower", "upper", "witness")) or []
    content = ledger.json(file := f"proofs/{cell}.json") or {}
    listed, start = {it["code"]: it for it in codes}, len(ledger.bounds)
    for row in rows:
        if row["lower"] != "1" and (name := row["code"]) in listed:
            with ledger.at(file, name):
                found = {key: int(row[key]) for key in ("lower", "upper")}
                record = content.get("proofs", {}).get(name)
                entry = {**found, "witness": numbers(row["witness"]), "proof": record}
                enter_bound(ledger, file, name, twin.code(q, listed[name]), entry)
    return ledger.bounds[start:]


def enter_proved(ledger: Ledger, name: str) -> None:
    if (proved := ledger.json(file := f"proved/{name}.json")) is not None:
        with ledger.at(file, name):
            enter_bound(ledger, file, name, Circulant.read(proved), proved)


def enter_claims(ledger: Ledger, files: list[str]) -> None:
    """An exhibit that several claims share is entered where it first occurs."""
    seen: dict[str, list[Count]] = {}
    for file in files:
        batch = ledger.json(file) or {"claims": []}
        with ledger.at(file):
            for row, run, exhibit in _exhibits(batch):
                if (text := json.dumps(exhibit)) not in seen:
                    start = len(ledger.counts)
                    with ledger.at(file, row):
                        _enter_exhibit(ledger, file, row, exhibit)
                    seen[text] = ledger.counts[start:]
                for count in seen[text]:
                    count.expected |= exhibit["kind"] == "words" and "count" in run["expected"]


def enter_bound(
    ledger: Ledger, file: str, row: str, code: Code, entry: Record, in_census: bool = False
) -> None:
    """The entry has `lower`, `upper`, `witness` and `proof`."""
    if whole(entry["lower"], "lower", 1, code.length) > 1:
        bound = _bound(file, row, code, entry, entry["proof"], in_census)
        ledger.bounds.append(bound)
        ledger.checks["proof records"] += 1
        if not bound.record:
            bound.refute(f"the lower bound {bound.lower} has no proof record")


def _bound(
    file: str, row: str, code: Code, entry: Record, record: Record | None, in_census: bool
) -> Bound:
    ends = {key: entry[key] for key in ("lower", "upper", "witness")}
    return Bound(file=file, row=row, code=code, record=record, in_census=in_census, **ends)


def _exhibits(batch: Record) -> Iterator[tuple[str, Record, Record]]:
    for claim in batch["claims"]:
        for label, run in zip(("", ", as corrected"), claim["runs"], strict=False):
            for number, exhibit in enumerate(run["exhibits"]):
                yield f"{claim['id']}{label}, exhibit {number}", run, exhibit


def _enter_exhibit(ledger: Ledger, file: str, row: str, exhibit: Record) -> None:
    def count(code: Circulant, weight: int | None, **stated: object) -> None:
        ledger.counts.append(Count(file=file, row=row, code=code, weight=weight, stated=stated))

    match exhibit["kind"]:
        case "distance":
            enter_bound(ledger, file, row, Circulant.read(exhibit["code"]), exhibit)
        case "words":
            code = Circulant.read(exhibit["code"])
            weight = whole(exhibit["weight"], "the weight", 1, code.length)
            count(code, weight, count=exhibit["count"], profile=exhibit["profile"])
        case "dual_count":
            code = Circulant.read(exhibit["code"])
            weight = whole(exhibit["weight"], "the weight", 1, code.length)
            count(code, weight, count=exhibit["count"])
            count(code.turned_dual(), weight, count=exhibit["dual_count"])
        case "distribution":
            count(Circulant.read(exhibit["code"]), None, counts=exhibit["counts"])
        case "census":
            for number, entry in enumerate(exhibit["classes"]):
                with ledger.at(file, here := f"{row}, class {number}"):
                    _enter_class(ledger, file, here, entry, exhibit["stored"])


def _enter_class(ledger: Ledger, file: str, row: str, entry: Record, stored: bool) -> None:
    code = Circulant.read(entry["code"])
    weight = whole(entry["upper"], "upper", 1, code.length)
    whole(entry["lower"], "lower", 1, weight)
    if stored and "proof" not in entry:
        ledger.bounds.append(_bound(file, row, code, entry, None, in_census=True))
    else:
        enter_bound(ledger, file, row, code, entry, in_census=True)
    stated = {key: entry[key] for key in ("count", "profile")}
    ledger.counts.append(
        Count(file=file, row=row, code=code, weight=weight, stated=stated, in_census=True)
    )
