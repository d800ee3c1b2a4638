"""Generator matrices from files: find the field, then the rows, then each entry."""

import re
from collections import Counter
from typing import TYPE_CHECKING

from .._errors import InputError
from .._files import Place
from .._limits import characteristic, check_length
from .elements import Elements, unpacked
from .lists import listed_rows
from .rows import Row, Shape, bare_rows, guava_header
from .text import COMMENT_SIGN, at, line_at, read_text

if TYPE_CHECKING:
    from .._algebra.code import Code

_COMMENT = re.compile(rf"(?:{COMMENT_SIGN}|//|%).*|/\*(?s:.*?)(?:\*/|\Z)")
_PROMPT = re.compile(r"(?m)^ *(?:gap>|sage:|\.\.\.\.:|>>>|>(?= ))")
_FIELD = re.compile(
    r"(?:\b(?:GF|FiniteField|GaloisField)\( *|Finite [Ff]ield .{0,20}of size |\border=|\bq *:?= *)"
    r"(\d{1,6})(?: *(?:\^|\*\*|,(?= *\d\))) *(\d))?"
)
_OTHER_POLYNOMIAL = re.compile(
    r"modulus *=(?! *['\"]conway)|irreducible_poly *=|ext *<|\.extension\("
)
_PROGRAM = re.compile(r"[Mm]atrix(Space)? *\(|LinearCode|GeneratorMatCode|\bZ\(\d|\bOne\(")


def read_code(path: Place, q: int | None = None) -> "Code":
    """The code that the file's rows span. q may be left out if the file states its field."""
    if q is not None:
        characteristic(q)
    text = read_text(path)
    with at(path):
        return parse_code(text, q)


def parse_code(text: str, q: int | None = None) -> "Code":
    """The same, from text.

    >>> parse_code("F<w> := GF(4); G := Matrix(F, 2, 3, [1, 0, w, 0, 1, w^2]);").generator.tolist()
    [[1, 0, 2], [0, 1, 3]]
    """
    body = _without_comments(text)
    _check_meaning(body)
    stated = _stated_fields(body) or _stated_fields(text)
    if listed := listed_rows(body):
        rows, shape = listed
    else:
        rows, shape = bare_rows(body), None
        if header := guava_header(rows, q or (next(iter(stated)) if len(stated) == 1 else None)):
            rows, shape, stated = rows[1:], header[0], {header[1]: header[0].line}
    if not rows and not shape:
        raise InputError("there is no matrix in this file.")
    q = _field(q, stated)
    rows = [Row(row.line, unpacked(row.entries, q)) for row in rows]
    matrix = _values(rows, Elements(q, program=bool(listed and _PROGRAM.search(body))))
    width = _width(rows, shape)
    from .._algebra.code import linear_code

    return linear_code(matrix or [[0] * width], q)


def _without_comments(text: str) -> str:
    """The text without comments, prompts or GAP's line continuations. Lines keep their numbers."""
    text = _PROMPT.sub("", _COMMENT.sub(lambda found: "\n" * found[0].count("\n"), text))
    lines, pending = [], []
    for line in text.split("\n"):
        pending.append(line)
        if not line.endswith("\\") or line.endswith("\\\\"):
            lines += ["".join([*(part[:-1] for part in pending[:-1]), line])]
            lines += [""] * (len(pending) - 1)
            pending = []
    text = "\n".join(lines + pending)
    # GAP's Display names the generator of the smallest field that holds the entries.
    if found := re.search(r"(?m)^z = (Z\([\d^]+\))$", text):
        text = re.sub(r"\bz\b", found[1], text.replace(found[0], ""))
    return text


def _check_meaning(text: str) -> None:
    """Refuse a matrix that would parse, but as another code than the file means."""
    if found := _OTHER_POLYNOMIAL.search(text):
        raise InputError(
            f"line {line_at(text, found.start())}: the field has its own polynomial, and duadic "
            "reads only the default one (Conway's). Convert the matrix to the default field."
        )
    if found := re.search(r"(?i)\bcheck matrix", text):
        raise InputError(
            f"line {line_at(text, found.start())}: duadic needs a generator matrix, not a check "
            "matrix. If this is one, put # before the line."
        )


def _stated_fields(text: str) -> dict[int, int]:
    """Each order that the text names, with its first line."""
    stated: dict[int, int] = {}
    for number, line in enumerate(text.split("\n"), 1):
        for found in _FIELD.finditer(line):
            stated.setdefault(int(found[1]) ** int(found[2] or 1), number)
    return stated


def _field(q: int | None, stated: dict[int, int]) -> int:
    if q is not None and (q in stated or not stated):
        return q
    if len(stated) != 1 and q is None:
        cause = "names several fields" if stated else "does not state its field"
        raise InputError(f"the file {cause}. Give the order q, as in --field 3.")
    order, line = next(iter(stated.items()))
    with at(f"line {line}"):
        characteristic(order)
        if q is not None:
            raise InputError(f"the file is over GF({order}), not GF({q}).")
    return order


def _values(rows: list[Row], element: Elements) -> list[list[int]]:
    matrix: list[list[int]] = []
    for line, entries in rows:
        check_length(len(entries))
        matrix.append(values := [])
        try:
            for entry in entries:
                values.append(element(entry))
        except InputError as error:
            packed = element.q > 10 and len(entries) == 1
            hint = f" Over GF({element.q}) the entries need separators." if packed else ""
            raise InputError(f"line {line}, entry {len(values) + 1}: {error}{hint}") from None
    return matrix


def _width(rows: list[Row], shape: Shape | None) -> int:
    """The length of the code, once every row is seen to have it."""
    if shape:
        width, source = shape.columns, f"line {shape.line} declares"
    else:
        width = Counter(len(row.entries) for row in rows).most_common(1)[0][0]
        source = f"line {next(row.line for row in rows if len(row.entries) == width)} has"
    for line, entries in rows:
        if len(entries) != width:
            raise InputError(
                f"line {line}: the rows differ in length: this one has {len(entries)} entries, "
                f"but {source} {width}."
            )
    if shape and shape.rows != len(rows):
        raise InputError(
            f"line {shape.line}: {shape.rows} rows are declared, but {len(rows)} follow."
        )
    if not width:
        raise InputError("the matrix is empty. For the zero code, give a row of zeros.")
    check_length(width)
    return width
