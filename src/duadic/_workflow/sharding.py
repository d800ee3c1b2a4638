"""The files of a proof that is split into shards: its plan, each shard, and the merged result."""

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
from .folder import Folder


def _build(folder: Folder, code: Record) -> Code:
    over = Field.from_record(read_json(folder.field(code["q"])))
    return double_circulant(over, code["first_row"], code["border"])


def write_plan(folder: Folder, name: str, code: Record, count: int, memory_mb: int) -> None:
    plan = shards.plan(_build(folder, code), count, allow(1, memory_mb))
    write_sealed(folder.plan(name), {"kind": "plan", "code": code, "memory_mb": memory_mb, **plan})


def write_shard(folder: Folder, name: str, shard: int, threads: int) -> None:
    plan = read_sealed(folder.plan(name), "plan")
    part, resources = shards.new_shard(plan, shard), allow(threads, plan["memory_mb"])
    path = folder.checkpoint(f"shard-{name}-{shard}")
    saved = Checkpoint(path, "shard", lambda: part)
    if state := saved.load():
        if (state["plan"], state["shard"]) != (part["plan"], shard):
            raise InputError(f"{path} belongs to another proof or shard. Delete it and run again.")
        part = state
    code = _build(folder, plan["code"])
    try:
        supervise(lambda: shards.run_shard(code, plan, part, resources, saved.tick), resources.stop)
    finally:
        saved.save()
    path.replace(folder.shard(name, shard))


def write_proved(folder: Folder, name: str) -> None:
    plan = read_sealed(folder.plan(name), "plan")
    files = (folder.shard(name, shard) for shard in range(plan["shards"]))
    parts = [(str(file), read_sealed(file, "shard")) for file in files if file.exists()]
    search = shards.merge(_build(folder, plan["code"]), plan, parts)
    interval = {"lower": search.lower, "upper": search.upper, "witness": search.witness.tolist()}
    write_json(
        folder.proved(name), {"name": name, **plan["code"], **interval, "proof": search.proof()}
    )
    print(f"{name}: d = {search.upper}, from {len(parts)} shards")
