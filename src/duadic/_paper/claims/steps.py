"""The workflow's steps: check a batch of claims, and gather the batches into one table."""

from collections.abc import Iterable

from ..._bounds.tables import Tables
from ..._errors import InputError
from ..._files import Place, read_json, write_json, write_tsv
from .reading import read_claims
from .verdicts import judge

COLUMNS = (
    "id",
    "verdict",
    "place",
    "statement",
    "evidence",
    "reading",
    "needs",
    "check",
    "batch",
    "own",
)
CENSUS_COLUMNS = (
    "length",
    "family",
    "distance",
    "shapes",
    "first_row",
    "border",
    "count",
    "profile",
)


def check_batch(
    claims_path: Place, batch: str, tables: Tables, out_json: Place, threads: int = 1
) -> None:
    """Write the verdicts of one batch with their evidence."""
    from .checks import runner  # numba is slow to import

    claims = read_claims(claims_path)
    chosen = [claim for claim in claims.claims if claim.batch == batch]
    if not chosen:
        raise InputError(f"{claims_path} has no claim in the batch {batch}.")
    run, records = runner(claims, tables, threads), []
    for claim in chosen:
        try:
            records.append(judge(claim, run) | {"example": claim.place in claims.examples})
        except InputError as error:
            raise type(error)(f"{claims_path}, claim {claim.id}: {error}") from None
    write_json(out_json, {"batch": batch, "claims": records})


def write_claims(batch_jsons: Iterable[Place], out_tsv: Place) -> None:
    """A row for each claim, in the order of the claims file."""
    records = [{"own": "no"} | it for path in batch_jsons for it in read_json(path)["claims"]]
    write_tsv(out_tsv, COLUMNS, sorted(records, key=lambda record: record["number"]))


def write_census(claims_path: Place, out_json: Place, out_tsv: Place, threads: int = 1) -> None:
    """Compute every census that the claims name, afresh. Proof records are left out for size."""
    from .context import ClaimContext

    context, wanted = ClaimContext(read_claims(claims_path), Tables({}), threads), set()
    for claim in context.claims.claims:
        for it in (claim.printed, claim.corrected):
            if it and "family" in it.given:
                length = it.given.get("length") or context.code(it.given["code"]).code.length
                wanted.add((length, it.given["family"], it.given["distance"]))
    records = [context.census(*key, False) for key in sorted(wanted)]
    rows = []
    for record in records:
        del record["stored"]
        for entry in record["classes"]:
            del entry["proof"]
            rows.append(record | entry | entry["code"] | {"distance": entry["upper"]})
    write_json(out_json, {"censuses": records})
    write_tsv(out_tsv, CENSUS_COLUMNS, rows)
