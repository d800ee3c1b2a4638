"""Field elements as people write them: 2, -1, w^2, a + 1, Z(4)^2. Nothing is evaluated.

A letter is the root of the Conway polynomial, as it is by default in Magma, GAP, Sage and galois,
unless the file has its own polynomial. Values are always integers on the Conway polynomial.
"""

import re
from collections.abc import Sequence
from functools import cache, reduce
from itertools import accumulate
from operator import add, mul

from .._errors import InputError
from .._limits import characteristic, is_prime
from .text import integer, limit, plain_dashes, quoted

_NUMBER = r"[0-9]{1,9}"
_TERM = re.compile(
    rf"""(?P<sign>[-+]?) (?:
        (?:(?P<factor>{_NUMBER})\*?)?
        (?: Z\((?P<order>[0-9]{{1,4}})(?:\^(?P<degree>[0-9]))?\)
          | z(?P<subfield>[1-6])
          | (?P<letter>[A-Za-z$]\w*\.1|[a-z\u03b1-\u03c9])(?P<bar>\u0304)?
        ) (?:\^(?P<power>-?{_NUMBER})|(?<=w)(?P<square>2))?
      | (?P<constant>{_NUMBER})
    ) (?=[-+]|$)""",
    re.VERBOSE,
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_PACKED = re.compile(r"-?(?:[0-9]|[aw\u03b1\u03c9]\u0304?(?:\^[0-9])?)")
_PACKED_ROW = re.compile(f"(?:{_PACKED.pattern})++")
_GREEK = {"alpha": "\u03b1", "beta": "\u03b2", "gamma": "\u03b3", "zeta": "\u03b6", "xi": "\u03be"}
_GREEK |= {"theta": "\u03b8", "omega": "\u03c9"}
_NAMED = re.compile(rf"(?:\\|(?<![A-Za-z]))({'|'.join(_GREEK)})(?![A-Za-z])")
_BARRED = re.compile(r"\\(?:bar|overline) *(?:\{ *(\w) *\}|(\w))|(\w)(?:\u0305|_?bar\b)")

MAX_ENTRIES = 2**22  # four times the largest matrix with independent rows
check_entries = limit(MAX_ENTRIES, "entries")


class Elements:
    """Reads the entries of one file, which may use only one letter for the field's generator.

    In `program` text, the integer 2 in GF(4) would mean 1 + 1, so integers from p on are refused.
    `root` is what the letter stands for, and the digits of an integer multiply its powers.
    """

    def __init__(self, q: int, program: bool = False, root: int | None = None) -> None:
        self.q, self.p, self.program = q, characteristic(q), program
        self.root = root or self.p
        self.letter, self._seen = "", {".": 0}

    def row(self, entries: Sequence[str]) -> bytes:
        try:
            return bytes(map(self._seen.__getitem__, entries))
        except KeyError:
            values = bytearray()
        try:
            for entry in entries:
                values.append(self(entry))
        except InputError as error:
            packed = self.q > 10 and len(entries) == 1
            hint = f" Over GF({self.q}) the entries need separators." if packed else ""
            raise InputError(f"entry {len(values) + 1}: {error}{hint}") from None
        return bytes(values)

    def plus(self, a: int, b: int) -> int:
        return _tables(self.q)[0][a][b]

    def times(self, a: int, b: int) -> int:
        return _tables(self.q)[1][a][b]

    def value_at(self, x: int, coefficients: Sequence[int]) -> int:
        """The value of a polynomial whose constant term comes first."""
        return reduce(lambda total, c: self.plus(self.times(total, x), c), coefficients[::-1], 0)

    def modulus(self) -> str:
        """The minimal polynomial of the letter."""
        monic = ([*lower, 1] for lower in digits(self.q))
        found = next(row for row in monic if not self.value_at(self.root, row))
        terms = (f"{c}x^{i}" for i, c in reversed([*enumerate(found)]) if c)
        return re.sub(r"x\^0|\^1|1(?=x\^[1-9])", "", " + ".join(terms))

    def __call__(self, entry: str) -> int:
        if entry not in self._seen:
            value = integer(entry)
            self._seen[entry] = self._sum(entry) if value is None else self._integer(value)
        return self._seen[entry]

    def _integer(self, value: int) -> int:
        if not -self.p < value < self.q:
            raise self._outside(value)
        if self.program and value >= self.p:
            said = f"Magma, GAP and Sage reduce it modulo {self.p}. Write powers of w, or bare rows"
            raise InputError(f"{value} is ambiguous in GF({self.q}): {said}.")
        if value < self.p or self.root == self.p:
            return value % self.p if value < 0 else value
        return self.value_at(self.root, digits(self.q)[value])

    def _sum(self, entry: str) -> int:
        if not (terms := _terms(entry)):
            raise InputError(f"{quoted(entry)} is not an element of GF({self.q}).")
        factors = [int(term["factor"] or term["constant"] or 1) for term in terms]
        if max(factors) >= self.p:
            raise InputError(f"the coefficients of {quoted(entry)} must be less than {self.p}.")
        signed = (int(f"{t['sign']}{c}") % self.p for t, c in zip(terms, factors, strict=True))
        return reduce(self.plus, map(self.times, signed, (self._monomial(t, entry) for t in terms)))

    def _monomial(self, term: re.Match[str], entry: str) -> int:
        if term["constant"]:
            return 1
        exponent = int(term["power"] or term["square"] or 1)
        if letter := term["letter"]:
            if self.q == self.p:
                raise self._outside(quoted(entry))
            self.letter = self.letter or letter
            if letter != self.letter:
                raise InputError(f"both {self.letter} and {letter} occur. Use one generator.")
            if term["bar"] and self.q != 4:
                raise InputError(f"a bar, as in {quoted(entry)}, is read only over GF(4).")
            exponent *= powers(self.q).index(self.root) * (2 if term["bar"] else 1)
            return powers(self.q)[exponent % (self.q - 1)]
        order = int(term["order"] or self.p) ** int(term["subfield"] or term["degree"] or 1)
        if not any(order**m == self.q for m in range(1, 7)):
            raise InputError(f"{quoted(entry)} belongs to GF({order}), not to GF({self.q}).")
        # Conway polynomials are chosen so that this power generates the subfield in the same way.
        return powers(self.q)[exponent * ((self.q - 1) // (order - 1)) % (self.q - 1)]

    def _outside(self, entry: object) -> InputError:
        return InputError(f"{entry} is not in GF({self.q}), whose elements are 0 to {self.q - 1}.")


@cache
def _tables(q: int) -> list[list[list[int]]]:
    """Sums and products. A prime field does without galois, which is slow to import."""
    if is_prime(q):
        return [[[op(a, b) % q for b in range(q)] for a in range(q)] for op in (add, mul)]
    from .._algebra.fields import field

    return [field(q).add.tolist(), field(q).mul.tolist()]


@cache
def digits(q: int) -> list[list[int]]:
    """The coefficients of each element, from the constant term up."""
    p = characteristic(q)
    return [[n // p**i % p for i in range(6) if p**i < q] for n in range(q)]


@cache
def powers(q: int) -> tuple[int, ...]:
    """1, w, w^2, ... for the least generator w, which GAP calls Z(q)."""
    lists = (tuple(accumulate([w] * (q - 2), Elements(q).times, initial=1)) for w in range(1, q))
    return next(found for found in lists if len(set(found)) == q - 1)


def _terms(entry: str) -> list[re.Match[str]]:
    """The terms of a sum, or none if it is not one. 12-14 is not."""
    terms, place = list[re.Match[str]](), 0
    while place < len(entry):
        if len(terms) > 64 or not (term := _TERM.match(entry, place)):
            return []
        terms.append(term)
        place = term.end()
    return terms if sum(bool(term["constant"]) for term in terms) < 2 else []


def is_element(entry: str) -> bool:
    """Whether the text is an element of some field."""
    return entry == "." or integer(entry) is not None or bool(_terms(entry))


def plain_symbols(text: str) -> str:
    r"""One spelling of dashes, powers, Greek letters and bars: \omega^{2} becomes ω^2."""
    if not text.isascii():
        text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda m: "^" + m[0].translate(_SUPERSCRIPTS), text)
        text = plain_dashes(text)
    for name, letter in _GREEK.items():
        if name in text:
            text = text.replace("\\" + name, letter)
            text = _NAMED.sub(lambda m: _GREEK[m[1]], text) if name in text else text
    if "bar" in text or "overline" in text or "\u0305" in text:
        text = _BARRED.sub("\\1\\2\\3\u0304", text)
    text = text.replace("**", "^")
    return re.sub(r"\^ ?[{(](-?\d+)[})]", r"^\1", text) if "^" in text else text


def split_entries(line: str) -> list[str]:
    """The entries between separators. `a + 1` and `a - 1` are one entry, and `a -1` is two."""
    if len(line) > MAX_ENTRIES and sum(map(line.count, ",;&")) > MAX_ENTRIES:
        check_entries(MAX_ENTRIES + 1)
    if '"' in line or "'" in line:
        line = re.sub(r"""["']|^\s*=(?=")|(?<=[,;\t])=(?=")""", "", line)
    words = line.split(None, 3 * MAX_ENTRIES)
    check_entries(len(words) // 3 + 1)
    text = plain_symbols(" ".join(words)).strip(" ,;")
    for sign in "*^":
        text = text.replace(f" {sign}", sign).replace(f"{sign} ", sign)
    for sign in "+-":
        text = text.replace(f" {sign} ", sign).replace(f"{sign} ", sign)
    if " +" in text:
        text = re.sub(r"(?<=[a-z)]) \+|(?<=\d) \+(?=[a-zZ])", "+", text)
    text = text.replace(";", ",")
    if ",," in text or ", ," in text:
        raise InputError("an entry between two separators is empty.")
    return text.replace(",", " ").replace("|", " ").replace("&", " ").split(None, MAX_ENTRIES)


def spelled_out(block: str) -> list[str] | None:
    """The entries of a block without separators, such as 1011 or 1ww^2. None if it is no block."""
    if block.isascii() and block.isdecimal():
        return list(block)
    if not _PACKED_ROW.fullmatch(block) or "a-" in block or "w-" in block:
        return None
    return _PACKED.findall(block)


def unpacked(entries: list[str], q: int) -> list[str]:
    """Spell out a row without separators, such as 1011 or the blocks 1000 011."""
    if q > 10 or (len(entries) > 1 and any(len(entry) < 3 for entry in entries)):
        return entries
    check_entries(sum(map(len, entries)) // 2)
    blocks = [spelled_out(entry) or [] for entry in entries]
    return [entry for block in blocks for entry in block] if all(blocks) else entries


def parse_elements(text: str, q: int) -> tuple[int, ...]:
    """A list of elements of GF(q), as the integers of galois.

    >>> parse_elements("0, 1, -1", 3), parse_elements("[w w^2 w + 1]", 4)
    ((0, 1, 2), (2, 3, 3))
    """
    text = re.sub(r"(?s)^\[(.*)\]$|^\((.*)\)$", r"\1\2", text.strip())
    values = Elements(q).row(unpacked(split_entries(text), q))
    if not values:
        raise InputError("the list has no field element.")
    return tuple(values)
