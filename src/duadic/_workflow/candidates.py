"""The codes of a study that may improve a table, and the entries of the tables that it uses."""

from collections import defaultdict
from typing import NamedTuple

from .._bounds.propagation import ParentCode, Propagation
from .._bounds.tables import Entry, Tables
from .._families.catalogue import cell_of
from .._files import read_json, read_tsv
from .folder import Folder


class Candidate(NamedTuple):
    file: str
    """The step file that has its record."""
    code: ParentCode


def candidates(folder: Folder) -> dict[str, Candidate]:
    """The best code of each class, each sharded proof's and each find. Of namesakes, the better."""
    found = []
    for row in read_tsv(folder.summary):
        q, length, lower = (int(row[key]) for key in ("q", "length", "lower"))
        found.append((row["code"], folder.proofs(cell_of(row)), (q, length, length // 2, lower)))
    for name in (proof["name"] for proof in read_json(folder.study)["proofs"]):
        proved = read_json(file := folder.proved(name))
        length = len(proved["witness"])
        found.append((name, file, (proved["q"], length, length // 2, proved["lower"])))
    for name in (target["name"] for target in folder.hunted()):
        if (find := read_json(file := folder.find(name)))["found"]:
            found.append(
                (name, file, (find["q"], find["length"], find["dimension"], find["lower"]))
            )
    best: dict[str, Candidate] = {}
    for name, file, parameters in found:
        if name not in best or parameters[3] > best[name].code.distance:
            best[name] = Candidate(folder.relative(file), ParentCode(*parameters))
    return best


def used_entries(folder: Folder, tables: Tables) -> set[Entry]:
    """Those of its codes and targets, those that they beat, and those that a plot spans."""
    propagation, entries, lengths = Propagation(tables.listed), set[Entry](), defaultdict(list)
    for code in {candidate.code for candidate in candidates(folder).values()}:
        entries |= {code[:3], *propagation.beaten(code)}
    for target in (hunted["target"] for hunted in folder.hunted()):
        entries.add((target["q"], target["length"], target["dimension"]))
    for row in read_tsv(folder.summary):
        lengths[int(row["q"])].append(int(row["length"]))
    for q, some in lengths.items():
        entries |= {(q, n, n // 2) for n in range(min(some), max(some), 2)}
    return entries
