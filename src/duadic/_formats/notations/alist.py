"""MacKay's alist: a binary parity-check matrix as the places of its ones, by column and by row."""

import re
from itertools import islice

from ..._errors import InputError
from ..._limits import check_length
from ..draft import Draft, Row
from ..elements import check_entries
from ..lines import Line


def recognises(lines: list[Line]) -> bool:
    texts = list(islice((line.text for line in lines if line.text), 4))
    pairs = [re.fullmatch(r"\d+\s+\d+", text) is not None for text in texts]
    return len(texts) == 4 and pairs[0] and pairs[1] and not (pairs[2] and pairs[3])


def read(lines: list[Line]) -> Draft:
    check_entries(sum(len(line.text) for line in lines) // 2)
    if wrong := next((x for x in lines if re.search(r"[^0-9\s]|\d{10}", x.text)), None):
        raise InputError(f"line {wrong.number}: an alist has only whole numbers.")
    numbers = [(line.number, int(word)) for line in lines for word in line.text.split()]
    (first, n), (_, m), (second, _), *_ = numbers
    check_length(n)
    check_entries(max(n, 32) * m)
    *greatest, weights = numbers[2][1], numbers[3][1], [w for _, w in numbers[4 : 4 + n + m]]
    if not n or len(weights) < n + m or [max(weights[:n]), max([0, *weights[n:]])] != greatest:
        raise InputError(f"line {second}: in an alist, these are the greatest of the weights.")
    indices = (pair for pair in numbers[4 + n + m :] if pair[1])  # zeros pad the lists
    by_columns, by_rows = set[tuple[int, int]](), set[tuple[int, int]]()
    for place, weight in enumerate(weights):
        listed = list(islice(indices, weight))
        if len({index for _, index in listed}) < weight or len({line for line, _ in listed}) > 1:
            line = (listed or numbers)[-1][0]
            raise InputError(f"line {line}: the alist should have {weight} distinct places here.")
        by_columns |= {(index - 1, place) for _, index in listed if place < n}
        by_rows |= {(place - n, index - 1) for _, index in listed if place >= n}
    if next(indices, None) or by_columns != by_rows:
        raise InputError(f"line {numbers[-1][0]}: the alist's rows and columns disagree.")
    rows = [Row(first, ["01"[(i, j) in by_rows] for j in range(n)]) for i in range(m or 1)]
    draft = Draft(rows, lines=(first, numbers[-1][0]), check="the alist format")
    draft.unread = [(f"line {line.number}", line.comment) for line in lines if line.comment]
    draft.state_field(2, "an alist")
    return draft
