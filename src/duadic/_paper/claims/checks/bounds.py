"""Whether a code is optimal, or as good as the best known, in its class."""

from ..circulant import Circulant
from ..context import ClaimContext
from ..reading import Values
from ..verdicts import Finding
from ..wording import CLASSES, article, listed


def bound(context: ClaimContext, code: str, among: str) -> Finding:
    """An upper bound shows that a code is optimal, and only a better code shows that it is not."""
    it = context.code(code)
    q, length, d = it.field.q, it.code.length, it.distance
    size = {"length": length, "distance": d}
    if not it.belongs(among):
        text = f"{code} is not {CLASSES[among]}, so it is not the best of such codes."
        facts = size | {"optimal": False, "best_known": False}
        return Finding(facts, text, [it.distance_exhibit()])

    parts = _parts(it, among)
    within = [*parts, *_parts(it, "SD")] if among == "L" else parts
    known = {name: _bounds(context, q, length, name) for name in [*within, "L"]}

    def capped(name: str) -> bool:
        # A bound that this very code exceeds is wrong, and shows nothing.
        uppers = (entry["upper"] for entry in known[name])
        return any(upper == d or (upper < d and not it.belongs(name)) for upper in uppers)

    def lowers(name: str) -> list[int]:
        return [entry["lower"] for entry in known[name] if entry["lower"]]

    better = [name for name in within if max(lowers(name), default=0) > d]
    attained = capped("L") or all(map(capped, parts))
    covered = attained or all(capped(name) or lowers(name) for name in parts)
    optimal = None if attained == bool(better) else attained
    best_known = optimal if better else covered or None

    kind = f"{CLASSES[among]} codes of length {length} over GF({q})"
    if better and attained:
        end, needs = "These bounds contradict each other.", f"bound tables that agree on {kind}"
    elif better or attained:
        end, needs = "So a better code is known." if better else "So no such code is better.", ""
    elif covered:
        end = "So no better code is listed, and the bounds leave open whether one exists."
        needs = f"a better code, or an upper bound of {d}, for {kind}"
    else:
        end, needs = "That does not settle how good it is.", f"a bound table that lists {kind}"
    decisive = ["L"] if attained and not all(map(capped, parts)) else []
    cited = list(dict.fromkeys([*parts, *better, *decisive]))
    sentences = [_sentence(it, name, known[name]) for name in cited]
    return Finding(
        size | {"optimal": optimal, "best_known": best_known},
        " ".join([f"{code} is {article(it.parameters)} code.", *sentences, end]),
        [it.distance_exhibit(), *(it.exhibit("bounds", among=n, bounds=known[n]) for n in cited)],
        needs,
    )


def _parts(it: Circulant, among: str) -> list[str]:
    """The classes of the bound tables that together make up the class."""
    if among not in ("SD", "E"):
        return [among]
    if it.field.q == 2:
        return ["I"] if it.code.length % 8 else ["I", "II"]  # Type II needs a multiple of 8
    if it.field.conjugate is None:
        return ["SD"]
    return ["E", "H"] if among == "SD" else ["E"]


def _bounds(context: ClaimContext, q: int, length: int, among: str) -> list[Values]:
    tables = [
        {"source": f"the table “{name}”", "lower": lower, "upper": upper}
        for name, (lower, upper) in context.tables.at((q, length, length // 2), among).items()
    ]
    return [*tables, *_theorems(q, length, among)]


def _theorems(q: int, length: int, among: str) -> list[Values]:
    upper = {
        (2, "I"): ("Rains", 4 * (length // 24) + (6 if length % 24 == 22 else 4)),
        (2, "II"): ("Mallows and Sloane", 4 * (length // 24) + 4),
        (3, "SD"): ("Mallows and Sloane", 3 * (length // 12) + 3),
    }.get((q, among))
    return (
        [{"source": f"the bound of {upper[0]}", "lower": None, "upper": upper[1]}] if upper else []
    )


def _sentence(it: Circulant, name: str, bounds: list[Values]) -> str:
    if not bounds:
        return f"No table lists {CLASSES[name]} codes of this length."
    sources: dict[str, list[str]] = {}
    for entry in bounds:
        sources.setdefault(_interval(entry["lower"], entry["upper"]), []).append(entry["source"])
    stated = ", and ".join(f"{ends} by {listed(names)}" for ends, names in sources.items())
    text = f"The best {CLASSES[name]} code of this size has distance {stated}."
    wrong = [entry["source"] for entry in bounds if entry["upper"] < it.distance]
    return f"{text} The code disproves {listed(wrong)}." if wrong and it.belongs(name) else text


def _interval(lower: int | None, upper: int) -> str:
    if lower is None:
        return f"at most {upper}"
    return str(upper) if lower == upper else f"between {lower} and {upper}"
