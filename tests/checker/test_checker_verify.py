"""Verdicts on stored, faulty and malformed records, and within limits."""

import numpy as np
import pytest
from checker import records
from checker.records import STORED, certificate, changed, long_proof, proved

from duadic._checker import BadCertificate, covering_fault, verify, work


@pytest.mark.parametrize("cell", sorted(path.stem for path in (STORED / "proofs").iterdir()))
def test_the_releases_records_hold(cell):
    for made in records.stored(STORED, cell).values():
        verdict = verify(made)
        assert (verdict.status, verdict.lower, verdict.upper) == (
            "holds",
            made["lower"],
            made["upper"],
        )


@pytest.mark.parametrize("name", ["golay", "none", "orbits", "pigeonhole"])
def test_the_releases_sharded_proofs_hold(name):
    assert verify(proved(name)).status == "holds"


def test_a_certificate_of_format_3_may_have_a_name_and_an_origin():
    made = proved("none") | {"format": 3, "name": "q2-b4-n11", "origin": {"cell": "q2-b4-n11"}}
    assert verify(made).status == "holds"


def test_work_foretells_the_words_and_threads_and_memory_change_no_verdict():
    verdict = verify(long_proof())
    assert verdict.status == "holds" and 0.25 < verdict.words / work(long_proof()) < 4
    assert verify(long_proof(), threads=3) == verdict
    assert verify(long_proof(), memory_mb=4).message == verdict.message


def test_trivial_bounds_need_no_record():
    assert verify(certificate(3, [[1, 2, 0]], 1, None)).message.startswith(
        "the distance is 1 to 2 ([3,1] code over GF(3);"
    )
    assert verify(certificate(3, [[1, 2, 0]], 2, None)).status == "false"
    zero = certificate(3, [[0, 0, 0]], 0, None) | {"witness": None}
    assert (verify(zero).status, verify(zero).lower, work(zero)) == ("holds", 0, 0)
    assert verify(zero | {"lower": 1, "upper": 1}).status == "false"


def last_collision(made):
    levels = made["proof"]["levels"]
    return max(i for i, level in enumerate(levels) if level["method"] == "collision")


@pytest.mark.parametrize(
    ("name", "path", "value", "fault"),
    [
        ("none", "dimension", 10, "dimension: it is 11"),
        ("none", "witness.0", 1, "no non-zero codeword"),
        ("none", "witness", [0] * 22, "no non-zero codeword"),
        ("none", "upper", 8, "its weight is 7"),
        ("none", "upper", 6, "its weight is 7"),
        ("none", "dimension", 12, "dimension: it is 11"),
        ("none", "lower", 8, "the witness has weight 7"),
        ("none", "proof.lower", 6, "only claims 6"),
        ("none", "proof.upper", 6, "exceeds its upper"),
        ("none", "proof.divisor", 2, "does not show"),
        ("none", "proof.divisor", 7, "does not show"),
        ("none", "proof.symmetries.1", [1, 0, *range(2, 22)], "no automorphism"),
        ("none", "proof.group_order", 11, "the order is 55"),
        ("none", "proof.group_order", 110, "the order is 55"),
        ("none", "proof.blocks.1.rank", 11, "its rank is 10"),
        ("none", "proof.blocks.1.columns", list(range(11)), "its rank is 11"),
        ("none", "proof.blocks.1.columns", list(range(11, 21)), "a symmetry moves it"),
        ("none", "proof.blocks.0.columns", [1, 0, *range(2, 11)], "no symmetry rotates it"),
        ("none", "proof.blocks.0.cycle", 10, "no symmetry rotates it"),
        ("none", "proof.levels.2", ..., "no level of weight 3"),
        ("none", "proof.levels.0.block", 1, "no level of weight 0"),
        ("none", "LEVEL", ..., "leave weight 6 open"),
        ("none", "proof.levels.0.limit", 5, "leave weight 6 open"),
        ("none", "LEVEL.columns", list(range(10)), "not its block's"),
        ("none", "LEVEL.windows", [[0]], "a window meets the block"),
        ("none", "LEVEL.windows", [[11]], "no window is empty"),
        ("none", "LEVEL.windows", [], "there is no window"),
        ("none", "LEVEL.pieces", [], "after the last piece"),
        ("none", "LEVEL.pieces.0.stop", 7, "after the last piece"),
        ("none", "LEVEL.pieces.0.start", 4, "before this piece"),
        ("pigeonhole", "LEVEL.windows.-1", ..., "no window"),
        ("pigeonhole", "LEVEL.covering.regions.0.-1", ..., "too few cells"),
        ("pigeonhole", "LEVEL.covering.regions", [], "no regions"),
        ("pigeonhole", "LEVEL.covering.regions", [[[20]] * 30], "cells overlap"),
    ],
)
def test_each_fault_of_the_bookkeeping_is_named(name, path, value, fault):
    made = proved(name)
    verdict = verify(
        changed(made, path.replace("LEVEL", f"proof.levels.{last_collision(made)}"), value)
    )
    assert (verdict.status, verdict.lower) == ("false", 1) and fault in verdict.message, verdict


def test_a_wider_window_and_a_gap_between_pieces_are_faults():
    made = long_proof()
    level = f"proof.levels.{last_collision(made)}"
    block = made["proof"]["levels"][last_collision(made)]["columns"]
    wide = [[place for place in range(made["length"]) if place not in block][:12]]
    assert "meet every image" in verify(changed(made, f"{level}.windows", wide)).message
    assert "meet every image" in covering_fault(changed(made, f"{level}.windows", wide), 60)
    assert covering_fault(made, 60) is None
    for key, step in [("start", 1), ("weight", -1)]:
        value = made["proof"]["levels"][last_collision(made)]["pieces"][1][key] + step
        assert "before this" in verify(changed(made, f"{level}.pieces.1.{key}", value)).message


@pytest.mark.parametrize(
    ("q", "rows", "divisor", "shown"),
    [
        (2, [[1, 1, 0], [0, 1, 1]], 2, True),
        (2, [[1, 1, 0], [0, 1, 1]], 4, False),
        (2, [[1, 0, 1, 1, 1, 0, 0], [0, 1, 0, 0, 1, 1, 1]], 4, False),
        (2, [[1, 0, 1, 1, 1, 0], [0, 1, 0, 1, 1, 1]], 4, True),
        (3, [[1, 0, 1, 1], [0, 1, 1, 2]], 3, True),
        (3, [[1, 0, 1, 1], [0, 1, 1, 1]], 3, False),
        (4, [[1, 2]], 2, True),
        (4, [[1, 2, 3]], 2, False),
        (5, [[1, 2]], 2, False),
    ],
)
def test_the_divisor_must_show_in_the_basis(q, rows, divisor, shown):
    proof = records.record(q, rows, divisor, [], [], divisor=divisor)
    proof["lower"] = 2
    assert verify(certificate(q, rows, 2, proof)).status == ("holds" if shown else "false")


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("format", 4, "format must be"),
        ("q", 6, "q must be a prime power"),
        ("q", 10, "q must be a prime power"),
        ("length", 23, "must be a list of 23 entries"),
        ("q", 2.0, "q must be an integer"),
        ("generator.3.2", True, r"generator\[3\]\[2\] must be an integer from 0 to 1"),
        ("generator.3", [0], r"generator\[3\] must be a list of 22 entries"),
        ("proof.levels", ..., "proof must be an object with the key 'levels'"),
        ("proof.levels.1.method", "guess", r"levels\[1\].method must be enumeration or collision"),
        ("proof.levels.1.covering.kind", "luck", "covering.kind must be"),
        ("proof.blocks.0.columns.0", -1, r"columns\[0\] must be"),
        ("proof.symmetries.0.0", 2, "without repeats"),
    ],
)
def test_malformed_input_is_refused_with_its_place(path, value, message):
    for function in (verify, work):
        with pytest.raises(BadCertificate, match=message):
            function(changed(proved("none"), path, value))


@pytest.mark.parametrize("name", ["none", "pigeonhole"])
def test_junk_anywhere_gives_no_traceback(name):
    made = proved(name)
    for path in records.paths(made):
        for junk in (..., None, -1, 0, 2**62, [], {}):
            try:
                verdict = verify(changed(made, path, junk))
            except BadCertificate:
                continue
            assert verdict.lower <= made["lower"]


def test_at_least():
    made = long_proof()
    verdicts = [verify(made, at_least=d) for d in (1, 8, 12, 14)]
    assert [(v.status, v.lower) for v in verdicts] == [("holds", d) for d in (1, 8, 12, 14)]
    assert 0 == verdicts[0].words < verdicts[1].words < verdicts[2].words < verdicts[3].words
    assert verify(made, at_least=17).word == tuple(made["witness"])
    assert verify(made | {"lower": 12}, at_least=13).status == "unfinished"


def test_time_runs_out_within_a_hopeless_level_in_little_memory():
    generator = np.random.default_rng(0).integers(0, 64, (30, 60))
    proof = records.record(64, generator, 20, [range(5)], records.enumerations([6], 19))
    made = certificate(64, generator, 20, proof)
    verdict = verify(made, time_limit=0.3, memory_mb=16, threads=2)
    assert (verdict.status, verdict.lower) == ("unfinished", 1) and work(made) > 64**28


def test_a_huge_group_is_not_listed():
    proof = records.record(2, [[1] * 30], 2, [], [])
    proof["symmetries"] = [[1, 0, *range(2, 30)], [*range(1, 30), 0]]
    verdict = verify(certificate(2, [[1] * 30], 2, proof), memory_mb=1)
    assert verdict.status == "unfinished" and "more memory" in verdict.message


def test_a_weaker_bound_does_not_excuse_an_impossible_claim():
    assert verify(proved("none") | {"lower": 8}, at_least=3).status == "false"
