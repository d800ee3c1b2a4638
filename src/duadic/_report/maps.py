"""For each field, length against dimension: by how much an entry is beaten, and by which code."""

from collections import defaultdict

import numpy as np
from matplotlib import colormaps, patheffects, style
from matplotlib.collections import LineCollection
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from .improvements import Improved
from .plots import STYLE, pictures

Point = tuple[int, int]


def draw_map(improved: Improved, q: int) -> dict[str, bytes]:
    """A square for each entry. A line goes round the entries of one code, which has a number."""
    beaten = {entry[1:]: found for entry, found in improved.entries.items() if entry[0] == q}
    numbers = {code.page: improved.number(code) for code in improved.codes if code.q == q}
    owners = {point: numbers[found.code.page] for point, found in beaten.items()}
    low, high = np.min(list(beaten), axis=0) - 1, np.max(list(beaten), axis=0) + 1
    gains = np.zeros(high - low + 1, dtype=int)
    for point, found in beaten.items():
        gains[tuple(point - low)] = found.distance - found.listed
    most = max(gains.max(), 4)
    shades = colormaps["YlGnBu"](np.linspace(0.15, 0.85, most))
    with style.context(["default", STYLE]):
        figure = Figure(figsize=(4.8, 4.2))
        axes = figure.add_axes((0.11, 0.11, 0.87, 0.81))
        edges = (np.arange(first, last + 2) - 0.5 for first, last in zip(low, high, strict=True))
        squares = np.ma.masked_equal(gains.T, 0)
        axes.pcolor(*edges, squares, cmap=ListedColormap(shades), vmin=0.5, vmax=most + 0.5)
        axes.add_collection(LineCollection(_borders(owners), colors="#1c232b", linewidths=0.5))
        halo = [patheffects.withStroke(linewidth=1.8, foreground="white")]
        size = 9 if len(numbers) < 12 else 6.5
        for number, middle in _middles(owners).items():
            axes.text(*middle, str(number), ha="center", va="center", size=size, path_effects=halo)
        used = sorted(set(gains.flat) - {0})
        key = [
            Patch(color=shades[gain - 1], label=f"+{gain}") for gain in used[:: len(used) // 9 + 1]
        ]
        axes.legend(handles=key, loc="upper left", frameon=False, fontsize=9, labelspacing=0.2)
        axes.set(xlabel="length", ylabel="dimension")
        count = f"{len(beaten):,} entr{'y' if len(beaten) == 1 else 'ies'}"
        axes.set_title(f"GF({q}): {count}", loc="left", fontweight="bold", y=1)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(7, integer=True, steps=[1, 2, 5, 10]))
        return pictures(figure)


def _borders(owners: dict[Point, int]) -> list[list[tuple[float, float]]]:
    return [
        [(x + (dx - dy) / 2, y + (dy - dx) / 2), (x + (dx + dy) / 2, y + (dy + dx) / 2)]
        for (x, y), owner in owners.items()
        for dx, dy in ((1, 0), (-1, 0), (0, 1), (0, -1))
        if owners.get((x + dx, y + dy)) != owner
    ]


def _middles(owners: dict[Point, int]) -> dict[int, Point]:
    """Each code's entry that is nearest to the mean of them all."""
    regions = defaultdict(list)
    for point, owner in owners.items():
        regions[owner].append(point)
    return {
        owner: points[np.square(points - np.mean(points, axis=0)).sum(axis=1).argmin()]
        for owner, points in regions.items()
    }
