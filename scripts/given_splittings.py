"""Write the splittings that the config gives, with their multipliers."""

from duadic._families.splittings import splitting, splittings_record
from duadic._files import write_json
from duadic._workflow import script
from duadic._workflow.folder import Folder


def main(folder: Folder, name: str, n: int, halves: list[list[int]]) -> None:
    found = [splitting(n, half) for half in halves]
    write_json(folder.splittings(name), splittings_record(n, "given", found))


script.run(main)
