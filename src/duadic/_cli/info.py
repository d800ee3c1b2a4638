"""`duadic info`: how a code meets its duals, and what divides its weights."""

from typing import Any

import click

from .._formats.account import Reading
from . import naming, options
from .naming import answering

_PROPERTIES = {
    "self_orthogonal": "self-orthogonal",
    "dual_containing": "dual-containing",
    "self_dual": "self-dual",
    "lcd": "LCD",
}


@click.command(epilog=naming.HELP)
@naming.codes
@options.as_json
def info(codes: list[Reading], as_json: bool) -> None:
    """Say whether a code is self-orthogonal, self-dual or LCD.

    It also gives the type, the dimension of the hull and the greatest common divisor of the
    weights. Where the field's order is a square, it answers for the Hermitian form too.

    \b
    Examples:
      duadic info --field 2 --residue 23 --extend
      duadic info matrix.txt --field 4 --json
    """
    from .. import _invariants

    for reading in codes:
        with answering(codes, reading, as_json) as answer:
            facts = _invariants.info(reading.code).record()
            lines = _lines(facts)
            answer(facts, lines, "; ".join(line for line in lines if not line.endswith(": no")))


def _lines(facts: dict[str, Any]) -> list[str]:
    lines = ["[{length},{dimension}] code over GF({q})".format(**facts)]
    for key, form in (("", ""), ("hermitian_", "Hermitian ")):
        if (hull := facts[f"{key}hull"]) is not None:
            for name, words in _PROPERTIES.items():
                lines.append(f"{form}{words}: {'yes' if facts[key + name] else 'no'}")
            lines.append(f"{form}hull: dimension {hull}")
    if facts["type"]:
        lines.append(f"type: {facts['type']}")
    divisor = {None: "out of reach", 0: "none, as the code has no non-zero word"}
    return [*lines, f"divisor: {divisor.get(facts['divisor'], facts['divisor'])}"]
