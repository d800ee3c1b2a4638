"""Step files: atomic writes, versioned JSON and plain TSV."""

import csv
import io
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ._errors import InputError

FORMAT = 3
"""The version of every stored format: step files, proofs, shards and checkpoints."""

LONGEST_LINE = 200
"""Room for a level of a proof record."""

Place = str | os.PathLike[str]


def write_bytes(path: Place, data: bytes) -> None:
    """Replace the file in one step, so that no reader ever sees half of it."""
    target = Path(path)
    draft = target.with_name(f".{target.name}.{os.getpid()}.tmp")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("wb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(target)
    except OSError as error:
        raise OSError(
            f"cannot write {target}: {error.strerror}. Nothing was lost: "
            "free some space or fix the folder, then run the same command again."
        ) from error
    finally:
        if draft.exists():
            draft.unlink()


def write_text(path: Place, text: str) -> None:
    write_bytes(path, text.encode())


def write_json(path: Place, content: Mapping[str, Any]) -> None:
    write_text(path, _layout({"format": FORMAT, **content}) + "\n")


def read_json(path: Place) -> dict[str, Any]:
    try:
        content = json.loads(Path(path).read_bytes())
    except ValueError as error:
        raise InputError(f"{path} is damaged ({error}). Delete it and run again.") from None
    version = content.pop("format", None) if isinstance(content, dict) else None
    if not isinstance(version, int):
        raise InputError(f"{path} has no format version, so duadic did not write it.")
    if version > FORMAT:
        raise InputError(
            f"{path} has format {version}, and this duadic reads up to {FORMAT}. Upgrade duadic."
        )
    return content


def _layout(value: Any, indent: str = "") -> str:
    """JSON with a key a line, but short objects and lists of numbers kept whole."""
    if isinstance(value, list | tuple) and all(isinstance(v, int) for v in value):
        return json.dumps(value, separators=(",", ":"))
    flat = json.dumps(value, ensure_ascii=False)
    inner = indent + "  "
    if len(flat) <= (LONGEST_LINE if indent else 0):
        return flat
    if isinstance(value, Mapping):
        lines = [f"{inner}{_layout(str(k))}: {_layout(v, inner)}" for k, v in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list | tuple) and isinstance(value[0], Mapping | list | tuple):
        return "[\n" + ",\n".join(inner + _layout(v, inner) for v in value) + f"\n{indent}]"
    return flat


def tsv(columns: Sequence[str], rows: Iterable[Mapping[str, Any]], header: bool = True) -> str:
    """A table as text. None is an empty cell, and a list is joined by commas."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    if header:
        writer.writerow(columns)
    for row in rows:
        cells = (row[column] for column in columns)
        writer.writerow(",".join(map(str, c)) if isinstance(c, list | tuple) else c for c in cells)
    return text.getvalue()


def write_tsv(path: Place, columns: Sequence[str], rows: Iterable[Mapping[str, Any]]) -> None:
    write_text(path, tsv(columns, rows))


def read_tsv(path: Place) -> list[dict[str, str]]:
    """A table that a step wrote. Users' own tables are read by `_formats`."""
    with Path(path).open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream, delimiter="\t"))


def integers(cell: str) -> tuple[int, ...]:
    """The list in a table's cell."""
    return tuple(map(int, cell.split(","))) if cell else ()
