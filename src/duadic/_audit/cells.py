"""A cell's files: its representatives, their witnesses, and the records of their lower bounds."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .._certificates.faults import Record, require
from .._certificates.reader import Row, joined, numbers
from .algebra import field
from .codes import STACK, classes, read_witness
from .manifest import Cell, Study
from .reference_constructions import Construction, Member, construction_of
from .splittings import Halves
from .state import AuditState, same_row

CODES = ("code", "length", "classes", "splitting", "stands_for")
DISTANCES = ("code", "lower", "upper", "witness")

Members = dict[str, Member]
Intervals = dict[str, tuple[int, int]]


class Checked(NamedTuple):
    """The representatives that the auditor derives, and the intervals that the folder states."""

    cell: Cell
    members: Members
    intervals: Intervals


def check_cell(
    state: AuditState, study: Study, cell: Cell, splittings: dict[str, Halves]
) -> Checked:
    construction, file = construction_of(cell.name), f"codes/{cell.name}.tsv"
    table, due = state.table(file, (*CODES, *construction.columns)), Members()
    with state.at(file):
        halves = splittings.get(cell.splittings, [])
        for member in construction.members(field(cell.q), cell.n, halves, table or []):
            due[f"{cell.name}-s{member.splitting}-{member.tail}"] = member
    if table is not None:
        _check_codes(state, file, construction, table, due)
    exact = study.all_distances and not study.timed
    intervals = _check_distances(state, f"distances/{cell.name}.tsv", construction, due, exact)
    lowers = {name for name, (lower, _) in intervals.items() if lower > 1}
    _check_no_stray_record(state, f"proofs/{cell.name}.json", due, lowers)
    return Checked(cell, due, intervals)


def _check_codes(
    state: AuditState, file: str, construction: Construction[Any], table: list[Row], due: Members
) -> None:
    rows = state.matched(file, table, lambda row: row["code"], due)
    state.checks["parameter tuples represented"] += sum(it.size for it in due.values())
    for names in _stacks(due, list(rows)):
        codes = [due[name].code for name in names]
        kinds = classes(codes[0].field, construction.right_halves(codes))
        for name, found in zip(names, kinds, strict=True):
            it = due[name]
            with state.at(file, name, "generator matrices and their classes"):
                same_row(rows[name], {"classes": joined(found)})
                cells = it.code.length, joined(it.classes), it.splitting, it.size, *it.cells
                same_row(
                    rows[name], dict(zip((*CODES[1:], *construction.columns), cells, strict=True))
                )


def _check_distances(
    state: AuditState, file: str, construction: Construction[Any], due: Members, exact: bool
) -> Intervals:
    if (table := state.table(file, DISTANCES)) is None:
        return {}
    intervals, witnesses = {}, {}
    for name, row in state.matched(file, table, lambda row: row["code"], due).items():
        with state.at(file, name, "witnesses"):
            lower, upper = intervals[name] = int(row["lower"]), int(row["upper"])
            witnesses[name] = read_witness(due[name].code, numbers(row["witness"]), upper)
            require(1 <= lower <= upper, f"{lower} to {upper} is no interval of distances")
            require(lower == upper or not exact, "the study asks for every distance exactly")
    for names in _stacks(due, list(witnesses)):
        codes = [due[name].code for name in names]
        words = np.array([witnesses[name] for name in names], dtype=np.uint8)
        messages, checks = np.split(words[:, None], 2, axis=2)
        encoded = codes[0].field.product(messages, construction.right_halves(codes))
        for index in np.flatnonzero((encoded != checks).any(axis=(1, 2))):
            state.fail(file, names[index], "the witness is no codeword")
    return intervals


def _stacks(due: Members, names: list[str]) -> Iterator[list[str]]:
    for dimension in sorted({due[name].code.dimension for name in names}):
        alike = [name for name in names if due[name].code.dimension == dimension]
        step = max(1, STACK // dimension**2)
        yield from (alike[start : start + step] for start in range(0, len(alike), step))


def _check_no_stray_record(state: AuditState, file: str, due: Members, lowers: set[str]) -> None:
    """A record that no lower bound calls for must prove nothing."""
    records: dict[str, Record] = {}
    if (content := state.json(file)) is not None:
        with state.at(file):
            records = dict(content["proofs"])
    for name in sorted(records.keys() - lowers):
        with state.at(file, name):
            idle = name in due and records[name]["lower"] == 1
            require(idle, "no lower bound in the distances calls for this record")
