"""The paper's claims, as data, and their verdicts. The Snakefile imports this: nothing is heavy."""

from .reading import STORED_CENSUS, claim_batches, named_entries, read_claims
from .steps import COLUMNS, check_batch, write_census, write_claims

__all__ = [
    "COLUMNS",
    "STORED_CENSUS",
    "check_batch",
    "claim_batches",
    "named_entries",
    "read_claims",
    "write_census",
    "write_claims",
]
