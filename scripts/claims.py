"""Gather the verdicts into one table."""

from duadic._paper.claims import write_claims
from duadic._workflow import script
from duadic._workflow.folder import Folder


def main(folder: Folder, batches: list[str]) -> None:
    write_claims(map(folder.claim_batch, batches), folder.claims)


script.run(main)
