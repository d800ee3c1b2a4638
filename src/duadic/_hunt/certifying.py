"""The certificate of a construction, from the proof of the code at which its steps start."""

from dataclasses import replace
from typing import Any

import numpy as np

from .._algebra.code import Code
from .._algebra.fields import Symbols
from .._certificates.certificate import Certificate
from .._engine import Distance, screen
from .._engine.kernels.levels import Resources
from .._engine.reasoning.derivation import Embedding
from .._engine.seeded_random import numbers
from .construction import Construction

WITNESS_SECONDS = 0.3


def certify(construction: Construction, parent: Distance, name: str, **origin: Any) -> Certificate:
    code, witness, proof = construction.code(), list(parent.witness or ()), parent.proof
    if construction.shorten or construction.subcode or construction.puncture:
        first, count = construction.shorten, code.length
        embedding = Embedding(parent.length, range(first, first + count), [1] * count, range(first))
        witness = light_word(code, max(parent.lower - embedding.loss, 1), 1).tolist()
        upper = int(np.count_nonzero(witness))
        proof = embedding.record(construction.parent().generator, proof, upper)
    return Certificate(
        q=code.q,
        generator=code.generator.tolist(),
        name=name,
        origin={"kind": "hunt", "construction": str(construction), **origin},
        dimension=code.dimension,
        lower=proof["lower"],
        upper=int(np.count_nonzero(witness)),
        witness=witness,
        proof=proof,
    )


def with_dimension(construction: Construction, dimension: int) -> Construction:
    """Shortening at dependent coordinates leaves too many dimensions."""
    surplus = construction.code().dimension - dimension
    return replace(construction, subcode=construction.subcode + surplus)


def light_word(code: Code, distance: int, images: int) -> Symbols:
    """A word of this weight if one is soon found, and otherwise the lightest that turns up."""
    plan, basis = screen.plan(code.q, code.length, code.dimension, distance), code._basis
    rounds = min(plan.rounds(images), int(WITNESS_SECONDS / plan.seconds) + 1)
    seeds = numbers(1, "witness")
    for limit, lightest in ((distance, False), (distance + 4, True)):
        (word,) = screen.light_words(
            code._field, basis[None], limit, rounds, seeds, Resources(), lightest
        )
        if word.any():
            return word
    return basis[np.count_nonzero(basis, axis=1).argmin()]
