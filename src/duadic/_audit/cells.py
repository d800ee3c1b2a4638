"""A cell's files: its representatives, their witnesses, and the records of their lower bounds."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .algebra import field
from .codes import STACK, classes, read_witness, right_halves
from .confirmations import check_confirmations
from .families import Family, families
from .faults import Record, require
from .foundations import Halves
from .ledger import Ledger, joined, numbers, same_row
from .manifest import Cell, Study
from .stated import enter_cell

CODES = ("code", "length", "classes", "splitting", "rst", "border", "first_row", "stands_for")
DISTANCES = ("code", "lower", "upper", "witness")

Families = dict[str, Family]
Intervals = dict[str, tuple[int, int]]


class Checked(NamedTuple):
    """The families as the auditor derives them, and the intervals as the folder states them."""

    cell: Cell
    families: Families
    intervals: Intervals


def check_cell(ledger: Ledger, study: Study, cell: Cell, splittings: dict[str, Halves]) -> Checked:
    derived = families(field(cell.q), cell.n, splittings.get(cell.splittings, []))
    due = {family.name(cell): family for family in derived}
    _check_codes(ledger, f"codes/{cell.name}.tsv", due)
    exact = study.all_distances and not study.timed
    intervals = _check_distances(ledger, f"distances/{cell.name}.tsv", due, exact)
    lowers = {name for name, (lower, _) in intervals.items() if lower > 1}
    _check_no_stray_record(ledger, f"proofs/{cell.name}.json", due, lowers)
    bounds = enter_cell(ledger, cell.name)
    if study.confirm:
        check_confirmations(ledger, cell.name, bounds)
    return Checked(cell, due, intervals)


def _check_codes(ledger: Ledger, file: str, due: Families) -> None:
    if (table := ledger.table(file, CODES)) is None:
        return
    rows = ledger.matched(file, table, lambda row: row["code"], due)
    ledger.checks["parameter tuples represented"] += sum(it.size for it in due.values())
    for names in _stacks(due, list(rows)):
        codes = [due[name].code for name in names]
        for name, found in zip(names, classes(codes[0].field, right_halves(codes)), strict=True):
            family, code = due[name], due[name].code
            with ledger.at(file, name, "generator matrices and their classes"):
                same_row(rows[name], {"classes": joined(found)})
                lists = map(joined, (family.rst, code.border, code.first_row))
                cells = code.length, joined(family.classes), family.splitting, *lists, family.size
                same_row(rows[name], dict(zip(CODES[1:], cells, strict=True)))


def _check_distances(ledger: Ledger, file: str, due: Families, exact: bool) -> Intervals:
    if (table := ledger.table(file, DISTANCES)) is None:
        return {}
    intervals, witnesses = {}, {}
    for name, row in ledger.matched(file, table, lambda row: row["code"], due).items():
        with ledger.at(file, name, "witnesses"):
            lower, upper = intervals[name] = int(row["lower"]), int(row["upper"])
            witnesses[name] = read_witness(due[name].code, numbers(row["witness"]), upper)
            require(1 <= lower <= upper, f"{lower} to {upper} is no interval of distances")
            require(lower == upper or not exact, "the study asks for every distance exactly")
    for names in _stacks(due, list(witnesses)):
        codes = [due[name].code for name in names]
        words = np.array([witnesses[name] for name in names], dtype=np.uint8)
        messages, checks = np.split(words[:, None], 2, axis=2)
        wrong = (codes[0].field.product(messages, right_halves(codes)) != checks).any(axis=(1, 2))
        for index in np.flatnonzero(wrong):
            ledger.fail(file, names[index], "the witness is no codeword")
    return intervals


def _stacks(due: Families, names: list[str]) -> Iterator[list[str]]:
    for dimension in sorted({due[name].code.dimension for name in names}):
        alike = [name for name in names if due[name].code.dimension == dimension]
        step = max(1, STACK // dimension**2)
        yield from (alike[start : start + step] for start in range(0, len(alike), step))


def _check_no_stray_record(ledger: Ledger, file: str, due: Families, lowers: set[str]) -> None:
    """A record that no lower bound calls for must prove nothing."""
    records: dict[str, Record] = {}
    if (content := ledger.json(file)) is not None:
        with ledger.at(file):
            records = dict(content["proofs"])
    for name in sorted(records.keys() - lowers):
        with ledger.at(file, name):
            idle = name in due and records[name]["lower"] == 1
            require(idle, "no lower bound in the distances calls for this record")
