"""From the Snakefile's place and its config to a study."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from .._home import HOME
from .._study import Study, load_study, read_config

SOURCE_KEY = "study_file"
"""`--config study_file=FILE` names a config that Snakemake's own reader must not touch."""


def home(snakefile_folder: str) -> Path:
    """The scripts lie beside the Snakefile. One that came from a URL uses the installed ones."""
    beside = Path(snakefile_folder)
    return beside.resolve() if (beside / "scripts").is_dir() else HOME


def chosen_study(
    home: Path, files: Sequence[Path], overrides: Mapping[str, Any], standalone: bool = True
) -> Study:
    """The paper's config is read only if no other is given, so that no study inherits from it.

    A module's config is a study by itself if it says what to compute.
    """
    values = dict(overrides)
    named = [Path(str(values.pop(SOURCE_KEY)))] if SOURCE_KEY in values else []
    if not (standalone or named) and values.keys() & {"cases", "proofs"}:
        return load_study(values, home=home)
    sources = [*files, *named] or [home / "config/config.yaml"]
    config = {key: value for source in sources for key, value in read_config(source).items()}
    return load_study(config | values, home=home, source=sources[-1])
