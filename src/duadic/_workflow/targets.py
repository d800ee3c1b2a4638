"""The step that turns a study's hunts into a list of targets."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any

from .._bounds.propagation import ParentCode
from .._bounds.tables import Entry
from .._hunt.choice import choose_targets
from .._hunt.target import Target

Record = dict[str, Any]


def list_targets(
    hunts: list[Record], listed: Mapping[Entry, int], stored: Iterable[ParentCode]
) -> list[Record]:
    """In order. A budget counts on the targets before it. A target's last mention sets its work."""
    found: dict[str, Record] = {}
    known = list(stored)

    def add(target: Target, work: float | None, **expected: float) -> None:
        found[target.name] = {"target": asdict(target), "work": work, **expected}
        known.append(ParentCode(target.q, target.length, target.dimension, target.distance))

    for hunt in hunts:
        budget = hunt["budget"]
        if hunt["target"]:
            add(Target(**hunt["target"]), budget)
            continue
        for choice in choose_targets(hunt["fields"], listed, list(known), hunt["seed"]):
            if (budget := budget - choice.seconds) < 0:
                break
            add(choice.target, choice.work, entries=choice.gain, seconds=choice.seconds)
    return [{"name": name, **entry} for name, entry in found.items()]
