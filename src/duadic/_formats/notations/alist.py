"""MacKay's alist: a binary parity-check matrix as the places of its ones, by column and by row."""

import re
from itertools import islice

from ..._errors import InputError
from ..._limits import check_length
from ..draft import Draft, Line, Row
from ..elements import check_entries
from ..text import quoted


def recognises(lines: list[Line]) -> bool:
    texts = list(islice((line.text for line in lines if line.text), 4))
    pairs = [re.fullmatch(r"\d+\s+\d+", text) is not None for text in texts]
    return len(texts) == 4 and pairs[0] and pairs[1] and not (pairs[2] and pairs[3])


def read(draft: Draft, lines: list[Line]) -> None:
    check_entries(sum(len(line.text) for line in lines) // 2)
    filled = [(line.number, _numbers(line)) for line in lines if line.text]
    (first, (n, m)), (second, greatest) = filled[:2]
    check_length(n)
    check_entries(max(n, 32) * m)
    stream = ((line, number) for line, numbers in filled[2:] for number in numbers)
    weights = [weight for _, weight in islice(stream, n + m)]
    if not n or len(weights) < n + m or [max(weights[:n]), max(weights[n:], default=0)] != greatest:
        raise InputError(
            f"line {second}: in an alist, these are the greatest of the weights below."
        )
    indices = ((line, index) for line, index in stream if index)  # zeros pad the lists
    by_columns, rows = set[tuple[int, int]](), [Row(first, ["0"] * n) for _ in range(m)]
    for place, weight in enumerate(weights):
        listed = list(islice(indices, weight))
        if len({index for _, index in listed}) < weight or len({line for line, _ in listed}) > 1:
            line = listed[0][0] if listed else filled[-1][0]
            raise InputError(f"line {line}: the alist should have {weight} distinct places here.")
        for line, index in listed:
            if place < n and index <= m:
                by_columns.add((index - 1, place))
            elif place >= n and (place - n, index - 1) in by_columns:
                rows[place - n].entries[index - 1] = "1"
            else:
                raise InputError(f"line {line}: the alist's rows and columns disagree on {index}.")
    if (more := next(indices, None)) or sum(weights[:n]) != sum(weights[n:]):
        raise InputError(f"line {(more or filled[-1])[0]}: the alist's weights do not add up.")
    if m > n:
        draft.warnings.append(f"line {first}: this is read as {n} columns and {m} checks.")
    draft.rows, draft.check = rows or [Row(first, ["0"] * n)], "the alist format"
    draft.state_field(2, "an alist")


def _numbers(line: Line) -> list[int]:
    words = line.text.split()
    for word in words:
        if not (word.isascii() and word.isdecimal() and len(word) < 10):
            raise InputError(f"line {line.number}: {quoted(word)} is no number of an alist.")
    return list(map(int, words))
