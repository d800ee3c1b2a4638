"""improvements.tsv follows from the bound tables and from the certificates that it names."""

import re
from dataclasses import replace

from .._certificates.certificate import Certificate
from .._certificates.faults import Record, require, same, whole
from .manifest import Study
from .state import AuditState, same_row
from .tables import Entry, read_listed

FILE, BASES = "improvements.tsv", "improvements.json"
COLUMNS = ("q", "length", "dimension", "distance", "listed", "code", "steps")
STEPS = "".join(rf"(?:, {step} ([1-9]\d*))?" for step in ("shorten", "subcode", "puncture", "pad"))


def check_improvements(state: AuditState, study: Study) -> None:
    if study.version < 2 or (table := state.table(FILE, COLUMNS)) is None:
        return
    parents = _certificates(state, study) if study.version > 2 else _bases(state)
    state.called_verified += [(parent.file, parent) for parent in parents.values()]
    listed, place = read_listed(state, study), "q{}, [{},{}]".format
    gives = {
        entry: {name: _gives(parent, entry, study.version) for name, parent in parents.items()}
        for entry in listed
    }
    best = {entry: max(distances.values(), default=0) for entry, distances in gives.items()}
    due = {place(*entry): entry for entry in listed if best[entry] > listed[entry]}
    rows = state.matched(FILE, table, lambda row: place(*map(row.get, COLUMNS[:3])), due)
    for key, row in rows.items():
        with state.at(FILE, key, "improvements"):
            entry, name = due[key], row["code"]
            same_row(row, {"distance": best[entry], "listed": listed[entry]})
            require(name in parents, f"no verified bound on {name} leads to it")
            same(
                "what the steps give", _derived(parents[name], row["steps"]), (*entry, best[entry])
            )
    named = {row["code"] for row in rows.values()} if study.version < 3 else parents.keys()
    givers = [{name for name in named if gives[e].get(name) == best[e]} for e in due.values()]
    for name in sorted(named & parents.keys()):
        if {name} not in givers:
            state.fail(FILE, name, "it is a needless base: other codes give all that it does")


def _gives(parent: Certificate, entry: Entry, version: int) -> int:
    """Only puncturing lowers the redundancy, and it costs the distance 1 each time."""
    q, length, dimension = entry
    punctured = (parent.length - parent.dimension) - (length - dimension)
    # Format 2 knows neither subcodes nor padding.
    if q != parent.q or dimension > parent.dimension or (version < 3 and punctured < 0):
        return 0
    return parent.lower - max(punctured, 0)


def _derived(parent: Certificate, steps: str) -> tuple[int, ...]:
    found = re.fullmatch(STEPS, steps and f", {steps}")
    require(found, f"steps is {steps!r}, which is no list of steps")
    shortened, dropped, punctured, padded = map(int, found.groups("0") if found else ())
    length = parent.length - shortened - punctured + padded
    return parent.q, length, parent.dimension - shortened - dropped, parent.lower - punctured


def _certificates(state: AuditState, study: Study) -> dict[str, Certificate]:
    """Each is a code of the study, as the auditor builds it, with a bound that may be weaker."""
    sources = {(bound.file, bound.name): bound for bound in state.bounds}
    found = {}
    for bound in (bound for bound in state.bounds if bound.file in study.certificates):
        with state.at(bound.file, bound.name, "certificates of improvements"):
            same("the file's name", bound.file, f"certificates/{bound.name}.json")
            source = sources.get((bound.origin["file"], bound.name), bound)
            require(source is not bound, "its origin has no such code")
            whole(bound.lower, "lower", 2, source.lower)
            ours, theirs = bound.record(), source.claiming(bound.lower).record()
            for key in theirs:
                same(f"against its origin, {key}", ours[key], theirs[key])
            found[bound.name] = bound
    for path in sorted(state.root.glob("certificates/*.json")):
        if (file := f"certificates/{path.name}") not in study.certificates:
            state.fail(file, "", "the manifest does not list it")
    return found


def _bases(state: AuditState) -> dict[str, Certificate]:
    """Format 2 lists the claimed bounds in one file, in place of certificates."""
    sources = {(bound.file, bound.name): bound for bound in state.bounds}
    found, entries = {}, list[Record]()
    if (content := state.json(BASES)) is not None:
        with state.at(BASES):
            entries = [dict(entry) for entry in content["bases"]]
    for entry in entries:
        with state.at(BASES, str(entry.get("code")), "bases of improvements"):
            key = entry["file"], entry["code"]
            require(key in sources, "it is no code of the study with a proof record")
            same("the engine's bound", entry["engine"], (source := sources[key]).lower)
            lower = whole(entry["verified"], "the verified bound", 1, source.lower)
            if lower > 1:
                bound = found[source.name] = replace(source, file=BASES, lower=lower)
                same("the checksum", entry["checksum"], bound.checksums[-1])
                if lower < source.lower:
                    state.bounds.append(bound)
    return found
