import pytest
import yaml

from duadic._bounds.tables import Tables
from duadic._files import read_json
from duadic._home import HOME
from duadic._paper.claims import check_batch

NAMED = {
    "splittings": {"QR11": {"n": 11, "s1": "residues"}, "low": {"n": 7, "s1": [1, 2, 3]}},
    "codes": {
        "golay": {"field": 2, "splitting": "QR11", "rst": [1, 1, 0], "border": [0, 1, 1]},
        "mirror": {"field": 2, "splitting": "QR11", "rst": [1, 0, 1], "border": [0, 1, 1]},
        "poor": {"field": 2, "first_row": [1] + [0] * 11},
        "ternary": {"field": 3, "first_row": [0, 1, 2, 2, 1], "border": [0, 1, 1]},
    },
}


@pytest.fixture(scope="session")
def tables():
    return Tables.read({name: HOME / f"config/bounds/{name}.tsv" for name in ("paper", "snapshot")})


@pytest.fixture
def claims_file(tmp_path):
    """Write a file of the given claims, each with its dull keys filled in."""

    def write(*claims, **sections):
        filled = [
            {"id": f"c{i}", "place": "Here", "statement": "So it is."} | claim
            for i, claim in enumerate(claims)
        ]
        path = tmp_path / "claims.yaml"
        path.write_text(yaml.safe_dump(NAMED | {"claims": filled} | sections, sort_keys=False))
        return path

    return write


@pytest.fixture
def checked(claims_file, tables, tmp_path):
    """The record of one claim."""

    def check(kind, given, expected, **more):
        path = claims_file({"check": kind, "with": given, "expect": expected, **more})
        check_batch(path, "other", tables, tmp_path / "other.json")
        return read_json(tmp_path / "other.json")["claims"][0]

    return check
