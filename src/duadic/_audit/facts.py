"""The facts that the exhibits of each kind of check establish."""

from collections.abc import Callable, Collection, Hashable
from itertools import product
from math import comb

from .._certificates.enumerators import is_own_dual
from .._certificates.faults import Fault, Record, require, same, whole
from .codes import MAX_N, Circulant
from .reference_constructions.double_circulant import Orbit, orbits
from .state import AuditState
from .tables import BoundTable


class Evidence:
    """One run of a check: what it was given, and its exhibits."""

    def __init__(
        self,
        state: AuditState,
        run: Record,
        named: Record | None,
        censuses: list[Record],
        bounds: dict[str, BoundTable],
    ) -> None:
        self.state, self.given, self.exhibits = state, run["with"], run["exhibits"]
        self.found, self.bounds, self.censuses = run["found"], bounds, censuses
        """The censuses are those that any claim exhibits."""
        self.named = named or {}
        """The claim's definitions of its codes and splittings. Format 1 has none."""

    def half(self, splitting: str) -> tuple[int, list[int]]:
        n, s1 = (self.named["splittings"][splitting][key] for key in ("n", "s1"))
        n = whole(n, "n", 3, MAX_N)
        return n, sorted({pow(i, 2, n) for i in range(1, n)} if s1 == "residues" else s1)

    def defined(self, name: str) -> Circulant:
        entry = self.named["codes"][name]
        if not (row := entry.get("first_row")):
            (n, half), (r, s, t) = self.half(entry["splitting"]), entry["rst"]
            row = [r] + [s if i in half else t for i in range(1, n)]
        return Circulant.read(
            {"q": entry["field"], "first_row": row, "border": entry.get("border")}
        )

    def all(self, kind: str, code: Record | None = None) -> list[Record]:
        some = (it for it in self.exhibits if it["kind"] == kind)
        return [it for it in some if code is None or it["code"] == code]

    def one(self, kind: str, code: Record | None = None) -> Record:
        if not (found := self.all(kind, code)):
            raise Fault(f"an exhibit of the kind {kind} is missing")
        return found[0]

    @property
    def subject(self) -> Record:
        """The code that the claim is about."""
        return next((it["code"] for it in self.exhibits if "code" in it), None) or {}

    def size(self) -> Record:
        distance = _exact(self.one("distance", self.subject))
        return {"length": Circulant.read(self.subject).length, "distance": distance}

    def census(self) -> list[Record]:
        census = self.one("census")
        for key in ("length", "family", "distance"):
            same(f"the census's {key}", census[key], self.given[key])
        return list(census["classes"])


def _exact(exhibit: Record) -> int:
    require(exhibit["lower"] == exhibit["upper"], "a distance is only an interval")
    return int(exhibit["upper"])


def is_of_class(classes: Collection[str], name: str) -> bool:
    """Whether a code with these narrowest classes is in the named one, which may be wider."""
    if name == "SD":
        return "NSD" not in classes
    if name == "E":
        return any(own not in ("H", "NSD") for own in classes)
    return name == "L" or all(part in classes for part in name.split(","))


def _splitting(it: Evidence) -> Record:
    exhibit = it.one("splitting")
    n, half = exhibit["n"], set(exhibit["s1"])
    if it.named:
        same("the splitting", (n, sorted(half)), it.half(it.given["splitting"]))
    closed = all({it.given["base"] * i % n for i in s} == s for s in (half, set(exhibit["s2"])))
    return {
        "swapped": it.given["multiplier"] % n in exhibit["multipliers"],
        "union_of_cosets": closed,
    }


def _families(it: Evidence, codes: list[Circulant]) -> list[list[Orbit]]:
    """The families of the splitting as defined, or else of that which the first rows reveal."""
    for code in codes:
        same("the field", code.q, it.given["field"])
        if it.named:
            n, half = it.half(it.given["splitting"])
            return [orbits(code.field, n, [half])]
        row, n = code.first_row, len(code.first_row)
        if len(values := sorted(set(row[1:]))) == 2:
            halves = ([i for i in range(1, n) if row[i] == value] for value in values)
            return [orbits(code.field, n, [half]) for half in halves]
    return []


def _best_distance(it: Evidence) -> Record:
    exhibits = it.all("distance")
    codes = [Circulant.read(exhibit["code"]) for exhibit in exhibits]
    shapes = [it.given["shape"]] if it.given.get("shape") else ["pure", "bordered"]
    lists = ({f.code for f in some if f.code.shape in shapes} for some in _families(it, codes))
    require(set(codes) in lists, "the exhibits do not represent every code of a splitting")
    distance, length = max((_exact(e), -c.length) for e, c in zip(exhibits, codes, strict=True))
    return {"length": -length, "distance": distance}


def _self_dual_codes(it: Evidence) -> Record:
    it.one("class")
    if not (
        found := _families(it, [Circulant.read(exhibit["code"]) for exhibit in it.all("class")])
    ):
        it.state.trusted["counts of self-dual codes whose splitting is not exhibited"] += 1
        return {}
    return {"count": sum(family.size for family in found[0] if family.classes != ("NSD",))}


def _parameters(it: Evidence) -> Record:
    code = Circulant.read(it.subject)
    about_it = it.all("distribution") == it.all("distribution", it.subject)
    require(about_it, "the weight distribution is that of another code")
    return it.size() | {"dimension": code.dimension, "class": ",".join(code.classes)}


def _formal_self_duality(it: Evidence) -> Record:
    code, facts = Circulant.read(it.subject), it.size()
    if it.all("dual_map", it.subject) or it.all("dual_count", it.subject):
        holds = not it.all("dual_count")
    else:
        holds = is_own_dual(code.q, it.one("distribution", it.subject)["counts"])
    facts |= {"formally_self_dual": holds, "rank": "neither" if code.q == 2 else None}
    if code.q == 2:
        facts["even"] = code.divisor > 1
        shortfall = code.length // 8 * 2 + 2 - facts["distance"]
        if holds and facts["even"]:
            facts["rank"] = {0: "extremal", 2: "near-extremal"}.get(shortfall, "neither")
    elif ((code.generator != 0).sum(axis=1) % 2).any():
        facts["even"] = False
    else:
        it.state.trusted["whether all weights of a non-binary code are even"] += 1
    return facts


def _group(it: Evidence) -> Record:
    return {"order": it.one("group")["order"]}


def _minimum_words(it: Evidence) -> Record:
    words = it.one("words", it.subject)
    same("the weight of the words", words["weight"], it.size()["distance"])
    return {"weight": words["weight"], "count": words["count"]}


def _gleason(it: Evidence) -> Record:
    """Take away each term a(i) y^(2i) (1 - y^2)^(2i) (1 + y^2)^(k - 4i) in turn."""
    code, rest = Circulant.read(it.subject), list(it.one("distribution", it.subject)["counts"])
    coefficients = []
    for i in range(code.length // 8 + 1):
        coefficients.append(a := rest[2 * i])
        for s, t in product(range(2 * i + 1), range(code.dimension - 4 * i + 1)):
            rest[2 * (i + s + t)] -= (
                a * (-1) ** s * comb(2 * i, s) * comb(code.dimension - 4 * i, t)
            )
    require(code.q == 2 and not any(rest), "the distribution does not have Gleason's form")
    return {"coefficient": coefficients[whole(it.given["index"], "index", 0, code.length // 8)]}


def _equivalence(it: Evidence) -> Record:
    if it.all("equivalence"):
        return {"equivalent": True}
    codes = [Circulant.read(words["code"]) for words in it.all("words")]
    require(len(set(codes)) == 2, "inequivalence needs the minimum words of two different codes")
    first, second = (
        [code.q, code.length, words["weight"], words["count"], words["profile"]]
        for code, words in zip(codes, it.all("words"), strict=True)
    )
    it.state.trusted["inequivalence of codes with equal invariants"] += first == second
    return {"equivalent": False}


def _bound(it: Evidence) -> Record:
    """From bounds.tsv itself, so that leaving a bound out of the exhibits hides nothing."""
    facts, among, code = it.size(), it.given["among"], Circulant.read(it.subject)
    if not is_of_class(code.classes, among):
        return facts | {"optimal": False, "best_known": False}
    own, d = it.one("bounds", it.subject), facts["distance"]
    tables = (table.get((code.q, code.length, code.dimension), {}) for table in it.bounds.values())
    rows = [(name, *ends) for table in tables for name, ends in table.items()]
    # An upper bound below the code's own distance is false, if it speaks of this code.
    caps = [(name, up) for name, _, up in rows if up >= d or not is_of_class(code.classes, name)]
    caps += [
        (e["among"], b["upper"]) for e in it.all("bounds") for b in e["bounds"] if not b["lower"]
    ]
    closed = {name for name, upper in caps if upper <= d}
    rivals = {"L"} if among == "L" else {n for n in _narrowest(code) if is_of_class([n], among)}
    unbeatable = "L" in closed or rivals <= closed
    beaten = any(lower > d and (among == "L" or name in rivals) for name, lower, _ in rows)
    unlisted = own["among"] == among and not any(entry["lower"] for entry in own["bounds"])
    if it.found["best_known"] is None and unlisted and among not in closed:
        # Format 1 drew on no other class's bounds. That left a claim open, but not wrong.
        return facts | {"optimal": None, "best_known": None}
    if beaten:
        return facts | dict.fromkeys(("optimal", "best_known"), None if unbeatable else False)
    listed = rivals <= closed | {name for name, _, _ in rows}
    return facts | {"optimal": unbeatable or None, "best_known": unbeatable or listed or None}


def _narrowest(code: Circulant) -> tuple[str, ...]:
    """The classes of self-dual codes of this field and length."""
    if code.q == 2:
        return ("I", "II") if code.length % 8 == 0 else ("I",)
    return ("E", "H") if code.field.square else ("SD",)


def _by_shape(classes: list[Record], key: Callable[[Record], Hashable]) -> Record:
    return {
        shape: len({key(entry) for entry in classes if shape in ("all", *entry["shapes"])})
        for shape in ("pure", "bordered", "all")
    }


def _census(it: Evidence) -> Record:
    return _by_shape(it.census(), lambda entry: Circulant.read(entry["code"]))


def _census_distributions(it: Evidence) -> Record:
    return _by_shape(
        it.census(), lambda entry: tuple(it.one("distribution", entry["code"])["counts"])
    )


def _census_member(it: Evidence) -> Record:
    words, maps = it.one("words", it.subject), it.all("equivalence", it.subject)
    wanted = [Circulant.read(it.subject).length, it.given["family"], it.given["distance"]]
    known = [c for c in it.censuses if [c["length"], c["family"], c["distance"]] == wanted]
    if not known:
        it.state.trusted["places in a census that no claim exhibits"] += 1
        return {}
    classes, shapes = known[0]["classes"], list[str]()
    rivals = [c for c in classes if (c["upper"], c["count"]) == (words["weight"], words["count"])]
    facts: Record = {"classes": len(classes)}
    if not it.given.get("groups"):
        facts["alike"] = None
    elif own := it.all("group", maps[0]["target"] if maps else it.subject):
        orders = [it.one("group", rival["code"])["order"] for rival in rivals]
        facts["alike"] = orders.count(own[0]["order"])
    else:
        require(not maps, "an exhibit of the kind group is missing")
        it.state.trusted["group orders of codes outside a census"] += 1
    if maps:
        shapes = next((c["shapes"] for c in rivals if c["code"] == maps[0]["target"]), [])
        require(shapes, "the map's target is no class of the census with these minimum words")
    elif any(rival["profile"] == words["profile"] for rival in rivals):
        it.state.trusted["inequivalence of codes with equal invariants"] += 1
    return facts | {shape: shape in shapes for shape in ("pure", "bordered")}


def _unit_multiples(it: Evidence) -> Record:
    start, counts = it.one("distance", it.subject), set()
    for exhibit in it.all("unit"):
        distance, words = (it.one(kind, exhibit["code"]) for kind in ("distance", "words"))
        same("the source", exhibit["source"], it.subject)
        same("the classes of a multiple", distance["classes"], start["classes"])
        same("a multiple's distance", [_exact(distance), words["weight"]], [start["upper"]] * 2)
        counts.add(words["count"])
    return it.size() | {"codes": len(counts)}


def _finite(it: Evidence) -> Record:
    exhibit = it.one("finite")
    same("the law", exhibit["law"], it.given["law"])
    require(any(entry["cases"] for entry in exhibit["checked"]), "no case was checked")
    return {"counterexamples": sum(entry["cases"] for entry in exhibit["failed"])}


FACTS: dict[str, Callable[[Evidence], Record]] = {
    "splitting": _splitting,
    "best_distance": _best_distance,
    "self_dual_codes": _self_dual_codes,
    "parameters": _parameters,
    "formal_self_duality": _formal_self_duality,
    "group": _group,
    "minimum_words": _minimum_words,
    "gleason": _gleason,
    "equivalence": _equivalence,
    "bound": _bound,
    "census": _census,
    "census_distributions": _census_distributions,
    "census_member": _census_member,
    "unit_multiples": _unit_multiples,
    "finite": _finite,
}
