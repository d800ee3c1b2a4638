"""What a rule needs to run a script: its command line, and a digest of its sources."""

import json
import shlex
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from .sources import digest, imported


class Scripts:
    def __init__(self, home: Path) -> None:
        self._home = home

    def _path(self, script: str) -> Path:
        return self._home / f"scripts/{script}.py"

    def command(self, script: str, aloud: bool = False) -> str:
        """A rule's shell command. The log gets all output; the terminal errors, or all if `aloud`.

        The results folder is taken from the log's path, since a module's `prefix` moves both.
        """
        words = shlex.join([sys.executable, str(self._path(script))])
        escaped = words.replace("{", "{{").replace("}", "}}")
        streams = "2>&1" if aloud else '2>&1 >>"$log"'
        return (
            f'log={{log:q}}; : >"$log"; DUADIC_THREADS={{threads}} {escaped} '
            f'"${{{{log%/logs/*}}}}" {{params.arguments}} {streams} | tee -ai "$log" >&2'
        )

    def sources(self, script: str, *data: Path) -> str:
        """As a parameter, this reruns a rule when the script, its imports or the data change."""
        return digest([*imported(self._path(script)), *data])


def arguments(**values: Any) -> Callable[[Any], str]:
    """The job's wildcards and these values, safe from the shell and from Snakemake's braces."""

    def line(wildcards: Any) -> str:
        pairs = {**dict(wildcards.items()), **values}.items()
        return shlex.join(f"{name}={json.dumps(value, default=str)}" for name, value in pairs)

    return line
