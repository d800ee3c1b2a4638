"""Enter a file's lower bounds and counts in the state, for an audit or for a verification job."""

import json
from collections.abc import Iterator

from .codes import Circulant, Code
from .faults import Record, whole
from .reference_constructions import construction_of
from .state import AuditState, numbers
from .statements import Bound, Count


def enter_file(state: AuditState, file: str) -> None:
    """The file is one of `Study.searched`."""
    step, name = file.removesuffix(".json").split("/")
    if step == "proofs":
        enter_cell(state, name)
    elif step == "proved":
        enter_proved(state, name)
    else:
        enter_claims(state, [file])


def enter_cell(state: AuditState, cell: str) -> list[Bound]:
    """Each bound above 1 in the cell's distances."""
    q, construction = int(cell.partition("-")[0].removeprefix("q")), construction_of(cell)
    codes = state.table(f"codes/{cell}.tsv", ("code", *construction.columns)) or []
    rows = state.table(f"distances/{cell}.tsv", ("code", "lower", "upper", "witness")) or []
    content = state.json(file := f"proofs/{cell}.json") or {}
    listed, start = {it["code"]: it for it in codes}, len(state.bounds)
    for row in rows:
        if row["lower"] != "1" and (name := row["code"]) in listed:
            with state.at(file, name):
                found = {key: int(row[key]) for key in ("lower", "upper")}
                record = content.get("proofs", {}).get(name)
                entry = {**found, "witness": numbers(row["witness"]), "proof": record}
                enter_bound(state, file, name, construction.code(q, listed[name]), entry)
    return state.bounds[start:]


def enter_proved(state: AuditState, name: str) -> None:
    if (proved := state.json(file := f"proved/{name}.json")) is not None:
        with state.at(file, name):
            enter_bound(state, file, name, Circulant.read(proved), proved)


def enter_claims(state: AuditState, files: list[str]) -> None:
    """An exhibit that several claims share is entered where it first occurs."""
    seen: dict[str, list[Count]] = {}
    for file in files:
        batch = state.json(file) or {"claims": []}
        with state.at(file):
            for row, run, exhibit in _exhibits(batch):
                if (text := json.dumps(exhibit)) not in seen:
                    start = len(state.counts)
                    with state.at(file, row):
                        _enter_exhibit(state, file, row, exhibit)
                    seen[text] = state.counts[start:]
                for count in seen[text]:
                    count.expected |= exhibit["kind"] == "words" and "count" in run["expected"]


def enter_bound(
    state: AuditState, file: str, row: str, code: Code, entry: Record, in_census: bool = False
) -> None:
    """The entry has `lower`, `upper`, `witness` and `proof`."""
    if whole(entry["lower"], "lower", 1, code.length) > 1:
        bound = _bound(file, row, code, entry, entry["proof"], in_census)
        state.bounds.append(bound)
        state.checks["proof records"] += 1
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


def _enter_exhibit(state: AuditState, file: str, row: str, exhibit: Record) -> None:
    def count(code: Circulant, weight: int | None, **stated: object) -> None:
        state.counts.append(Count(file=file, row=row, code=code, weight=weight, stated=stated))

    match exhibit["kind"]:
        case "distance":
            enter_bound(state, file, row, Circulant.read(exhibit["code"]), exhibit)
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
                with state.at(file, here := f"{row}, class {number}"):
                    _enter_class(state, file, here, entry, exhibit["stored"])


def _enter_class(state: AuditState, file: str, row: str, entry: Record, stored: bool) -> None:
    code = Circulant.read(entry["code"])
    weight = whole(entry["upper"], "upper", 1, code.length)
    whole(entry["lower"], "lower", 1, weight)
    if stored and "proof" not in entry:
        state.bounds.append(_bound(file, row, code, entry, None, in_census=True))
    else:
        enter_bound(state, file, row, code, entry, in_census=True)
    stated = {key: entry[key] for key in ("count", "profile")}
    state.counts.append(
        Count(file=file, row=row, code=code, weight=weight, stated=stated, in_census=True)
    )
