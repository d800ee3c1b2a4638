"""What a script sees of its rule, and plain messages instead of tracebacks."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import SimpleNamespace
from typing import NamedTuple

from .._errors import InputError


class Job(NamedTuple):
    """The argument of a script's `main`, shaped like the `snakemake` object of `script:`.

    An input or output is a Path or a list of them. Wildcards, and paths among `params`, are text.
    """

    input: SimpleNamespace
    output: SimpleNamespace
    params: SimpleNamespace
    wildcards: SimpleNamespace
    threads: int


@contextmanager
def plain_errors() -> Iterator[None]:
    try:
        yield
    except (InputError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        raise SystemExit(2) from None
    except KeyboardInterrupt:
        print("Interrupted. Run the same command to go on from here.", file=sys.stderr)
        raise SystemExit(130) from None
