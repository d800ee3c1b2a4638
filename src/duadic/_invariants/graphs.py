"""The coloured digraph of a set of words, whose isomorphisms are monomial maps.

Each coordinate i and non-zero symbol a give a vertex, with an arc to (i, wa) for a primitive w.
A map that keeps these arcs multiplies each coordinate by a constant, which rules out field
automorphisms. Each multiple of each word is a vertex with arcs to its non-zero entries.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._algebra.fields import Symbols
from .._errors import LimitError
from .columns import Columns, primitive
from .maps import MonomialMap, monomial_map

MAX_ARCS = 10_000_000
_BLOCK = 2**20


class WordGraph:
    def __init__(self, columns: Columns, words: Symbols) -> None:
        field, self.length = columns.core._field, columns.core.length
        self.units = units = field.q - 1
        if (count := units * np.count_nonzero(words)) > MAX_ARCS:
            raise LimitError(
                f"the code's {units * len(words):,} lightest words need a graph of {count:,} arcs: "
                f"the limit is {MAX_ARCS:,}."
            )
        entries = np.arange(self.length * units)
        places, symbols = entries // units, entries % units + 1
        cycles = np.column_stack(
            [entries, self._entry(places, field.mul[primitive(field), symbols])]
        )
        rows, support = np.nonzero(words)
        tails = len(entries) + rows * units + np.arange(units)[:, None]
        heads = self._entry(support, field.mul[1:, words[rows, support]])
        arcs = np.column_stack([tails.ravel(), heads.ravel()])
        size = len(entries) + len(words) * units
        self.arcs = np.vstack([cycles, arcs]) if units > 1 else arcs
        self.graph = _digraph(size, self.arcs)
        # A permutation must also keep each symbol. Words have the colour 0.
        colours = np.array(columns.sizes)[places] * field.q + (0 if columns.monomial else symbols)
        self.colours = np.pad(colours, (0, size - len(entries)))

    def order(self) -> int:
        return int(self._bliss(self.graph.count_automorphisms))

    def generators(self) -> list[MonomialMap]:
        return [self._map(images) for images in self._bliss(self.graph.automorphism_group)]

    def isomorphism(self, other: "WordGraph") -> MonomialMap | None:
        """Compare canonical forms. igraph's own test does the same, but cannot be interrupted."""
        (ours, form), (theirs, other_form) = self._canonical(), other._canonical()
        if not np.array_equal(form, other_form):
            return None
        return self._map(theirs[np.argsort(ours)])

    def _canonical(self) -> tuple[np.ndarray, np.ndarray]:
        """The vertices in canonical order, and the colours and arcs under that numbering."""
        size = len(self.colours)
        # igraph 1.0 inverted this permutation, but `permute_vertices` always agrees with it.
        names = _digraph(size, self.arcs[:0])
        names.vs["id"] = list(range(size))
        permuted = names.permute_vertices(self._bliss(self.graph.canonical_permutation))
        vertices = np.array(permuted.vs["id"])
        tails, heads = np.argsort(vertices)[self.arcs].T
        return vertices, np.concatenate([self.colours[vertices], np.sort(tails * size + heads)])

    def _bliss(self, method: Callable[..., Any]) -> Any:
        try:
            return method(color=self.colours.tolist())
        except SystemError as error:  # igraph's wrapping of Ctrl-C and of our alarm
            raise (error.__cause__ or error) from None

    def _entry(self, place: np.ndarray, symbol: np.ndarray) -> np.ndarray:
        return place * self.units + symbol - 1

    def _map(self, images: Any) -> MonomialMap:
        """Read the map off the images of the vertices (i, 1)."""
        places, symbols = np.divmod(images[: self.length * self.units : self.units], self.units)
        return monomial_map(places, symbols + 1)


def _digraph(size: int, arcs: np.ndarray) -> Any:
    import igraph  # it imports matplotlib, which takes a second

    graph = igraph.Graph(size, directed=True)
    for start in range(0, len(arcs), _BLOCK):  # the time limit can strike between blocks
        graph.add_edges(list(zip(*arcs[start : start + _BLOCK].T.tolist(), strict=True)))
    return graph
