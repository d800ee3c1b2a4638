"""How a rule runs its script.

Snakemake's `script:` would do, but it fails if the interpreter's path has a space, and it reruns a
job whenever the script's time stamp changes. So each rule has the same shell command, `RUN`, which
gives the job to `run_job.py` on standard input.
"""

import json
import shlex
import sys
from pathlib import Path
from typing import Any

from .._home import PACKAGE
from .folder import Folder
from .sources import digest, imported

RUN = "exec {params.runner} $PPID {log:q} <<< {params.job}"
# envs/environment.yaml sets the variable, so that a job in that environment takes its Python.
_PYTHON = "${DUADIC_PYTHON:-" + shlex.quote(sys.executable) + "}"
_RUNNER = f"{_PYTHON} -P {shlex.quote(str(PACKAGE / '_workflow/run_job.py'))}"


class Scripts:
    def __init__(self, home: Path, folder: Folder) -> None:
        self._home, self._folder = home, folder

    def __call__(self, name: str, *data: Path, aloud: bool = False, **values: Any) -> Any:
        """The `params` of a rule that runs scripts/NAME.py. `aloud` shows what it prints.

        A value may be a function of the wildcards. A relative Path is a place in the results
        folder, and an absolute one belongs to the project or the user. The job is run again if a
        value changes, or the content of: the script, its imports, an absolute file, the `data`.
        """
        script = self._home / f"scripts/{name}.py"

        def params(wildcards: Any) -> dict[str, Any]:
            return {key: v(wildcards) if callable(v) else v for key, v in values.items()}

        def job(wildcards: Any, input: Any, output: Any, threads: Any) -> str:
            # A module's `prefix` moves inputs and outputs, but not parameters.
            prefix = Path(output[0].rpartition(f"{self._folder.root}/")[0])
            description = {
                "script": script,
                "input": dict(input.items()),
                "output": dict(output.items()),
                "params": params(wildcards),
                "wildcards": dict(wildcards.items()),
                "threads": threads,
                "aloud": aloud,
                "lock": self._folder.jobs_lock,
            }
            return shlex.quote(json.dumps(description, default=lambda path: str(prefix / path)))

        # Snakemake compares only the first two with the last run's, as the others take `threads`.
        return {
            "sources": digest([*imported(script), *data]),
            "settings": lambda wildcards: json.dumps(params(wildcards), default=_content),
            "runner": lambda wildcards, threads: _RUNNER,
            "job": job,
        }


def _content(path: Path) -> str | None:
    """What counts of a path, so that moving the project or the user's files reruns nothing."""
    if not path.is_absolute():
        return str(path)
    return digest([path]) if path.is_file() else None
