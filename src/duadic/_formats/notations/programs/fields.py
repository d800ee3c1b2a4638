"""The part of a program that declares a field and names its elements."""

import re

from ...._errors import InputError
from ...._limits import characteristic
from ...draft import Draft, Relation, Row, Voice
from ...text import at
from .values import Answer, Field, Formula, Power, Value

_MATLAB_POLYNOMIALS = {1: 3, 2: 7, 3: 11, 4: 19, 5: 37, 6: 67}
_GENERATORS = ("0", "1", "gen", "primitiveelement", "primitiveroot", "multiplicativegenerator")
_NAMED_POWER = re.compile(r"(?<![^\W\d])(?<![.\\$])([^\W\d]\w*+(?:\.1)?+)(?!\()(?:\^(-?\d{1,9}))?")
_HARMLESS_OPTIONS = {"name", "names", "repr", "impl", "compile", "display", "verify"}


class FieldWords:
    def __init__(self, draft: Draft, line: int) -> None:
        self.draft, self.line = draft, line
        self.names: dict[str, Value] = {}

    def cannot(self, step: str) -> InputError:
        return InputError(
            f"line {self.line}: duadic reads a matrix and runs no program, so it cannot "
            f"apply {step}. Print the generator matrix, and save that."
        )

    def value_of(self, name: str) -> Value:
        return self.names.get(name, Formula(name.lower() if name in ("True", "False") else name))

    def use(self, value: Value) -> None:
        """The matrix is over this field."""
        if isinstance(value, Field):
            self.draft.state_field(value.q, f"line {self.line}")

    def scale_by(self, scalar: Value) -> None:
        """A multiple spans the same code, if the scalar lies in its field."""
        if isinstance(scalar, Power) and scalar.base.startswith("Z("):
            self.draft.equalities.append((f"line {self.line}", scalar.base, scalar.base))

    def generator(self, of: Value) -> Value:
        if not isinstance(of, Field):
            return Answer() if isinstance(of, Answer) else Formula("x")
        with at(f"line {self.line}"):
            prime = characteristic(of.q) == of.q
        return Power("1" if prime else "w" if of.own else f"Z({of.q})")

    def resolved(self, rows: list[Row]) -> list[Row]:
        """The rows, with the values of the names that the program has given to elements."""
        if not self.names:
            return rows
        spelled: dict[str, str] = {}
        for row in rows:
            for entry in set(row.entries).difference(spelled):
                spelled[entry] = (
                    _NAMED_POWER.sub(self._spelled, entry) if len(entry) < 1000 else entry
                )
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
            raise InputError(
                f"line {self.line}: {name} is no field element that duadic can follow."
            )
        return found[0]

    def arithmetic(self, left: Value, operator: str, right: Value) -> Value:
        if isinstance(left, int) and isinstance(right, int) and max(abs(left), abs(right)) < 2**20:
            results = {"+": left + right, "-": left - right, "*": left * right}
            if operator == "^" and 0 <= right < 32:
                return left**right
            return results.get(operator, Answer())
        if isinstance(left, Power) and isinstance(right, int) and operator == "^":
            return (
                Power(left.base, left.exponent * right) if abs(left.exponent) < 2**30 else Answer()
            )
        if operator == "*" and {type(left), type(right)} == {int, Power} and 0 in (left, right):
            return 0
        texts = [
            str(it) if isinstance(it, int) else getattr(it, "text", "") for it in (left, right)
        ]
        if all(texts) and operator in "+-*^" and len("".join(texts)) < 500:
            bare = operator == "+" or (operator == "^" and texts[0].isalpha())
            first, second = (text if bare or text.isalnum() else f"({text})" for text in texts)
            return Formula(f"{texts[0] if operator == '-' else first}{operator}{second}")
        steps = [it.step for it in (left, right) if isinstance(it, Answer)]
        return Answer(max(steps, default=""))

    def residues(self, modulus: int) -> Field:
        if not 1 < modulus < 10**4 or any(modulus % d == 0 for d in range(2, modulus)):
            raise InputError(f"line {self.line}: the integers modulo {modulus} are no field.")
        return Field(modulus)

    def field_word(
        self, name: str, word: str, arguments: list[Value], options: dict[str, Value]
    ) -> Value | None:
        """The value of a function about fields. None if this is no such function."""
        first = arguments[0] if arguments else options.get("order")
        if word in ("gf", "finitefield", "galoisfield", "ext", "extension"):
            base = first.q if isinstance(first, Field) else first
            if isinstance(base, Formula) and len(arguments) == 1 and not options:
                return Formula("F")  # GF(q), for a q that the caller gives
            return self._field(base, arguments[1:], options)
        if word in ("integers", "zmod", "integermodring", "zmodnz"):
            return self.residues(first) if isinstance(first, int) else Formula("Z")
        if name == "Z" and isinstance(first, int) and len(arguments) == 1:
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
                if first.own:
                    raise self.cannot(f"{name} to a field with its own polynomial")
                return Power(f"Z({first.q})")
            return self.generator(first)
        return None

    def array_field(self, name: str, others: list[Value], options: dict[str, Value]) -> Value:
        """The field of galois's GF([...], order=q), or of MATLAB's gf([...], m, polynomial)."""
        if name != "gf":
            if others:
                raise self.cannot(name)
            return self._field(options["order"], [], options) if options else Formula("F")
        degree, *own = others or [1]
        if not isinstance(degree, int) or degree not in _MATLAB_POLYNOMIALS or own[1:] or options:
            raise self.cannot(name)
        return self._field(
            2**degree, [], {"modulus": own[0] if own else _MATLAB_POLYNOMIALS[degree]}
        )

    def _field(self, order: Value | None, others: list[Value], options: dict[str, Value]) -> Field:
        place = f"line {self.line}"
        degree = others[0] if others and isinstance(others[0], int) else options.get("degree", 1)
        others = others[1:] if others and isinstance(others[0], int) else others
        moduli = [it for it in others if not (isinstance(it, str) and "^" not in it)]
        moduli += [options[key] for key in ("modulus", "irreducible_poly") if key in options]
        moduli = [it for it in moduli if it != "conway"]
        known = {"order", "degree", "modulus", "irreducible_poly", *_HARMLESS_OPTIONS}
        if not (isinstance(order, int) and isinstance(degree, int) and 0 < degree < 10):
            raise InputError(f"{place}: the order of the field is unknown. Give it as a number.")
        if set(options) - known or len(moduli) > 1:
            raise self.cannot("these options of the field")
        q = order**degree
        if moduli:
            with at(place):
                p = characteristic(q)
            text = _polynomial(moduli[0], p)
            if not (powers := re.findall(r"\^(\d{1,2})\b", text)):
                raise self.cannot("the field's own polynomial")
            q = p ** max(map(int, powers)) if q == p else q
            self.draft.relations.append(Relation(place, text, firm=True))
        self.draft.state_field(q, place, Voice.TITLE)
        return Field(q, own=bool(moduli))


def _polynomial(value: Value, p: int) -> str:
    if isinstance(value, int):  # its digits are its coefficients
        return "+".join(f"{value // p**i % p}*x^{i}" for i in range(32) if p**i <= value)
    return value.text if isinstance(value, Formula) else value if isinstance(value, str) else ""
