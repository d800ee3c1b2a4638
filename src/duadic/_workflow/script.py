"""What every script shares: its arguments, and plain messages instead of tracebacks."""

import gc
import json
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from .._errors import InputError
from .folder import Folder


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


def run(main: Callable[..., None]) -> None:
    """Call `main` with the command line's results folder, then its `name=JSON` arguments."""
    root, *arguments = sys.argv[1:]
    pairs = (argument.split("=", 1) for argument in arguments)
    # Jobs are short, and the collector would spend much of each on numba's many objects.
    gc.freeze()
    gc.set_threshold(50_000)
    with plain_errors():
        main(Folder(root), **{name: json.loads(value) for name, value in pairs})
    gc.freeze()  # spares the collection at exit


def threads() -> int:
    """The threads that Snakemake gave the job. They are no argument, as they change no result."""
    return int(os.environ.get("DUADIC_THREADS", "1"))
