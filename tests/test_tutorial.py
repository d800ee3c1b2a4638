"""The tutorial's commands, typed in order, print what it shows."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[1] / "docs/tutorial.md").read_text(encoding="utf-8")
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


@pytest.mark.slow
def test_the_tutorial(tmp_path):
    for name, text in re.findall(r"(?s)Save this as `(.+?)`.*?```yaml\n(.*?)```", PAGE):
        (tmp_path / name).write_text(text)
    sessions = "".join(re.findall(r"(?s)```console\n(.*?)```", PAGE))
    steps = re.findall(r"(?m)^\$ (.*)\n((?:[^$].*\n)*)", sessions)
    assert len(steps) == PAGE.count("\n$ ") > 0

    folder = tmp_path
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for command, shown in steps:
        if command.startswith("cd "):
            folder /= command.removeprefix("cd ")
            continue
        printed = subprocess.check_output(
            ["bash", "-o", "pipefail", "-c", command],
            cwd=folder,
            env=os.environ | {"PATH": path, "LC_ALL": "C.UTF-8"},
            stderr=subprocess.STDOUT,
            text=True,
        )
        assert doctest.OutputChecker().check_output(shown, printed, LOOSELY), (command, printed)
