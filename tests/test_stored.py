"""What each stored format wrote still opens. tests/audit tampers with format 1."""

from pathlib import Path

from click.testing import CliRunner

import duadic
from duadic._audit import audit
from duadic._cli import cli

STORED = Path(__file__).parent / "stored"


def test_a_certificate_of_format_1_verifies():
    found = duadic.verify(STORED / "certificate-1.json")
    assert (found.status, found.lower, found.upper) == ("holds", 17, 17)


def test_a_folder_of_format_2_audits_and_renders(tmp_path):
    verdict = audit(STORED / "format-2")
    assert verdict.passed, verdict.text()
    assert {it["status"] for it in verdict.record()["lower_bounds"]} == {"recomputed"}
    done = CliRunner().invoke(cli, ["report", str(STORED / "format-2"), "--to", str(tmp_path)])
    assert done.exit_code == 0 and (tmp_path / "index.html").is_file()
