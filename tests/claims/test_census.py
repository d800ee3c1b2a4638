import subprocess
from itertools import product
from math import gcd

import numpy as np
import pytest

from duadic._algebra.fields import field
from duadic._families.circulants import circulant, circulant_code
from duadic._files import read_json, read_tsv
from duadic._invariants import equivalence
from duadic._paper.claims import STORED_CENSUS, context, write_census
from duadic._paper.claims.census import census
from duadic._paper.claims.circulant import Circulant
from duadic._paper.claims.first_rows import all_rows, least_of_orbits, unitary_rows


def bits(rows, n):
    return np.asarray(rows, dtype=np.int64)[:, None] >> np.arange(n) & 1


@pytest.mark.parametrize("n", range(1, 19))
def test_unitary_rows_are_those_that_brute_force_finds(n):
    rows = np.arange(2**n)
    for shift in range(n):
        turned = (rows << shift | rows >> n - shift) & 2**n - 1
        rows = rows[np.bitwise_count(rows & turned) % 2 == (shift == 0)]
    assert sorted(unitary_rows(n).tolist()) == rows.tolist()


@pytest.mark.parametrize(
    ("n", "count"), [(33, 3 * 33**3), (34, 17**2 * 2**9), (43, 129**3), (44, 33 * 2**18)]
)
def test_the_census_lengths_have_as_many_rows_as_macwilliams_formula_gives(n, count):
    rows = np.sort(unitary_rows(n))
    assert len(rows) == count
    assert (rows[1:] > rows[:-1]).all()
    for row in bits(rows[:: count // 50], n):
        assert np.array_equal(circulant(row) @ circulant(row).T % 2, np.eye(n))


@pytest.mark.parametrize("n", [1, 6, 7, 10])
def test_one_row_of_each_orbit(n):
    maps = [(a * np.arange(n) + b) % n for a in range(1, n + 1) if gcd(a, n) == 1 for b in range(n)]
    least = np.min([bits(range(2**n), n) @ (1 << image) for image in maps], axis=0)
    assert least_of_orbits(all_rows(n), n) == sorted(set(least.tolist()))


def families(generator):
    """The families of a code and its distance, from all its words and all its dual's."""
    k = len(generator)
    messages = bits(range(1, 2**k), k)
    weights = np.sort((messages @ generator % 2).sum(axis=1))
    dual = np.sort((messages @ np.hstack([generator[:, k:].T, np.eye(k)]) % 2).sum(axis=1))
    found = {"even"} if np.array_equal(weights, dual) and not (weights % 2).any() else set()
    if not (generator @ generator.T % 2).any():
        found.add("I" if (weights % 4).any() else "II")
    return found, weights[0]


@pytest.mark.parametrize("length", [8, 10, 12, 14])
def test_the_census_agrees_with_trying_every_row_and_border(length):
    shapes = [(length // 2, None), *((length // 2 - 1, it) for it in product((0, 1), repeat=3))]
    classes = {"I": [], "II": [], "even": []}
    for n, border in shapes:
        for row in product((0, 1), repeat=n):
            code = circulant_code(2, row, border)
            names, distance = families(code.generator.astype(int))
            for name in names if distance >= 3 else ():
                entry = next((it for it in classes[name] if equivalence(it[0], code)), None)
                if entry is None:
                    classes[name].append(entry := (code, set()))
                entry[1].add("bordered" if border else "pure")
    for name, expected in classes.items():
        found = census(field(2), length, name, 3)["classes"]
        assert sorted(sorted(it["shapes"]) for it in found) == sorted(
            sorted(s) for _, s in expected
        )


def stored(length):
    return next(it for it in read_json(STORED_CENSUS)["censuses"] if it["length"] == length)


def test_the_census_step_gives_the_stored_result(claims_file, tmp_path):
    given = {"length": 66, "family": "I", "distance": 12, "stored": True}
    path = claims_file({"check": "census", "with": given, "expect": {"pure": 3}})
    write_census(path, tmp_path / "census.json", tmp_path / "census.tsv")
    reference = read_tsv(STORED_CENSUS.with_suffix(".tsv"))
    assert read_tsv(tmp_path / "census.tsv") == [it for it in reference if it["length"] == "66"]
    assert read_json(tmp_path / "census.json")["censuses"][0]["searched"] == stored(66)["searched"]


def test_a_stored_census_is_used_only_if_asked_for_and_says_so(checked, monkeypatch, tmp_path):
    def says_stored(**more):
        given = {"length": 66, "family": "I", "distance": 12, **more}
        record = checked("census", given, {"pure": 3})
        assert record["verdict"] == "confirmed"
        return "it is stored" in record["evidence"]

    assert says_stored(stored=True)
    assert not says_stored()
    monkeypatch.setattr(context, "STORED_CENSUS", tmp_path / "absent.json")
    assert not says_stored(stored=True)


def test_the_stored_codes_of_length_88_are_what_they_say():
    classes = stored(88)["classes"]
    assert len({it["profile"] for it in classes}) == len(classes)
    for entry in classes[::60]:
        it = Circulant(field(2), entry["code"]["first_row"], entry["code"]["border"])
        assert (it.classes, it.distance, it.minimum_words) == (("II",), 16, 32164)
        assert it.profile == entry["profile"]


def test_guava_agrees_on_a_pure_code_that_the_count_151_leaves_out(program):
    row = next(it for it in stored(88)["classes"] if it["shapes"] == ["pure"])["code"]["first_row"]
    script = (
        f'LoadPackage("guava");; G := {circulant_code(2, row).generator.tolist()};;\n'
        "C := GeneratorMatCode(G * Z(2), GF(2));;\n"
        'Print("found ", IsSelfDualCode(C), IsDoublyEvenCode(C), MinimumWeight(C), "\\n");'
    )
    gap = subprocess.run([program("gap"), "-q", "-b"], input=script, text=True, capture_output=True)
    assert "found truetrue16" in gap.stdout
