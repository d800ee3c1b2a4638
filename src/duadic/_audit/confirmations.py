"""With `confirm`, each bound that exceeds the tables has a second proof."""

from collections.abc import Iterator

from .faults import Record, require
from .state import AuditState
from .stated import enter_bound
from .statements import Bound


def above_tables(state: AuditState, bounds: list[Bound]) -> list[Bound]:
    """Those that exceed the linear lower bound of every table that lists their length."""
    best: dict[tuple[int, int], int] = {}
    with state.at("bounds.tsv"):
        for row in state.table("bounds.tsv", ()) or ():
            if row["class"] == "L":
                key = int(row["q"]), int(row["length"])
                best[key] = max(best.get(key, 0), int(row["lower"]))
    return [it for it in bounds if it.lower > best.get((it.code.q, it.code.length), it.lower)]


def check_confirmations(state: AuditState, cell: str, bounds: list[Bound]) -> None:
    if (content := state.json(file := f"confirmations/{cell}.json")) is None:
        return
    due = {bound.row: bound for bound in above_tables(state, bounds)}
    with state.at(file):
        given = dict(content["proofs" if "proofs" in content else "verified"])
        for name in sorted(given.keys() - due.keys()):
            state.fail(file, name, "no lower bound in the distances calls for this second proof")
        for name, bound in due.items():
            with state.at(file, name, "second proofs"):
                if "proofs" in content:
                    _check_second_record(state, file, bound, given.get(name))
                else:
                    verified = given.get(name) == bound.checksum
                    require(
                        verified, f"the checker has not verified this record of d >= {bound.lower}"
                    )
                    state.confirmed.add(bound.checksum)


def _check_second_record(state: AuditState, file: str, first: Bound, second: Record | None) -> None:
    """Format 1 has a second search by the engine, which must take another way through the words."""
    entry = {"lower": first.lower, "upper": first.upper, "witness": first.witness, "proof": second}
    enter_bound(state, file, first.row, first.code, entry)
    if not (first.record and second):
        return
    other_seed = first.record["seed"] != second["seed"]
    require(other_seed, "the confirmation has the seed of the first proof")
    earlier = list(_searches(first.record))
    for number, search in enumerate(_searches(second)):
        # The order of the columns makes no difference to the lowest levels.
        repeated = search[0] > 1 and search in earlier
        require(not repeated, f"level {number} has the order and the windows of the first proof")


def _searches(record: Record) -> Iterator[tuple[int, list[int], list[list[int]]]]:
    for level in record["levels"]:
        order = level.get("columns", record["blocks"][level["block"]]["columns"])
        yield level["weight"], order, sorted(map(sorted, level.get("windows", [])))
