"""Check one batch of claims."""

from duadic._paper.claims import check_batch
from duadic._workflow import script
from duadic._workflow.folder import Folder


def main(folder: Folder, batch: str, source: str) -> None:
    check_batch(source, batch, folder.root, folder.claim_batch(batch), script.threads())


script.run(main)
