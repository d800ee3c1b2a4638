"""The public way to the checker: it reads files as people save them, and raises duadic's errors."""

import json
import sys
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from functools import partial
from typing import Any

from . import _checker
from ._errors import InputError
from ._files import FORMAT, Place
from ._formats.text import read_text


@dataclass(frozen=True)
class Verification:
    """What the checker found. It has proved that the distance lies from `lower` to `upper`."""

    status: str
    """`holds`, `false`, or `unfinished` if a limit stopped it."""
    lower: int
    upper: int
    message: str
    word: tuple[int, ...] | None = field(repr=False)
    """A codeword lighter than the bound, if it met one."""
    words: int = field(repr=False)
    """How many words it listed."""
    recomputed: int = field(default=0, repr=False)
    """How many levels this call searched from start to end."""
    from_state: int = field(default=0, repr=False)
    """How many it took on trust from the state file, wholly or in part."""

    @property
    def holds(self) -> bool:
        return self.status == "holds"

    def __bool__(self) -> bool:
        return self.holds

    def record(self) -> dict[str, Any]:
        return asdict(self)


def verify(
    certificate: Place | Mapping[str, Any],
    *,
    at_least: int | None = None,
    threads: int = 1,
    memory_mb: int = 2048,
    time_limit: float | None = None,
    state: Place | None = None,
    progress: bool = False,
) -> Verification:
    """Recompute a certificate, or its file, with a program that shares nothing with the engine.

    `at_least` verifies a weaker bound, with fewer levels. With a `state` file, a second call goes
    on where the first stopped. `progress` writes to standard error.
    """
    given = isinstance(certificate, Mapping)
    name = "the certificate" if given else str(certificate)
    content = dict(certificate) if isinstance(certificate, Mapping) else _read(certificate)
    if type(version := content.get("format")) is int and version > FORMAT:
        raise InputError(
            f"{name} has format {version}, and this duadic reads up to {FORMAT}. Upgrade duadic."
        )
    try:
        found = _checker.verify(
            content,
            at_least=at_least,
            threads=threads,
            memory_mb=memory_mb,
            time_limit=time_limit,
            state=state,
            progress=partial(print, file=sys.stderr, flush=True) if progress else None,
        )
    except _checker.BadCertificate as error:
        raise InputError(f"cannot verify {name}: {error}.") from None
    return Verification(
        found.status,
        found.lower,
        found.upper,
        found.message,
        found.word,
        found.words,
        found.recomputed,
        found.from_state,
    )


def _read(path: Place) -> dict[str, Any]:
    text = read_text(path)
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        content, reason = None, f"it is not JSON ({error})"
    else:
        reason = "it has no generator matrix"
    if not isinstance(content, dict) or "generator" not in content:
        raise InputError(
            f"{path} is no certificate: {reason}. `duadic distance --proof` writes one."
        )
    return content
