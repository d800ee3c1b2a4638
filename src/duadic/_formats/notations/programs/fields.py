"""The part of a program that declares a field and names its elements."""

import re

from ...._errors import InputError
from ...._limits import is_prime
from ...draft import TITLE, Draft, Relation, Row
from .values import Answer, Data, Field, Formula, NotFollowed, Options, Power, Value

_MATLAB_POLYNOMIALS = {1: 3, 2: 7, 3: 11, 4: 19, 5: 37, 6: 67}
_GENERATORS = ("0", "1", "gen", "primitiveelement", "primitiveroot", "multiplicativegenerator")
_RESIDUE_RINGS = ("integers", "integerring", "integermodring", "residueclassring", "zmod", "zmodnz")
_NAMED_POWER = re.compile(r"(?<![^\W\d])(?<![.\\$])([^\W\d]\w*+(?:\.1)?+)(?!\()(?:\^(-?\d{1,9}))?")
_HARMLESS_OPTIONS = {"name", "names", "repr", "impl", "compile", "display", "verify"}


class FieldWords:
    def __init__(self, draft: Draft, own: bool) -> None:
        self.draft, self.line = draft, 0  # of the matrix at hand, or else of the next
        self.names: dict[str, Value] = {}
        self._own = own  # the user names the field's polynomial

    def cannot(self, step: str) -> NotFollowed:
        advice = "Print the generator matrix and save that, or see --lines and --systematic"
        return NotFollowed(f"line {self.line}: duadic cannot follow {step}. {advice}.")

    def value_of(self, name: str) -> Value:
        value = self.names.get(name, Formula(name.lower() if name in ("True", "False") else name))
        self.draft = value.draft if isinstance(value, Data) else self.draft
        return value

    def text_of(self, name: str) -> str:
        value = self.names.get(name)
        return f"({value.text[:500]})" if isinstance(value, Formula) and value.text[1:] else name

    def use(self, value: Value, residues: bool = False) -> None:
        """The matrix is over this field. With `residues`, its integers are taken modulo p."""
        self.draft.program |= residues
        if isinstance(value, Field):
            self.draft.state_field(value.q, f"line {self.line}")
            self.draft.relations += filter(None, [value.modulus])

    def generator(self, of: Value) -> Value:
        if not isinstance(of, Field):
            return Answer() if isinstance(of, Answer) else Formula("x")
        return Power("1" if is_prime(of.q) else "w" if of.modulus or self._own else f"Z({of.q})")

    def resolved(self, rows: list[Row]) -> list[Row]:
        """The rows, with the values of the names that the program has given to elements."""
        entries = set[str]().union(*(row.entries for row in rows))
        self.draft.program |= any("Z(" in entry for entry in entries)
        spelled = {x: _NAMED_POWER.sub(self._spelled, x[:1000]) + x[1000:] for x in entries}
        return [Row(line, list(map(spelled.__getitem__, entries))) for line, entries in rows]

    def _spelled(self, found: re.Match[str]) -> str:
        name, power = found[1].removesuffix(".1"), int(found[2] or 1)
        value = self.names.get(name)
        if isinstance(value, Field) and name != found[1]:
            value = self.generator(value)
        if isinstance(value, Power):
            return "1" if value.base == "1" else f"{value.base}^{value.exponent * power}"
        if isinstance(value, int) and not found[2] and found[0] == found.string:
            return str(value)
        if value is not None:
            raise InputError(str(self.cannot(f"{name} as a field element")))
        return found[0]

    def arithmetic(self, left: Value, operator: str, right: Value) -> Value:
        if isinstance(left, int) and isinstance(right, int) and max(abs(left), abs(right)) < 2**20:
            results = {"+": left + right, "-": left - right, "*": left * right}
            return left**right if operator == "^" and 0 <= right < 32 else results.get(operator, "")
        if isinstance(left, Power) and isinstance(right, int) and operator == "^":
            return Power(left.base, left.exponent * right) if abs(left[1]) < 2**30 else Answer()
        if operator == "*" and {type(left), type(right)} == {int, Power} and 0 in (left, right):
            return 0
        if {type(left), type(right)} <= {int, Formula} and operator in "+-*^":
            return Formula("...")  # the parser knows its text
        steps = [side.step for side in (left, right) if isinstance(side, Answer)]
        return Answer(max(steps, default=""))

    def residues(self, modulus: int) -> Field:
        if not is_prime(modulus):
            raise InputError(f"line {self.line}: the integers modulo {modulus} are no field.")
        return Field(modulus)

    def field_word(self, word: str, arguments: list[Value], options: Options) -> Value | None:
        """The value of a function about fields. None if this is no such function."""
        first = arguments[0] if arguments else options.get("order")
        if word in ("gf", "finitefield", "galoisfield", "ext", "extension"):
            base = first.q if isinstance(first, Field) else first
            if isinstance(base, Formula) and len(arguments) == 1 and not options:
                return Formula("F")  # GF(q), for a q that the caller gives
            return self._field(base, arguments[1:], options)
        if word in _RESIDUE_RINGS:
            return self.residues(first) if isinstance(first, int) else Formula("Z")
        if word == "z" and isinstance(first, int) and len(arguments) == 1:
            return Power(f"Z({first})")
        if word in ("one", "zero") and len(arguments) == 1:
            self.use(first or 0)
            return Power("1") if word == "one" else 0
        if word in ("polynomialring", "polygen", "indeterminate", "var", "x"):
            return Formula("x")
        if word in _GENERATORS and first is not None:
            if isinstance(first, Formula):  # a polynomial ring, or a field that is not declared
                return Formula("x") if first.text == "x" else Power("w")
            if word in _GENERATORS[3:] and isinstance(first, Field):
                return Answer(word) if first.modulus else Power(f"Z({first.q})")
            return self.generator(first)
        return None

    def array_field(self, name: str, others: list[Value], options: Options) -> Value:
        """The field of galois's GF([...], order=q), or of MATLAB's gf([...], m, polynomial)."""
        if name != "gf" and not others:
            return self._field(options["order"], [], options) if options else Formula("F")
        degree, *own = others or [1]
        if not isinstance(degree, int) or not 0 < degree < 7 or own[1:] or options or name != "gf":
            raise self.cannot(name)
        return self._field(2**degree, [], {"modulus": [*own, _MATLAB_POLYNOMIALS[degree]][0]})

    def _field(self, order: Value | None, others: list[Value], options: Options) -> Field:
        place = f"line {self.line}"
        degree = others[0] if others and isinstance(others[0], int) else options.get("degree", 1)
        others = others[1:] if others and isinstance(others[0], int) else others
        moduli = [value for value in others if not (isinstance(value, str) and "^" not in value)]
        moduli += [options[key] for key in ("modulus", "irreducible_poly") if key in options]
        texts = [str(getattr(value, "text", value)) for value in moduli if value != "conway"]
        known = {"order", "degree", "modulus", "irreducible_poly", *_HARMLESS_OPTIONS}
        if not (isinstance(order, int) and isinstance(degree, int) and 0 < degree < 10):
            raise NotFollowed(f"{place}: the order of the field is unknown. Give it as a number.")
        texts = ["an option of the field"] if set(options) - known or texts[1:] else texts
        q, modulus = order**degree, Relation(place, texts[0]) if texts else None
        powers = re.findall(r"\^ ?(\d{1,2})\b", "".join(texts))
        q = q ** max(map(int, powers)) if powers and is_prime(q) else q
        self.draft.relations += filter(None, [modulus])
        self.draft.state_field(q, place, TITLE)
        return Field(q, modulus)
