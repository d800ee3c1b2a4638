"""Where one code of a file ends and the next begins: at a label that stands between matrices."""

import re
from collections.abc import Callable
from itertools import groupby, pairwise
from typing import NamedTuple

from .draft import Line
from .elements import unpacked
from .prose import CHECK, PARAMETERS, check_prose
from .titles import LONGEST, RULE

HEADER = re.compile(r"(\d{1,6})[ ,;\t]+(\d{1,6})(?:[ ,;\t]+\d{1,6}){0,2}")

# Such a label names a part of one matrix, or a matrix without saying whose it is.
_PART = re.compile(
    r"(?i)\b(?:rows?|col(?:umn)?s?|block|part|half|contin\w+|page)\b|^\S+ *=$|^[GH]:?$|\[,\d"
)


class Section(NamedTuple):
    label: str
    lines: list[Line]
    sure: bool = True
    """False if only comments divide the sections, so that they may be parts of one matrix."""


def titled_sections(
    lines: list[Line], is_title: Callable[[str], bool], is_matrix: Callable[[str], bool]
) -> list[Section]:
    """The sections below titles or comments. None unless there are several, each with a label."""
    prose, size = list[bool](), 0
    for line in lines:
        prose.append(not line.text or is_title(line.text))
        size += len(line.comment) + len(line.text) * prose[-1]
        check_prose(size, f"line {line.number}")
    cuts: list[tuple[int, list[Line]]] = []
    pending: tuple[int, list[Line]] | None = None
    for is_prose, group in groupby(range(len(lines)), prose.__getitem__):
        places = list(group)
        if not is_prose:
            if any(is_matrix(lines[i].text) for i in places):
                if not (cuts or pending):
                    return []
                cuts += [pending] if pending else []
                pending = None
        elif (found := _label_lines(lines, places, first=not cuts)) and (
            not pending or _has_title(found[1]) or not _has_title(pending[1])
        ):
            pending = found
    if len(cuts) < 2:
        return []
    words = [" ".join(line.text + line.comment for line in said) for _, said in cuts]
    labels = [(said[0].text or said[0].comment).strip(" #%/:=*") for _, said in cuts]
    parts = any(_PART.search(line.text or line.comment) for _, said in cuts[1:] for line in said)
    if (parts and not all(map(PARAMETERS.search, words))) or _mixes_kinds(cuts):
        return []
    sure = all(_has_title(said) for _, said in cuts[1:]) or all(map(PARAMETERS.search, words))
    sure = sure or all(re.search(r"(?i)\bcode\b", label) for label in labels)
    ends = pairwise([0, *(start for start, _ in cuts[1:]), len(lines)])
    return [Section(name, lines[a:b], sure) for name, (a, b) in zip(labels, ends, strict=True)]


def _label_lines(
    lines: list[Line], places: list[int], first: bool
) -> tuple[int, list[Line]] | None:
    """Where the next section would start, and the last paragraph before its matrix."""
    said = [i for i in places if lines[i].text or lines[i].comment]
    blanks = [i for i in places if said and i < said[-1] and lines[i][1:] == ("", "")]
    label = [lines[i] for i in said if not blanks or i > blanks[-1]]
    label = [line for line in label if not RULE.fullmatch((line.text or line.comment).strip())]
    if not label or not (first or blanks or _has_title(label) or PARAMETERS.search(label[0][2])):
        return None
    return blanks[0] if blanks else places[0], label


def _has_title(label: list[Line]) -> bool:
    return any(line.text for line in label)


def _mixes_kinds(cuts: list[tuple[int, list[Line]]]) -> bool:
    """A generator matrix and a check matrix are most likely one code, not two."""
    kinds = {any(CHECK.search(line.text + line.comment) for line in said) for _, said in cuts}
    return len(kinds) > 1


def counted_sections(lines: list[Line]) -> list[Section]:
    """The sections of a file in which each matrix stands below numbers that count its rows."""
    places = [i for i, line in enumerate(lines) if line.text and not RULE.fullmatch(line.text)]
    starts, place = [], 0
    while place < len(places):
        if not (header := HEADER.fullmatch(lines[places[place]].text)):
            return []
        k, n = sorted(map(int, header.groups()))
        below = "".join(lines[i].text[:LONGEST] for i in places[place + 1 : place + 2])
        if not k or len(unpacked(below.replace(",", " ").split(), 2)) != n:
            return []
        starts.append(places[place])
        place += 1 + k
    widths = {len(re.split(r"[ ,;\t]+", lines[i].text, maxsplit=5)) for i in places[:1000]}
    if place != len(places) or len(starts) < 2 or len(widths) == 1:
        return []
    ends = pairwise([0, *starts[1:], len(lines)])
    return [Section(lines[i].text, lines[a:b]) for i, (a, b) in zip(starts, ends, strict=True)]
