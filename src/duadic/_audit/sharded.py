"""Proofs that were split into shards: the merged result, and the shards if they were kept."""

import json
from hashlib import sha256

from .._certificates.faults import Record, require, same
from .codes import Circulant
from .manifest import Study
from .state import AuditState


def check_sharded(state: AuditState, study: Study) -> None:
    for asked in study.proofs:
        name = asked["name"]
        if (proved := state.json(file := f"proved/{name}.json")) is None:
            continue
        with state.at(file, name, "sharded proofs"):
            code = Circulant.read(proved)
            same("the name", proved["name"], name)
            wanted = Circulant.read(asked | {"first_row": asked["circulant"]})
            require(code == wanted, "it is not the code that the study names")
            state.checks["witnesses"] += 1
            code.check_exact(proved)
            if (state.root / "shards" / name).exists():
                _check_shards(state, f"shards/{name}", asked["shards"], proved["proof"]["levels"])


def _check_shards(state: AuditState, folder: str, count: int, merged: list[Record]) -> None:
    """The shards have done every batch of the plan's levels, which end the merged record."""
    if (plan := state.json(file := f"{folder}/plan.json")) is None:
        return
    with state.at(file):
        seal, levels = _seal(plan), plan["levels"]
        same("the number of shards", plan["shards"], count)
        sizes = [[0] * len(level["sizes"]) for level in levels]
        for shard in range(count):
            if (part := state.json(source := f"{folder}/shard-{shard}.json")) is None:
                continue
            with state.at(source, check="shards"):
                _seal(part)
                same("the plan and the shard", [part["plan"], part["shard"]], [seal, shard])
                for level, total, progress in zip(levels, sizes, part["levels"], strict=True):
                    same("done", progress["done"], level["total"] * (shard + 1) // count)
                    total[:] = map(sum, zip(total, progress["sizes"], strict=True))
        ending = merged[max(0, len(merged) - len(levels)) :]
        for number, (level, total, final) in enumerate(zip(levels, sizes, ending, strict=True)):
            with state.at(file, f"level {number}"):
                same("the sum of the shards' sizes", total, final["sizes"])
                for key in sorted(level.keys() & final.keys() - {"sizes"}):
                    same(key, level[key], final[key])


def _seal(sealed: Record) -> str:
    stated = sealed.pop("sha256")
    intact = sha256(json.dumps(sealed, sort_keys=True).encode()).hexdigest() == stated
    require(intact, "its own checksum is wrong")
    return str(stated)
