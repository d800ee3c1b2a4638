"""From a claims file to checked claims, or to one message that names the line and the cause."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from typing import Any

import yaml
from jsonschema import Draft202012Validator
from jsonschema.exceptions import best_match

from ..._errors import InputError
from ..._files import Place
from ..._formats.text import quoted
from ..._home import HOME
from ..._limits import characteristic, check_length, check_modulus
from ..._study.document import Route, line_of, read_config

STORED_CENSUS = HOME / "results/reference/census.json"

Values = dict[str, Any]


@dataclass(frozen=True)
class Reading:
    """One way to read a claim: what its check is given, and what it should find."""

    statement: str
    given: Values
    expected: Values


@dataclass(frozen=True)
class Claim:
    number: int
    id: str
    place: str
    batch: str
    check: str
    printed: Reading
    corrected: Reading | None
    external: str
    own: bool
    """It is the file's writer who claims this, and not the source that the file checks."""
    named: dict[str, Values]
    """The definitions of the splittings and codes that it speaks of."""


@dataclass(frozen=True)
class Claims:
    splittings: dict[str, Values]
    codes: dict[str, Values]
    claims: tuple[Claim, ...]
    examples: frozenset[str]


def claim_batches(path: Place) -> list[str]:
    """The names of the batches, in their order in the file. The whole file is checked."""
    return list(dict.fromkeys(claim.batch for claim in read_claims(path).claims))


def named_entries(path: Place) -> set[tuple[int, int, int]]:
    """The q, length and dimension of each code that the file names."""
    claims, found = read_claims(path), set()
    for code in claims.codes.values():
        n = len(code.get("first_row") or ()) or claims.splittings[code["splitting"]]["n"]
        dimension = n + bool(code.get("border"))
        found.add((code["field"], 2 * dimension, dimension))
    return found


def read_claims(path: Place) -> Claims:
    content = read_config(path)
    try:
        return _claims(content)
    except _Mistake as mistake:
        route, cause = mistake.args
        line = line_of(path, route)
        raise InputError(f"{path}{f', line {line}' if line else ''}: {cause}") from None


class _Mistake(Exception):
    """The route to a wrong value, and the cause."""


def _claims(content: Values) -> Claims:
    _validate(content, _schema(), [])
    names = {"splitting": content.get("splittings", {}), "code": content.get("codes", {})}
    for kind, check in (("splitting", _check_splitting), ("code", _check_code)):
        for name, entry in names[kind].items():
            _check_given(entry, names, [f"{kind}s", name])
            try:
                check(entry)
            except InputError as error:
                raise _Mistake([f"{kind}s", name], f"{name}: {error}") from None
    claims: dict[str, Claim] = {}
    for number, entry in enumerate(content["claims"]):
        if entry["id"] in claims:
            raise _Mistake(["claims", number], f"two claims have the id {entry['id']}.")
        claims[entry["id"]] = _claim(number, entry, names)
    examples = _examples(content.get("examples"), claims.values())
    return Claims(names["splitting"], names["code"], tuple(claims.values()), examples)


def _examples(listed: list[str] | None, claims: Collection[Claim]) -> frozenset[str]:
    if listed is None:
        return frozenset(claim.place for claim in claims if any(claim.named.values()))
    places = {claim.place for claim in claims}
    for number, place in enumerate(map(_one_line, listed)):
        if place not in places:
            raise _Mistake(["examples", number], f"no claim has the place {place}.")
    return frozenset(map(_one_line, listed))


def _claim(number: int, entry: Values, names: dict[str, Values]) -> Claim:
    def reading(values: Values, route: Route) -> Reading:
        _validate(values, _schema()["$defs"]["checks"][entry["check"]], route)
        _check_given(values["with"], names, [*route, "with"])
        return Reading(_one_line(values["statement"]), values["with"], values["expect"])

    route: Route = ["claims", number]
    printed = reading(entry, route)
    corrected = entry.get("reading") and reading(entry | entry["reading"], [*route, "reading"])
    place, external = _one_line(entry["place"]), _one_line(entry.get("external", ""))
    batch, own = entry.get("batch", "other"), entry.get("own", False)
    named = _named([it.given for it in (printed, corrected) if it], names)
    how = entry["check"], printed, corrected, external
    return Claim(number, entry["id"], place, batch, *how, own, named)


def _named(givens: list[Values], names: dict[str, Values]) -> dict[str, Values]:
    used = (it[key] for it in givens for key in ("code", "other") if key in it)
    codes = {name: names["code"][name] for name in used}
    used = (it["splitting"] for it in (*givens, *codes.values()) if "splitting" in it)
    return {"splittings": {name: names["splitting"][name] for name in used}, "codes": codes}


def _check_given(given: Values, names: dict[str, Values], route: Route) -> None:
    for key, kind in (("splitting", "splitting"), ("code", "code"), ("other", "code")):
        if key in given and given[key] not in names[kind]:
            raise _Mistake([*route, key], f"{given[key]} is not defined under {kind}s.")
    for q in [*given.get("fields", []), given.get("field", 2)]:
        try:
            characteristic(q)
        except InputError as error:
            raise _Mistake(route, str(error)) from None


def _check_splitting(entry: Values) -> None:
    check_modulus(n := entry["n"])
    if entry["s1"] == "residues":
        if any(n % divisor == 0 for divisor in range(2, n)):
            raise InputError(f"the quadratic residues split only a prime, and {n} is none.")
    elif max(entry["s1"]) >= n:
        raise InputError(f"S1 must hold numbers from 1 to {n - 1}.")
    elif len(set(entry["s1"])) < len(entry["s1"]):
        raise InputError("S1 holds a number twice.")


def _check_code(entry: Values) -> None:
    if sorted(entry.keys() - {"field", "border"}) not in (["first_row"], ["rst", "splitting"]):
        raise InputError("a code needs either first_row, or splitting and rst.")
    check_length(2 * (len(entry.get("first_row", ())) + ("border" in entry)))
    largest = max(max(entry.get(key, [0])) for key in ("first_row", "rst", "border"))
    if largest >= entry["field"]:
        raise InputError(f"{largest} is not in GF({entry['field']}).")


def _validate(values: Values, schema: Values, route: Route) -> None:
    validator = Draft202012Validator(schema | {"$defs": _schema()["$defs"]})
    # A misspelt key is also a missing one, and the misspelling is the better message.
    errors = list(validator.iter_errors(values))
    for error in errors:
        if error.validator == "additionalProperties":
            keys = list(error.schema["properties"])
            wrong = next(key for key in error.instance if key not in keys)
            cause = f"unknown key {wrong}. The keys here are {', '.join(keys)}."
            raise _Mistake([*route, *error.absolute_path, wrong], cause)
    if errors:
        error = best_match(errors)
        value = repr(error.instance)
        cause = (
            error.message.replace(value, quoted(error.instance))
            if len(value) > 80
            else error.message
        )
        raise _Mistake([*route, *error.absolute_path], f"{cause}.")


def _one_line(text: str) -> str:
    return " ".join(text.split())


@cache
def _schema() -> Values:
    return yaml.safe_load((HOME / "workflow/schemas/claims.schema.yaml").read_bytes())
