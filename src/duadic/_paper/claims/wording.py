"""Facts in a mathematician's words, for the evidence and for the report."""

from collections.abc import Iterable
from typing import Any

from .reading import Values

CLASSES = {
    "I": "Type I self-dual",
    "II": "Type II self-dual",
    "E": "Euclidean self-dual",
    "H": "Hermitian self-dual",
    "E,H": "both Euclidean and Hermitian self-dual",
    "SD": "self-dual",
    "NSD": "not self-dual",
    "L": "linear",
}

# By fact, or by check and fact: what the number is, and a short phrase that gives it.
_NUMBERS = {
    "length": ("the length", "length {}"),
    "dimension": ("the dimension", "dimension {}"),
    "distance": ("the minimum distance", "distance {}"),
    "order": ("the order of the group", "order {}"),
    "weight": ("the minimum weight", "weight {}"),
    "count": ("the number of words of minimum weight", "{} word(s)"),
    "coefficient": ("the coefficient of Gleason's form", "coefficient {}"),
    "self_dual_codes count": ("the number of self-dual codes", "{} self-dual code(s)"),
    "pure": ("the number of pure codes", "{} pure code(s)"),
    "bordered": ("the number of bordered codes", "{} bordered code(s)"),
    "all": ("the number of inequivalent codes", "{} code(s)"),
    "census_distributions pure": ("the number for pure codes", "{} for pure codes"),
    "census_distributions bordered": ("the number for bordered codes", "{} for bordered codes"),
    "census_distributions all": ("the number of weight distributions", "{} distribution(s)"),
    "classes": ("the number of codes in the census", "{} code(s) in the census"),
    "alike": ("the number of codes with these invariants", "{} code(s) with these invariants"),
    "codes": ("the number of inequivalent codes found", "{} code(s)"),
    "counterexamples": ("the number of counterexamples", "{} counterexample(s)"),
}
# What is or is not so, and of what.
_PROPERTIES = {
    "swapped": ("the halves are", "swapped by the multiplier"),
    "union_of_cosets": ("the halves are", "unions of cosets"),
    "formally_self_dual": ("the code is", "formally self-dual"),
    "even": ("the code is", "even"),
    "equivalent": ("the codes are", "equivalent"),
    "optimal": ("the code is", "optimal"),
    "best_known": ("the code is", "as good as the best known"),
    "pure": ("the code is", "among the pure codes"),
    "bordered": ("the code is", "among the bordered codes"),
}


def listed(items: Iterable[object], joint: str = "and") -> str:
    """
    >>> listed([2, 8, 9])
    '2, 8 and 9'
    """
    *most, last = map(str, items)
    return f"{', '.join(most)} {joint} {last}" if most else last


def counted(number: object, noun: str) -> str:
    return f"{'no' if number == 0 else number} {noun}{'' if number == 1 else 's'}"


def article(parameters: str) -> str:
    """The words for "a [30,15,8]" and "an [82,41,14]"."""
    length = parameters[1:].partition(",")[0]
    return f"{'an' if length[0] == '8' or length in ('11', '18') else 'a'} {parameters}"


def phrase(check: str, fact: str, value: Any) -> str:
    """A stated or found value, in a few words.

    >>> phrase("census", "all", {"at_least": 70}), phrase("bound", "optimal", False)
    ('at least 70 codes', 'not optimal')
    """
    if value is None:
        return "not settled"
    if isinstance(value, bool):
        return f"{'' if value else 'not '}{_PROPERTIES[fact][1]}"
    if isinstance(value, str):
        return (CLASSES | {"neither": "neither extremal nor near-extremal"}).get(value, value)
    words = _number(check, fact)[1].replace("(s)", "" if value == 1 else "s")
    if isinstance(value, dict):
        value = " and ".join(f"{name.replace('_', ' ')} {limit}" for name, limit in value.items())
    return words.format(value)


def contradiction(check: str, fact: str, expected: Any, found: Any) -> str:
    """A clause that sets what was found against what was stated.

    >>> contradiction("census", "all", 151, 470)
    'the number of inequivalent codes is 470, not 151'
    """
    if isinstance(found, bool):
        return f"{_PROPERTIES[fact][0]} {phrase(check, fact, found)}"
    if isinstance(found, str):
        plain = {"NSD", "neither"} & {expected, found}
        denial = "" if plain else f", and not {phrase(check, fact, expected)}"
        return f"the code is {phrase(check, fact, found)}{denial}"
    return f"{_number(check, fact)[0]} is {found}, {_against(expected, found)}"


def _against(expected: int | Values, found: int) -> str:
    if not isinstance(expected, dict):
        return f"not {expected}"
    if found < expected.get("at_least", found):
        return f"which is less than {expected['at_least']}"
    if found > expected.get("at_most", found):
        return f"which is more than {expected['at_most']}"
    return "the very value that it rules out"


def _number(check: str, fact: str) -> tuple[str, str]:
    return _NUMBERS.get(f"{check} {fact}") or _NUMBERS[fact]
