"""From the arguments of `duadic run` to Snakemake's."""

import json
import os
import re
import tempfile
from argparse import ArgumentError, ArgumentParser
from collections.abc import Sequence
from pathlib import Path

from platformdirs import site_config_path, user_cache_path, user_config_path

from .._errors import InputError
from .._formats.text import at
from .._home import HOME
from .._study.document import check_inline, read_config
from .._workflow.setup import SOURCE_KEY
from .process import note

ROOM = 2**20
"""The bytes that a cache folder must take. Snakemake copies the rules there."""


def find_a_cache() -> None:
    """Snakemake cannot start without a cache folder. If the user's fails, one is kept here."""
    if fault := _fault(usual := user_cache_path("snakemake")):
        local = Path(".snakemake/cache").absolute()
        if second := _fault(local):
            raise InputError(
                f"cannot write {usual} ({fault}) or {local} ({second}). "
                "Free some space, or run in a folder that you may write."
            )
        note(f"Cannot write {usual} ({fault}), so the caches are kept in {local}.")
        os.environ["XDG_CACHE_HOME"] = str(local)


def _fault(folder: Path) -> str | None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder) as probe:
            probe.write(bytes(ROOM))
    except OSError as error:
        return error.strerror
    return None


def snakemake_arguments(given: Sequence[str]) -> list[str]:
    parser = ArgumentParser(add_help=False, allow_abbrev=False, exit_on_error=False)
    parser.add_argument("--configfile", "--configfiles", nargs="+", action="extend", default=[])
    parser.add_argument("--config", "-C", nargs="*", action="extend", default=[])
    parser.add_argument("--profile", action="append", default=[])
    try:
        ours, others = parser.parse_known_args(given)
    except ArgumentError as error:
        raise InputError(f"{error}.") from None

    # Snakemake's reader fails on UTF-16 and the like, so the workflow reads the study itself.
    # It takes one file that way. Quotes keep the name from being read as YAML, and
    # Snakemake strips them unless spaces surround them.
    files = [_config(name) for name in ours.configfile]
    # What Snakemake does read, it reads without limits, and before the workflow can refuse it.
    for file in files[:-1]:
        read_config(file)
    for key, _, value in (entry.partition("=") for entry in ours.config):
        with at(f"--config {key}"):
            check_inline(value)
    config = ours.config + [
        f"{SOURCE_KEY}= {json.dumps(f, ensure_ascii=False)} " for f in files[-1:]
    ]
    return [
        *(["--configfile", *files[:-1]] if files[:-1] else []),
        *(["--config", *config] if config else []),
        *(word for name in ours.profile for word in ("--profile", _profile(name))),
        *([] if ours.profile or any(map(_limits_jobs, others)) else ["--cores", "all"]),
        *("--workflow-profile", str(HOME / "profiles/default")),
        *("--snakefile", str(HOME / "Snakefile")),
        *others,
    ]


def _limits_jobs(word: str) -> bool:
    """Snakemake ignores --jobs once it has --cores. A later --cores wins by itself."""
    return bool(re.match(r"--jobs(=|$)|-[npkfF]*j|--executor(=|$)|-e$", word))


def _config(name: str) -> str:
    for place in (Path(name), HOME / name, HOME / "config" / name):
        if place.is_file():
            return str(place.absolute())
    raise InputError(f"there is no config file {name}, here or among the shipped ones.")


def _profile(name: str) -> str:
    """The user's own profile of this name comes first, as it may hold the site's settings."""
    own = Path(), user_config_path("snakemake"), site_config_path("snakemake")
    if any((folder / name).exists() for folder in own):
        return name
    shipped = HOME / "profiles" / name, HOME / name
    return next((str(folder) for folder in shipped if folder.is_dir()), name)
