"""Time the checker beside the engine on the GF(5) [82,41,23] code. Use an idle machine."""

import csv
import json
import time
from pathlib import Path

import duadic
from duadic._checker import verify
from duadic._engine.warm_up import warm_up

ROOT = Path(__file__).resolve().parents[1]
FRONTIER, CELL, NAME = ROOT / "results/reference/frontier", "q5-b4-n41", "q5-b4-n41-s1-P1.2.3"


def stored(table: str, column: str) -> list[int]:
    with (FRONTIER / table / f"{CELL}.tsv").open() as file:
        [row] = (row for row in csv.DictReader(file, delimiter="\t") if row["code"] == NAME)
    return [int(number) for number in row[column].split(",")]


def main() -> None:
    code = duadic.circulant_code(5, stored("codes", "first_row"))
    proof = json.loads((FRONTIER / f"proofs/{CELL}.json").read_text())["proofs"][NAME]
    certificate = {
        "format": 1,
        "q": code.q,
        "generator": code.generator.tolist(),
        "length": code.length,
        "dimension": code.dimension,
        "lower": proof["lower"],
        "upper": proof["upper"],
        "witness": stored("distances", "witness"),
        "proof": proof,
    }
    # Neither time includes compiling: the weaker bound needs a covering and a collision too.
    warm_up()
    verify(certificate, at_least=15)

    start = time.process_time()
    found = duadic.minimum_distance(code, threads=1)
    middle = time.process_time()
    verdict = verify(certificate, threads=1)
    engine, checker = middle - start, time.process_time() - middle
    if verdict.status != "holds" or verdict.lower != found.lower:
        raise SystemExit(f"the engine proves {found.lower}, but {verdict.message}")
    print(verdict.message)
    print(f"processor time: engine {engine:.1f} s, checker {checker:.1f} s")
    print(f"ratio {checker / engine:.2f}")


if __name__ == "__main__":
    main()
