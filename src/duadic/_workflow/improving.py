"""The step that lists improvements, and claims for each only what the checker has verified."""

from dataclasses import replace
from typing import Any

from .._bounds.propagation import COLUMNS, ParentCode, highest_listed, improvements
from .._files import read_json, read_tsv, write_json, write_tsv
from .folder import Folder


def write_improvements(
    folder: Folder, most_words: float | None, threads: int, memory_mb: int
) -> None:
    """A bound that is too dear is lowered by 1, and the bases are chosen anew.

    So the checker spends nothing on a weaker bound that another code gives too.
    """
    listed = highest_listed(read_tsv(folder.bounds) + read_tsv(folder.other_rates))
    bases, verified = candidates(folder), set[ParentCode]()
    tried: dict[tuple[str, str], dict[str, Any]] = {}
    while True:
        found = list(improvements(bases, listed))
        if (base := next((base for base, _ in found if base not in verified), None)) is None:
            break
        from .timing import TimedVerifier  # the checker is slow to import

        verifier = TimedVerifier(folder, threads, memory_mb, folder.checkpoints, _say)
        first = {"code": base.code, "file": base.file, "engine": base.distance}
        entry = tried.setdefault((base.file, base.code), first)
        entry |= verifier.claim(base.file, base.code, base.distance, most_words)
        if entry["verified"] == base.distance:
            verified.add(base)
            _say(f"{base.code}: d >= {base.distance} verified, of the engine's {entry['engine']}")
        else:
            bases[bases.index(base)] = replace(base, distance=base.distance - 1)
            _say(f"{base.code}: d >= {base.distance} not verified")
    write_json(folder.bases, {"bases": list(tried.values())})
    write_tsv(folder.improvements, COLUMNS, (row for _, row in found))


def _say(line: str) -> None:
    print(line, flush=True)


def candidates(folder: Folder) -> list[ParentCode]:
    """The best code of each class, and each sharded proof's."""
    found = []
    for row in read_tsv(folder.summary):
        file = folder.relative(folder.proofs(row["code"].rpartition("-s")[0]))
        found.append(
            ParentCode(row["code"], file, int(row["q"]), int(row["length"]), int(row["lower"]))
        )
    for name in (proof["name"] for proof in read_json(folder.study)["proofs"]):
        it, file = read_json(folder.proved(name)), folder.relative(folder.proved(name))
        found.append(ParentCode(name, file, it["q"], len(it["witness"]), it["lower"]))
    return list(dict.fromkeys(found))
