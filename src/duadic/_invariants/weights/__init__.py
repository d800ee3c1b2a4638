"""Whole weight distributions. docs/weights.md has the methods.

choice -> counting (low weights by the engine) -> identities
       -> enumeration (every word) -> cosets, transform
"""

from .choice import distribution, weight_distribution

__all__ = ["distribution", "weight_distribution"]
