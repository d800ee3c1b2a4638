"""Time the checker beside the engine on the GF(5) [82,41,23] code. Use an idle machine."""

import time
from typing import Any

from cases import CASES

import duadic
from duadic._engine.warm_up import warm_up


def certificate(code: duadic.Code, found: duadic.Distance) -> dict[str, Any]:
    keys = "length", "dimension", "lower", "upper", "witness", "proof"
    stated = {key: getattr(found, key) for key in keys}
    return {"format": 2, "q": code.q, "generator": code.generator.tolist(), **stated}


def main() -> None:
    code = CASES["GF(5) n = 41"]()
    warm_up()
    start = time.process_time()
    found = duadic.minimum_distance(code, threads=1)
    engine = time.process_time() - start

    # This compiles the checker, since the weaker bound needs a covering and a collision too.
    duadic.verify(certificate(code, found), at_least=15)
    start = time.process_time()
    verdict = duadic.verify(certificate(code, found), threads=1)
    checker = time.process_time() - start
    if not verdict.holds or verdict.lower != found.lower:
        raise SystemExit(f"the engine proves {found.lower}, but {verdict.message}")
    print(verdict.message)
    print(f"processor time: engine {engine:.1f} s, checker {checker:.1f} s")
    print(f"ratio {checker / engine:.2f}")


if __name__ == "__main__":
    main()
