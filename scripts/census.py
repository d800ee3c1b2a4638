"""Classify afresh the double circulant codes that the claims count."""

from duadic._errors import InputError
from duadic._paper.claims import write_census
from duadic._workflow import script
from duadic._workflow.folder import Folder


def main(folder: Folder, source: str | None) -> None:
    if source is None:
        raise InputError("this study has no claims, so there is no census to take.")
    outputs = folder.root / "census.json", folder.root / "census.tsv"
    write_census(source, folder.root, *outputs, script.threads())


script.run(main)
