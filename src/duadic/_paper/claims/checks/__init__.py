"""The kinds of check. Each takes the context and a claim's `with` values, and gives a Finding."""

import json
from collections.abc import Callable
from functools import cache

from ...._bounds.tables import Tables
from ..context import ClaimContext
from ..reading import Claims, Values
from ..verdicts import Finding
from . import bounds, censuses, codes, enumerators, laws, splittings, units

CHECKS: dict[str, Callable[..., Finding]] = {
    "splitting": splittings.splitting,
    "best_distance": splittings.best_distance,
    "self_dual_codes": splittings.self_dual_codes,
    "parameters": codes.parameters,
    "formal_self_duality": codes.formally_self_dual,
    "group": codes.group,
    "minimum_words": codes.minimum_words,
    "gleason": enumerators.gleason,
    "equivalence": codes.equivalent,
    "bound": bounds.bound,
    "census": censuses.count_classes,
    "census_distributions": censuses.count_distributions,
    "census_member": censuses.member,
    "unit_multiples": units.unit_multiples,
    "finite": laws.finite,
}


def runner(claims: Claims, tables: Tables, threads: int) -> Callable[[str, Values], Finding]:
    """A function that runs a check by name, and never the same one twice."""
    context = ClaimContext(claims, tables, threads)

    @cache
    def run(check: str, given: str) -> Finding:
        return CHECKS[check](context, **json.loads(given))

    return lambda check, given: run(check, json.dumps(given, sort_keys=True))
