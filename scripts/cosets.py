"""Write the cyclotomic cosets of one base and n."""

from duadic._families.cosets import cyclotomic_cosets
from duadic._files import write_json
from duadic._workflow import script
from duadic._workflow.folder import Folder


def main(folder: Folder, base: str, n: str) -> None:
    cosets = cyclotomic_cosets(int(n), int(base))
    write_json(folder.cosets(f"b{base}-n{n}"), {"n": int(n), "base": base, "cosets": cosets})


script.run(main)
