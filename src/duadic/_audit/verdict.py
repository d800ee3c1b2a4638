"""The outcome of an audit, for people and for audit.json."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from .._certificates.certificate import Certificate, Statement
from .._certificates.faults import Record
from .state import AuditState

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
        self._state, self.deep, self.failures = state, deep, tuple(state.failures)

    @property
    def passed(self) -> bool:
        return not self.failures

    def record(self) -> Record:
        """The content of audit.json."""
        statuses = self._statuses(self._state.bounds)
        return {
            "passed": self.passed,
            "deep": self.deep,
            "checks": _tally(self._checks()),
            "bounds": {status: statuses[status] for status in STATUSES},
            "counts": self._expected_counts(),
            "trusted": _tally(self._trusted()),
            "failures": [failure._asdict() for failure in self.failures],
            "lower_bounds": [
                {"file": file, "status": status, "method": method, "rows": [b.name for b in some]}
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

    def _statuses(self, statements: Iterable[Statement]) -> Counter[str]:
        return Counter(self._state.outcome(statement).status for statement in statements)

    def _checks(self) -> Counter[str]:
        statuses = self._statuses(self._state.counts)
        counted = {
            "counts of codewords, recomputed": statuses["recomputed"],
            "counts of codewords that an earlier verification covers": statuses["verified"],
        }
        return self._state.checks + Counter(counted)

    def _expected_counts(self) -> list[Record]:
        """The counts that claims state, as far as they were recomputed."""
        return [
            {"q": one.q, "length": one.length, "weight": one.weight, "count": one.stated["count"]}
            for one in self._state.counts
            if one.expected and self._state.outcome(one).status == "recomputed"
        ]

    def _trusted(self) -> Counter[str]:
        left = self._statuses(self._state.counts)["consistent"]
        return self._state.trusted + Counter({"counts of codewords too large to redo": left})

    def _by_file(self, status: str) -> dict[tuple[str, str], list[Certificate]]:
        found = defaultdict(list)
        for bound in self._state.bounds:
            if (outcome := self._state.outcome(bound)).status == status:
                found[bound.file, outcome.method].append(bound)
        return found

    def _bound_lines(self) -> Iterator[str]:
        outcomes = list(map(self._state.outcome, self._state.bounds))
        methods = (method for status, method, _ in outcomes if status == "recomputed")
        yield from _counted(Counter(f"{STATUSES['recomputed']}, by {name}" for name in methods))
        for status in list(STATUSES)[1:]:
            yield from _counted(Counter(STATUSES[one] for one, *_ in outcomes if one == status))
            for (file, _), some in self._by_file(status).items():
                yield from (f"{'':16}{file}, {bound}" for bound in some[:SHOWN])
                if len(some) > SHOWN:
                    yield f"{'':16}{file}: {len(some) - SHOWN} more, which --json lists"
        if any(outcome.status not in ("recomputed", "failed") for outcome in outcomes):
            yield f"{'':14}{'A larger time budget' if self.deep else '--deep'} recomputes more."


def _tally(counts: Counter[str]) -> list[Record]:
    return [{"name": name, "count": count} for name, count in counts.items()]


def _counted(counts: Counter[str]) -> Iterator[str]:
    return (f"{count:>12,}  {name}" for name, count in counts.items())
