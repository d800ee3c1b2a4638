"""The costly part of an audit: lower bounds and counts, found again by the checker.

The plain audit's limits count work, not seconds, so that its verdict is the same on any machine.
"""

from collections.abc import Iterable
from hashlib import sha256
from math import comb
from typing import Any, TypeVar

import numpy as np

from .._checker import BadCertificate, extras
from .._errors import InputError
from .algebra import Field, Symbols
from .codes import Code
from .faults import Fault, Record, same
from .receipts import Receipts
from .state import AuditState, joined
from .statements import Bound, Count, Statement

WORDS = 2_000_000_000
"""The plain audit recomputes a bound if that takes at most so many codewords."""
EXPECTED_WORDS = 10_000_000_000
"""The same for a count that a claim states."""
COUNT_WORDS = 4_000_000
"""The same for a count that only tells codes apart."""
CENSUS_WORDS = 200_000
"""The same for the count of a census's class, since a census has hundreds."""
GLANCE = 0.2
"""The checker gets these seconds for a heavier bound's first levels, and for its coverings."""

Some = TypeVar("Some", bound=Statement)


def recompute(state: AuditState, receipts: Receipts, threads: int, after_jobs: bool) -> None:
    """Recompute what is affordable, and turn to the receipts for the rest."""
    holds = receipts.holds | state.confirmed
    for it in distinct([*state.bounds, *state.counts]):
        covered = it.checksum in holds and it.checksum not in receipts.false
        if not after_jobs:
            _attempt(it, threads)
        if it.status == "open" and it.checksum in receipts.false:
            it.refute(receipts.false[it.checksum])
        elif it.status == "open" and covered and after_jobs:
            it.status, it.method = "recomputed", "checker"
        elif it.status == "open":
            if isinstance(it, Bound):
                _glance(it)
            if it.status != "failed" and covered:
                it.status, it.method = "verified", "checker"


def conclude(state: AuditState) -> None:
    """Equal statements share the outcome of the first, and each that is false is a failure."""
    first: dict[str, Statement] = {}
    for it in (*state.bounds, *state.counts):
        done = first.setdefault(it.checksum, it)
        if it.status == "open":
            it.status, it.method, it.fault = done.status, done.method, done.fault
        if it.fault:
            state.fail(it.file, it.row, it.fault)


def distinct(statements: Iterable[Some]) -> list[Some]:
    """The first of each set of equal statements, unless it has failed."""
    first: dict[str, Some] = {}
    for it in statements:
        first.setdefault(it.checksum, it)
    return [it for it in first.values() if it.status != "failed"]


def cost(bound: Bound) -> int:
    """The words that the checker would list. A faulty record costs none: it fails at once."""
    if bound.record is None:
        return 0
    try:
        return extras.work(bound.certificate())
    except BadCertificate:
        return 0


def allowance(count: Count) -> int:
    return EXPECTED_WORDS if count.expected else CENSUS_WORDS if count.in_census else COUNT_WORDS


def recompute_bound(bound: Bound, **options: Any) -> None:
    """The options are the checker's. If its time or memory runs out, the bound keeps its status."""
    if bound.record is None:
        _search(bound, options.get("threads", 1))
        return
    try:
        verdict = extras.verify(bound.certificate(), **options)
    except BadCertificate as error:
        if (state := options.get("state")) and str(error).startswith(str(state)):
            raise InputError(f"cannot go on from {error}. Delete it and run again.") from None
        bound.refute(str(error))
        return
    if verdict.status == "false":
        bound.refute(verdict.message)
    elif verdict.status == "holds":
        bound.status, bound.method = "recomputed", "checker"


def recount(count: Count, most_words: float, threads: int) -> None:
    code, found = count.code, Record()
    if count.weight is None:
        if code.q**code.dimension > most_words:
            return
        found["counts"] = distribution(code)
    elif (words := _light_words(code, count.weight, most_words, threads)) is None:
        return
    else:
        words = words[np.count_nonzero(words, axis=1) == count.weight]
        found = {"count": len(words) * (code.q - 1), "profile": _profile(words)}
    try:
        for key, value in count.stated.items():
            same(key, value, found[key])
    except Fault as fault:
        count.refute(str(fault))
    else:
        count.status, count.method = "recomputed", "checker"


def distribution(code: Code) -> list[int]:
    """Each word is one of the first rows' span, minus one of the other rows' span."""
    heads, tails = (_span(code.field, rows) for rows in np.array_split(code.generator, 2))
    counts = np.zeros(code.length + 1, dtype=np.int64)
    for tail in tails:
        counts += np.bincount((heads != tail).sum(axis=1), minlength=len(counts))
    return list(counts.tolist())


def _attempt(it: Statement, threads: int) -> None:
    if isinstance(it, Count):
        recount(it, allowance(it), threads)
    elif isinstance(it, Bound) and cost(it) <= WORDS:
        recompute_bound(it, threads=threads)


def _glance(bound: Bound) -> None:
    """It can refute the bound. It never counts as a proof, since it depends on the machine."""
    if bound.record is not None:
        recompute_bound(bound, time_limit=GLANCE)
        if bound.status == "open" and (fault := extras.covering_fault(bound.certificate(), GLANCE)):
            bound.refute(fault)
    if bound.status != "failed":
        bound.status, bound.method = "unrecorded" if bound.record is None else "consistent", ""


def _search(bound: Bound, threads: int) -> None:
    """Without a record, look for every lighter word whose weight the divisor allows."""
    heaviest = bound.lower - 1 - (bound.lower - 1) % bound.code.divisor
    if (words := _light_words(bound.code, heaviest, WORDS, threads)) is None:
        return
    if len(words):
        weight = np.count_nonzero(words, axis=1).min()
        bound.refute(f"the checker finds a codeword of weight {weight}, below {bound.lower}")
    else:
        bound.status, bound.method = "recomputed", "checker"


def _light_words(code: Code, heaviest: int, most_words: float, threads: int) -> Symbols | None:
    # Pricing takes the checker milliseconds. It cannot do with less than the middle level.
    if comb(code.dimension, min(heaviest, code.dimension) // 2) // code.dimension > most_words:
        return None
    limit = None if np.isinf(most_words) else int(most_words)
    return extras.light_words(
        code.q,
        code.generator,
        heaviest,
        symmetries=[code.shift()],
        threads=threads,
        most_words=limit,
    )


def _span(field: Field, rows: Symbols) -> Symbols:
    words = np.zeros((1, rows.shape[1]), dtype=np.uint8)
    for row in rows:
        words = field.plus(words[:, None], field.mul[:, row]).reshape(-1, len(row))
    return words


def _profile(words: Symbols) -> str:
    """A digest of how many of the words are non-zero at each pair of coordinates."""
    columns = np.packbits(words != 0, axis=0).T.copy()
    pairs = np.concatenate(
        [np.bitwise_count(columns[:i] & column).sum(axis=1) for i, column in enumerate(columns)]
    )
    return sha256(joined(sorted(pairs.tolist())).encode()).hexdigest()[:16]
