"""What all ways to a weight distribution have in common."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from ..._engine.kernels.levels import Resources

Report = Callable[[float], None]
"""Takes the seconds of work, on one thread, that are left."""

FOREVER = 10**300
"""A count is cut to this before it becomes a float."""


@dataclass(frozen=True)
class Distribution:
    counts: list[int]
    method: str


class Method(Protocol):
    @property
    def seconds(self) -> float:
        """The estimated time on one thread."""

    def run(self, resources: Resources, report: Report) -> Distribution | None:
        """The whole distribution, or None if the work was stopped."""
