"""Field elements as people write them: 2, -1, w^2, a + 1, Z(4)^2. Nothing is evaluated.

A letter is the root of the Conway polynomial, as it is by default in Magma, GAP, Sage and galois.
"""

import re
from functools import cache

from .._errors import InputError
from .._limits import characteristic
from .text import at, integer, plain_dashes, quoted

_NUMBER = r"[0-9]{1,9}"
_TERM = re.compile(
    rf"""(?P<sign>[-+]?) (?:
        (?:(?P<factor>{_NUMBER})\*?)?
        (?: Z\((?P<order>[0-9]{{1,4}})(?:\^(?P<degree>[0-9]))?\)
          | z(?P<subfield>[1-6])
          | (?P<letter>\\?alpha|\\?omega|[A-Za-z$]\w*\.1|[a-z\u03b1\u03c9])
        ) (?:\^(?P<power>-?{_NUMBER})|(?<=w)(?P<square>2))?
      | (?P<constant>{_NUMBER})
    ) (?=[-+]|$)""",
    re.VERBOSE,
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_PACKED = re.compile(r"-?(?:[0-9]|[aw\u03b1\u03c9](?:\^[0-9])?)")


class Elements:
    """Reads the entries of one file, which may use only one letter for the field's generator.

    In `program` text, the integer 2 in GF(4) would mean 1 + 1, so integers from p on are refused.
    """

    def __init__(self, q: int, program: bool = False) -> None:
        self.q, self.p, self.program = q, characteristic(q), program
        self._letter = ""
        self._seen = {".": 0}

    def __call__(self, entry: str) -> int:
        if entry not in self._seen:
            value = integer(entry)
            self._seen[entry] = self._sum(entry) if value is None else self._integer(value)
        return self._seen[entry]

    def _integer(self, value: int) -> int:
        if not -self.p < value < self.q:
            raise InputError(
                f"{value} is not in GF({self.q}), whose elements are 0 to {self.q - 1}."
            )
        if self.program and value >= self.p:
            raise InputError(
                f"{value} is ambiguous in GF({self.q}): Magma, GAP and Sage reduce it modulo "
                f"{self.p}, and duadic does not. Write powers of w, or give the bare rows."
            )
        return value % self.p if value < 0 else value

    def _sum(self, entry: str) -> int:
        terms = _terms(entry)
        if not terms:
            raise InputError(f"{quoted(entry)} is not an element of GF({self.q}).")
        values = [(self._factor(term, entry), self._monomial(term, entry)) for term in terms]
        # The base-p digits of an element are its coefficients, so they add one by one.
        places = [place for place in (self.p**i for i in range(6)) if place < self.q]
        return sum(sum(c * (x // place) for c, x in values) % self.p * place for place in places)

    def _factor(self, term: re.Match[str], entry: str) -> int:
        factor = int(term["factor"] or term["constant"] or 1)
        if factor >= self.p:
            raise InputError(f"the coefficients of {quoted(entry)} must be less than {self.p}.")
        return -factor if term["sign"] == "-" else factor

    def _monomial(self, term: re.Match[str], entry: str) -> int:
        if term["constant"]:
            return 1
        if term["letter"]:
            order = self.q
            self._check_letter(term["letter"], entry)
        elif term["subfield"]:
            order = self.p ** int(term["subfield"])
        else:
            order = int(term["order"]) ** int(term["degree"] or 1)
        if not any(order**m == self.q for m in range(1, 7)):
            raise InputError(f"{quoted(entry)} belongs to GF({order}), not to GF({self.q}).")
        # Conway polynomials are chosen so that this power generates the subfield in the same way.
        exponent = int(term["power"] or term["square"] or 1) * ((self.q - 1) // (order - 1))
        return powers(self.q)[exponent % (self.q - 1)]

    def _check_letter(self, letter: str, entry: str) -> None:
        if self.q == self.p:
            raise InputError(
                f"{quoted(entry)} is not in GF({self.q}), whose elements are 0 to {self.q - 1}."
            )
        self._letter = self._letter or letter
        if letter != self._letter:
            raise InputError(
                f"both {self._letter} and {letter} occur. Write every entry in one generator."
            )


@cache
def powers(q: int) -> tuple[int, ...]:
    """1, w, w^2, ... for the generator w that GAP calls Z(q)."""
    p = characteristic(q)
    if q == p:
        lists = (tuple(pow(w, i, p) for i in range(p - 1)) for w in range(1, p))
        return next(found for found in lists if len(set(found)) == p - 1)
    from .._algebra.fields import field

    found = [1]
    while len(found) < q - 1:
        found.append(int(field(q).mul[found[-1], p]))
    return tuple(found)


def _terms(entry: str) -> list[re.Match[str]]:
    """The terms of a sum, or none if it is not one. 12-14 is not."""
    terms, place = [], 0
    while place < len(entry):
        if not (term := _TERM.match(entry, place)):
            return []
        terms.append(term)
        place = term.end()
    return terms if sum(bool(term["constant"]) for term in terms) < 2 else []


def is_element(entry: str) -> bool:
    """Whether the text is an element of some field."""
    return entry == "." or integer(entry) is not None or bool(_terms(entry))


def split_entries(line: str) -> list[str]:
    """The entries between separators. `a + 1` and `a - 1` are one entry, and `a -1` is two."""
    text = re.sub(
        "[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda m: "^" + m[0].translate(_SUPERSCRIPTS), plain_dashes(line)
    )
    text = " ".join(re.sub(r"""["']|^\s*=(?=")|(?<=[,;\t])=(?=")""", "", text).split())
    text = re.sub(r"\^ ?[{(](-?\d+)[})]", r"^\1", text.replace("**", "^"))
    text = re.sub(r" ?([*^]) ?| ?([-+]) ", r"\1\2", text).strip(" ,;")
    text = re.sub(r"(?<=[a-z)]) \+|(?<=\d) \+(?=[a-zZ])", "+", text)
    if re.search(r"[,;] ?[,;]", text):
        raise InputError("an entry between two separators is empty.")
    return re.findall(r"[^ ,;|&]+", text)


def unpacked(entries: list[str], q: int) -> list[str]:
    """Spell out a row without separators, such as 1011 or the blocks 1000 011."""
    if q > 10 or (len(entries) > 1 and min(map(len, entries)) < 3):
        return entries
    parts = [_PACKED.findall(entry) for entry in entries]
    if ["".join(part) for part in parts] != entries or any("a-" in e or "w-" in e for e in entries):
        return entries
    return [entry for part in parts for entry in part]


def parse_elements(text: str, q: int) -> tuple[int, ...]:
    """A list of elements of GF(q), as the integers of galois.

    >>> parse_elements("0, 1, -1", 3), parse_elements("[w w^2 w + 1]", 4)
    ((0, 1, 2), (2, 3, 3))
    """
    element, values = Elements(q), []
    text = re.sub(r"(?s)^\[(.*)\]$|^\((.*)\)$", r"\1\2", text.strip())
    for place, entry in enumerate(unpacked(split_entries(text), q), 1):
        with at(f"entry {place}"):
            values.append(element(entry))
    if not values:
        raise InputError("the list has no field element.")
    return tuple(values)
