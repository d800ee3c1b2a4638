"""Fields, cosets and splittings, derived again."""

from itertools import zip_longest
from math import gcd

from .._certificates.faults import Record, below, require, same
from .algebra import field
from .manifest import STUDY, Study
from .splittings import Halves, halves, swapping
from .state import AuditState


def check_foundations(state: AuditState, study: Study) -> dict[str, Halves]:
    """Returns the splittings that the auditor derived, by the name of their file."""
    for q in study.orders:
        _check_field(state, q)
    derived = {}
    for name, (base, n) in study.listings.items():
        with state.at(STUDY, name):
            require(gcd(base, n) == 1, "the base is not coprime to n")
            _check_cosets(state, f"cosets/{name}.json", base, n)
            derived[name] = halves(n, base, study.max_splittings)
            _check_splittings(state, f"splittings/{name}.json", str(base), n, derived[name])
    for cell in (cell for cell in study.cells if cell.base == "given"):
        with state.at(STUDY, cell.name):
            given = [sorted(below(half, cell.n, "a given half")) for half in cell.given]
            for half in given:
                require(swapping(cell.n, half), f"no multiplier swaps {half} with the other half")
            derived[cell.splittings] = given
            _check_splittings(state, f"splittings/{cell.splittings}.json", "given", cell.n, given)
    return derived


def _check_field(state: AuditState, q: int) -> None:
    over = field(q)
    if (record := state.json(file := f"fields/q{q}.json")) is None:
        return
    with state.at(file, check="field tables"):
        same("the field", [record["q"], record["polynomial"]], [q, over.polynomial])
        for name, table in (("add", over.add), ("mul", over.mul)):
            for number, (found, due) in enumerate(zip_longest(record[name], table.tolist())):
                with state.at(file, f"{name} {number}"):
                    same("the row", found, due)


def _check_cosets(state: AuditState, file: str, base: int, n: int) -> None:
    if (record := state.json(file)) is None:
        return
    orbits = {tuple(sorted({i * pow(base, j, n) % n for j in range(n)})) for i in range(1, n)}
    with state.at(file):
        same("the base and n", [record["base"], record["n"]], [str(base), n])
        listed = sorted(tuple(sorted(coset)) for coset in record["cosets"])
        for found, due in zip_longest(listed, sorted(orbits)):
            with state.at(file, f"coset of {(due or found)[0]}", "cosets"):
                same("the coset", found, due)


def _check_splittings(state: AuditState, file: str, base: str, n: int, derived: Halves) -> None:
    if (record := state.json(file)) is None:
        return
    with state.at(file):
        same("the base and n", [record["base"], record["n"]], [base, n])
        listed, numbers = record["splittings"], state.splittings_due(record, len(derived))
        for place, (found, number) in enumerate(zip_longest(listed, numbers), 1):
            with state.at(file, f"splitting {number or place}", "splittings"):
                require(number, f"there are only {len(derived)} splittings")
                half = derived[number - 1]
                require(found, f"the splitting with S1 = {half} is missing")
                for key, value in {**_splitting(n, half), "id": number}.items():
                    same(key, found[key], value)


def _splitting(n: int, half: list[int]) -> Record:
    rest = sorted(set(range(1, n)) - set(half))
    return {"s1": half, "s2": rest, "multipliers": swapping(n, half)}
