"""The families' matrices, for reading step files as certificates."""

from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from .._algebra.fields import Field, field
from .._certificates.sources import Built
from .._files import read_json
from .catalogue import family_of
from .double_circulant import DoubleCirculant
from .representative import Representative


class Constructions:
    def __init__(self, field_files: Iterable[Path]) -> None:
        """A study's own tables of a field save importing galois."""
        files = {file.stem: file for file in field_files}

        @cache
        def field_of(q: int) -> Field:
            return Field.from_record(read_json(files[f"q{q}"])) if f"q{q}" in files else field(q)

        self.field = field_of

    def of_row(self, q: int, cell: str, row: Mapping[str, str]) -> Built:
        return self._built(q, family_of(cell).codes().from_row(row))

    def circulant(self, code: Mapping[str, Any]) -> Built:
        return self._built(code["q"], DoubleCirculant.given("", code["first_row"], code["border"]))

    def _built(self, q: int, member: Representative) -> Built:
        return member.definition, member.build(self.field(q)).generator.tolist()
