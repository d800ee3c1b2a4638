"""What is known at one entry: the snapshot's bounds, and the best that our certificates give."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .._certificates.certificate import Certificate
from .._certificates.reader import Reader
from .._certificates.receipts import Receipts
from .._errors import InputError
from .._home import HOME
from .._limits import characteristic, check_length
from .propagation import ParentCode
from .snapshot import look_up

REFERENCE = HOME / "results/reference"


@dataclass(frozen=True)
class Bounds:
    """Bounds on the best distance of a linear code with these parameters."""

    q: int
    length: int
    dimension: int
    listed: int | None
    """The lower bound in the snapshot of codetables.de, if it has the entry."""
    upper: int
    verified: int | None = None
    """The best lower bound that a stored, verified certificate gives."""
    code: str | None = None
    steps: str | None = None
    """What leads here from that certificate's code."""
    certificate: str | None = None
    """Its file."""


def bounds(q: int, length: int, dimension: int) -> Bounds:
    """Look up the best distance of a linear [length, dimension] code over GF(q).

    >>> found = bounds(7, 82, 40)
    >>> found.listed, found.verified, found.steps
    (22, 26, 'shorten 2')
    """
    characteristic(q)
    check_length(length)
    if not 1 <= dimension <= length:
        raise InputError(f"the dimension must be from 1 to the length {length}, not {dimension}.")
    known = q, length, dimension, *look_up(q, length, dimension)
    ways = [
        (int(code.gives(length, dimension)), code.steps(length, dimension), file)
        for file, code in stored_codes().items()
        if code.q == q
    ]
    best = max(ways, key=lambda way: (way[0], -sum(way[1])), default=None)
    if best is None or best[0] < 1:
        return Bounds(*known)
    distance, steps, file = best
    return Bounds(*known, distance, file.stem, str(steps), str(file))


def stored_codes(reference: Path = REFERENCE) -> dict[Path, ParentCode]:
    """The stored studies' certificates that have a receipt, by file."""
    return {
        study / certificate.file: ParentCode(*certificate.entry, certificate.lower)
        for study in sorted(reference.glob("*/"))
        for certificate in _verified(Reader(study))
    }


def _verified(reader: Reader) -> Iterator[Certificate]:
    for path in sorted(reader.root.glob("certificates/*.json")):
        with reader.at(file := f"certificates/{path.name}"):
            certificate = Certificate.from_record(reader.json(file) or {}, file)
            if Receipts(reader, [file]).vouching(certificate):
                yield certificate
    reader.refuse_failures()
