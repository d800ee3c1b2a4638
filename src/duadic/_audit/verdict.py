"""The outcome of an audit, for people and for audit.json."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from .faults import Record
from .state import AuditState
from .statements import Bound

STATUSES = {
    "recomputed": "recomputed without the engine",
    "verified": "not recomputed now, but covered by the receipt of an earlier verification",
    "consistent": "not verified: the record implies the bound, if its levels and coverings hold",
    "unfinished": "not verified: the same, and the checker ran out of time",
    "unrecorded": "not verified: a stored census keeps no proof records",
    "failed": "failed",
}
SHOWN = 8
"""The text names so many bounds of a file, and the record all."""


class Audit:
    def __init__(self, state: AuditState, deep: bool) -> None:
        self._ledger, self.deep, self.failures = state, deep, tuple(state.failures)

    @property
    def passed(self) -> bool:
        return not self.failures

    def record(self) -> Record:
        """The content of audit.json."""
        statuses = Counter(bound.status for bound in self._ledger.bounds)
        return {
            "passed": self.passed,
            "deep": self.deep,
            "checks": _tally(self._checks()),
            "bounds": {status: statuses[status] for status in STATUSES},
            "counts": self._expected_counts(),
            "trusted": _tally(self._trusted()),
            "failures": [failure._asdict() for failure in self.failures],
            "lower_bounds": [
                {"file": file, "status": status, "method": method, "rows": [b.row for b in some]}
                for status in STATUSES
                for (file, method), some in self._by_file(status).items()
            ],
        }

    def text(self) -> str:
        """What was checked and how far, then each failure, then the verdict."""
        parts = {
            "Checked": _counted(self._checks()),
            "Lower bounds": self._bound_lines(),
            "Taken on trust": _counted(self._trusted()),
            "Failures": (f"  {failure}" for failure in self.failures),
        }
        bodies = {title: "\n".join(lines) for title, lines in parts.items()}
        count = len(self.failures)
        verdict = f"FAILED, with {count} fault{'s' * (count != 1)}" if count else "passed"
        sections = (f"{title}\n{body}" for title, body in bodies.items() if body)
        return "\n\n".join([*sections, f"The audit {verdict}."])

    def _checks(self) -> Counter[str]:
        statuses = Counter(count.status for count in self._ledger.counts)
        counted = {
            "counts of codewords, recomputed": statuses["recomputed"],
            "counts of codewords that an earlier verification covers": statuses["verified"],
        }
        return self._ledger.checks + Counter(counted)

    def _expected_counts(self) -> list[Record]:
        """The counts that claims state, as far as they were recomputed."""
        done = (it for it in self._ledger.counts if it.expected and it.status == "recomputed")
        return [
            {
                "q": it.code.q,
                "length": it.code.length,
                "weight": it.weight,
                "count": it.stated["count"],
            }
            for it in done
        ]

    def _trusted(self) -> Counter[str]:
        left = sum(count.status == "open" for count in self._ledger.counts)
        return self._ledger.trusted + Counter({"counts of codewords too large to redo": left})

    def _by_file(self, status: str) -> dict[tuple[str, str], list[Bound]]:
        found = defaultdict(list)
        for bound in self._ledger.bounds:
            if bound.status == status:
                found[bound.file, bound.method].append(bound)
        return found

    def _bound_lines(self) -> Iterator[str]:
        bounds = self._ledger.bounds
        methods = (bound.method for bound in bounds if bound.status == "recomputed")
        yield from _counted(Counter(f"{STATUSES['recomputed']}, by {it}" for it in methods))
        for status in list(STATUSES)[1:]:
            yield from _counted(Counter(STATUSES[status] for it in bounds if it.status == status))
            for (file, _), some in self._by_file(status).items():
                yield from (f"{'':16}{file}, {it.row}: d >= {it.lower}" for it in some[:SHOWN])
                if len(some) > SHOWN:
                    yield f"{'':16}{file}: {len(some) - SHOWN} more, which --json lists"
        if any(bound.status not in ("recomputed", "failed") for bound in bounds):
            yield f"{'':14}{'A larger time budget' if self.deep else '--deep'} recomputes more."


def _tally(counts: Counter[str]) -> list[Record]:
    return [{"name": name, "count": count} for name, count in counts.items()]


def _counted(counts: Counter[str]) -> Iterator[str]:
    return (f"{count:>12,}  {name}" for name, count in counts.items())
