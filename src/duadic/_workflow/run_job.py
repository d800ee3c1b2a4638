"""The process of one job. It takes duadic from where this file lies, since it may run in a conda
environment, which has only the dependencies."""

import sys
from importlib import import_module
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

if __name__ == "__main__":
    spec = spec_from_file_location("duadic", Path(__file__).parents[1] / "__init__.py")
    assert spec and spec.loader
    sys.modules["duadic"] = module_from_spec(spec)
    spec.loader.exec_module(sys.modules["duadic"])
    import_module("duadic._workflow.running").run(int(sys.argv[1]), Path(sys.argv[2]))
