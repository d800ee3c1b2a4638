"""The examples in docs/input.md are read as it says."""

import re
from pathlib import Path

from duadic._bounds.reading import read_bounds
from duadic._formats import parse_code

MANUAL = (Path(__file__).parents[2] / "docs" / "input.md").read_text(encoding="utf-8")


def test_every_matrix_is_the_same_code():
    blocks = re.findall(r"(?s)```text\n(.*?)```", MANUAL)
    matrices = [parse_code(block, 3).generator.tolist() for block in blocks]
    assert matrices == [[[1, 0, 1, 1], [0, 1, 1, 2]]] * 5


def test_the_example_of_an_account():
    text, said = re.search(r"(?s)cat session.txt\n(.*?)\$ .*?session.txt: (.*?)\n", MANUAL).groups()
    assert str(parse_code(text, 3).reading) == said


def test_the_bound_table(tmp_path):
    (tmp_path / "b.csv").write_text(re.search(r"(?s)```csv\n(.*?)```", MANUAL)[1])
    assert read_bounds(tmp_path / "b.csv") == {
        (3, 40, 20, "L"): (12, 14),
        (3, 40, 20, "SD"): (12, 12),
    }
