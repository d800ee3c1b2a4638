"""The step that lists improvements, and claims for each only what the checker has verified."""

from dataclasses import replace
from typing import Any

from .._files import read_json, read_tsv, write_json, write_tsv
from .._tables.improvements import COLUMNS, Base, highest_listed, improvements, least_useful
from .folder import Folder


def write_improvements(
    folder: Folder, most_words: float | None, threads: int, memory_mb: int
) -> None:
    """A base that is verified only in part may give way to another, which is then verified too."""
    listed = highest_listed(read_tsv(folder.bounds) + read_tsv(folder.other_rates))
    bases, tried = _candidates(folder), dict[Base, dict[str, Any]]()
    while True:
        found = list(improvements(bases, listed))
        if (base := next((base for base, _ in found if base not in tried), None)) is None:
            break
        from .timing import TimedVerifier  # the checker is slow to import

        verifier = TimedVerifier(folder, threads, memory_mb, folder.checkpoints, _say)
        entry = verifier.strongest(base.file, base.code, least_useful(base, listed), most_words)
        bases[bases.index(base)] = verified = replace(base, distance=entry["verified"])
        tried[verified] = {"code": base.code, "file": base.file, "engine": base.distance, **entry}
        _say(f"{base.code}: d >= {verified.distance} verified, of the engine's {base.distance}")
    write_json(folder.bases, {"bases": list(tried.values())})
    write_tsv(folder.improvements, COLUMNS, (row for _, row in found))


def _say(line: str) -> None:
    print(line, flush=True)


def _candidates(folder: Folder) -> list[Base]:
    """The best code of each class, and each sharded proof's."""
    found = []
    for row in read_tsv(folder.summary):
        file = folder.relative(folder.proofs(row["code"].rpartition("-s")[0]))
        found.append(Base(row["code"], file, int(row["q"]), int(row["length"]), int(row["lower"])))
    for name in (proof["name"] for proof in read_json(folder.study)["proofs"]):
        it, file = read_json(folder.proved(name)), folder.relative(folder.proved(name))
        found.append(Base(name, file, it["q"], len(it["witness"]), it["lower"]))
    return list(dict.fromkeys(found))
