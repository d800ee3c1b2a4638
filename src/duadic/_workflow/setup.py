"""From the Snakefile's place and its config to a study."""

import tomllib
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

from .._home import HOME
from .._study import Study, load_study, read_config

SOURCE_KEY = "study_file"
"""`--config study_file=FILE` names a config that Snakemake's own reader must not touch."""


def home(beside: Path) -> Path:
    """The scripts lie beside the Snakefile. One that came from a URL uses the installed ones."""
    return beside.resolve() if (beside / "scripts/cosets.py").is_file() else HOME


def versions() -> dict[str, str]:
    """A clone need not be installed, so its version is read from its own file."""
    if (project := HOME / "pyproject.toml").exists():
        ours = tomllib.loads(project.read_text(encoding="utf-8"))["project"]["version"]
    else:
        ours = version("duadic")
    return {"duadic": ours, "snakemake": version("snakemake")}


def is_standalone(workflow: Any) -> bool:
    """Whether the Snakefile is no module of another. Snakemake has no public way to tell."""
    try:
        return bool(workflow.modifier.is_main_snakefile())
    except AttributeError:
        return False


def study_of(workflow: Any, config: Mapping[str, Any], home: Path) -> Study:
    """Config files are read again, so that errors name a line.

    If Snakemake no longer tells which files it read, its `config` is taken as a module's would be.
    """
    try:
        files, overrides = workflow.overwrite_configfiles, workflow.config_settings.config
    except AttributeError:
        return chosen_study(home, [], config, standalone=False)
    if (standalone := is_standalone(workflow)) and files:
        return chosen_study(home, files, overrides)
    return chosen_study(home, [], config, standalone)


def chosen_study(
    home: Path, files: Sequence[Path], overrides: Mapping[str, Any], standalone: bool = True
) -> Study:
    """The paper's config is read only if no other is given, so that no study inherits from it.

    A module's config is a study by itself if it says what to compute.
    """
    values = dict(overrides)
    named = [Path(str(values.pop(SOURCE_KEY)))] if SOURCE_KEY in values else []
    if not (standalone or named) and values.keys() & {"cases", "proofs", "hunts"}:
        return load_study(values, home=home)
    sources = [*files, *named] or [home / "config/config.yaml"]
    config = {key: value for source in sources for key, value in read_config(source).items()}
    return load_study(config | values, home=home, source=sources[-1])
