"""The families side by side: the best distance of each at each length, and where each wins."""

from collections import defaultdict
from collections.abc import Sequence

from .._bounds.tables import Ends
from .._families.catalogue import FAMILIES, Family
from .results import Results
from .tables import Column, Entry, Table

TIE, OPEN = "Equal", "Open"


def bests(studies: Sequence[Results], q: int) -> dict[Family, dict[int, Ends]]:
    found: dict[Family, dict[int, Ends]] = {family: {} for family in FAMILIES.values()}
    for row in (row for study in studies for row in study.rows if row.q == q):
        lower, upper = found[row.family].get(row.length, row.distance)
        found[row.family][row.length] = max(lower, row.distance[0]), max(upper, row.distance[1])
    return {family: dict(sorted(it.items())) for family, it in found.items() if it}


def outcomes(distances: dict[Family, dict[int, Ends]]) -> dict[str, list[int]]:
    """The lengths that several families reach, under the winner's name, `TIE` or `OPEN`."""
    found = defaultdict(list)
    for length in sorted(set().union(*distances.values())):
        here = sorted(((it[length], f.name) for f, it in distances.items() if length in it))
        if len(here) > 1:
            *others, ((lower, upper), name) = here
            rival = max(ends[1] for ends, _ in others)
            equal = lower == upper == rival == others[-1][0][0]
            found[name if lower > rival else TIE if equal else OPEN].append(length)
    return dict(found)


def contest_table(studies: Sequence[Results], fields: Sequence[int]) -> Table:
    found = {q: it for q in fields if (it := outcomes(bests(studies, q)))}
    titles = {it.name: f"{it.title.capitalize()} wins at" for it in FAMILIES.values()}
    titles |= {it: f"{it} at" for it in (TIE, OPEN) if any(it in some for some in found.values())}
    columns = [Column(title, 0.78 / len(titles), left=True) for title in titles.values()]
    body = [
        [Entry(f"GF({q})"), *(Entry(", ".join(map(str, it.get(key, ())))) for key in titles)]
        for q, it in found.items()
    ]
    caption = "The lengths at which each family has the better code"
    return Table("contest", caption, [Column("Field"), *columns], body)
