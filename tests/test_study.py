"""Config files become studies, or one message with the line and the cause."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from duadic._errors import InputError, LimitError
from duadic._study import Cell, Proof, load_study, read_config

HOME = Path(__file__).parent.parent
SMALL = "cases:\n  - field: 3\n    lengths: 5-7\n"


def shipped(name):
    source = HOME / "config" / f"{name}.yaml"
    return load_study(read_config(source), home=HOME, source=source)


@pytest.fixture
def study(tmp_path):
    def load(text, encoding="utf-8", **overrides):
        source = tmp_path / "mine.yaml"
        source.write_bytes(text.encode(encoding))
        return load_study(read_config(source) | overrides, home=HOME, source=source)

    return load


def longest(study):
    return {cell.q: cell.n for cell in study.cells if cell.base == "4"}


def test_the_shipped_studies():
    paper, extended, frontier = map(shipped, ("config", "extended", "frontier"))
    assert (paper.name, 2 * len(paper.cells)) == ("paper", 156)
    assert longest(paper) == {2: 41, 3: 41, 4: 31, 5: 29, 7: 19}
    assert [n for base, n in paper.listings if base == 9] == [n for n in range(5, 38, 2) if n % 3]
    assert longest(extended) == {2: 61, 3: 47, 4: 41, 5: 37, 7: 37, 8: 29, 9: 29}
    assert {cell.base for cell in extended.cells} == {"4", "9"}
    assert (len(frontier.cells), frontier.confirm, frontier.time_budget) == (13, False, 2400)
    assert str(HOME) not in json.dumps(paper.record())


def test_a_study_inherits_nothing_from_the_paper(study):
    mine = study(SMALL)
    assert (mine.name, mine.printed, mine.claims, mine.time_budget) == ("mine", None, None, None)
    assert [cell.name for cell in mine.cells] == ["q3-b4-n5", "q3-b4-n7"]
    assert [table.name for table in mine.bounds] == ["paper", "snapshot"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (SMALL, "utf-8-sig"),
        (SMALL.replace("\n", "\r\n\r\n"), "utf-16"),
        (SMALL.replace("5-7", "5 \N{EN DASH} 7") + "# é", "cp1252"),
        ("My first study\n\n" + SMALL, "utf-8"),
        ("CASES:\n  Field: '3'\n  Lengths: 5, 07\n", "utf-8"),
        ("cases: [{field: [3, 3], lengths: 4-8}, {field: 3, lengths: [7]}]", "utf-8"),
        ('{"cases": [{"field": 3.0, "lengths": [5, 7]}], "time_budget": null}', "utf-8"),
    ],
)
def test_other_spellings_give_the_same_study(study, text, encoding):
    assert study(text, encoding) == study(SMALL)


def test_values_from_the_command_line_are_text(study):
    cases = [{"field": "5", "lengths": ["11"]}]
    mine = study(SMALL, all_distances="True", time_budget="0.5", bases="4,9", cases=cases, study=7)
    assert (mine.all_distances, mine.time_budget, mine.name) == (True, 0.5, "7")
    assert mine.cells == (Cell(5, "4", 11), Cell(5, "9", 11))
    with pytest.raises(InputError, match=r"^--config threads: 'many' is not a whole number"):
        study(SMALL + "threads: 4", threads="many")


def test_bases_without_splittings_are_skipped_with_a_note(study):
    mine = study("bases: [16, 2, 9]\ncases: {field: 2, lengths: [3, 7]}")
    assert [cell.name for cell in mine.cells] == ["q2-b2-n7", "q2-b9-n7", "q2-b16-n3", "q2-b16-n7"]
    assert mine.notes == (
        "Base 9 is skipped at n = 3: it is not coprime to n.",
        "Base 2 is skipped at n = 3: its cosets give no splitting.",
    )


def test_given_splittings_merge_and_stay_with_their_field(study):
    mine = study(
        "cases:\n"
        "  - {field: [2, 3], lengths: 7, splittings: [[5, 3, 6], [1, 2, 4]]}\n"
        "  - {field: 3, lengths: 7, splittings: [1, 2, 3]}\n"
    )
    assert [cell.given for cell in mine.cells] == [((3, 5, 6),), ((3, 5, 6), (1, 2, 3))]
    assert (mine.cells[1].splittings_name, mine.listings) == ("bgiven-q3-n7", ())


def test_a_study_of_proofs_alone(study):
    mine = study("proofs: [{name: p, field: 3, circulant: 01221, border: [0, 1, -1], shards: 4}]")
    assert mine.proofs == (Proof("p", 3, (0, 1, 2, 2, 1), (0, 1, 2), 4, 2, 60),)


def test_a_bound_table_beside_the_config(study, tmp_path):
    (tmp_path / "b.csv").write_text("q,length,bound\n3,10,5\n")
    mine = study(SMALL + "bounds: [snapshot, {name: <b>, file: b.csv, date: 2026-01-02}]")
    assert "codetables.de" in mine.bounds[0].source
    assert (mine.bounds[1].file, mine.bounds[1].date) == (tmp_path / "b.csv", "2026-01-02")
    (tmp_path / "b.csv").write_text("q,length,bound\n3,10,5-Jun\n")
    with pytest.raises(InputError, match=r"b\.csv, line 2"):
        study(SMALL + "bounds: {name: b, file: b.csv}")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SMALL + "all_distance: true", "line 4 .*Did you mean all_distances"),
        (SMALL.replace("lengths", "lenghts"), "line 3 .*Did you mean lengths"),
        (SMALL.replace("field: 3", "field: 6"), "line 2 .*no field of order 6"),
        (SMALL.replace("5-7", "[5, 8]"), "line 3 .*n = 8 .* odd"),
        (SMALL.replace("5-7", "7-5"), "line 3 .*runs backwards"),
        (SMALL.replace("5-7", "5-Jul"), "line 3 .*neither an odd n nor a range"),
        (SMALL.replace("5-7", "5-99999999"), "line 3 .*the limit is 1,024"),
        (SMALL + "    splittings: [[1, 4]]", "line 3 .*belong to one n"),
        ("cases: {field: 2, lengths: 7, splittings: [[1, 6, 2]]}", "no splitting of 7"),
        (SMALL + "threads: 1\nThreads: 2", "line 5: the key threads is already on line 4"),
        (SMALL + "threads: 0", "line 4 .*the least is 1"),
        (SMALL + "time_budget: 1:30", "line 4 .*not a number"),
        (SMALL + "confirm: maybe", "line 4 .*not true or false"),
        (SMALL + "study: ../up", "line 4 .*cannot name a folder"),
        (SMALL + "study: Reference", "line 4 .*kept for stored results"),
        (SMALL + "claims: absent.yaml", "line 4 .*there is no file absent.yaml"),
        (SMALL + "bounds: [paper, paper]", "two bound tables"),
        (SMALL + "bases: [4\n", "line 5: this is not valid YAML.* line 4"),
        (SMALL + "title: !!python/name:os.system", "line 4: this is not valid YAML"),
        (SMALL.replace("    lengths", "\tlengths"), "line 3: .*spaces, not tabs"),
        ("all_distances true\n" + SMALL, "line 2: this is not valid YAML"),
        ("Threads 4\n" + SMALL, "line 2: this is not valid YAML"),
        ("cases: [{field: 3}]", "line 1 .*the key lengths is missing"),
        ("cases: {field: 3, lengths: 9, bases: 9}", "nothing to compute. Base 9 is skipped"),
        ("title: nothing", "needs cases, proofs or hunts"),
        ("", "the file is empty"),
        ("proofs: {name: p, field: 3, circulant: [0, 3], shards: 2}", "entry 2: 3 is not in"),
    ],
)
def test_refusals_name_the_line_and_the_cause(study, text, message):
    with pytest.raises(InputError, match=r"mine\.yaml.*" + message):
        study(text)


def test_a_letter_in_an_unknown_code_page_is_not_guessed(study):
    with pytest.raises(InputError, match=r"line 4: .*Save the file as UTF-8"):
        study(SMALL + "title: Étude", "cp1252")


def test_limits_are_refused_with_the_count(study):
    assert study(SMALL, max_tuples=2 * (27 + 729)).cells
    with pytest.raises(LimitError, match="1,512 parameter tuples"):
        study(SMALL, max_tuples=1511)
    with pytest.raises(LimitError, match=r"524,288 splittings.*max_splittings"):
        study("cases: {field: 2, lengths: 41, bases: 1}")


def test_the_manual_names_every_key_and_its_examples_load(study, tmp_path):
    manual = (HOME / "config" / "README.md").read_text()
    schema = read_config(HOME / "workflow" / "schemas" / "config.schema.yaml")
    assert [key for key in schema["properties"] if f"`{key}`" not in manual] == []
    (tmp_path / "my-bounds.csv").write_text("q,length,bound\n3,10,5\n")
    examples = [study(text) for text in re.findall(r"(?s)```yaml\n(.*?)```", manual)]
    assert [bool(example.cells) for example in examples] == [True, True, False, False]


def test_reading_a_study_imports_nothing_heavy():
    script = (
        "import sys, pathlib, duadic._study as s;"
        "s.load_study(s.read_config('config/frontier.yaml'), home=pathlib.Path());"
        "print({'numpy', 'pandas', 'galois', 'numba'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=HOME, text=True) == "set()\n"
