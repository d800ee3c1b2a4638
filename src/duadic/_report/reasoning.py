"""A proof record, arranged for putting into words. Whether it holds is for the checker to say."""

from collections import Counter
from dataclasses import dataclass

from .results import Record


@dataclass(frozen=True)
class Reasoning:
    """The record of a code with this length, whose generator matrix has this many rows."""

    record: Record
    length: int
    rows: int

    @property
    def parent(self) -> "Reasoning | None":
        if not (derived := self.record.get("derived")):
            return None
        return Reasoning(derived["proof"], len(derived["generator"][0]), len(derived["generator"]))

    @property
    def shortened(self) -> int:
        return len(self.record["derived"]["shortened"])

    @property
    def punctured(self) -> int:
        return len(self.record["derived"]["generator"][0]) - self.length - self.shortened

    @property
    def arguments(self) -> list[Record]:
        return self.record.get("arguments", [])

    @property
    def transitive(self) -> Record | None:
        return next((it for it in self.arguments if it["kind"] == "transitive"), None)

    @property
    def unsearched(self) -> list[int]:
        """For each block, the first weight that no level searched."""
        first = [int(block["rank"] == self.rows) for block in self.record["blocks"]]
        for level in self.record["levels"]:
            first[level["block"]] = max(first[level["block"]], level["weight"] + 1)
        return first

    @property
    def floors(self) -> list[int]:
        """The same, once the levels of a block also serve any that it is swapped with."""
        floors = self.unsearched
        for one, other in (it["blocks"] for it in self.arguments if it["kind"] == "swap"):
            floors[one] = floors[other] = max(floors[one], floors[other])
        return floors

    def depth(self, blocks: list[int] | None = None) -> int:
        """The most of these blocks, or of all, in which one coordinate lies."""
        every = self.record["blocks"]
        chosen = every if blocks is None else [every[number] for number in blocks]
        uses = Counter(column for block in chosen for column in block["columns"])
        return max(uses.values(), default=1)

    def parts(self, argument: Record) -> int:
        return self.length // (len(self.record["blocks"][argument["block"]]["columns"]) + 1)
