"""What the checks of one batch share: fields, the file's named objects, and work already done."""

from collections.abc import Sequence
from functools import cache

from ..._algebra.fields import field
from ..._bounds.tables import Tables
from ..._families.splittings import Splitting
from ..._files import read_json
from .census import census
from .circulant import Circulant
from .reading import STORED_CENSUS, Claims, Values


class ClaimContext:
    def __init__(self, claims: Claims, tables: Tables, threads: int) -> None:
        self.claims, self.tables, self.threads = claims, tables, threads
        self.field = field
        self.census = cache(self._census)
        self._circulant = cache(Circulant)

    def splitting(self, name: str) -> Splitting:
        """The halves as given. Whether they are a splitting is for a check to say."""
        n, s1 = (self.claims.splittings[name][key] for key in ("n", "s1"))
        half = residues(n) if s1 == "residues" else set(s1)
        return Splitting(n, tuple(sorted(half)), tuple(sorted(set(range(1, n)) - half)), ())

    def circulant(self, q: int, row: Sequence[int], border: Sequence[int] | None) -> Circulant:
        parts = tuple(row), tuple(border) if border else None
        return self._circulant(self.field(q), *parts, self.threads)

    def code(self, name: str) -> Circulant:
        entry = self.claims.codes[name]
        row = entry.get("first_row") or self.splitting(entry["splitting"]).first_row(*entry["rst"])
        return self.circulant(entry["field"], row, entry.get("border"))

    def _census(self, length: int, family: str, distance: int, stored: bool) -> Values:
        """A census that may be taken from the stored ones is computed if it is not among them."""
        wanted = {"length": length, "family": family, "distance": distance}
        for record in (
            read_json(STORED_CENSUS)["censuses"] if stored and STORED_CENSUS.exists() else ()
        ):
            if all(record[key] == value for key, value in wanted.items()):
                return record | {"stored": True}
        return census(self.field(2), length, family, distance, self.threads) | {"stored": False}


def residues(n: int) -> set[int]:
    return {i * i % n for i in range(1, n)}
