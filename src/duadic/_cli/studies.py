"""The commands about studies: run one, compute one of its cells, or audit its results."""

import json
import os
import sys
from pathlib import Path

import click

from .._errors import LimitError
from .._families.catalogue import FAMILIES, PAPER, Family, family_named
from .._families.splittings import Splitting, splittings
from .._files import tsv
from .._home import HOME
from .._limits import characteristic
from . import options
from .options import Clock
from .process import INTERRUPTED, note


@click.command(context_settings={"ignore_unknown_options": True}, options_metavar="")
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED, metavar="[SNAKEMAKE ARGS]")
def run(arguments: tuple[str, ...]) -> None:
    """Run a study: by default the paper's, on all cores.

    It writes results/STUDY under the current folder. The arguments go to Snakemake. A config file
    or profile that you do not have yourself is looked for among the shipped ones.

    \b
    Examples:
      duadic run
      duadic run --configfile mine.yaml --cores 4
      duadic run --configfile config/extended.yaml --dry-run
      duadic run --configfile config/frontier.yaml --profile slurm
    """
    from .launch import find_a_cache, snakemake_arguments

    find_a_cache()
    os.execv(sys.executable, [sys.executable, "-Pm", "snakemake", *snakemake_arguments(arguments)])


@click.command()
@click.option("--field", "q", type=int, required=True, metavar="Q", help="The field's order.")
@click.option("--n", type=int, required=True, metavar="N", help="The odd number that is split.")
@click.option(
    "--base", type=int, metavar="B", help="The base of the cosets: 4, or Q for duadic codes."
)
@click.option(
    "--family",
    "name",
    default=PAPER.name,
    show_default=True,
    metavar="NAME",
    help=f"One of {', '.join(FAMILIES)}.",
)
@options.threads
@options.time_limit("Stop after this many seconds, and print the intervals proved so far.")
@options.memory
def search(
    q: int, n: int, base: int | None, name: str, threads: int, clock: Clock, memory_mb: int
) -> None:
    """Find the best codes of a family for one n.

    Prints the rows that a study writes to summary.tsv: for double circulant codes of length 2n and
    2n + 2, or extended duadic codes of length n + 1. Ctrl-C prints the intervals proved so far.

    \b
    Examples:
      duadic search --field 3 --n 11
      duadic search --field 5 --n 41 --base 9 --time-limit 60
      duadic search --family duadic --field 2 --n 89
    """
    characteristic(q)
    family = family_named(name)
    [base] = family.bases(q, None if base is None else [base], [4])
    found = _splittings_within_limits(family, q, n, base)
    if not found:
        note(f"The cosets of base {base} give no splitting of {n}, so there are no codes.")
    from .._algebra.fields import field
    from .._engine.api import allow
    from .._engine.supervision import Status, supervise
    from .._families.summary import COLUMNS, summarise
    from .._families.sweep import Sweep
    from .._study import Cell

    cell, resources = Cell(q, str(base), n, family=family), allow(threads, memory_mb)
    codes, status = family.codes().of_cell(field(q), cell.name, found), Status(cell.name)
    sweep, interrupted = Sweep(field(q), codes, all_distances=False), False
    try:
        supervise(
            lambda: sweep.run(resources, lambda: None, status), resources.stop, clock.left(), status
        )
    except KeyboardInterrupt:
        interrupted = True
    listed = ({**vars(code), "classes": ",".join(code.classes)} for code in codes)
    rows = list(summarise(cell.record(), listed, sweep.results()[0]))
    if any(row["lower"] < row["upper"] for row in rows):
        cause = "Interrupted" if interrupted else "Out of time"
        note(f"{cause}: where lower is below upper, the best distance is only bounded.")
    click.echo(tsv(COLUMNS, rows), nl=False)
    if interrupted:
        raise click.exceptions.Exit(INTERRUPTED)


def _splittings_within_limits(family: Family, q: int, n: int, base: int) -> list[Splitting]:
    """The limits are a study's defaults."""
    from .._study.settings import Settings

    defaults = Settings({}, HOME, None)
    found = splittings(n, base, limit=defaults["max_splittings"])
    if (tuples := len(found) * family.tuples(q)) > defaults["max_tuples"]:
        raise LimitError(
            f"n = {n} has {tuples:,} parameter tuples over GF({q}): the limit is "
            f"{defaults['max_tuples']:,}. A study can raise it, with max_tuples."
        )
    return found


@click.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--deep", is_flag=True, help="Recompute heavy bounds too, and ask GUAVA.")
@click.option(
    "--time-budget", type=click.FloatRange(min=0), metavar="S", help="The seconds for --deep."
)
@options.threads
@options.as_json
def audit(folder: Path, deep: bool, time_budget: float | None, threads: int, as_json: bool) -> None:
    """Check a study's results without trusting the engine.

    The exit status is 0 only if all holds, and 1 if a check fails.

    \b
    Examples:
      duadic audit results/paper
      duadic audit results/paper --deep --time-budget 600
    """
    if time_budget is not None and not deep:
        raise click.UsageError("--time-budget needs --deep.")
    from .. import _audit
    from .._kernel_cache import import_galois

    import_galois()
    budget = _audit.TIME_BUDGET if time_budget is None else time_budget
    verdict = _audit.audit(folder, deep=deep, threads=threads, time_budget=budget)
    click.echo(json.dumps(verdict.record()) if as_json else verdict.text().rstrip("\n"))
    if not verdict.passed:
        raise click.exceptions.Exit(1)
