"""From a config to a study, or to one message that names the line and the cause."""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from .._bounds.reading import BoundTable, read_bounds
from .._bounds.tables import Tables
from .._errors import InputError
from .._formats import parse_elements
from .._formats.text import at, quoted
from .._limits import characteristic, check_length
from .._paper.printed import read_printed
from .cells import plan
from .document import check_inline, read_config
from .hunts import plan_hunts
from .model import OPTIONS, Proof, Study
from .settings import Settings

SHARD_MINUTES = 60


def load_study(config: dict[str, Any], *, home: Path, source: Path | None = None) -> Study:
    """Check a config and fill in its defaults.

    `home` holds the workflow and the shipped config/, and `source` is the config's file.
    """
    for key, value in config.items():
        with at(f"{source or 'config'} ({key})"):
            check_inline(value)
    settings = Settings(config, Path(home), source and Path(source))
    cells, listings, skipped = plan(settings)
    proofs = _proofs(settings)
    with settings.at():
        if not (cells or proofs or settings["hunts"]):
            reason = " ".join(skipped) if settings["cases"] else "It needs cases, proofs or hunts."
            raise InputError(f"there is nothing to compute. {reason}")
    if printed := _file(settings, "printed"):
        read_printed(printed)  # as with a bound table, a mistake should stop the run now
    notes = [*settings["notes"], *skipped]
    bounds = _bounds(settings, notes.append)
    tables = cache(lambda: Tables.read({table.name: table.file for table in bounds}))
    return Study(
        name=_name(settings),
        title=settings["title"],
        notes=tuple(notes),
        cells=cells,
        listings=listings,
        proofs=proofs,
        hunts=tuple(plan_hunts(settings, tables)),
        bounds=bounds,
        printed=printed,
        claims=_file(settings, "claims"),
        **{option: settings[option] for option in OPTIONS},
    )


def _name(settings: Settings) -> str:
    name = settings["study"]
    if name is None:
        stem = settings.source.stem if settings.source else "study"
        name = re.sub(r"[^\w.-]+", "-", stem).strip(".-")
    with settings.at("study"):
        if name.casefold() in ("reference", "readme.md"):
            raise InputError(f"results/{name} is kept for stored results. Choose another name.")
        return _folder(name)


def _folder(name: str) -> str:
    if not re.fullmatch(r"\w([\w.-]{0,98}\w)?", name):
        raise InputError(
            f"{quoted(name)} cannot name a folder. Use up to 100 letters and digits, "
            "with any '_', '-' or '.' between them."
        )
    return name


def _file(settings: Settings, key: str) -> Path | None:
    with settings.at(key):
        return None if settings[key] is None else settings.find(settings[key])


def _bounds(settings: Settings, note: Callable[[str], None]) -> tuple[BoundTable, ...]:
    folder = settings.home.absolute() / "config" / "bounds"
    shipped = {
        entry["name"]: BoundTable(**entry | {"file": folder / entry["file"]})
        for entry in read_config(folder / "index.yaml")["bounds"]
    }
    if settings["bounds"] is None:
        return tuple(shipped.values())
    tables: dict[str, BoundTable] = {}
    for place, entry in enumerate(settings["bounds"]):
        with settings.at("bounds", place):
            table = _table(settings, entry, shipped)
            if table.name in tables:
                raise InputError(f"two bound tables are named {quoted(table.name)}.")
        if table not in shipped.values():
            read_bounds(table.file, note)  # a wrong table should stop the run before the search
        tables[table.name] = table
    return tuple(tables.values())


def _table(settings: Settings, entry: Any, shipped: dict[str, BoundTable]) -> BoundTable:
    if isinstance(entry, str):
        if entry not in shipped:
            raise InputError(
                f"{quoted(entry)} is not a shipped table ({', '.join(shipped)}). "
                "For your own, write {name: NAME, file: FILE}."
            )
        return shipped[entry]
    file = settings.find(entry["file"])
    credit = next((it.record() for it in shipped.values() if it.file.samefile(file)), {})
    return BoundTable(**credit | entry | {"file": file, "name": " ".join(entry["name"].split())})


def _proofs(settings: Settings) -> tuple[Proof, ...]:
    proofs: dict[str, Proof] = {}
    for place, entry in enumerate(settings["proofs"]):
        with settings.at("proofs", place, "name"):
            if (name := _folder(entry["name"])) in proofs:
                raise InputError(f"two proofs are named {name}.")
        with settings.at("proofs", place, "field"):
            characteristic(q := entry["field"])
        with settings.at("proofs", place, "border"):
            border = _elements(entry["border"], q) if "border" in entry else None
            if border is not None and len(border) != 3:
                raise InputError(f"a border is alpha, beta, gamma: 3 entries, not {len(border)}.")
        with settings.at("proofs", place, "circulant"):
            row = _elements(entry["circulant"], q)
            check_length(2 * (len(row) + bool(border)))
        threads = entry.get("threads", settings["threads"])
        runtime = entry.get("runtime", SHARD_MINUTES)
        proofs[name] = Proof(name, q, row, border, entry["shards"], threads, runtime)
    return tuple(proofs.values())


def _elements(entries: list[Any], q: int) -> tuple[int, ...]:
    return parse_elements(", ".join(map(str, entries)), q)
