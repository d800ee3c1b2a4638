"""The files of a proof that is split into shards: its plan, each shard, and the merged result."""

from collections.abc import Iterable
from pathlib import Path

from .._algebra.code import Code
from .._algebra.fields import Field
from .._engine import shards
from .._engine.api import allow
from .._engine.checkpoint import Checkpoint, read_sealed, write_sealed
from .._engine.search import Record
from .._engine.supervision import supervise
from .._errors import InputError
from .._families.circulants import double_circulant
from .._files import read_json, write_json


def _build(field: Path, code: Record) -> Code:
    return double_circulant(Field.from_record(read_json(field)), code["first_row"], code["border"])


def write_plan(
    field: Path,
    first_row: list[int],
    border: list[int] | None,
    count: int,
    memory_mb: int,
    out: Path,
) -> None:
    code = {"q": read_json(field)["q"], "first_row": first_row, "border": border}
    plan = shards.plan(_build(field, code), count, allow(1, memory_mb))
    write_sealed(out, {"kind": "plan", "code": code, "memory_mb": memory_mb, **plan})


def write_shard(
    field: Path, plan_file: Path, shard: int, checkpoint: Path, out: Path, threads: int
) -> None:
    plan = read_sealed(plan_file, "plan")
    part, resources = shards.new_shard(plan, shard), allow(threads, plan["memory_mb"])
    saved = Checkpoint(checkpoint, "shard", lambda: part)
    if state := saved.load():
        if (state["plan"], state["shard"]) != (part["plan"], shard):
            raise InputError(
                f"{checkpoint} belongs to another proof or shard. Delete it and run again."
            )
        part = state
    code = _build(field, plan["code"])
    try:
        supervise(lambda: shards.run_shard(code, plan, part, resources, saved.tick), resources.stop)
    finally:
        saved.save()
    checkpoint.replace(out)


def write_proved(name: str, field: Path, plan_file: Path, files: Iterable[Path], out: Path) -> None:
    plan = read_sealed(plan_file, "plan")
    parts = [(str(file), read_sealed(file, "shard")) for file in files]
    search = shards.merge(_build(field, plan["code"]), plan, parts)
    interval = {"lower": search.lower, "upper": search.upper, "witness": search.witness.tolist()}
    write_json(out, {"name": name, **plan["code"], **interval, "proof": search.proof()})
    print(f"{name}: d = {search.upper}, from {len(parts)} shards")
