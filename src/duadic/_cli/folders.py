"""The commands that make something of a finished results folder, and compute nothing."""

import os
from pathlib import Path

import click

from .._errors import InputError
from .._files import read_json
from .._home import HOME
from .._workflow.folder import Folder
from .process import note


@click.command()
@click.argument("folder", type=click.Path(path_type=Path))
@click.option(
    "--to",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Write the report here.",
)
def report(folder: Path, to: Path | None) -> None:
    """Render a results folder as web pages and LaTeX, and print the first page's path.

    The report goes to FOLDER/report. That of a stored or read-only folder goes to NAME-report in
    the current folder.

    \b
    Examples:
      duadic report results/paper
      duadic report results/reference/extended --to extended
    """
    results = _finished(folder)
    if to is None and (reason := _untouchable(results)):
        to = Path(f"{folder.resolve().name}-report")
        note(f"{folder} is {reason}, so the report goes to {to}.")
    from .._report.writing import write_report

    try:
        write_report(results, HOME / "report", HOME / "results/reference", to)
    except InputError:
        raise
    except (FileNotFoundError, LookupError, StopIteration, RuntimeError, ValueError) as error:
        raise InputError(
            f"cannot render {folder} ({type(error).__name__}: {error}). If the folder is damaged, "
            f"`duadic audit {folder}` says where."
        ) from None
    click.echo((to or results.report) / "index.html")


def _finished(root: Path) -> Folder:
    folder = Folder(root)
    if not folder.study.is_file():
        raise InputError(f"{root} is no results folder. Name a study's, such as results/paper.")
    if not folder.manifest.is_file():
        raise InputError(f"{root} has no manifest.json. Its run has not finished: run it again.")
    read_json(folder.manifest)  # refuses a newer format
    return folder


def _untouchable(folder: Folder) -> str | None:
    if folder.root.resolve().parent.match("results/reference"):
        return "stored"
    place = folder.report if folder.report.exists() else folder.root
    return None if os.access(place, os.W_OK) else "read-only"
