"""A config's values in the types that the schema wants, and errors that name their place."""

import re
from contextlib import AbstractContextManager, suppress
from difflib import get_close_matches
from math import isfinite
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator, ValidationError

from .._errors import InputError
from .._formats.text import at, plain_dashes, quoted
from .document import Route, line_of, plain_key, read_config

TRUTH = {"true": True, "yes": True, "on": True, "1": True}
TRUTH |= {"false": False, "no": False, "off": False, "0": False}
_KINDS = {
    "integer": "a whole number",
    "number": "a number",
    "boolean": "true or false",
    "string": "text",
    "array": "a list",
    "object": "keys with values",
    "null": "none",
}
_SYNONYMS = {"q": "field", "n": "lengths", "name": "study", "path": "file", "cores": "threads"}


class Settings:
    """The checked values of a config. Snakemake's `--config` delivers many of them as text."""

    def __init__(self, config: dict[str, Any], home: Path, source: Path | None) -> None:
        self.home, self.source = home, source
        schema = home / "workflow" / "schemas" / "config.schema.yaml"
        self._schema = yaml.safe_load(schema.read_bytes())
        self._given = self._typed(config, self._schema)
        errors = Draft202012Validator(self._schema).iter_errors(self._given)
        # A misspelt key is also a missing one, and the misspelling is the better message.
        if error := min(errors, key=lambda e: e.validator != "additionalProperties", default=None):
            route, message = _explained(error)
            raise InputError(f"{self._place(route)}: {message}")
        keys = self._schema["properties"]
        self._values = {key: keys[key].get("default") for key in keys} | self._given

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def at(self, *route: str | int) -> AbstractContextManager[None]:
        """Put the value's file, line and key before any error raised inside."""
        return at(_Deferred(self, route))

    def find(self, name: str) -> Path:
        """A file beside the config, or else in the current folder, or else a shipped one."""
        folders = [*([self.source.parent] if self.source else []), Path.cwd(), self.home]
        for spelling in (name, name.replace("\\", "/")):
            for folder in folders:
                with suppress(OSError, RuntimeError):
                    if (path := folder / Path(spelling).expanduser()).is_file():
                        return path.absolute()
        raise InputError(f"there is no file {name}, beside the config or in the current folder.")

    def _place(self, route: Route) -> str:
        keys = [step for step in route if isinstance(step, str)]
        if self.source is None or not route:
            return ", ".join([str(self.source or "config"), *keys[-1:]])
        with suppress(InputError):
            written = self._typed(read_config(self.source), self._schema)
            if written.get(route[0]) != self._given.get(route[0]):
                return f"--config {route[0]}"
            if line := line_of(self.source, route):
                return f"{self.source}, line {line} ({keys[-1]})"
        return f"{self.source} ({keys[-1]})"

    def _typed(self, value: Any, schema: dict[str, Any]) -> Any:
        """The value in the schema's type where it has a plain reading, and otherwise as it was."""
        if "$ref" in schema:
            schema = self._schema["$defs"][schema["$ref"].rpartition("/")[2]]
        kinds = _listed(schema.get("type", []))
        if isinstance(value, dict) and "object" in kinds:
            keys, given = schema["properties"], {plain_key(k): v for k, v in value.items()}
            # A key without a value is as good as absent.
            return {
                key: self._typed(item, keys.get(key, {}))
                for key, item in given.items()
                if item is not None or key not in keys
            }
        if "array" in kinds:
            return [self._typed(item, schema["items"]) for item in _items(value, schema["items"])]
        return _scalar(value, kinds)


class _Deferred:
    """A place that is looked up only if an error needs it."""

    def __init__(self, settings: Settings, route: Route) -> None:
        self.settings, self.route = settings, route

    def __str__(self) -> str:
        return self.settings._place(self.route)


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value]


def _items(value: Any, schema: dict[str, Any]) -> list[Any]:
    kinds = _listed(schema["type"])
    if isinstance(value, str) and "integer" in kinds:
        return re.split(r"\s*[,;]\s*", value.strip("[]{}() ,"))
    if isinstance(value, str) and kinds != ["string"] and value.startswith(("[", "{")):
        with suppress(yaml.YAMLError):
            value = yaml.load(value, yaml.BaseLoader)
    items = _listed(value)
    if "array" in kinds and items and all(str(item).isdecimal() for item in items):
        return [items]  # one splitting, without the list around it
    return items


def _scalar(value: Any, kinds: list[str]) -> Any:
    if value is None or isinstance(value, dict | list | tuple):
        return value
    text = str(value).strip()
    if "null" in kinds and text.casefold() in ("", "none", "null", "~"):
        return None
    if "boolean" in kinds:
        return TRUTH.get(text.casefold(), value)
    if "integer" in kinds and "string" in kinds:
        return int(text) if re.fullmatch(r"0|-?[1-9][0-9]{0,8}", text) else text
    if "integer" in kinds or "number" in kinds:
        with suppress(ValueError):
            if isfinite(number := float(plain_dashes(text))):
                return int(number) if number.is_integer() else number
        return text
    return text if "string" in kinds else value


def _explained(error: ValidationError) -> tuple[Route, str]:
    route = list(error.absolute_path)
    value: Any = error.instance
    rule: Any = error.validator_value
    match error.validator:
        case "additionalProperties":
            keys = list(error.schema["properties"])  # type: ignore[index]
            wrong = next(key for key in value if key not in keys)
            close = get_close_matches(_SYNONYMS.get(wrong, wrong), keys, n=1)
            hint = f"Did you mean {close[0]}?" if close else f"The keys are {', '.join(keys)}."
            return [*route, wrong], f"unknown key {quoted(wrong)}. {hint}"
        case "required":
            return route, f"the key {next(key for key in rule if key not in value)} is missing."
        case "type":
            wanted = " or ".join(_KINDS[kind] for kind in _listed(rule))
            return route, f"{quoted(value)} is not {wanted}."
        case "minimum":
            return route, f"{value} is too small: the least is {rule}."
        case "maximum":
            return route, f"{value} is too large: the limit is {rule:,}."
        case _:
            return route, "the value is empty."
