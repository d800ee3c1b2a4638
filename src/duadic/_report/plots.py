"""For each field, distance against length over the band between the bounds."""

import io
from collections.abc import Sequence
from itertools import cycle
from typing import Any

from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from .._bounds.tables import Ends
from .._families.catalogue import FAMILIES
from .code_pages import CodePage
from .families import bests
from .results import Results

REACH = 3
"""A stored code more than so many times as long as the study's would squeeze them out of sight."""

STYLE = {
    "font.family": "STIXGeneral",
    "font.size": 11,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "svg.hashsalt": "duadic",
}
_UNDATED: dict[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
}
PAPER, NEW, ABOVE, STORED = (
    "row in the paper",
    "new row",
    "above the bounds",
    "above the bounds, stored",
)
_MARKERS: dict[str, dict[str, Any]] = {
    PAPER: {"marker": "o", "markersize": 4.2, "color": "#1b4f8a"},
    NEW: {"marker": "s", "markersize": 3.8, "color": "#9a4a00", "markerfacecolor": "white"},
    ABOVE: {"marker": "*", "markersize": 9, "color": "#11632f"},
    STORED: {"marker": "^", "markersize": 5.5, "color": "#11632f", "markerfacecolor": "white"},
}
# Where families meet at a point, each marker must show through the others.
_SHAPES = [
    {"marker": "o", "markersize": 3.2, "color": "#1b4f8a"},
    {"marker": "D", "markersize": 5.2, "color": "#9a4a00", "markerfacecolor": "none"},
    {"marker": "x", "markersize": 6, "color": "#11632f"},
]
_BY_FAMILY = dict(zip((it.title for it in FAMILIES.values()), cycle(_SHAPES)))


def points(results: Results, q: int, stored: Sequence[CodePage]) -> dict[str, dict[int, Ends]]:
    """For each kind of marker, the best distance at each length."""
    found: dict[str, dict[int, Ends]] = {kind: {} for kind in _MARKERS}
    rows = [row for row in results.rows if row.q == q]
    for length in sorted({row.length for row in rows}):
        here = [row for row in rows if row.length == length]
        lower, upper = map(max, zip(*(row.distance for row in here), strict=True))
        printed = any(row.printed and row.distance[0] == lower for row in here)
        above = results.tables.is_exceeded(here[0].entry, lower)
        kind = ABOVE if above else PAPER if printed else NEW
        found[kind][length] = lower, upper
    for code in sorted(stored, key=lambda code: code.distance):
        near = code.q == q and 2 * code.dimension == code.length <= REACH * max(
            row.length for row in rows
        )
        if near and code.distance[0] > found[ABOVE].get(code.length, (0, 0))[0]:
            found[STORED][code.length] = code.distance
    return {kind: distances for kind, distances in found.items() if distances}


def family_points(studies: Sequence[Results], q: int) -> dict[str, dict[int, Ends]]:
    """The same for each family. The first study is this run's."""
    reach = REACH * max(row.length for row in studies[0].rows if row.q == q)
    return {
        family.title: {length: ends for length, ends in distances.items() if length <= reach}
        for family, distances in bests(studies, q).items()
    }


def plot(
    studies: Sequence[Results], q: int, series: dict[str, dict[int, Ends]]
) -> dict[str, bytes]:
    """The first study is this run's. The picture ignores the user's matplotlibrc."""
    markers: dict[str, Any] = _MARKERS | _BY_FAMILY
    lengths = [length for distances in series.values() for length in distances]
    with style.context(["default", STYLE]):
        figure = Figure(figsize=(4.8, 3.4))
        axes = figure.add_axes((0.11, 0.14, 0.87, 0.77))
        _band(axes, studies, q, range(min(lengths), max(lengths) + 1, 2))
        for kind, distances in series.items():
            lowers = [lower for lower, _ in distances.values()]
            axes.plot(list(distances), lowers, linestyle="", label=kind, **markers[kind])
            for length, (lower, upper) in distances.items():
                if lower < upper:
                    colour = markers[kind]["color"]
                    axes.plot([length] * 2, [lower, upper], "-_", color=colour, lw=1, zorder=1.5)
        axes.set(xlabel="length", ylabel="minimum distance", ylim=(0, axes.get_ylim()[1] * 1.08))
        axes.set_title(f"GF({q})", loc="left", fontweight="bold", y=1)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(7, integer=True, steps=[1, 2, 4, 5, 10]))
        place: Any = "upper left" if max(lengths) > 3 * min(lengths) else "lower right"
        axes.legend(loc=place, frameon=False, fontsize=10, labelspacing=0.25, handletextpad=0.4)
        return pictures(figure)


def _band(axes: Axes, studies: Sequence[Results], q: int, lengths: range) -> None:
    """In steps, so that nothing is interpolated and a length without bounds is a gap."""
    known = [[study.tables.tightest((q, n, n // 2)) for study in studies] for n in lengths]
    bands = [next(filter(None, some), (float("nan"),) * 2) for some in known]
    if any(map(any, known)):
        edges = [length + side for length in lengths for side in (-1, 1)]
        lowers, uppers = (
            [end for end in side for _ in range(2)] for side in zip(*bands, strict=True)
        )
        shade = {"facecolor": "#e3e8ee", "edgecolor": "#8b97a5", "linewidth": 0.6}
        axes.fill_between(edges, lowers, uppers, label="bounds on linear codes", **shade)  # type: ignore[arg-type]


def pictures(figure: Figure) -> dict[str, bytes]:
    """As SVG and as PDF."""
    streams = {kind: io.BytesIO() for kind in _UNDATED}
    for kind, stream in streams.items():
        figure.savefig(stream, format=kind, metadata=_UNDATED[kind])
    return {kind: stream.getvalue() for kind, stream in streams.items()}
