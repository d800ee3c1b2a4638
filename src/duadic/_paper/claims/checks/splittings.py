"""Checks of one named splitting, and of all the codes that it gives."""

from ...._families.double_circulant import DoubleCirculant
from ..context import ClaimContext
from ..verdicts import Finding, holds
from ..wording import article, listed


def splitting(context: ClaimContext, splitting: str, multiplier: int, base: int) -> Finding:
    it = context.splitting(splitting)
    n, s1, s2 = it.n, set(it.s1), set(it.s2)

    def image(half: set[int], a: int) -> set[int]:
        return {a * i % n for i in half}

    swapping = [a for a in range(1, n) if (image(s1, a), image(s2, a)) == (s2, s1)]
    means = f"multiplying by {listed(swapping, 'or')}" if swapping else "no multiplier"
    facts = {
        "swapped": multiplier % n in swapping,
        "union_of_cosets": (image(s1, base), image(s2, base)) == (s1, s2),
    }
    text = (
        f"S1 and S2 are {'' if facts['union_of_cosets'] else 'not '}unions of {base}-cosets modulo "
        f"{n}. They are swapped by {means}."
    )
    if not 0 <= multiplier < n:
        text += f" Modulo {n}, {multiplier} is {multiplier % n}."
    exhibit = {"kind": "splitting", "n": n, "s1": it.s1, "s2": it.s2, "multipliers": swapping}
    return Finding(facts, text, [exhibit])


def best_distance(context: ClaimContext, splitting: str, field: int, shape: str = "") -> Finding:
    shapes = [shape] if shape else ["pure", "bordered"]
    families = _families(context, splitting, field, *shapes)
    codes = [context.circulant(field, it.first_row, it.border) for it in families]
    best = max(codes, key=lambda code: code.distance)
    tied = {it.shape: it for it in codes if it.distance == best.distance}.values()
    text = (
        f"The splitting {splitting} gives {sum(it.stands_for for it in families)} "
        f"{' and '.join(shapes)} codes over GF({field}). The best "
        f"{'is' if len(tied) == 1 else 'are'} {listed(article(it.parameters) for it in tied)} code."
    )
    return Finding(
        {"length": best.code.length, "distance": best.distance},
        text,
        [code.distance_exhibit() for code in codes],
        tests={"length": lambda stated: any(holds(it.code.length, stated) for it in tied)},
    )


def self_dual_codes(context: ClaimContext, splitting: str, field: int) -> Finding:
    families = _families(context, splitting, field, "pure", "bordered")
    found = [it for it in families if it.classes != ("NSD",)]
    count, total = (sum(it.stands_for for it in some) for some in (found, families))
    text = (
        f"The splitting {splitting} gives {total} codes over GF({field}), and {count or 'none'} "
        f"of them {'are' if count > 1 else 'is'} self-dual."
    )
    exhibits = [
        context.circulant(field, it.first_row, it.border).exhibit("class", classes=it.classes)
        for it in found or families
    ]
    return Finding({"count": count}, text, exhibits)


def _families(context: ClaimContext, splitting: str, q: int, *shapes: str) -> list[DoubleCirculant]:
    found = DoubleCirculant.of_cell(context.field(q), splitting, [context.splitting(splitting)])
    return [it for it in found if ("bordered" if it.border else "pure") in shapes]
