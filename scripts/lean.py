"""Copy a finished study lean: `make lean FROM=FOLDER [TO=FOLDER]`. No rule runs this."""

import sys
from pathlib import Path

from duadic._workflow.folder import Folder
from duadic._workflow.lean import write_lean
from duadic._workflow.script import plain_errors

source = Path(sys.argv[1])
target = Path(sys.argv[2] or Path("results/reference", source.resolve().name))
with plain_errors():
    write_lean(Folder(source), target)
size = sum(file.stat().st_size for file in target.rglob("*") if file.is_file())
print(f"{target} holds {size / 1e6:.1f} MB. To check it: duadic audit {target}")
