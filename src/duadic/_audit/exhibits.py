"""Each kind of exhibit in the evidence for a claim. results/README.md says what each asserts.

Its lower bounds and counts take a search, so they are left to `recomputing`.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._certificates.faults import Fault, Record, below, require, same, whole
from .codes import MAX_N, Circulant, circulants
from .maps import Monomial, group_order
from .splittings import swapping
from .state import AuditState
from .tables import BoundTable


class Place(NamedTuple):
    """Where an exhibit stands, and the study's bound tables."""

    state: AuditState
    file: str
    row: str
    bounds: dict[str, BoundTable]


def check_exhibit(place: Place, exhibit: Record) -> None:
    if exhibit["kind"] not in KINDS:
        raise Fault(f"the auditor knows no exhibit of the kind {exhibit['kind']}")
    KINDS[exhibit["kind"]](place, exhibit)


def _class(place: Place, exhibit: Record) -> None:
    same("classes", exhibit["classes"], list(Circulant.read(exhibit["code"]).classes))


def _distance(place: Place, exhibit: Record) -> None:
    _class(place, exhibit)
    place.state.checks["witnesses"] += 1
    Circulant.read(exhibit["code"]).check_exact(exhibit)


def _words(place: Place, exhibit: Record) -> None:
    whole(exhibit["count"], "the count")


def _distribution(place: Place, exhibit: Record) -> None:
    code, counts = Circulant.read(exhibit["code"]), exhibit["counts"]
    same("the number of counts", len(counts), code.length + 1)
    same("the sum of the counts", sum(counts), code.q**code.dimension)


def _dual_count(place: Place, exhibit: Record) -> None:
    require(exhibit["count"] != exhibit["dual_count"], "the code and its dual do not differ")


def _dual_map(place: Place, exhibit: Record) -> None:
    code = Circulant.read(exhibit["code"])
    products = code.field.product(Monomial.read(code, exhibit["map"]).image(), code.generator.T)
    place.state.checks["equivalence maps"] += 1
    require(not products.any(), "the map does not take the code onto its dual")


def _equivalence(place: Place, exhibit: Record) -> None:
    found = Monomial.read(Circulant.read(exhibit["code"]), exhibit["map"])
    place.state.checks["equivalence maps"] += 1
    require(found.reaches(Circulant.read(exhibit["target"])), "the map misses its target")


def _group(place: Place, exhibit: Record) -> None:
    code = Circulant.read(exhibit["code"])
    generators = [Monomial.read(code, record) for record in exhibit["generators"]]
    for number, generator in enumerate(generators):
        place.state.checks["automorphisms"] += 1
        require(generator.reaches(code), f"generator {number} is no automorphism")
    place.state.trusted["groups: that no automorphism is missing"] += 1
    same("the order", exhibit["order"], group_order([it.on_points() for it in generators]))


def _unit(place: Place, exhibit: Record) -> None:
    code, source = Circulant.read(exhibit["code"]), Circulant.read(exhibit["source"])
    unit = np.array([below(exhibit["unit"], code.q, "the unit")], dtype=np.uint8)
    row = code.field.product(unit, circulants(np.array(source.first_row, dtype=np.uint8)))[0]
    due = Circulant(source.q, tuple(row.tolist()), source.border)
    require(code == due, "the code is not the source times the unit")
    require(code.field.rank(circulants(unit[0])) == unit.size, "the unit is not invertible")


def _bounds(place: Place, exhibit: Record) -> None:
    code, among = Circulant.read(exhibit["code"]), exhibit["among"]
    tables = (
        table.get((code.q, code.length, code.dimension), {}) for table in place.bounds.values()
    )
    listed = [list(table[among]) for table in tables if among in table]
    quoted = [[it["lower"], it["upper"]] for it in exhibit["bounds"] if it["lower"] is not None]
    same("the list of bounds from bounds.tsv", quoted, listed)
    # Rains's bound for Type I codes, and those of Mallows and Sloane.
    binary = code.length // 24 * 4 + 4
    theorems = {
        (2, "I"): binary + 2 * (code.length % 24 == 22),
        (2, "II"): binary,
        (3, "SD"): code.length // 12 * 3 + 3,
    }
    for entry in (entry for entry in exhibit["bounds"] if entry["lower"] is None):
        same(str(entry["source"]), entry["upper"], theorems.get((code.q, among)))


def _splitting(place: Place, exhibit: Record) -> None:
    n = whole(exhibit["n"], "n", 2, MAX_N)
    same("the union of the halves", sorted(exhibit["s1"] + exhibit["s2"]), list(range(1, n)))
    same("multipliers", exhibit["multipliers"], swapping(n, exhibit["s1"]))


def _finite(place: Place, exhibit: Record) -> None:
    """It only reports how many cases were tried, so there is nothing to check."""
    place.state.trusted["finite checks of general laws"] += 1


def _census(place: Place, census: Record) -> None:
    state, classes = place.state, census["classes"]
    state.trusted["censuses: that no class is missing"] += 1
    kept = sum(search["kept"] for search in census["searched"])
    same("the number of orbits kept", kept, sum(1 + len(it["equivalents"]) for it in classes))
    profiles = {(it["upper"], it["profile"]) for it in classes}
    state.trusted["inequivalence of codes with equal invariants"] += len(classes) - len(profiles)
    codes = {Circulant.read(it["code"]) for it in classes}
    require(len(codes) == len(classes), "a class is repeated")
    for number, entry in enumerate(classes):
        here = place._replace(row=f"{place.row}, class {number}")
        with state.at(here.file, here.row, "classes of a census"):
            _census_class(here, census, entry)


def _census_class(place: Place, census: Record, entry: Record) -> None:
    code, family, distance = Circulant.read(entry["code"]), census["family"], entry["upper"]
    belongs = code.divisor > 1 if family == "even" else code.classes == (family,)
    sized = (code.q, code.length) == (2, census["length"]) and distance >= census["distance"]
    require(belongs and sized, "the code does not belong in this census")
    place.state.checks["witnesses"] += 1
    code.check_exact(entry)
    for other in entry["equivalents"]:
        _equivalence(place, other | {"target": entry["code"]})
    shapes = {Circulant.read(it["code"]).shape for it in (entry, *entry["equivalents"])}
    same("shapes", sorted(entry["shapes"]), sorted(shapes))


KINDS: dict[str, Callable[[Place, Record], None]] = {
    "distance": _distance,
    "class": _class,
    "words": _words,
    "distribution": _distribution,
    "dual_count": _dual_count,
    "dual_map": _dual_map,
    "equivalence": _equivalence,
    "group": _group,
    "unit": _unit,
    "bounds": _bounds,
    "splitting": _splitting,
    "finite": _finite,
    "census": _census,
}
