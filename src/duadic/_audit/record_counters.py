"""The figures that a record reports of its own search.

The checker ignores them, as it searches again. For a bound that it has not verified, they are the
only sign that the engine's search ran.
"""

from itertools import accumulate
from math import comb

import numpy as np

from .._certificates.certificate import Certificate
from .._certificates.faults import Fault, Record, require, same, whole
from .algebra import field
from .state import AuditState, Outcome


def check_record_counters(state: AuditState) -> None:
    for bound in state.bounds:
        if bound.proof and (outcome := state.outcome(bound)).status != "failed":
            state.outcomes[bound.checksum] = Outcome("failed")
            with state.at(bound.file, bound.name):
                _check_record(bound, bound.proof)
                state.outcomes[bound.checksum] = outcome


def _check_record(bound: Certificate, record: Record) -> None:
    require(record["lower"] <= bound.upper, "the record's lower exceeds the witness's weight")
    dimension = bound.dimension
    while "derived" in record:
        parent = np.array(record["derived"]["generator"], dtype=np.uint8)
        record, dimension = record["derived"]["proof"], field(bound.q).rank(parent)
    punctured = any(it["kind"] == "transitive" for it in record.get("arguments", ()))
    for number, level in enumerate(record["levels"]):
        try:
            if level["lightest"] is not None:
                lightest = level["lightest"] + punctured
                require(lightest >= record["upper"], "it found a word lighter than upper")
            sizes = _sizes(bound.q, dimension, record["blocks"][level["block"]], level)
            for key in ("predicted", "sizes"):
                same(key, level[key], sizes)
            if (covering := level.get("covering", {})).get("kind") == "pigeonhole":
                regions, points = covering["regions"], max(0, level["limit"] - level["weight"])
                cells = points // len(regions) + covering["taken"]
                require(min(map(len, regions)) >= cells, "a region has too few cells for its limit")
        except Fault as fault:
            raise Fault(f"level {number}: {fault}") from None


def _sizes(q: int, dimension: int, block: Record, level: Record) -> list[int]:
    """What counting gives, as docs/proofs.md has it."""
    weight, size, cycle = level["weight"], len(block["columns"]), block["cycle"]
    if level["method"] == "collision":
        halves = (
            ((it["stop"], it["weight"]), (size - it["start"], weight - it["weight"]))
            for it in level["pieces"]
        )
        windows = len(level["windows"])
        return [windows * comb(m, w) * (q - 1) ** w for half in halves for m, w in half]
    free = whole(level["tail"], "the tail", 0, weight)
    # ways[p]: the supports so far whose last place is before p.
    ways = [1] * (size + 1)
    for j in range(weight):
        last = size - cycle + j * cycle // weight if j < weight - free else size
        ways = [0, *accumulate(count * (p <= last) for p, count in enumerate(ways[:size]))]
    return [ways[-1] * (q - 1) ** max(weight - 1, 0) * q ** (dimension - block["rank"])]
