"""improvements.tsv follows from the bound tables and from the bounds that the checker verified."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from .faults import Record, require, same, whole
from .manifest import Study
from .state import AuditState, same_row
from .statements import Bound

FILE, BASES = "improvements.tsv", "improvements.json"
COLUMNS = ("q", "length", "dimension", "distance", "listed", "code", "steps")

Entry = tuple[int, int, int]
"""q, length and dimension."""


def check_improvements(state: AuditState, study: Study) -> None:
    if study.version < 2 or (table := state.table(FILE, COLUMNS)) is None:
        return
    best = {row["code"] for row in state.table("summary.tsv", ("code",)) or ()}
    codes = {
        (it.file, it.row): it
        for it in state.bounds
        if it.file.startswith("proved/") or (it.file.startswith("proofs/") and it.row in best)
    }
    verified, listed = _verified(state, codes), _listed(state, study)
    # A code that was not tried counts in full: had it bettered the list, it should have been.
    reached = dict(listed)
    for bound in (codes | verified).values():
        for entry, distance, _ in _derived(bound):
            if entry in reached:
                reached[entry] = max(reached[entry], distance)
    place = "q{}, [{},{}]".format
    due = {place(*entry): entry for entry in listed if reached[entry] > listed[entry]}
    offers = {
        (bound.row, entry): (distance, steps, bound)
        for bound in verified.values()
        for entry, distance, steps in _derived(bound)
    }
    rows = state.matched(FILE, table, lambda it: place(*map(it.get, COLUMNS[:3])), due)
    bases: dict[tuple[int, int], str] = {}
    for key, row in rows.items():
        with state.at(FILE, key, "improvements"):
            entry, name = due[key], row["code"]
            same_row(row, {"distance": reached[entry], "listed": listed[entry]})
            require((name, entry) in offers, f"no verified bound on {name} leads to it")
            distance, steps, bound = offers[name, entry]
            same_row(row, {"distance": distance, "steps": steps})
            # Of two codes with the same k - d, the longer gives all that the shorter does.
            other = bases.setdefault((bound.code.q, bound.code.dimension - bound.lower), name)
            require(other == name, f"one of {other} and {name} is a needless base")


def _derived(bound: Bound) -> Iterator[tuple[Entry, int, str]]:
    """Shortening keeps the distance and costs a dimension. Puncturing costs the distance 1."""
    code = bound.code
    for shortened, punctured in product(range(code.dimension), range(bound.lower)):
        steps = [f"shorten {shortened}"] * (shortened > 0)
        steps += [f"puncture {punctured}"] * (punctured > 0)
        entry = code.q, code.length - shortened - punctured, code.dimension - shortened
        yield entry, bound.lower - punctured, ", ".join(steps)


def _verified(
    state: AuditState, codes: dict[tuple[str, str], Bound]
) -> dict[tuple[str, str], Bound]:
    """The bounds that are claimed. One that is weaker than the engine's joins the state."""
    found, entries = {}, list[Record]()
    if (content := state.json(BASES)) is not None:
        with state.at(BASES):
            entries = [dict(entry) for entry in content["bases"]]
    for entry in entries:
        with state.at(BASES, str(entry.get("code")), "bases of improvements"):
            key = entry["file"], entry["code"]
            require(key in codes, "it is no best code of the study with a proof record")
            same("the engine's bound", entry["engine"], (engine := codes[key]).lower)
            lower = whole(entry["verified"], "the verified bound", 1, engine.lower)
            bound = found[key] = replace(engine, file=BASES, lower=lower)
            if lower > 1:
                same("the checksum", entry["checksum"], bound.checksum)
                state.confirmed.add(bound.checksum)
            if 1 < lower < engine.lower:
                state.bounds.append(bound)
    return found


def _listed(state: AuditState, study: Study) -> dict[Entry, int]:
    listed: dict[Entry, int] = {}
    for file, more in (("bounds.tsv", ()), ("other_rates.tsv", ("dimension",))):
        for row in state.table(file, ("table", "q", "length", "class", "lower", *more)) or ():
            with state.at(file, "{table}, q{q}, length {length}, {class}".format_map(row)):
                require(row["table"] in study.bounds, "study.json names no such table")
                q, length = int(row["q"]), int(row["length"])
                entry = q, length, int(row["dimension"]) if more else length // 2
                if row["class"] == "L":
                    listed[entry] = max(listed.get(entry, 0), int(row["lower"]))
    return listed
