"""The texts on a code's page give that code, with the distance that the page states."""

import html
import re
import subprocess

import galois
import numpy as np
import pytest

from duadic import linear_code
from duadic._files import integers, read_json, read_tsv
from duadic._formats import export_code, parse_code


def snippet(page, system):
    return html.unescape(re.search(f'<pre id="{system}".*?>(.*?)</pre>', page, re.DOTALL)[1])


@pytest.fixture(scope="module")
def pages(study):
    """Each page's source, its distance, and the code that its Python text builds."""
    distances = {row["code"]: int(row["lower"]) for row in read_tsv(study.summary)}
    distances["sharded/nine"] = read_json(study.proved("nine"))["lower"]
    found = {}
    for name, distance in distances.items():
        page, scope = (study.report / f"codes/{name}.html").read_text(), {}
        exec(snippet(page, "python"), scope)
        found[name] = page, distance, scope["code"]
    return found


def test_python_builds_the_code_that_holds_the_witness(study, pages):
    rows = [row for file in (study.root / "distances").iterdir() for row in read_tsv(file)]
    witnesses = {row["code"]: integers(row["witness"]) for row in rows}
    witnesses["sharded/nine"] = read_json(study.proved("nine"))["witness"]
    for name, (_, _, code) in pages.items():
        both = linear_code(np.vstack([code.generator, witnesses[name]]), code.q)
        assert both.dimension == code.dimension == code.length // 2, name


def test_gap_builds_the_same_code_and_finds_the_same_distance(pages, program):
    script = "".join(
        f"{export_code(code, 'gap')}exported := C;;\n{snippet(page, 'gap')}"
        'Print(C = exported, " ", PositionNonZero(WeightDistribution(C), 1) - 1, "\\n");\n'
        for page, _, code in pages.values()
    )
    done = subprocess.run(
        [program("gap"), "-q", "-b"], input=script, capture_output=True, text=True
    )
    answers = re.findall(r"^(?:true|false) \d+$", done.stdout, re.MULTILINE)
    assert answers == [f"true {distance}" for _, distance, _ in pages.values()], done.stderr


def test_sage_lists_the_same_entries(pages):
    """Without Sage: its middle lines are Python, once the elements are quoted."""
    for page, _, code in (it for name, it in pages.items() if "-duadic" not in name):
        lines = "\n".join(snippet(page, "sage").splitlines()[1:-1])
        scope = {"n": int(re.search(r"; n = (\d+)", page)[1])}
        exec(re.sub(r"\bw\b(\^\d+)?", r"'\g<0>'", lines), scope)
        listed = parse_code(str(scope["D"]).replace("'", ""), code.q).generator
        assert (listed == code.generator[:, code.dimension :]).all()


def test_sage_builds_the_same_duadic_codes(pages):
    """Without Sage: galois computes its middle lines."""
    F = galois.GF(9)
    duadic = [it for name, it in pages.items() if "-duadic" in name]
    for page, _, code in duadic:
        lines = "\n".join(snippet(page, "sage").splitlines()[1:-1])
        lines = re.sub(r"(?<![\w^])([12]|w)\b(?! - i)", r"F(\1)", lines).replace("^", "**")
        scope = {"F": F, "w": 3, "k": code.dimension, "sum": lambda terms: F(terms).sum()}
        exec(lines, scope)
        assert [list(map(int, row)) for row in scope["G"]] == code.generator.tolist()
    assert duadic
