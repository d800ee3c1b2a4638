"""Compile the checker into its cache, by verifying the repetition code of length 3."""

from duadic._checker import verify
from duadic._workflow.script import Job

LEVEL = {
    **{"method": "collision", "block": 0, "weight": 1, "limit": 2, "columns": [0]},
    **{"windows": [[1], [2]], "covering": {"kind": "orbits"}},
    "pieces": [{"weight": 0, "start": 0, "stop": 0}],
}
RECORD = {
    **{"lower": 3, "upper": 3, "divisor": 1, "symmetries": [], "group_order": 1},
    **{"blocks": [{"columns": [0], "rank": 1, "cycle": 0}], "levels": [LEVEL]},
}
CERTIFICATE = {
    **{"format": 1, "q": 2, "generator": [[1, 1, 1]], "length": 3, "dimension": 1},
    **{"lower": 3, "upper": 3, "witness": [1, 1, 1], "proof": RECORD},
}


def main(job: Job) -> None:
    print("compiling the checker, if this is its first use")
    if (verdict := verify(CERTIFICATE)).status != "holds":
        raise RuntimeError(f"the checker fails on the repetition code: {verdict.message}")
