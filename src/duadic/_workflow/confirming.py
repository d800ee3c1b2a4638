"""A second proof of each bound that exceeds the tables. It shares no witness, window or order."""

from pathlib import Path

from .._algebra.code import Code
from .._engine.api import allow
from .._engine.checkpoint import Checkpoint
from .._engine.kernels.levels import Resources
from .._engine.search import Record, Search
from .._engine.supervision import Status, supervise
from .._files import read_tsv, write_json
from .._tables.bounds import exceeds
from .folder import Folder
from .searches import read_codes
from .sources import digest, imported

SEED = 1


def confirm_cell(folder: Folder, q: int, cell: str, threads: int, memory_mb: int) -> None:
    over, codes = read_codes(folder, q, cell)
    bounds = read_tsv(folder.bounds)
    lowers = {row["code"]: int(row["lower"]) for row in read_tsv(folder.distances(cell))}
    proofs = {
        code.code: _confirm(folder, code.code, code.build(over), lower, allow(threads, memory_mb))
        for code in codes
        if (lower := lowers[code.code]) > 1 and exceeds(bounds, q, code.length, lower)
    }
    write_json(folder.confirmations(cell), {"proofs": proofs})


def _confirm(folder: Folder, name: str, code: Code, lower: int, resources: Resources) -> Record:
    search, status = Search(code, SEED), Status(name)
    # The file stays, so that a larger time budget does not confirm the same bound again.
    path = folder.checkpoint(f"confirm-{name}-d{lower}")
    stamp = digest(imported(Path(__file__)))

    def state() -> Record:
        return {"settled_by": stamp if search.lower >= lower else None, "search": search.state()}

    saved = Checkpoint(path, "confirmation checkpoint", state)
    if (old := saved.load()) and old["settled_by"] in (None, stamp):
        search = Search.resume(code, old["search"], str(path))

    def tick() -> None:
        saved.tick()
        status.show(search, resources.threads, lower - 1)

    try:
        supervise(lambda: search.run(resources, tick, lower - 1), resources.stop, None, status)
    finally:
        saved.save()
    if search.upper < lower:
        raise RuntimeError(f"{name} has a word of weight {search.upper}, below its proved {lower}.")
    print(f"{name}: d >= {lower} confirmed", flush=True)
    return search.proof()
