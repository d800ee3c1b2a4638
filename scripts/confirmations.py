"""List each cell's bounds that exceed the tables, with the checksums of their receipts."""

from pathlib import Path

from duadic._bounds.tables import Tables
from duadic._certificates.reader import Reader
from duadic._certificates.receipts import Receipts
from duadic._certificates.sources import Sources
from duadic._families.constructions import Constructions
from duadic._files import write_json
from duadic._workflow.script import Job


def main(job: Job) -> None:
    reader, tables = Reader(Path(job.params.folder)), Tables.read(job.params.tables)
    sources = Sources(reader, Constructions(job.input.fields))
    advice = "Raise memory_mb." if job.params.confirm else "Set confirm: true."
    for file in job.output.confirmations:
        receipts, verified = Receipts(reader, [f"proofs/{file.name}"]), {}
        for bound in sources.of_cell(file.stem):
            if tables.is_exceeded(bound.entry, bound.lower):
                verified[bound.name] = bound.checksum
                if (receipt := receipts.find(bound)) is None or receipt.fault:
                    fault = receipt.fault if receipt else f"it is not verified. {advice}"
                    reader.fail(bound.file, bound.name, fault)
        reader.refuse_failures()
        write_json(file, {"verified": verified})
