"""Verdicts. A check never sees what a claim expects: the two meet only here."""

import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from .reading import Claim, Reading, Values
from .wording import contradiction

_RELATIONS = {"at_least": operator.ge, "at_most": operator.le, "not": operator.ne}

Outcome = bool | None
"""Whether a stated value holds. None if what was found does not settle it."""


@dataclass(frozen=True)
class Finding:
    """What a check found: facts by name, a sentence about them, and the exhibits behind them.

    A fact is None if it cannot be settled without what `needs` names. A fact that says more or
    less than its bare value has a test of stated values in `tests`.
    """

    facts: Values
    text: str
    exhibits: Sequence[Values] = ()
    needs: str = ""
    tests: Mapping[str, Callable[[Any], Outcome]] = field(default_factory=dict)

    def outcome(self, fact: str, expected: Any) -> Outcome:
        if fact in self.tests:
            return self.tests[fact](expected)
        return None if self.facts[fact] is None else holds(self.facts[fact], expected)


def judge(claim: Claim, run: Callable[[str, Values], Finding]) -> Values:
    """The claim's record in a batch's file."""
    finding = run(claim.check, claim.printed.given)
    readings, outcome = [(claim.printed, finding)], _outcome(claim.printed, finding)
    evidence, reading = finding.text, ""
    needs = " Also ".join(filter(None, [claim.external, finding.needs * (outcome is None)]))
    verdict = "external" if outcome is None or claim.external else "confirmed"
    if outcome is False:
        verdict, needs = "refuted", ""
        evidence += f" This contradicts the claim: {_faults(claim.check, claim.printed, finding)}."
    if outcome is False and claim.corrected:
        other = run(claim.check, claim.corrected.given)
        readings.append((claim.corrected, other))
        if other.text != finding.text:
            evidence += f" Now take the other reading. {other.text}"
        match _outcome(claim.corrected, other):
            case True:
                verdict, reading, needs = "misprint", claim.corrected.statement, claim.external
            case False:
                evidence += f" The other reading fails too: {_faults(claim.check, *readings[1])}."
            case None:
                evidence += f" To settle the other reading takes {other.needs}."
    return {
        "number": claim.number,
        "id": claim.id,
        "verdict": verdict,
        "place": claim.place,
        "statement": claim.printed.statement,
        "evidence": evidence,
        "reading": reading,
        "needs": needs,
        "check": claim.check,
        "batch": claim.batch,
        "own": "yes" if claim.own else "no",
        "named": claim.named,
        "runs": [
            {"with": it.given, "expected": it.expected, "found": f.facts, "exhibits": f.exhibits}
            for it, f in readings
        ],
    }


def holds(found: Any, expected: Any) -> bool:
    if isinstance(expected, dict):
        return all(_RELATIONS[name](found, value) for name, value in expected.items())
    return bool(found == expected)


def holds_from(least: int, expected: int | Values) -> Outcome:
    """Whether a stated number holds, where a search has shown only that there are so many.

    A plain number is confirmed by showing just that many. No search shows that there are no more.
    """
    if not isinstance(expected, dict):
        return None if least < expected else least == expected
    low, high = max(least, expected.get("at_least", least)), expected.get("at_most")
    if high is not None:
        return False if low > high or low == high == expected.get("not") else None
    return True if low == least > expected.get("not", -1) else None


def _outcome(reading: Reading, finding: Finding) -> Outcome:
    outcomes = {finding.outcome(*stated) for stated in reading.expected.items()}
    return False if False in outcomes else None if None in outcomes else True


def _faults(check: str, reading: Reading, finding: Finding) -> str:
    return "; ".join(
        contradiction(check, fact, expected, finding.facts[fact])
        for fact, expected in reading.expected.items()
        if finding.outcome(fact, expected) is False
    )
