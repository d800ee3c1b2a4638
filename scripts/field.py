"""Write a field's tables, from galois."""

from duadic._algebra.fields import field
from duadic._files import write_json
from duadic._workflow import script
from duadic._workflow.folder import Folder


def main(folder: Folder, q: str) -> None:
    write_json(folder.field(q), field(int(q)).record())


script.run(main)
