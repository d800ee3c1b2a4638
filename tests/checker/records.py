"""Certificates for the checker's tests: written from docs/proofs.md, or from stored results."""

import csv
import json
from functools import cache
from itertools import combinations
from pathlib import Path

import numpy as np

import duadic
from duadic._checker import checker, verify

ROOT = Path(__file__).parents[2]
STORED = ROOT / "tests/stored/format-1"
FIELDS = [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 19, 23, 25, 27, 29, 31, 32, 37, 41, 43, 47, 49]
FIELDS += [53, 59, 61, 64]


def field(q):
    return checker.read_field(checker.Item(q, "q"))


def span(q, generator):
    return checker.read_code(field(q), checker.Item(generator, "generator"))


def certificate(q, generator, lower, proof):
    """The witness is a heavy word, so that it contradicts no forged bound."""
    generator = np.array(generator)
    mixtures = np.random.default_rng(0).integers(0, q, (64, len(generator)))
    witness = max(field(q).product(mixtures, generator), key=np.count_nonzero)
    return {
        "format": 1,
        "q": q,
        "generator": generator.tolist(),
        "length": generator.shape[1],
        "dimension": span(q, generator).dimension,
        "lower": lower,
        "upper": int(np.count_nonzero(witness)),
        "witness": witness.tolist(),
        "proof": proof,
    }


def record(q, generator, lower, blocks, levels, symmetries=(), cycle=0, **more):
    code, symmetries = span(q, generator), [np.array(symmetry) for symmetry in symmetries]
    return {
        "lower": lower,
        "upper": lower,
        "divisor": 1,
        "symmetries": [symmetry.tolist() for symmetry in symmetries],
        "group_order": len(checker.list_group(symmetries, code.length, checker.Run())),
        "blocks": [
            {"columns": list(b), "rank": code.rank(list(b)), "cycle": cycle} for b in blocks
        ],
        "levels": levels,
        **more,
    }


def enumeration(block, weight, limit):
    return {"method": "enumeration", "block": block, "weight": weight, "limit": limit}


def enumerations(floors, limit):
    """The levels below each block's floor."""
    return [enumeration(j, w, limit) for j, floor in enumerate(floors) for w in range(floor)]


def mover(permutation):
    return {"permutation": list(permutation), "scalars": [1] * len(permutation)}


def rotation(n, step=1):
    return mover([(i + step) % n for i in range(n)])


def claim(q, generator, lower, blocks, floors, arguments, **more):
    searched = np.array(generator)
    if arguments and arguments[0]["kind"] == "transitive":
        searched[:, arguments[0]["place"]] = 0
    levels = enumerations(floors, lower - 1)
    proof = record(q, searched, lower, blocks, levels, arguments=arguments, **more)
    return certificate(q, generator, lower, proof)


def collision(block, weight, limit, columns, windows, covering, stops):
    starts = [0, *stops]
    pieces = [{"weight": weight - i, "start": starts[i], "stop": s} for i, s in enumerate(stops)]
    return enumeration(block, weight, limit) | {
        "method": "collision",
        "columns": list(columns),
        "windows": windows,
        "covering": covering,
        "pieces": pieces,
    }


def pigeonhole(regions, taken):
    unions = (cells for region in regions for cells in combinations(region, taken))
    windows = [[place for cell in cells for place in cell] for cells in unions]
    return windows, {"kind": "pigeonhole", "regions": regions, "taken": taken}


def circulant(q, first_row, border=None):
    return np.array(duadic.circulant_code(q, list(map(int, first_row)), border).generator)


def shift(n, bordered=False):
    half = [0] * bordered + [bordered + (i + 1) % n for i in range(n)]
    return half + [len(half) + i for i in half]


def cyclic(polynomial, n):
    row = np.pad(polynomial, (0, n - len(polynomial)))
    return np.array([np.roll(row, i) for i in range(n - len(polynomial) + 1)])


def of_circulant(q, first_row, border, row):
    made = certificate(q, circulant(q, first_row, border), int(row["lower"]), row["proof"])
    return made | {"upper": int(row["upper"]), "witness": row["witness"]}


@cache
def long_proof():
    """A [64,32,16] code over GF(4), with collisions, as the first release proved it."""
    return json.loads(Path(__file__).with_name("long_proof.json").read_text())


def proved(name):
    row = json.loads((STORED / f"proved/{name}.json").read_text())
    return of_circulant(row["q"], row["first_row"], row["border"], row)


def stored(folder, cell):
    """The certificates of a cell of a results folder, by name."""

    def table(name):
        with (folder / f"{name}/{cell}.tsv").open() as file:
            return {row["code"]: row for row in csv.DictReader(file, delimiter="\t")}

    def numbers(text):
        return [int(number) for number in text.split(",")] if text else None

    codes, distances, q = table("codes"), table("distances"), int(cell.split("-")[0][1:])
    return {
        name: of_circulant(
            q,
            numbers(codes[name]["first_row"]),
            numbers(codes[name]["border"]),
            distances[name] | {"witness": numbers(distances[name]["witness"]), "proof": proof},
        )
        for name, proof in json.loads((folder / f"proofs/{cell}.json").read_text())[
            "proofs"
        ].items()
    }


def changed(value, path, new):
    """A copy with one entry replaced, or removed if `new` is the ellipsis."""
    copy = inner = json.loads(json.dumps(value))
    *keys, last = [int(key) if key.lstrip("-").isdigit() else key for key in path.split(".")]
    for key in keys:
        inner = inner[key]
    if new is ...:
        del inner[last]
    else:
        inner[last] = new
    return copy


def assert_refuted(forged):
    """A level must meet a light codeword, which is returned."""
    verdict = verify(forged)
    assert verdict.status == "false" and "misses a word" in verdict.message, verdict
    word = np.array(verdict.word)
    assert 0 < np.count_nonzero(word) < forged["lower"]
    assert (
        span(forged["q"], np.vstack([forged["generator"], word])).dimension == forged["dimension"]
    )
    return word


def paths(value, prefix=""):
    """The place of each entry, but only of the last in a list."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value))[-1:]:
            yield f"{prefix}{key}"
            yield from paths(value[key], f"{prefix}{key}.")
