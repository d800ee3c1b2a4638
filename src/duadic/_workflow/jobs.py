"""How a study's cells become jobs. Starting a job costs a second, so small cells share one."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import log2
from typing import NamedTuple

from .._study import Cell, Study

BAND = 32
"""Small cells share a job when their n lie in the same band of this width."""
HEAVY_BITS = 70
"""A cell whose codes have more than 2^70 words gets its own job."""
THREADED_BITS = 90
OVERHEAD_MB = 400
"""What Python and the compiled kernels take, beyond the engine's budget."""


class Batch(NamedTuple):
    name: str
    q: int
    cells: list[Cell]
    bits: float

    @property
    def names(self) -> list[str]:
        return [cell.name for cell in self.cells]

    @property
    def by_length(self) -> list[list[str]]:
        """The cells with each n, which differ in their base and may share their proofs."""
        lengths = dict.fromkeys(cell.n for cell in self.cells)
        return [[cell.name for cell in self.cells if cell.n == n] for n in lengths]

    def threads(self, study: Study) -> int:
        return study.threads if self.bits > THREADED_BITS else 1

    def memory_mb(self, study: Study) -> int:
        return OVERHEAD_MB + (
            study.memory_mb if self.bits > HEAVY_BITS else min(study.memory_mb, 200)
        )

    def minutes(self, study: Study) -> int:
        """A run time to ask a cluster for. A job that is cut off goes on from its checkpoint."""
        if study.time_budget is not None:
            return 10 + int(study.time_budget * len(self.cells) / 60)
        return 24 * 60 if self.bits > THREADED_BITS else 60


def described(cells: Sequence[Cell]) -> str:
    """Cells of one field, as a line of progress names them: "over GF(4), n = 3 to 31"."""
    least, most = min(cell.n for cell in cells), max(cell.n for cell in cells)
    return f"over GF({cells[0].q}), n = {least}" + (f" to {most}" if least < most else "")


def one_of(names: Iterable[str]) -> str:
    """A wildcard's constraint that only these names meet."""
    return "|".join(map(re.escape, names)) or "(?!)"


def batches(cells: Iterable[Cell]) -> list[Batch]:
    def bits(cell: Cell) -> float:
        return cell.family.dimension(cell.n) * log2(cell.q)

    def name(cell: Cell) -> str:
        band = f"q{cell.q}-b{cell.base}-below{(cell.n // BAND + 1) * BAND}{cell.family.suffix}"
        return cell.name if bits(cell) > HEAVY_BITS else band

    groups, firsts = defaultdict(list), dict[tuple[int, int, str], Cell]()
    for cell in cells:
        groups[name(firsts.setdefault((cell.q, cell.n, cell.family.name), cell))].append(cell)
    return [Batch(name, group[0].q, group, max(map(bits, group))) for name, group in groups.items()]
