"""Checks of one named code, or of two."""

from ...._invariants import formal_self_duality
from ..circulant import Circulant
from ..context import ClaimContext
from ..reading import Values
from ..verdicts import Finding
from ..wording import CLASSES, article, counted
from .enumerators import affordable_exhibits


def parameters(context: ClaimContext, code: str) -> Finding:
    it = context.code(code)
    facts = {
        "length": it.code.length,
        "dimension": it.code.dimension,
        "distance": it.distance,
        "class": ",".join(it.classes),
    }
    kind = CLASSES[",".join(it.classes)]
    text = f"{code} is {article(it.parameters)} code over GF({it.field.q}), and is {kind}."
    exhibits = [it.distance_exhibit(), *affordable_exhibits(it)]
    return Finding(facts, text, exhibits, tests={"class": it.belongs})


def formally_self_dual(context: ClaimContext, code: str) -> Finding:
    it = context.code(code)
    found = formal_self_duality(it.code, threads=context.threads, time_limit=None)
    if found.difference:
        weight, count, dual_count = found.difference
        text = (
            f"{code} has {counted(count, 'word')} of weight {weight} and its dual has "
            f"{dual_count or 'none'}, so it is not formally self-dual."
        )
        exhibit = it.exhibit("dual_count", weight=weight, count=count, dual_count=dual_count)
    elif found.map:
        text = f"A monomial map takes {code} onto its dual, so it is formally self-dual."
        exhibit = it.exhibit("dual_map", map=found.map.record())
    else:
        text = f"{code} has the weight distribution of its dual, so it is formally self-dual."
        exhibit = it.exhibit("distribution", counts=found.distribution)
    text += " All its weights are even." if found.even else " It has words of odd weight."
    rank = "neither" if it.field.q == 2 else None
    if found.holds and found.even and it.field.q == 2:
        # Gleason's theorem bounds the distance of a binary formally self-dual even code.
        limit = 2 * (it.code.length // 8) + 2
        rank = {limit: "extremal", limit - 2: "near-extremal"}.get(it.distance, "neither")
        text += f" Its distance is {it.distance}, and such a code is extremal at {limit}."
    facts: Values = {"formally_self_dual": found.holds, "even": found.even, "rank": rank}
    facts |= {"length": it.code.length, "distance": it.distance}
    needs = f"a definition of extremal over GF({it.field.q}), as `rank` is for binary codes"
    return Finding(facts, text, [exhibit, it.distance_exhibit()], needs)


def group(context: ClaimContext, code: str) -> Finding:
    it = context.code(code)
    text = f"The monomial automorphism group of {code} has order {it.group.order}."
    return Finding({"order": it.group.order}, text, [it.group_exhibit()])


def minimum_words(context: ClaimContext, code: str) -> Finding:
    it = context.code(code)
    facts = {"weight": it.distance, "count": it.minimum_words}
    text = f"{code} has {counted(it.minimum_words, 'word')} of the minimum weight {it.distance}."
    return Finding(facts, text, [it.distance_exhibit(), it.words_exhibit()])


def equivalent(context: ClaimContext, code: str, other: str) -> Finding:
    first, second = context.code(code), context.code(other)
    if found := first.map_onto(second):
        text = f"A monomial map takes {code} onto {other}."
        return Finding({"equivalent": True}, text, [first.map_exhibit(second, found)])
    text = (
        f"No monomial map takes {code} onto {other}, since {_difference(first, second)}. "
        f"Their groups have orders {first.group.order} and {second.group.order}."
    )
    if first.field.degree > 1:
        text += " Automorphisms of the field were not tried."
    exhibits = [e for it in (first, second) for e in (it.words_exhibit(), it.group_exhibit())]
    return Finding({"equivalent": False}, text, exhibits)


def _difference(first: Circulant, second: Circulant) -> str:
    if first.field.q != second.field.q:
        return f"they are over GF({first.field.q}) and GF({second.field.q})"
    if first.parameters != second.parameters:
        return f"they are {first.parameters} and {second.parameters}"
    if first.minimum_words != second.minimum_words:
        return f"they have {first.minimum_words} and {second.minimum_words} minimum words"
    if first.profile != second.profile:
        return "their minimum words cover the pairs of coordinates differently"
    return "the graphs of their light words are not isomorphic"
