"""Weight distributions beside the release that enumerated with numpy, and distances beside both.

Times are processor seconds on one thread, without start-up, in a new process: the better of two.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

ROOT, RELEASE = Path(__file__).parents[1], "71fda4d"
LONG = [(2, 1024, 25), (2, 1024, 28), (3, 1024, 16), (4, 500, 13), (7, 700, 10)]
OTHERS = {
    "random GF(2) [64,30]": "random(2, 64, 30)",
    "extended residue GF(2) [72,36]": "residue_code(2, 71, extend=True)",
    "extended residue GF(2) [104,52]": "residue_code(2, 103, extend=True)",
    "Type I GF(2) [102,51], without symmetry": "subtracted(residue_code(2, 103, extend=True))",
    "extended residue GF(3) [48,24]": "residue_code(3, 47, extend=True)",
    "self-dual GF(3) [76,38]": "circulant_code(3, splitting(37, S1).first_row(2, 0, 2), [1] * 3)",
    "extended residue GF(4) [38,19]": "residue_code(4, 37, extend=True)",
    "extended residue GF(5) [32,16]": "residue_code(5, 31, extend=True)",
}
PROGRAM = """import json, sys, time, numpy
from duadic import *
from duadic._engine.warm_up import warm_up

S1 = [1, 9, 7, 26, 12, 34, 10, 16, 33, 2, 18, 14, 15, 24, 31, 20, 32, 29]

def random(q, n, k):
    return linear_code(numpy.random.default_rng(0).integers(0, q, (k, n)), q)

def subtracted(code):
    rows = code.generator.copy()
    unequal = rows[:, 0] != rows[:, 1]
    rows[unequal] ^= rows[unequal][0]
    order = numpy.random.default_rng(0).permutation(102)
    return linear_code(rows[:, 2:][:, order], 2)

def timed():
    code, start = eval(sys.argv[2]), time.process_time()
    found = eval(sys.argv[1])
    return time.process_time() - start, found

warm_up()
weight_distribution(random(2, 100, 16))
try:
    print(json.dumps(timed()))
except LimitError:
    print("[null, null]")
"""


def measure(root: Path, work: str, code: str) -> Any:
    """The seconds and the answer, which are None after a refusal."""
    environment = os.environ | {"PYTHONPATH": str(root / "src"), "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-c", PROGRAM, work, code]
    runs = (json.loads(subprocess.check_output(command, env=environment)) for _ in range(2))
    return min(runs, key=lambda run: run[0] or 0)


def row(released: Path, name: str, code: str, with_distance: bool) -> str:
    (ours, counts), (theirs, same) = (
        measure(root, "weight_distribution(code)", code) for root in (ROOT, released)
    )
    assert same in (None, counts)
    peer = f"{theirs:.3g} s | {theirs / ours:.1f}" if theirs else "refuses |"
    cells = f"| {name} | {ours:.2g} s | {peer} |"
    if not with_distance:
        return f"{cells} |"
    seconds, distance = measure(ROOT, "minimum_distance(code).lower", code)
    assert counts[distance] and not any(counts[1:distance])
    return f"{cells} {seconds:.2g} s |"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
        subprocess.run(["tar", "xf", "-"], input=archive, cwd=folder, check=True)
        print(f"| code | duadic | commit {RELEASE} | ratio | duadic's distance |\n{'|---' * 5}|")
        for q, n, k in LONG:
            name = f"random GF({q}) [{n},{k}]"
            print(row(Path(folder), name, f"random({q}, {n}, {k})", True), flush=True)
        for name, code in OTHERS.items():
            print(row(Path(folder), name, code, False), flush=True)


if __name__ == "__main__":
    main()
