"""The summary follows from the cells' representatives and intervals."""

from collections import defaultdict

from .._certificates.faults import Record, require
from .cells import Checked
from .manifest import Study
from .state import AuditState, same_row

FILE = "summary.tsv"
KEY = ("q", "base", "n", "length")
COLUMNS = (*KEY, "class", "lower", "upper", "code", "codes", "tuples")


def place(row: Record) -> str:
    return "q{q}-b{base}-n{n}, length {length}".format_map(row)


def check_summary(state: AuditState, study: Study, cells: list[Checked]) -> None:
    if (table := state.table(FILE, COLUMNS + ("family",) * (study.version > 1))) is None:
        return
    members, homes = defaultdict(list), {}
    for checked in cells:
        for name, member in checked.members.items():
            for kind in member.classes:
                key = f"{place(checked.cell._asdict() | {'length': member.code.length})}, {kind}"
                members[key].append(name)
                homes[key] = checked
    rows = state.matched(FILE, table, lambda row: f"{place(row)}, {row['class']}", members)
    for key, row in rows.items():
        names, (cell, due, intervals) = members[key], homes[key]
        with state.at(FILE, key, "summary rows"):
            same_row(row, {"codes": len(names), "tuples": sum(due[it].size for it in names)})
            if "family" in row:
                same_row(row, {"family": cell.family})
            require(intervals.keys() >= set(names), "some code of the class has no distance")
            lower, upper = (max(intervals[name][end] for name in names) for end in (0, 1))
            same_row(row, {"lower": lower, "upper": upper})
            attains = row["code"] in names and intervals[row["code"]][0] == lower
            require(attains, f"{row['code']} is no code of the class with d >= {lower}")
            require(lower == upper or study.timed, "it is not exact, and the study has no budget")
