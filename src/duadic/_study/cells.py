"""The cells and listings that a config asks for, counted against its limits."""

import re
from collections import defaultdict
from itertools import product
from math import gcd
from typing import Any

from .._errors import InputError, LimitError
from .._families.catalogue import PAPER, Family, family_named
from .._families.cosets import cyclotomic_cosets
from .._families.splittings import first_halves, splitting
from .._formats.text import interval, plain_dashes, quoted
from .._limits import characteristic, check_modulus
from .model import GIVEN, Cell, Listing
from .settings import Settings


def plan(settings: Settings) -> tuple[tuple[Cell, ...], tuple[Listing, ...], list[str]]:
    """The cells, the listings, and a note on each base that had to be skipped."""
    wanted, given = _cases(settings)
    asked = {it for _, it, family in wanted if not family.cyclic} | _listed(settings)
    pairs = asked | {listing for _, listing, _ in wanted}
    coprime = sorted(pair for pair in pairs if gcd(*pair) == 1)
    # The longest come first, since they are the likeliest to be refused.
    counts = {listing: _count(settings, listing) for listing in reversed(coprime)}
    sizes = {
        Cell(q, str(it.base), it.n, family=family): counts[it]
        for q, it, family in wanted
        if counts.get(it)
    }
    sizes |= {cell: len(cell.given) for cell in given}
    _check_limits(settings, sizes)
    notes = _notes(pairs - set(coprime), "it is not coprime to n")
    empty = {it for _, it, _ in wanted if counts.get(it) == 0}
    notes += _notes(empty, "its cosets give no splitting")
    cells = sorted(sizes, key=_order)
    # Most n have no splitting for the base q, and nobody asked to see those.
    return tuple(cells), tuple(it for it in coprime if counts[it] or it in asked), notes


def _order(cell: Cell) -> tuple[Any, ...]:
    return cell.q, cell.family.suffix, cell.base == GIVEN, len(cell.base), cell.base, cell.n


def _cases(settings: Settings) -> tuple[set[tuple[int, Listing, Family]], list[Cell]]:
    wanted: set[tuple[int, Listing, Family]] = set()
    given: dict[tuple[int, int, Family], list[tuple[int, ...]]] = defaultdict(list)
    for place, case in enumerate(settings["cases"]):
        with settings.at("cases", place, "family"):
            family = family_named(case.get("family", PAPER.name))
        with settings.at("cases", place, "field"):
            for q in case["field"]:
                characteristic(q)
        with settings.at("cases", place, "lengths"):
            lengths = _lengths(case["lengths"])
        for q in case["field"]:
            if "splittings" in case:
                base = q if family.cyclic else 1
                given[q, lengths[0], family] += _halves(settings, place, lengths, base)
            if "splittings" not in case or "bases" in case:
                with settings.at("cases", place, "bases"):
                    bases = family.bases(q, case.get("bases"), settings["bases"])
                wanted |= {(q, Listing(b, n), family) for b, n in product(bases, lengths)}
    cells = [Cell(q, GIVEN, n, _distinct(n, halves), it) for (q, n, it), halves in given.items()]
    return wanted, cells


def _listed(settings: Settings) -> set[Listing]:
    listings: set[Listing] = set()
    for place, entry in enumerate(settings["list_splittings"]):
        with settings.at("list_splittings", place, "lengths"):
            listings |= {Listing(b, n) for b in entry["base"] for n in _lengths(entry["lengths"])}
    return listings


def _lengths(entries: list[Any]) -> list[int]:
    """The values of n. A range stands for its odd members."""
    found: set[int] = set()
    for entry in entries:
        text = re.sub(r"\s*(-+|\.\.|to)\s*", r"\1", plain_dashes(str(entry)))
        for part in re.split(r"[,;\s]+", text):
            if not (ends := interval(part)):
                raise InputError(f"{quoted(entry)} is neither an odd n nor a range like 3-41.")
            first, last = ends
            members = range(first, last + 1) if first == last else range(first | 1, last + 1, 2)
            if not members:
                raise InputError(f"the range {part} runs backwards.")
            check_modulus(members[0])
            check_modulus(members[-1])
            found.update(members)
    return sorted(found)


def _halves(settings: Settings, place: int, lengths: list[int], base: int) -> list[tuple[int, ...]]:
    """The given halves, which must be unions of the base's cosets."""
    with settings.at("cases", place, "lengths"):
        if len(lengths) != 1:
            raise InputError("given splittings belong to one n. Write a case for each n.")
    halves = []
    for number, half in enumerate(settings["cases"][place]["splittings"]):
        with settings.at("cases", place, "splittings", number):
            halves.append(splitting(lengths[0], half).s1)
            cosets = cyclotomic_cosets(lengths[0], base)
            if any(0 < len(set(coset) & set(half)) < len(coset) for coset in cosets):
                raise InputError(f"S1 = {half} is no union of {base}-cyclotomic cosets.")
    return halves


def _distinct(n: int, halves: list[tuple[int, ...]]) -> tuple[tuple[int, ...], ...]:
    """Each splitting once, by the half that was given first."""
    first: dict[frozenset[int], tuple[int, ...]] = {}
    for half in halves:
        first.setdefault(frozenset(half if 1 in half else set(range(1, n)) - set(half)), half)
    return tuple(first.values())


def _count(settings: Settings, listing: Listing) -> int:
    with settings.at():
        try:
            cosets = cyclotomic_cosets(listing.n, listing.base)
            return len(first_halves(listing.n, cosets, settings["max_splittings"]))
        except LimitError as error:
            advice = "Leave that n out, or raise max_splittings."
            raise LimitError(f"with base {listing.base}, {error} {advice}") from None


def _check_limits(settings: Settings, sizes: dict[Cell, int]) -> None:
    tuples = {cell: count * cell.family.tuples(cell.q) for cell, count in sizes.items()}
    with settings.at():
        for cell, count in sizes.items():
            if count > settings["max_splittings"]:
                raise LimitError(
                    f"{cell.name} has {count:,} splittings: the limit is "
                    f"{settings['max_splittings']:,}. Give fewer, or raise max_splittings."
                )
        if sum(tuples.values()) > settings["max_tuples"]:
            most, name = max((count, cell.name) for cell, count in tuples.items())
            raise LimitError(
                f"the study has {sum(tuples.values()):,} parameter tuples, {most:,} of them in "
                f"{name}: the limit is {settings['max_tuples']:,}. "
                "Ask for less, or raise max_tuples."
            )


def _notes(skipped: set[Listing], reason: str) -> list[str]:
    lengths: dict[int, list[str]] = defaultdict(list)
    for base, n in sorted(skipped):
        lengths[base].append(str(n))
    return [f"Base {b} is skipped at n = {', '.join(ns)}: {reason}." for b, ns in lengths.items()]
