"""The `duadic` command. Each command imports the library only once its arguments are accepted."""

import click

from . import bounds, codes, distance, folders, hunt, info, studies, verify, weights
from .process import run_and_exit


@click.group(
    commands=[
        studies.run,
        studies.search,
        studies.audit,
        folders.report,
        distance.distance,
        verify.verify,
        bounds.bounds,
        hunt.hunt,
        weights.weights,
        info.info,
        codes.automorphisms,
        codes.equivalent,
        codes.export,
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="duadic", message="duadic %(version)s")
def cli() -> None:
    """Duadic double circulant codes, and exact minimum distances of any linear code.

    \b
    Examples:
      duadic run
      duadic search --field 3 --n 11
      duadic distance matrix.txt --field 4 --count
      duadic distance --help
    """


def main() -> None:
    run_and_exit(cli)
