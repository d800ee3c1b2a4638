"""A lean copy of a results folder: the same layout, with only the best codes of each cell."""

import json
import shutil
from collections import defaultdict
from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from .._errors import InputError
from .._files import read_json, read_tsv, write_json, write_tsv
from .folder import Folder

LEFT_OUT = ("logs", "timings", "checkpoints", "report", "estimate.tsv", ".*")
FIRST_SPLITTINGS = 32
"""A report lists so many for each n, so a lean copy keeps them."""


def write_lean(source: Folder, target: Path) -> None:
    """The target may be the source, or an earlier copy. It is replaced once the copy is whole."""
    manifest = _sound_manifest(source)
    _check_replaceable(target := target.resolve(), source)
    target.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=target.parent, prefix=".lean-") as scratch:
        ignored = shutil.ignore_patterns(*LEFT_OUT)
        copy = Folder(shutil.copytree(source.root, Path(scratch, "new"), ignore=ignored))
        _thin(copy)
        whole, now = manifest["checksums"], _checksums(copy, manifest["checksums"])
        before = {file: whole[file] for file in whole if whole[file] != now[file]}
        lean = before | manifest.get("lean", {})
        write_json(copy.manifest, manifest | {"checksums": now, "lean": lean})
        if target.exists():
            target.rename(Path(scratch, "old"))
        copy.root.rename(target)


def _sound_manifest(source: Folder) -> dict[str, Any]:
    """The copy gets new checksums, which must not hide a fault of the source."""
    if not source.manifest.is_file():
        raise InputError(f"{source.root} has no manifest.json. Name a finished study's folder.")
    manifest = read_json(source.manifest)
    for file, checksum in _checksums(source, manifest["checksums"]).items():
        if checksum != manifest["checksums"][file]:
            raise InputError(f"{source.root / file} does not have the checksum in manifest.json.")
    if source.audit.exists() and not read_json(source.audit)["passed"]:
        raise InputError(f"the audit failed. `duadic audit {source.root}` lists the reasons.")
    return manifest


def _check_replaceable(target: Path, source: Folder) -> None:
    if target != (root := source.root.resolve()) and target.is_relative_to(root):
        raise InputError(f"{target} lies inside {source.root}. Name a folder outside it.")
    if (target / "logs").exists():
        raise InputError(f"{target} is a run's own folder, which a lean copy must not replace.")
    if target.exists() and any(target.iterdir()) and not Folder(target).manifest.exists():
        raise InputError(f"{target} holds other files than a study's results.")


def _checksums(folder: Folder, files: dict[str, str]) -> dict[str, str]:
    return {file: sha256((folder.root / file).read_bytes()).hexdigest() for file in files}


def _thin(folder: Folder) -> None:
    summary, improvements = read_tsv(folder.summary), folder.improvements
    listed = [*summary, *(read_tsv(improvements) if improvements.exists() else ())]
    named = {row["code"] for row in listed}
    used = defaultdict[str, set[int]](set)
    for cell, listing in ((it["name"], it["splittings_name"]) for it in folder.cells()):
        kept = named | set(_contenders(summary, read_tsv(folder.distances(cell))))
        for file in (folder.codes(cell), folder.distances(cell)):
            if rows := read_tsv(file):
                write_tsv(file, list(rows[0]), (row for row in rows if row["code"] in kept))
        for file in filter(Path.exists, (folder.proofs(cell), folder.confirmations(cell))):
            content = json.loads(file.read_bytes())  # with its own format, which it keeps
            for key in content.keys() & {"proofs", "verified"}:
                content[key] = {name: it for name, it in content[key].items() if name in kept}
            write_json(file, content)
        used[listing] |= {int(row["splitting"]) for row in read_tsv(folder.codes(cell))}
    for listing, numbers in used.items():
        _thin_splittings(folder.splittings(listing), numbers)


def _thin_splittings(file: Path, used: set[int]) -> None:
    content = json.loads(file.read_bytes())
    every = content["splittings"]
    kept = [it for it in every if it["id"] <= FIRST_SPLITTINGS or it["id"] in used]
    if kept != every:
        write_json(file, {"count": len(every), **content, "splittings": kept})


def _contenders(summary: list[dict[str, str]], distances: list[dict[str, str]]) -> Iterator[str]:
    """Where the best distance is an interval, the codes that may reach its upper end."""
    here = {row["code"] for row in distances}
    open_ends = {
        (int(row["length"]), row["upper"])
        for row in summary
        if row["code"] in here and row["lower"] != row["upper"]
    }
    for row in distances:
        if (row["witness"].count(",") + 1, row["upper"]) in open_ends:
            yield row["code"]
