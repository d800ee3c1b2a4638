"""A study's verdict in a few lines."""

from collections import Counter
from collections.abc import Iterable, Iterator

from .._files import read_json, read_tsv
from .folder import Folder


def outcome(folder: Folder) -> str:
    return "\n".join(f"{title:<12}{text}" for title, text in _findings(folder))


def _findings(folder: Folder) -> Iterator[tuple[str, str]]:
    if summary := read_tsv(folder.summary):
        exact = sum(row["lower"] == row["upper"] for row in summary)
        advice = "; a larger time_budget goes on with the others" * (exact < len(summary))
        yield "Distances", f"{exact:,} of {len(summary):,} are exact{advice}"
    cells = (row["status"] for row in read_tsv(folder.comparison) if row["kind"] == "cell")
    if printed := [status for status in cells if status != "unprinted"]:
        yield "Cells", _tally(printed, "match", "match the printed tables")
    for title, own in (("Claims", False), ("Our claims", True)):
        rows = (row for row in read_tsv(folder.claims) if (row.get("own") == "yes") == own)
        if verdicts := [row["verdict"] for row in rows]:
            yield title, _tally(verdicts, "confirmed", "confirmed")
    if hunted := folder.hunted():
        found = sum(read_json(folder.find(target["name"]))["found"] for target in hunted)
        yield "Hunts", f"{found:,} of {len(hunted):,} targets found"
    if improved := read_tsv(folder.improvements):
        yield "Tables", f"{len(improved):,} of their lower bounds are beaten by verified codes"
    if printed:
        yield "Errata", f"{len(read_tsv(folder.errata))} among the printed comments"
    if read_json(folder.study)["options"]["audit"]:
        audit = read_json(folder.audit)
        done, total = audit["bounds"]["recomputed"], sum(audit["bounds"].values())
        verdict = "passed" if audit["passed"] else "FAILED"
        yield "Bounds", f"{done:,} of {total:,} recomputed by the checker; the audit {verdict}"
    yield "Report", str(folder.report / "index.html")


def _tally(statuses: Iterable[str], good: str, words: str) -> str:
    counts = Counter(statuses)
    others = ", ".join(f"{name}: {n}" for name, n in sorted(counts.items()) if name != good)
    return f"{counts[good]:,} of {counts.total():,} {words}" + (f" ({others})" if others else "")
