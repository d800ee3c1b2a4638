"""Verifications whose time is kept, since whoever is sent a certificate will want to know it."""

import json
import math
import time
from dataclasses import replace
from hashlib import sha256
from pathlib import Path
from typing import Any

from .._audit import recomputing
from .._audit.receipts import read_receipts
from .._audit.statements import Bound
from .._files import read_json, write_json
from .verifying import RESUMABLE_WORDS, Verifier, refuse_faults

MOMENT = 0.2
"""A heavy verification that returns within these seconds had been done before."""
UNVERIFIED = {"verified": 1, "checksum": None, "seconds": None, "threads": None}


class TimedVerifier(Verifier):
    def claim(self, file: str, code: str, lower: int, most_words: float | None) -> dict[str, Any]:
        """This bound with its time, if it is verified or can be within these words."""
        ledger = self._read(file)
        receipts = read_receipts(ledger, [file])
        whole = next((bound for bound in ledger.bounds if bound.row == code), None)
        if whole is None or whole.fault or whole.checksum in receipts.false:
            return UNVERIFIED  # the audit reports the fault, and the report shows it
        bound, known = replace(whole, lower=lower), receipts.holds | self._confirmed(file)
        heavy, start = recomputing.cost(bound) > RESUMABLE_WORDS, time.monotonic()
        if heavy and bound.checksum in known:
            bound.status = "recomputed"
        else:
            self._verify(bound, math.inf if most_words is None else most_words)
        if bound.fault:
            ledger.fail(file, code, bound.fault)
            refuse_faults(ledger)
        if bound.status != "recomputed":
            return UNVERIFIED
        timing = self._timing(bound) if heavy else self._since(start)
        kept = {key: timing.get(key) for key in ("seconds", "threads")}
        return {"verified": lower, "checksum": bound.checksum, **kept}

    def _confirmed(self, file: str) -> set[str]:
        path = self.folder.confirmations(Path(file).stem)
        return set(read_json(path).get("verified", {}).values()) if path.exists() else set()

    def _verify(self, bound: Bound, most_words: float) -> None:
        """A heavy verification may take several runs, whose times add up."""
        start = time.monotonic()
        try:
            super()._verify(bound, most_words)
        finally:
            worked = time.monotonic() - start > MOMENT
            heavy = worked and RESUMABLE_WORDS < recomputing.cost(bound) <= most_words
            if heavy and not (before := self._timing(bound)).get("finished"):
                timing = self._since(start - before.get("seconds", 0))
                write_json(self._path(bound), timing | {"finished": bound.status == "recomputed"})

    def _since(self, start: float) -> dict[str, Any]:
        return {"seconds": round(time.monotonic() - start, 1), "threads": self.threads}

    def _timing(self, bound: Bound) -> dict[str, Any]:
        return read_json(path) if (path := self._path(bound)).exists() else {}

    def _path(self, bound: Bound) -> Path:
        """Codes that borrow one proof share its time, since the checker does its levels once."""
        record = top = bound.record or {}
        while "derived" in record:
            record = record["derived"]["proof"]
        text = json.dumps([record, top["lower"] - bound.lower], sort_keys=True)
        return self.folder.checkpoint(f"time-{sha256(text.encode()).hexdigest()[:16]}")
