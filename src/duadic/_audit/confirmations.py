"""With `confirm`, each bound that exceeds the tables has a second proof."""

from collections.abc import Iterator
from dataclasses import replace

from .._certificates.certificate import Certificate
from .._certificates.faults import Record, require
from .manifest import Study
from .state import AuditState
from .tables import read_listed


def check_confirmations(state: AuditState, study: Study) -> None:
    listed = read_listed(state, study)
    above = [one for one in state.bounds if one.lower > listed.get(one.entry, one.lower)]
    for cell in (cell.name for cell in study.cells):
        if (content := state.json(file := f"confirmations/{cell}.json")) is None:
            continue
        due = {bound.name: bound for bound in above if bound.file == f"proofs/{cell}.json"}
        with state.at(file):
            given = dict(content["proofs" if "proofs" in content else "verified"])
            for name in sorted(given.keys() - due.keys()):
                state.fail(
                    file, name, "no lower bound in the distances calls for this second proof"
                )
            for name, bound in due.items():
                with state.at(file, name, "second proofs"):
                    if "proofs" in content:
                        _check_second_record(state, file, bound, given.get(name))
                        continue
                    reason = f"the checker has not verified this record of d >= {bound.lower}"
                    require(given.get(name) in bound.checksums, reason)
                    state.called_verified.append((file, bound))


def _check_second_record(
    state: AuditState, file: str, first: Certificate, second: Record | None
) -> None:
    """Format 1 has a second search by the engine, which must take another way through the words."""
    state.enter(replace(first, file=file, proof=second))
    if not (first.proof and second):
        return
    other_seed = first.proof["seed"] != second["seed"]
    require(other_seed, "the confirmation has the seed of the first proof")
    earlier = list(_searches(first.proof))
    for number, search in enumerate(_searches(second)):
        # The order of the columns makes no difference to the lowest levels.
        repeated = search[0] > 1 and search in earlier
        require(not repeated, f"level {number} has the order and the windows of the first proof")


def _searches(record: Record) -> Iterator[tuple[int, list[int], list[list[int]]]]:
    for level in record["levels"]:
        order = level.get("columns", record["blocks"][level["block"]]["columns"])
        yield level["weight"], order, sorted(map(sorted, level.get("windows", [])))
