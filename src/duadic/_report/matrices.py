"""What a code's page shows of its field and its generator matrix."""

from functools import cache
from itertools import groupby

from matplotlib import colormaps
from matplotlib.colors import to_hex

from .._algebra.fields import Field


def element_names(field: Field) -> list[str]:
    """Outside prime fields, powers of w: the polynomial's root, which is the integer p."""
    names = [str(element) for element in range(field.q)]
    power = field.p
    for exponent in range(1, field.q - 1) if field.degree > 1 else ():
        names[power] = f"w^{exponent}" if exponent > 1 else "w"
        power = field.mul[power, field.p]
    return names


@cache
def colours(q: int) -> list[str]:
    """White for 0, then ever lighter from 1 on, so that a grey print keeps the order."""
    shades = (0.12 + 0.88 * i / (q - 1) for i in range(q - 1))
    return ["#ffffff", *(to_hex(colormaps["viridis"](shade)) for shade in shades)]


def strokes(matrix: list[list[int]]) -> dict[int, str]:
    """For each non-zero element, an SVG path that crosses the unit squares where it stands."""
    paths: dict[int, list[str]] = {}
    for y, row in enumerate(matrix):
        x = 0
        for element, run in groupby(row):
            width = len(list(run))
            if element:
                paths.setdefault(element, []).append(f"M{x} {y}.5h{width}")
            x += width
    return {element: "".join(paths[element]) for element in sorted(paths)}
