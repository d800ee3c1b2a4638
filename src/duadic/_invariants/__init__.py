"""The facts of a code: its weights, hulls, formal self-duality and group."""

from .duality import FormalSelfDuality, formal_self_duality
from .facts import CodeInfo, info
from .groups import AutomorphismGroup, automorphism_group, equivalence
from .maps import MonomialMap
from .weights import weight_distribution

__all__ = [
    "AutomorphismGroup",
    "CodeInfo",
    "FormalSelfDuality",
    "MonomialMap",
    "automorphism_group",
    "equivalence",
    "formal_self_duality",
    "info",
    "weight_distribution",
]
