"""How a check says that a file is wrong."""

import json
from typing import Any

Record = dict[str, Any]


class Fault(Exception):
    """A statement in a file is false. The message says which."""


def require(holds: object, reason: str) -> None:
    if not holds:
        raise Fault(reason)


def same(what: str, found: object, due: object) -> None:
    if found != due:
        raise Fault(f"{what} is {_short(found)}, but should be {_short(due)}")


def _short(value: object) -> str:
    text = json.dumps(value, default=str)
    return text if len(text) <= 90 else text[:87] + "..."


def whole(value: Any, what: str, least: int = 0, most: int = 2**62) -> int:
    """Refuses what Python would quietly take for an index, such as -1 or true."""
    if type(value) is not int or not least <= value <= most:
        raise Fault(f"{what} cannot be {_short(value)}")
    return value


def below(values: Any, end: int, what: str) -> list[int]:
    """A list of coordinates or of field elements."""
    if not isinstance(values, list) or not all(type(v) is int and 0 <= v < end for v in values):
        raise Fault(f"{what} must list whole numbers from 0 to {end - 1}")
    return values
