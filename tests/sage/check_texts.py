"""Sage builds our codes from our texts. `make sage` runs this; its name keeps it out of CI."""

import html
import json
import re
import subprocess
from pathlib import Path

import galois
import numpy as np
import pytest

from duadic import export_code, linear_code
from duadic._files import read_json
from duadic._formats import parse_code
from duadic._home import HOME
from duadic._report.writing import write_report
from duadic._workflow.folder import Folder

ORDERS = [2, 3, 4, 5, 7, 8, 9, 16, 25, 27, 32, 49, 61, 64]


def sage(texts):
    command = [HOME / ".venv-sage/bin/python", Path(__file__).with_name("in_sage.py")]
    done = subprocess.run(command, input=json.dumps(texts), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def echelon(rows, q):
    over = galois.GF(q, compile="python-calculate")
    return [row for row in over(np.array(rows)).row_reduce().tolist() if any(row)]


def assert_same(built, rows, q):
    assert (built["q"], built["length"], built["echelon"]) == (q, len(rows[0]), echelon(rows, q))


@pytest.fixture(scope="module")
def exported():
    """Random codes, every element of each field, dependent rows and the zero code."""
    random = np.random.default_rng(1)
    matrices = [(random.integers(q, size=(3, 9)).tolist(), q) for q in ORDERS]
    matrices += [([[1, *range(q)]], q) for q in ORDERS]
    matrices += [([[1, 1, 0], [0, 1, 1], [1, 0, 1]], 4), ([[0, 0, 0]], 9)]
    built = sage([export_code(linear_code(rows, q), "sage") for rows, q in matrices])
    return list(zip(built, matrices, strict=True))


def test_an_exported_code_is_the_same_in_sage(exported):
    for built, (rows, q) in exported:
        assert_same(built, rows, q)


def test_we_read_the_matrices_that_sage_prints(exported):
    for built, (_, q) in exported:
        if built["echelon"]:
            assert_same(built, parse_code(built["printed"], q).generator.tolist(), q)


@pytest.mark.parametrize("name", ["extended", "duadic", "hunt"])
def test_a_page_s_text_builds_the_code_of_its_certificate(tmp_path, name):
    study = Folder(HOME / "results/reference" / name)
    write_report(study, HOME / "report", tmp_path / "no stored studies", tmp_path)
    pages = sorted(tmp_path.glob("codes/**/*.html"))[::5]  # reducing all in galois takes minutes
    pattern = re.compile('<pre id="sage".*?>(.*?)</pre>', re.DOTALL)
    texts = [html.unescape(pattern.search(page.read_text())[1]) for page in pages]
    orders = set()
    for page, built in zip(pages, sage(texts), strict=True):
        certificate = read_json(page.with_suffix(".json"))
        assert_same(built, certificate["generator"], certificate["q"])
        orders.add(built["q"])
    assert orders == ({3, 5, 7, 8, 9} if name == "hunt" else {2, 3, 4, 5, 7, 8, 9})
