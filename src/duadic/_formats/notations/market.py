"""MatrixMarket files, with the line `% Field: GF(q)` that GAP's package QDistRnd adds to them."""

import re
from collections.abc import Iterator
from functools import lru_cache

from ..._errors import InputError
from ..._limits import characteristic, check_length
from ..draft import COMMENT, DECLARATION, Draft, Relation, Row, Shape, check_rows
from ..elements import check_entries
from ..metadata import parse_metadata
from ..text import at, integer, limit, quoted

_BANNER = re.compile(
    r"(?i)\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(integer|real|pattern)"
    r"\s+(general|symmetric)\s*"
)
_RECORD = re.compile(
    r"Field\s*[:=]?\s*(?:GF|Z)\((\d{1,6})(?:\^(\d))?\)|PrimitiveP\(x\):?\s*(\S+)|Format:\s*(\w+Int)\b"
)
_ENTRIES = {"PowerInt": "exponents", "VectorInt": "digits", "AdditiveInt": "residues"}
_integer = lru_cache(4096)(integer)


def recognises(text: str) -> bool:
    return bool(re.search(r"(?i)%\s*MatrixMarket\s+matrix|^\s*%%MatrixMarket", text[:10_000]))


def read(text: str, q: int | None) -> Draft:
    limit(2**20 + 1000, "lines")(last := text.rstrip().count("\n") + 1)
    lines = ((n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip())
    number, line = next(lines)
    if not (banner := _BANNER.fullmatch(line)):
        raise InputError(f"line {number}: expected the banner of a general or symmetric matrix.")
    layout, kind, symmetry = map(str.lower, banner.groups())
    draft, form = Draft(lines=(number, last), unit="row"), ""
    for number, line in lines:
        if not line.lstrip().startswith("%"):
            break
        for order, degree, modulus, named in _RECORD.findall(line):
            if order:
                draft.state_field(int(order) ** int(degree or 1), f"line {number}")
            draft.relations += [Relation(f"line {number}", modulus)] * bool(modulus)
            form = named or form
        if re.search(r"\bField:|^%\W{2,}Format|[re]Int\b", rest := _RECORD.sub("", line)):
            raise InputError(f"line {number}: expected '% Field: GF(q) Format: NAME'.")
        parse_metadata(draft, rest.lstrip("% "), f"line {number}", COMMENT)
    mirrored, array = symmetry == "symmetric", layout == "array"
    height, width, *count = _integers(number, line, 3 - array)
    with at(f"line {number}"):
        if min(height, width) < 0 or (mirrored and height != width):
            raise InputError(f"no {symmetry} matrix is {height} x {width}.")
        check_length(width)
        check_rows(height)
        check_entries(height * width)
    draft.shapes.append(Shape(f"line {number}", height, width))
    # An array lists its entries column by column, without their places.
    places = ([i + 1, j + 1] for j in range(width) for i in range(j * mirrored, height))
    count = count or [height * (height + 1) // 2 if mirrored else height * width]
    cells = _cells(lines, places if array else None, height, width, kind == "pattern")
    if len(cells) != count[0]:
        raise InputError(f"line {number}: {count[0]} entries are declared, not {len(cells)}.")
    values, q = set(cells.values()), draft.order(q) or 2
    if kind == "pattern" or not form:
        powers = kind != "pattern" and (DECLARATION in draft.fields or (0 in values and not array))
        form = "AdditiveInt" if q == characteristic(q) else "PowerInt" if powers else "VectorInt"
    names = _names(values, form, q, draft)
    draft.rows = [Row(i, ["0"] * width) for i in range(1, height + 1)]
    for place, value in cells.items():
        i, j = divmod(place, width)
        draft.rows[i].entries[j] = names[value]
        if mirrored and j * width + i not in cells:
            draft.rows[j].entries[i] = names[value]
    return draft


def _integers(line: int, text: str, count: int) -> list[int]:
    numbers = [n for n in map(_integer, text.split(None, 3)) if n is not None]
    if not len(text.split(None, 3)) == len(numbers) == count:
        raise InputError(f"line {line}: expected {count} integers, not {quoted(text)}.")
    return numbers


def _cells(
    lines: Iterator[tuple[int, str]], places: Iterator[list[int]] | None, k: int, n: int, ones: bool
) -> dict[int, int]:
    cells: dict[int, int] = {}
    for line, text in (pair for pair in lines if not pair[1].lstrip().startswith("%")):
        place = next(places, [0, 0]) if places else []
        i, j, *value = place + _integers(line, text, 3 - ones - len(place))
        if not (0 < i <= k and 0 < j <= n) or (i - 1) * n + j - 1 in cells:
            raise InputError(f"line {line}: this entry is outside the matrix, or is listed twice.")
        cells[(i - 1) * n + j - 1] = value[0] if value else 1
    return cells


def _names(values: set[int], form: str, q: int, draft: Draft) -> dict[int, str]:
    if form not in _ENTRIES:
        raise InputError(f"the format {quoted(form)} is unknown.")
    draft.origin, p = f"MatrixMarket, entries as {_ENTRIES[form]}", characteristic(q)
    if form != "PowerInt":
        return {v: str(v % p if form == "AdditiveInt" else v) for v in values}
    if min(values, default=0) < -1:
        raise InputError(f"{min(values)} is no exponent, and not the -1 that stands for zero.")
    if max(values, default=0) == q - 1 > 1:
        draft.warnings.append("entries are read as exponents. For digits, add 'Format: VectorInt'.")
    return {v: "0" if v == -1 else f"{f'Z({q})' if q == p else 'w'}^{v}" for v in values}
