"""The commands' answers, against published facts about the Golay codes and the hexacode."""

import json
import shutil
from math import factorial

import pytest
from click import UsageError
from click.testing import CliRunner

from duadic import InputError, MonomialMap, circulant_code, minimum_distance, read_code
from duadic._cli import cli, options
from duadic._engine.api import MEMORY_MB, MIN_MEMORY_MB
from duadic._files import read_json

GOLAY = "--field 3 --circulant 0,1,2,2,1 --border 0,1,1"
HEXACODE = "1 0 0 1 w w\n0 1 0 w 1 w\n0 0 1 w w 1\n"


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def output(line):
    done = CliRunner().invoke(cli, line, catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return done.stdout


def answer(line):
    return json.loads(output(f"{line} --json"))


def test_distance_has_the_promised_keys_and_a_true_witness():
    found = answer(f"distance {GOLAY}")
    witness = found.pop("witness")
    assert found == {"length": 12, "dimension": 6, "lower": 6, "upper": 6, "count": None}
    generator = circulant_code(3, [0, 1, 2, 2, 1], [0, 1, 1]).generator
    assert (witness[:6] @ generator % 3).tolist() == witness and witness.count(0) == 6


def test_distance_counts_the_lightest_words(tmp_path):
    (tmp_path / "hexacode").write_text(HEXACODE)
    assert answer("distance hexacode --field 4 --count --threads 2")["count"] == 45
    lines = output(f"distance {GOLAY} --count").splitlines()
    assert lines[0] == "[12,6,6] code over GF(3): d = 6" and lines[2] == "words of weight 6: 264"


def test_the_zero_code_has_no_witness(tmp_path):
    (tmp_path / "zero").write_text("0 0 0\n")
    found = answer("distance zero --field 5 --count")
    assert (found["dimension"], found["witness"], found["count"]) == (0, None, 0)
    assert "no distance" in output("distance zero --field 5")


def test_the_proof_holds_its_code_and_seed():
    found = answer(f"distance {GOLAY} --seed 5 --proof proof.json --memory-mb {MIN_MEMORY_MB}")
    record = read_json("proof.json")
    assert (record["q"], len(record["generator"]), record["witness"]) == (3, 6, found["witness"])
    assert (record["proof"]["seed"], record["proof"]["lower"]) == (5, 6)


def test_the_memory_option_repeats_the_engine_s_figures():
    (option,) = options.memory(lambda: None).__click_params__
    assert (option.type.min, option.default) == (MIN_MEMORY_MB, MEMORY_MB)


def test_weights_gives_the_golay_distribution_whole_or_in_part():
    assert output(f"weights {GOLAY}") == "weight\tcount\n0\t1\n6\t264\n9\t440\n12\t24\n"
    assert answer(f"weights {GOLAY} --up-to 9") == {"counts": [1, 0, 0, 0, 0, 0, 264, 0, 0, 440]}


def test_the_golay_group_is_twice_m12():
    group = answer(f"automorphisms {GOLAY}")
    assert set(group) == {"order", "generators"} and group["order"] == 2 * 95040
    assert all(sorted(g["permutation"]) == list(range(12)) for g in group["generators"])
    assert output(f"automorphisms {GOLAY}").startswith("order: 190080\ngenerator: permutation [")


def test_permutations_are_kept_apart_from_monomial_maps(tmp_path):
    (tmp_path / "a").write_text("1 1 1\n")
    (tmp_path / "b").write_text("1 2 1\n")
    assert answer("automorphisms a --field 3")["order"] == 2 * factorial(3)
    assert answer("automorphisms a --field 3 --permutation")["order"] == factorial(3)
    found = answer("equivalent a b --field 3")
    image = MonomialMap(**found["map"]).apply(read_code("a", 3)).generator.tolist()
    assert found["equivalent"] is True and image in ([[1, 2, 1]], [[2, 1, 2]])
    found = answer("equivalent a b --field 3 --permutation")
    assert [read["lines"] for read in found.pop("read")] == [[1, 1], [1, 1]]
    assert found == {"equivalent": False, "map": None}
    assert output("equivalent a b --field 3 --permutation") == "not equivalent\n"


@pytest.mark.parametrize("target", ["magma", "GAP", "sage", "text"])
def test_an_export_reads_back_with_its_field(tmp_path, target):
    (tmp_path / "code").write_text(output(f"export --field 4 --circulant 1,w,w --to {target}"))
    assert output("export code --to text").splitlines()[1] == "1 0 0 1 2 2"


def test_constructions_name_a_code_in_every_command(tmp_path):
    hamming = "--field 2 --cyclic 7 --polynomials 1+x+x^3"
    assert answer(f"weights {hamming}")["counts"] == [1, 0, 0, 7, 7, 0, 0, 1]
    assert answer("automorphisms --field 2 --residue 7 --extend")["order"] == 1344
    assert answer("distance --field 3 --cyclic 2 --polynomials 1,1+x --twist -1")["lower"] == 3
    (tmp_path / "h").write_text(output(f"export {hamming} --to text"))
    assert answer("equivalent h --field 2 --residue 7")["equivalent"]
    assert not answer("equivalent h --field 2 --residue 7 --check")["equivalent"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("--field 4 --circulant 1+x+x^3", "--polynomials"),
        ("--field 2 --circulant 1+x+x^3", "--polynomials"),
        ("--field 2 --cyclic 7", "--polynomials"),
        ("--field 2 --cyclic 7 --polynomials 1 --extend", "--residue"),
        ("--field 2 --residue 7 --twist 1", "--cyclic"),
        ("--field 2 --residue 7 --check", "FILE"),
        ("--field 2 --residue 7 --circulant 1", "either"),
        ("--residue 7", "--field"),
    ],
)
def test_a_code_that_is_named_wrongly(line, cause):
    with pytest.raises((InputError, UsageError), match=cause):
        cli.main(["distance", *line.split()], standalone_mode=False)


def test_several_codes_get_a_line_each_and_a_wrong_distance_a_warning(tmp_path):
    (tmp_path / "two").write_text("[3,1,3] code\n111\n\n[3,2,3] code\n110\n011\n")
    done = CliRunner().invoke(cli, "distance two --field 2")
    assert done.stdout.splitlines() == [
        "[3,1,3] code\t[3,1,3] code over GF(2): d = 3",
        "[3,2,3] code\t[3,2,2] code over GF(2): d = 2",
    ]
    warnings = [line for line in done.stderr.splitlines() if line.startswith("Warning")]
    assert warnings == ["Warning: two: line 4 states d = 3, but d = 2."]
    assert output("weights two --field 2").splitlines()[1] == "[3,2,3] code\tA0=1 A2=3"
    groups = map(json.loads, output("automorphisms two --field 2 --json").splitlines())
    assert [(it["label"][:7], it["order"]) for it in groups] == [("[3,1,3]", 6), ("[3,2,3]", 6)]
    assert CliRunner().invoke(cli, "distance two --field 2 --proof p").exit_code == 2


def test_a_certificate_is_on_the_conway_polynomial_and_reads_as_its_code(tmp_path):
    (tmp_path / "own").write_text("GF(9), where w^2 = -1\n1 0 w\n0 1 w^2\n")
    output("distance own --proof proof.json")
    code = read_code("proof.json")
    assert code.generator.tolist() == read_code("own").generator.tolist()
    assert code._field.mul[code.generator[0, 2], code.generator[0, 2]] == code.generator[1, 2] == 2
    assert "Warning" not in CliRunner().invoke(cli, "distance proof.json").stderr


def test_search_prints_only_the_header_if_there_is_no_splitting():
    assert len(output("search --field 2 --n 7 --base 3").splitlines()) == 1


@pytest.mark.slow
def test_search_and_audit_agree_with_a_run(duadic, tmp_path):
    study = "cases: [{ field: 4, lengths: 13 }]\nbases: [4]\n"
    (tmp_path / "my study: é.yaml").write_text(study, encoding="utf-16")
    arguments = "--config", "study=s", "bases=9", "--configfile=my study: é.yaml", "-c1"
    done = duadic("run", "manifest", *arguments)
    assert done.returncode == 0, done.stderr
    summary = (tmp_path / "results/s/summary.tsv").read_text()
    assert "\t26\t" in summary and output("search --field 4 --n 13 --base 9") == summary

    assert output("audit results/s --deep --time-budget 5")
    shutil.copytree("results/s", "edited")
    (tmp_path / "edited/summary.tsv").write_text(summary.replace("\t26\t", "\t24\t"))
    done = duadic("audit", "edited", "--json")
    assert done.returncode == 1 and "summary.tsv" in json.dumps(json.loads(done.stdout))


def test_the_group_is_named_and_can_be_switched_off():
    arguments = ["distance", "--field", "3", "--residue", "23"]
    used, unused = (CliRunner().invoke(cli, arguments + more) for more in ([], ["--no-symmetry"]))
    assert "PSL(2,23)" in used.stderr and "Symmetry" not in unused.stderr
    assert all(it.stdout.startswith("[23,12,8] code") for it in (used, unused))


def test_the_library_warns_of_a_stated_distance_that_it_disproves(tmp_path):
    (path := tmp_path / "code.txt").write_text("[5,2,4] code over GF(2)\n1 0 1 1 0\n0 1 0 1 1\n")
    with pytest.warns(UserWarning, match="line 1 states d = 4, but d = 3"):
        minimum_distance(read_code(path))


def test_weights_names_its_method():
    done = CliRunner().invoke(cli, "weights --field 4 --residue 37 --extend --json")
    found = json.loads(done.stdout)
    assert found["method"].startswith("Gleason's theorem for Hermitian self-dual codes")
    assert f"Method: {found['method']}." in done.stderr and sum(found["counts"]) == 4**19


def test_info_in_words_and_as_json(tmp_path):
    (tmp_path / "hexacode").write_text(HEXACODE)
    found = answer("info hexacode --field 4")
    assert (found["self_dual"], found["hermitian_self_dual"], found["type"]) == (False, True, "IV")
    assert "Hermitian self-dual: yes\n" in output("info hexacode --field 4")
    assert output(f"info {GOLAY}").endswith("hull: dimension 6\ntype: III\ndivisor: 3\n")
