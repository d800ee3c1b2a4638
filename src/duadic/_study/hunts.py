"""The hunts of a config: single targets, and budgets for which targets are yet to be chosen."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from .._bounds.tables import Tables
from .._bounds.upper import upper_bound
from .._errors import InputError
from .._hunt.target import EITHER, Target
from .._limits import characteristic
from .model import Hunt
from .settings import TRUTH, Settings

_OF_A_TARGET = "length", "dimension", "distance", "order", "shape", "self_dual"


def plan_hunts(settings: Settings, tables: Callable[[], Tables]) -> Iterator[Hunt]:
    """The tables are read only if they are to set a target."""
    for number, entry in enumerate(settings["hunts"]):
        fields, seed = tuple(dict.fromkeys(entry["field"])), entry.get("seed", 0)
        with settings.at("hunts", number, "field"):
            for q in fields:
                characteristic(q)
        with settings.at("hunts", number):
            if entry.keys() & _OF_A_TARGET:
                for q in fields:
                    yield Hunt((q,), entry.get("budget"), seed, _target(q, entry, tables))
                continue
            if "budget" not in entry:
                raise InputError("a hunt needs a length and a dimension, or else a budget.")
            if unlisted := set(fields) - {q for q, _, _ in tables().listed}:
                raise InputError(f"no bound table has an entry over GF({min(unlisted)}) to beat.")
            yield Hunt(fields, entry["budget"], seed, None)


def _target(q: int, entry: dict[str, Any], tables: Callable[[], Tables]) -> Target:
    if not {"length", "dimension"} <= entry.keys():
        raise InputError("a target needs both a length and a dimension.")
    place, form = (q, entry["length"], entry["dimension"]), entry.get("self_dual", "no").casefold()
    self_dual = {True: EITHER, False: None}[TRUTH[form]] if form in TRUTH else form
    options = entry.get("order"), entry.get("shape"), self_dual, entry.get("seed", 0)
    target = Target(q, entry["length"], entry["dimension"], entry.get("distance", 1), *options)
    if "distance" not in entry:
        if place not in tables().listed:
            raise InputError("no bound table has this entry, so the target needs a distance.")
        target = replace(target, distance=tables().listed[place] + 1)
    if target.distance > (upper := upper_bound(*place)):
        raise InputError(f"there is no {target}: the distance is at most {upper}.")
    return target
