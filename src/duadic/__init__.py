"""Duadic double circulant codes, exact minimum distances, groups and equivalence.

The names below are the whole public API. Each loads on first use, since numba is slow to import.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._algebra.code import Code as Code
    from ._algebra.code import linear_code as linear_code
    from ._algebra.operations import dual as dual
    from ._algebra.operations import extend as extend
    from ._algebra.operations import hermitian_dual as hermitian_dual
    from ._algebra.operations import puncture as puncture
    from ._algebra.operations import shorten as shorten
    from ._algebra.operations import subcode as subcode
    from ._bounds.standing import Bounds as Bounds
    from ._bounds.standing import bounds as bounds
    from ._engine import Distance as Distance
    from ._engine import Interrupted as Interrupted
    from ._engine import low_weight_words as low_weight_words
    from ._engine import minimum_distance as minimum_distance
    from ._engine import weight_counts as weight_counts
    from ._errors import InputError as InputError
    from ._errors import LimitError as LimitError
    from ._families.circulants import circulant_code as circulant_code
    from ._families.cosets import cyclotomic_cosets as cyclotomic_cosets
    from ._families.cyclic import residue_code as residue_code
    from ._families.splittings import Splitting as Splitting
    from ._families.splittings import splitting as splitting
    from ._families.splittings import splittings as splittings
    from ._formats import cyclic_code as cyclic_code
    from ._formats import export_code as export_code
    from ._formats import read_code as read_code
    from ._formats import read_codes as read_codes
    from ._hunt.api import HuntResult as HuntResult
    from ._hunt.api import hunt as hunt
    from ._invariants import AutomorphismGroup as AutomorphismGroup
    from ._invariants import CodeInfo as CodeInfo
    from ._invariants import FormalSelfDuality as FormalSelfDuality
    from ._invariants import MonomialMap as MonomialMap
    from ._invariants import automorphism_group as automorphism_group
    from ._invariants import equivalence as equivalence
    from ._invariants import formal_self_duality as formal_self_duality
    from ._invariants import info as info
    from ._invariants import weight_distribution as weight_distribution
    from ._verification import Verification as Verification
    from ._verification import verify as verify

_MODULES = {
    "_verification": "Verification verify",
    "_families.circulants": "circulant_code",
    "_algebra.code": "Code linear_code",
    "_algebra.operations": "dual extend hermitian_dual puncture shorten subcode",
    "_bounds.standing": "Bounds bounds",
    "_families.cosets": "cyclotomic_cosets",
    "_families.cyclic": "residue_code",
    "_engine": "Distance Interrupted low_weight_words minimum_distance weight_counts",
    "_errors": "InputError LimitError",
    "_formats": "cyclic_code export_code read_code read_codes",
    "_hunt.api": "HuntResult hunt",
    "_invariants": "AutomorphismGroup CodeInfo FormalSelfDuality MonomialMap automorphism_group "
    "equivalence formal_self_duality info weight_distribution",
    "_families.splittings": "Splitting splitting splittings",
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names.split()}

__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'duadic' has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
