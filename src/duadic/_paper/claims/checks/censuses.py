"""Checks against the census of a family of binary double circulant codes."""

from collections.abc import Callable, Hashable

from ...._errors import InputError
from ...._invariants import weight_distribution
from ..census import find_class
from ..circulant import Circulant
from ..context import ClaimContext
from ..reading import Values
from ..verdicts import Finding
from ..wording import CLASSES, counted, listed

_FAMILIES = CLASSES | {"even": "formally self-dual even"}


def count_classes(
    context: ClaimContext, length: int, family: str, distance: int, stored: bool = False
) -> Finding:
    census = context.census(length, family, distance, stored)
    facts = _counts(census, id)
    text = f"Up to equivalence there {_exist(facts['all'])} {_named(census)}{_shapes(facts)}."
    return Finding(facts, text + _source(census), [{"kind": "census", **census}])


def count_distributions(
    context: ClaimContext, length: int, family: str, distance: int, stored: bool = False
) -> Finding:
    census = context.census(length, family, distance, stored)
    codes = [_code(context, entry) for entry in census["classes"]]
    counts = {code: tuple(weight_distribution(code.code)) for code in codes}
    facts = _counts(census, lambda entry: counts[_code(context, entry)])
    lightest = sorted({found[distance] for found in counts.values()})
    text = f"There are {_named(census)}."
    if codes:
        text = (
            f"Up to equivalence there {_exist(len(codes))} {_named(census)}, with "
            f"{counted(facts['all'], 'weight distribution')}: {facts['pure']} among the pure codes "
            f"and {facts['bordered']} among the bordered. The values of A_{distance} are "
            f"{listed(lightest)}."
        )
    exhibits = [code.exhibit("distribution", counts=found) for code, found in counts.items()]
    return Finding(facts, text + _source(census), [{"kind": "census", **census}, *exhibits])


def member(
    context: ClaimContext,
    code: str,
    family: str,
    distance: int,
    groups: bool = False,
    stored: bool = False,
) -> Finding:
    """The code's class. With `groups`, also how many classes have its A_d and its group order."""
    it = context.code(code)
    if it.field.q != 2:
        raise InputError(f"a census is of binary codes, and {code} is over GF({it.field.q}).")
    if it.code.length < 4:
        raise InputError(f"a census starts at length 4, and {code} has length {it.code.length}.")
    census = context.census(it.code.length, family, distance, stored)
    found = find_class(census["classes"], it)
    shapes = found[0]["shapes"] if found else []
    facts: Values = {shape: shape in shapes for shape in ("pure", "bordered")}
    facts |= {"classes": len(census["classes"]), "alike": None}
    count = len(census["classes"])
    which = f"a {' and a '.join(shapes)} one" if found else "none of them"
    text = (
        f"Up to equivalence there {_exist(count)} {_named(census)}. "
        f"{code}, with A_{it.distance} = {it.minimum_words}, is equivalent to {which}."
    )
    exhibits = [it.words_exhibit()]
    if found:
        exhibits.append(it.map_exhibit(_code(context, found[0]), found[1]))
    if groups:
        rivals = [
            _code(context, entry)
            for entry in census["classes"]
            if (entry["upper"], entry["count"]) == (it.distance, it.minimum_words)
        ]
        facts["alike"] = sum(rival.group.order == it.group.order for rival in rivals)
        text += (
            f" That value occurs in {len(rivals)} of them, and together with its group order "
            f"{it.group.order} in {facts['alike']}."
        )
        exhibits += [rival.group_exhibit() for rival in rivals + [it] * (not found)]
    needs = "`groups: true` among the check's values"
    return Finding(facts, text + _source(census), exhibits, needs)


def _code(context: ClaimContext, entry: Values) -> Circulant:
    return context.circulant(2, entry["code"]["first_row"], entry["code"]["border"])


def _counts(census: Values, key: Callable[[Values], Hashable]) -> Values:
    return {
        shape: len({key(it) for it in census["classes"] if shape in ("all", *it["shapes"])})
        for shape in ("pure", "bordered", "all")
    }


def _exist(count: int) -> str:
    return "is" if count == 1 else "are"


def _named(census: Values) -> str:
    noun = f"double circulant {_FAMILIES[census['family']]} code"
    size = "of length {length} and distance at least {distance}".format_map(census)
    return f"{counted(len(census['classes']), noun)} {size}"


def _shapes(counts: Values) -> str:
    both = counts["pure"] + counts["bordered"] - counts["all"]
    text = ": {pure} pure and {bordered} bordered".format_map(counts) if counts["all"] else ""
    return f"{text}, of which {both} {_exist(both)} both" if both else text


def _source(census: Values) -> str:
    note = (
        " This census was not computed in this run: it is stored, and the target census redoes it."
    )
    return note if census["stored"] else ""
