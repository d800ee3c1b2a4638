"""The weight enumerator of a named code."""

from ...._engine.kernels.levels import Resources
from ...._errors import InputError
from ...._invariants import weight_distribution
from ...._invariants.weights.counting import counting
from ...._invariants.weights.identities import TYPE_I, macwilliams
from ..circulant import Circulant
from ..context import ClaimContext
from ..reading import Values
from ..verdicts import Finding
from ..wording import listed

MOST_WORDS = 4_000_000
MOST_SECONDS = 1.0
"""By the cost model, so that every machine shows the same enumerators."""
_GLEASON = {2: "SD", 3: "SD", 4: "H"}


def affordable_exhibits(it: Circulant) -> list[Values]:
    """The distribution, if both the engine and the audit find it in a moment."""
    if it.field.q**it.code.dimension <= MOST_WORDS:
        return [it.exhibit("distribution", counts=weight_distribution(it.code))]
    if it.field.q not in _GLEASON or not it.belongs(_GLEASON[it.field.q]):
        return []
    method = counting(it.code, symmetry=True)  # with no further weight: the audit is the check
    found = method.seconds <= MOST_SECONDS and method.run(Resources(it.threads), lambda _: None)
    return [it.exhibit("distribution", counts=found.counts)] if found else []


def gleason(context: ClaimContext, code: str, index: int) -> Finding:
    """A coefficient of Gleason's form for binary formally self-dual even codes."""
    it = context.code(code)
    n, terms = it.code.length, it.code.length // 8 + 1
    if index >= terms:
        raise InputError(f"at length {n}, Gleason's form has only a(0) to a({terms - 1}).")
    counts = weight_distribution(it.code, threads=it.threads) if it.field.q == 2 else []
    if not counts or any(counts[1::2]) or counts != macwilliams(counts, 2):
        raise InputError(f"{code} is no binary formally self-dual even code.")
    coefficients, weight = TYPE_I.solve(counts, n)[0], 2 * index
    text = (
        f"The weight enumerator of {code} is the sum of a(i) (1 + y²)^({n // 2} - 4i) "
        f"(y²(1 - y²)²)^i, where the a(i) are {listed(coefficients)}. The earlier terms give "
        f"A_{weight} = {counts[weight] - coefficients[index]} + a({index}), and {code} has "
        f"A_{weight} = {counts[weight]}, so a({index}) = {coefficients[index]}."
    )
    exhibit = it.exhibit("distribution", counts=counts)
    return Finding({"coefficient": coefficients[index]}, text, [exhibit])
