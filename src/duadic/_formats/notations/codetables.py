"""A page of codetables.de: numbered steps, of which the last gives the code."""

import html
import re
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from ..._errors import InputError
from ..._limits import check_length, check_residue
from ..building import build, dual
from ..draft import Draft, Heading, Line, Relation, check_rows
from ..elements import Elements
from ..polynomials import split_polynomials, twisted_code
from ..prose import hear
from ..text import at, quoted
from . import programs

if TYPE_CHECKING:
    from ..._algebra.code import Code

_TITLE = re.compile(r"Construction of a linear code\s+\[[\d, ]+\]\s+over\s+GF\([\d^]+\):?")
_STEP = re.compile(
    r"\[(\d{1,4})\]:\s*\[(\d{1,6}), ?(\d{1,6})(?:, ?(\d{1,6}))?\][^\n\[]{0,100}?"
    r"Code\s+over\s+GF\((\d{1,4})(?:\^(\d))?\)"
)
_END = re.compile(r"(?m)^\s*(?:last modified|From Brouwer's table)")
_ROOT = re.compile(r"where\s+w\s*:=\s*Roots?\(([^()]+)\)\[1, ?1\];?")
_MAX_STEPS = 100


class Step(NamedTuple):
    place: str
    length: int
    dimension: int
    q: int
    make: Callable[[Elements, dict[int, "Code"]], "Code"]


def recognises(text: str) -> bool:
    return "]:" in text and bool(_STEP.search(text))


def read(text: str) -> list[Draft]:
    check_rows(text.count("\n"))
    if re.search(r"(?i)<pre>", text):
        text = re.sub(r"</?[A-Za-z!][^<>]{0,500}>", lambda m: "\n" * m[0].count("\n"), text)
        text = html.unescape(text).replace("\xa0", " ")
    starts = [title.start() for title in _TITLE.finditer(text)]
    drafts, line = [], 1
    for start, end in pairwise([0, *starts[1:], len(text)]):
        drafts.append(_page(text[start:end], line))
        line += text.count("\n", start, end)
    return drafts


def _page(text: str, first: int) -> Draft:
    def line(offset: int) -> int:
        return first + text.count("\n", 0, offset)

    draft, heads = Draft(program=True), list(_STEP.finditer(text))
    if not 0 < len(heads) <= _MAX_STEPS:
        raise InputError(f"line {first}: a construction needs 1 to {_MAX_STEPS} steps.")
    if title := _TITLE.search(text, 0, heads[0].start()):
        hear(draft, title[0], f"line {line(title.start())}")
        draft.label = title[0].removeprefix("Construction of a linear code").strip(" :")
    end = found.start() if (found := _END.search(text, heads[-1].end())) else len(text)
    for start, stop in ((0, heads[0].start()), (end, len(text))):  # bounds and references
        if stray := re.compile(r"(?m)^ *(\[\d+\]:|\[( ?[\dw^]+,?){4}|[\d ]{8,}$)").search(
            text, start, stop
        ):
            raise InputError(f"line {line(stray.start())}: this belongs to no step of the page.")
    steps: dict[int, Step] = {}
    for head, stop in zip(heads, [*(head.start() for head in heads[1:]), end], strict=True):
        number, n, k, q = (
            int(head[1]),
            int(head[2]),
            int(head[3]),
            int(head[5]) ** int(head[6] or 1),
        )
        place, body = f"line {line(head.start())}", text[head.end() : stop]
        if root := _ROOT.search(body):
            draft.relations.append(Relation(place, root[1], firm=True))
            body = body.replace(root[0], "")
        with at(place):
            check_length(n)
            if number in steps or any(step.q != q for step in steps.values()):
                raise InputError("duadic follows steps with distinct numbers over one field.")
        if re.search(r"stored\s+(generator|parity.check|check)\s+matrix", body):
            make = partial(_stored, body, line(head.end()), Heading(place, n, k))
        else:
            with at(place):
                make = partial(_placed, place, _step(" ".join(body.split()), n, q, steps, text))
        steps[number] = Step(place, n, k, q, make)
    draft.state_field(q, place)
    draft.headings.append(Heading(place, n, k, (int(head[4]),) * 2 if head[4] else None))
    draft.construction = partial(_follow, steps)
    return draft


def _follow(steps: dict[int, Step], element: Elements) -> "Code":
    codes: dict[int, Code] = {}
    for number, step in steps.items():
        code = codes[number] = step.make(element, codes)
        if (code.length, code.dimension) != (step.length, step.dimension):
            raise InputError(
                f"{step.place}: the step states [{step.length},{step.dimension}], but gives a "
                f"[{code.length},{code.dimension}] code."
            )
    return code


def _placed(place: str, make: Callable[..., "Code"], *arguments: object) -> "Code":
    with at(place):
        return make(*arguments)


def _stored(body: str, first: int, heading: Heading, element: Elements, _codes: object) -> "Code":
    draft = Draft(program=True, headings=[heading])
    programs.read(draft, [Line(n, text.strip()) for n, text in enumerate(body.split("\n"), first)])
    if draft.warnings and not all("blank line" in warning for warning in draft.warnings):
        raise InputError(draft.warnings[0])
    return build(draft, element.q, False, element).code


def _step(
    words: str, n: int, q: int, earlier: dict[int, Step], page: str
) -> Callable[[Elements, dict[int, "Code"]], "Code"]:
    """The function that does what the words say, given the earlier steps' codes."""
    for pattern in _POLYNOMIAL_STEPS:
        if found := re.fullmatch(pattern, words):
            return partial(_from_polynomials, n, found.groupdict())
    if found := re.fullmatch(
        r"(Extend the )?QRCode over GF\( ?\d+ ?\) ?of length (\d{1,6})", words
    ):
        check_residue(q, int(found[2]), bool(found[1]))
        return partial(_residue, int(found[2]), bool(found[1]))
    found = re.fullmatch(
        r"(Dual|ExtendCode|PadCode|Puncturing|Shortening)(?: of)? \[(\d{1,4})\]"
        r"(?: by (\d{1,3})| at \{?((?:[ ,]*\d{1,4}(?: ?\.\. ?\d{1,4})?\b)++) ?\}?)?",
        words,
    )
    if not found or bool(found[4]) != found[1].endswith("ing") or (found[3] and found[1] == "Dual"):
        raise InputError(
            f"duadic does not follow the step {quoted(words)}. Give the generator matrix instead."
        )
    if int(found[2]) not in earlier:
        raise InputError(f"no step [{found[2]}] comes before this one.")
    ranges = re.findall(r"(\d+)(?: ?\.\. ?(\d+))?", (found[4] or "")[:10_000])
    places = sorted({i - 1 for a, b in ranges for i in range(int(a), int(b or a) + 1)})
    if places and not 0 <= places[0] <= places[-1] < earlier[int(found[2])].length:
        raise InputError(f"step [{found[2]}] has no such coordinates.")
    if len(places) > 1 and "QRCode" in page:
        raise InputError(
            f"duadic does not follow {found[1]} at several places after QRCode, since the page "
            "does not say which of the two residue codes it means."
        )
    return partial(_derived, found[1], int(found[2]), int(found[3] or 1), places)


_POLYNOMIAL_STEPS = (
    r"CyclicCode of length (?P<n>\d{1,6}) with generating polynomial:? (?P<g>.*)",
    r"ConstaCyclicCode generated by (?P<g>.*) with shift constant (?P<a>\S+)",
    r"QuasiCyclicCode of length (?P<n>\d{1,6})(?: stacked to height (?P<h>[1-9]\d?))? "
    r"with generating polynomials: (?P<g>.*)",
    r"QuasiTwistedCyclicCode of length (?P<n>\d{1,6}) and constant (?P<a>\S+) "
    r"with generators: (?P<g>.*)",
)


def _from_polynomials(n: int, said: dict[str, str], element: Elements, _codes: object) -> "Code":
    texts, height = split_polynomials(said["g"]), int(said.get("h") or 1)
    blocks = len(texts) // height
    if int(said.get("n", n)) != n or len(texts) % height or n % blocks:
        raise InputError(f"{len(texts)} polynomials do not make a code of length {n}.")
    generators = [texts[i : i + blocks] for i in range(0, len(texts), blocks)]
    return twisted_code(element, n // blocks, generators, element(said.get("a", "1")))


def _residue(p: int, extend: bool, element: Elements, _codes: object) -> "Code":
    from ..._families.cyclic import extended, residue_code

    code = residue_code(element.q, p)
    return extended(code) if extend else code


def _derived(
    kind: str, parent: int, count: int, places: list[int], _: Elements, codes: dict[int, "Code"]
) -> "Code":
    import numpy as np

    from ..._algebra.code import Code
    from ..._algebra.linear import echelon
    from ..._families.cyclic import extended

    code = codes[parent]
    if kind == "Dual":
        return dual(code)
    if kind == "ExtendCode":  # a second sum is zero
        code, count = extended(code), count - 1
    rows = code.generator
    if kind == "Shortening":
        rows, pivots = echelon(code._field, rows, places)
        rows = rows[len(pivots) :]
    if places:
        return Code(code._field, np.delete(rows, places, axis=1))
    return Code(code._field, np.pad(rows, ((0, 0), (0, max(count, 0)))))
