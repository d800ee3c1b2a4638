"""The outline of a proof: where its levels lie, and the arguments that make them enough."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from operator import gt
from typing import Any

import numpy as np

from ..._algebra.code import Code
from ..._algebra.fields import Symbols
from ..._algebra.linear import echelon, product
from ..._algebra.monomials import scalars_for
from .arguments import KINDS, Argument, Rule, Swap, Transitive
from .blocks import Block, Layout, divisor, is_repetitive
from .derivation import Embedding
from .group import Permutation, Permutations, generate
from .images import Maps

Record = dict[str, Any]


@dataclass(frozen=True, eq=False)
class Outline:
    """Weights come in two kinds: the code's, and the *inner* ones that the levels count.

    They differ after a `Transitive` argument. The levels then search `whole` with one column set
    to zero, and `whole` is either the code or its extension by that column.
    """

    code: Code
    whole: Symbols
    layout: Layout
    arguments: tuple[Argument, ...] = ()
    name: str = "none"
    images: int = 1
    """About how many images a word has."""
    _scalars: dict[Permutation, Symbols] = dataclasses.field(default_factory=dict)

    @cached_property
    def ignored(self) -> int | None:
        return next((a.place for a in self.arguments if isinstance(a, Transitive)), None)

    @property
    def extended(self) -> bool:
        return self.whole.shape[1] > self.code.length

    @cached_property
    def divisor(self) -> int:
        return divisor(self.code._field, self.whole)

    @property
    def _gain(self) -> int:
        """What the code's distance has over the inner one."""
        return int(self.ignored is not None and not self.extended)

    def inner_limit(self, limit: int) -> int:
        """The limit of the levels that find every word of the code up to this weight."""
        inner = limit - self._gain
        return inner - (inner + (self.ignored is not None)) % self.divisor

    def _possible(self, inner: int) -> int:
        """The first inner weight from this one on that the divisor allows."""
        return inner + -(inner + (self.ignored is not None)) % self.divisor

    @cached_property
    def first_weights(self) -> tuple[int, ...]:
        """No non-zero word vanishes on a block of full rank, so there level 0 is done."""
        return tuple(int(block.rank == len(self.whole)) for block in self.layout.blocks)

    @cached_property
    def twins(self) -> dict[int, int]:
        """For each block that needs no levels of its own, the block that serves it."""
        return {a.blocks[1]: a.blocks[0] for a in self.arguments if isinstance(a, Swap)}

    @cached_property
    def _rules(self) -> list[Rule]:
        counting = (a for a in self.arguments if not isinstance(a, Transitive | Swap))
        return [argument.rule(self.layout) for argument in counting]

    @cached_property
    def _sizes(self) -> list[int]:
        return [len(block.columns) for block in self.layout.blocks]

    def unseen(self, reached: Sequence[int]) -> int:
        """The least inner weight of a word that has no image in the levels below those reached."""
        reached, beyond = list(reached), self.whole.shape[1] + 1
        for twin, block in self.twins.items():
            reached[twin] = reached[block]
        if any(map(gt, reached, self._sizes)):
            return beyond
        weight, before = max(sum(reached), 1) if self.layout.depth == 1 else 1, 0
        while before < weight < beyond:
            before, weight = weight, self._possible(weight)
            for rule in self._rules:
                weight = rule(reached, weight)
        return weight

    def bound(self, reached: Sequence[int], limits: Sequence[int]) -> int:
        """The least weight of a word of the code that levels with these limits have not met."""
        inner = min([self.unseen(reached), *(limit + 1 for limit in limits)])
        return self._possible(inner) + self._gain

    def trimmed(self, reached: Sequence[int], lower: int) -> "Outline":
        """The outline without the arguments that this bound does not need."""
        kept = self
        for argument in (a for a in self.arguments[::-1] if not isinstance(a, Transitive)):
            fewer = replace(kept, arguments=tuple(a for a in kept.arguments if a is not argument))
            kept = fewer if fewer.bound(reached, []) >= lower else kept
        return kept

    def restored(self, words: Symbols) -> Symbols:
        """The words of `whole` that stand behind words of the levels."""
        if self.ignored is None or not len(words):
            return words
        field, others = self.code._field, np.delete(np.arange(words.shape[1]), self.ignored)
        rows, pivots = echelon(field, self.whole, others)
        return product(field, words[:, pivots], rows)

    def scalars(self, permutation: Permutation) -> Symbols:
        if permutation not in self._scalars:
            found = scalars_for(self.code._field, self.whole, self.whole, permutation)
            if found is None:
                raise RuntimeError("a proof rests on a false symmetry. This is a bug in duadic.")
            self._scalars[permutation] = found
        return self._scalars[permutation]

    def _maps(self, permutations: Permutations) -> Maps:
        shape = len(permutations), self.whole.shape[1]
        sources = np.argsort(np.array(permutations, dtype=np.int64).reshape(shape))
        scalars = np.array([self.scalars(p) for p in permutations], dtype=np.uint8).reshape(shape)
        return Maps(sources, np.take_along_axis(scalars, sources, axis=1))

    @cached_property
    def level_maps(self) -> Maps:
        """The automorphisms that work inside a level."""
        return self._maps(self.layout.group.generators)

    @cached_property
    def all_maps(self) -> Maps:
        """Every automorphism that the proof uses."""
        used = list(self.layout.group.generators)
        for argument in self.arguments:
            used += getattr(argument, "automorphisms", ()) or [
                getattr(argument, "automorphism", ())
            ]
        return self._maps(tuple(dict.fromkeys(filter(None, used))))

    def describe(self, searched: bool) -> str:
        order, kinds = len(self.layout.group), list(dict.fromkeys(a.kind for a in self.arguments))
        uses = [f"a group of order {order} in the levels"] * (searched and order > 1)
        uses += [f"the argument{'s' * (len(kinds) > 1)} {', '.join(kinds)}"] * bool(kinds)
        return f"{self.name}; used {' and '.join(uses)}" if uses else "none"

    def record(self, lower: int, witness: Symbols, seed: int, levels: list[Record]) -> Record:
        """What a third party needs to follow the lower bound: see docs/proofs.md."""
        group, upper = self.layout.group, int(np.count_nonzero(witness))
        scalars = [self.scalars(symmetry).tolist() for symmetry in group.generators]
        record = {
            "lower": lower,
            "upper": upper,
            "divisor": self.divisor,
            "seed": seed,
            "symmetries": [list(symmetry) for symmetry in group.generators],
            **({"scalars": scalars} if any(max(line) > 1 for line in scalars) else {}),
            "group_order": len(group),
            "blocks": [
                {"columns": block.columns.tolist(), "rank": block.rank, "cycle": block.cycle}
                for block in self.layout.blocks
            ],
            **({"arguments": [*map(self._entry, self.arguments)]} if self.arguments else {}),
            "levels": list(levels),
        }
        if not self.extended:
            return record
        length = self.code.length
        record |= {"lower": lower + 1, "upper": upper + bool(self.code._field.sum(witness))}
        return Embedding(length + 1, range(length), [1] * length).record(self.whole, record, upper)

    def _entry(self, argument: Argument) -> Record:
        def monomial(permutation: Permutation) -> Record:
            return {"permutation": list(permutation), "scalars": self.scalars(permutation).tolist()}

        entry = {key.name: getattr(argument, key.name) for key in fields(argument)}
        if "automorphism" in entry:
            entry["automorphism"] = monomial(entry["automorphism"])
        if "automorphisms" in entry:
            entry["automorphisms"] = [*map(monomial, entry["automorphisms"])]
        return {"kind": argument.kind, **entry}


def from_record(
    code: Code, record: Record, name: str, images: int | None
) -> tuple[Outline, list[Record]]:
    """The outline of a record that `Outline.record` wrote, and its finished levels."""
    whole = code._basis
    if parent := record.get("derived"):
        whole, record = np.array(parent["generator"], dtype=np.uint8), parent["proof"]
    arguments = tuple(map(_argument, record.get("arguments", ())))
    basis = whole.copy()
    basis[:, [a.place for a in arguments if isinstance(a, Transitive)]] = 0
    group = generate(tuple(map(tuple, record["symmetries"])), whole.shape[1])
    blocks = [Block(np.array(b["columns"]), b["rank"], b["cycle"]) for b in record["blocks"]]
    layout = Layout(code._field, basis, group, blocks, is_repetitive(code._field, basis))
    return Outline(code, whole, layout, arguments, name, images or len(group)), record["levels"]


def _argument(entry: Record) -> Argument:
    values = {key: value for key, value in entry.items() if key != "kind"}
    if "automorphism" in values:
        values["automorphism"] = tuple(values["automorphism"]["permutation"])
    if "automorphisms" in values:
        values["automorphisms"] = tuple(tuple(g["permutation"]) for g in values["automorphisms"])
    return KINDS[entry["kind"]](**values)
