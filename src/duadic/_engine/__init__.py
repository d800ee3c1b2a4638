"""Exact minimum distances and light words of linear codes. docs/algorithms.md has the argument.

api, shards -> search, words -> planning (what it costs) -> reasoning (why it suffices), kernels
"""

from .api import (
    Distance,
    Interrupted,
    light_word,
    low_weight_words,
    minimum_distance,
    weight_counts,
)

__all__ = [
    "Distance",
    "Interrupted",
    "light_word",
    "low_weight_words",
    "minimum_distance",
    "weight_counts",
]
