"""MatrixMarket files, with the line `% Field: GF(q)` that GAP's package QDistRnd adds to them."""

import re
from collections.abc import Iterator
from functools import lru_cache

from ..._errors import InputError, LimitError
from ..._limits import characteristic, check_length
from ..draft import Draft, Row, Shape, Voice, check_rows
from ..elements import check_entries
from ..prose import hear
from ..text import at, integer, quoted

MAX_LINES = 2**20 + 1000
_BANNER = re.compile(
    r"(?i)\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(integer|real|pattern)"
    r"\s+(general|symmetric)\s*"
)
_FIELD_LINE = re.compile(
    r"[%\s]*Field\s*[:=]?\s*GF\([\d^]+\)(\s+PrimitiveP\(x\):\s*[-+*^\dx]+)?"
    r"(?:\s+Format:\s*(\w+))?\s*"
)
_Lines = Iterator[tuple[int, list[str]]]


def recognises(text: str) -> bool:
    return bool(re.search(r"(?i)%\s*MatrixMarket\s+matrix|^\s*%%MatrixMarket", text[:10_000]))


def read(text: str, q: int | None) -> Draft:
    if text.count("\n") > MAX_LINES:
        raise LimitError(f"the file is too long: the limit is {MAX_LINES:,} lines.")
    lines = ((n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip())
    number, line = next(lines)
    if not (banner := _BANNER.fullmatch(line)):
        raise InputError(
            f"line {number}: a MatrixMarket file must start with its banner: coordinate or array; "
            "integer, real or pattern; and general or symmetric."
        )
    layout, kind, symmetry = map(str.lower, banner.groups())
    draft, form = Draft(unit="row"), ""
    for number, line in lines:
        if not line.lstrip().startswith("%"):
            break
        declares = re.search(r"^[%\s]*Field\b|PrimitiveP|(Power|Vector|Additive)Int", line)
        if declares:
            if not (said := _FIELD_LINE.fullmatch(line)):
                raise InputError(
                    f"line {number}: expected '% Field: GF(q)', or GF(q) Format: NAME."
                )
            form = said[2] or ("PowerInt" if said[1] else "")
        line = re.sub(r"PrimitiveP\(x\)", "primitive polynomial", line)
        hear(draft, line, f"line {number}", Voice.DECLARATION if declares else Voice.COMMENT)
    with at(f"line {number}"):
        height, width, *count = _integers(line.split(None, 3), 3 if layout == "coordinate" else 2)
        if min(height, width) < 0 or (symmetry == "symmetric" and height != width):
            raise InputError(f"no {symmetry} matrix is {height} x {width}.")
        check_length(width)
        check_rows(height)
        check_entries(height * width)
    draft.shapes.append(Shape(f"line {number}", height, width))
    body: _Lines = (
        (n, line.split(None, 3)) for n, line in lines if not line.lstrip().startswith("%")
    )
    if layout == "array":
        body = _with_places(body, height, width, symmetry == "symmetric")
        count = [height * (height + 1) // 2 if symmetry == "symmetric" else height * width]
    cells = _cells(body, height, width, kind == "pattern")
    if len(cells) != count[0]:
        raise InputError(
            f"line {number}: {count[0]} entries are declared, but {len(cells)} follow."
        )
    order = q or next(iter(draft.stated_fields()), 2)
    names = _names(set(cells.values()), "VectorInt" if kind == "pattern" else form, order, draft)
    draft.rows = [Row(i, ["0"] * width) for i in range(1, height + 1)]
    for place, value in cells.items():
        i, j = divmod(place, width)
        draft.rows[i].entries[j] = names[value]
        if symmetry == "symmetric":
            if cells.get(j * width + i, value) != value:
                raise InputError(f"row {i + 1}: the matrix is not symmetric in column {j + 1}.")
            draft.rows[j].entries[i] = names[value]
    return draft


def _integers(words: list[str], count: int) -> list[int]:
    numbers = [number for number in map(_integer, words) if number is not None]
    if not len(words) == len(numbers) == count:
        raise InputError(f"expected {count} integers, not {quoted(' '.join(words))}.")
    return numbers


_integer = lru_cache(4096)(integer)


def _with_places(body: _Lines, height: int, width: int, lower: bool) -> _Lines:
    """An array lists its entries column by column."""
    places = ([str(i + 1), str(j + 1)] for j in range(width) for i in range(j * lower, height))
    for line, words in body:
        if len(words) != 1 or not (place := next(places, None)):
            raise InputError(f"line {line}: an array has one line for each entry, and no more.")
        yield line, place + words


def _cells(body: _Lines, height: int, width: int, pattern: bool) -> dict[int, int]:
    cells: dict[int, int] = {}
    try:
        for line, words in body:  # noqa: B007
            i, j, *value = _integers(words, 2 if pattern else 3)
            if not (0 < i <= height and 0 < j <= width):
                raise InputError(f"({i}, {j}) is outside the {height} x {width} matrix.")
            if (place := (i - 1) * width + j - 1) in cells:
                raise InputError(f"({i}, {j}) is listed twice.")
            cells[place] = value[0] if value else 1
    except InputError as error:
        if str(error).startswith("line"):
            raise
        raise InputError(f"line {line}: {error}") from None
    return cells


def _names(values: set[int], form: str, q: int, draft: Draft) -> dict[int, str]:
    """Outside prime fields QDistRnd's integers are exponents, and those of others are digits."""
    prime = q == characteristic(q)
    if form == "PowerInt":
        if min(values, default=0) < -1:
            raise InputError(f"{min(values)} is no exponent, and not the -1 that stands for zero.")
        return {v: "0" if v == -1 else f"{f'Z({q})' if prime else 'w'}^{v}" for v in values}
    if form not in ("", "VectorInt", "AdditiveInt"):
        raise InputError(f"the format {quoted(form)} is unknown.")
    if not (form or prime) and draft.fields.get(Voice.DECLARATION) and q - 1 not in values:
        raise InputError(
            f"over GF({q}), add to the Field line either 'Format: PowerInt', if an entry is an "
            "exponent of w, or 'Format: VectorInt', if its digits are coefficients."
        )
    draft.program = form == "AdditiveInt"
    return {value: str(value) for value in values}
