"""Write every splitting into unions of cosets, with its multipliers."""

import sys

from duadic._families.splittings import split_cosets, splittings_record
from duadic._files import read_json, write_json
from duadic._workflow import script
from duadic._workflow.folder import Folder


def main(folder: Folder, base: str, n: str) -> None:
    name = f"b{base}-n{n}"
    # The study was checked against its own limit when it was read.
    found = split_cosets(int(n), read_json(folder.cosets(name))["cosets"], limit=sys.maxsize)
    write_json(folder.splittings(name), splittings_record(int(n), base, found))


script.run(main)
