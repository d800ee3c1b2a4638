"""`duadic verify FILE`, and the function behind it."""

import json

import pytest
from click.testing import CliRunner

from duadic import _checker
from duadic._cli import cli
from duadic._errors import InputError
from duadic._verification import verify


def command(*words):
    return CliRunner().invoke(cli, list(map(str, words)))


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """The certificate of the ternary Golay code."""
    file = tmp_path_factory.mktemp("certificate") / "golay.json"
    command("distance", "--field=3", "--circulant=0,1,2,2,1", "--border=0,1,1", "--proof", file)
    return file


@pytest.fixture
def certificate(written):
    return json.loads(written.read_text())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_a_certificate_holds_however_it_was_saved(written, tmp_path, encoding):
    (file := tmp_path / "é 1.json").write_text(written.read_text(), encoding, newline="\r\n")
    done = command("verify", file)
    assert done.exit_code == 0 and done.stdout.startswith("holds: the distance is 6")
    assert "level" in done.stderr


def test_the_function_takes_a_path_or_a_dict(written, certificate, capsys):
    for given in (written, str(written), certificate):
        found = verify(given)
        assert found and (found.status, found.lower, found.upper) == ("holds", 6, 6)
    assert certificate == json.loads(written.read_text())
    assert capsys.readouterr() == ("", "")


def test_a_weaker_and_a_stronger_bound(written):
    weaker = json.loads(command("verify", written, "--at-least=3", "--json").stdout)
    assert (weaker["status"], weaker["lower"], weaker["upper"]) == ("holds", 3, 6)
    done = command("verify", written, "--at-least=7")
    assert done.exit_code == 1 and done.stdout.startswith("false") and "\nword: " in done.stdout


def test_a_false_certificate_is_not_true(certificate):
    certificate["proof"]["levels"].clear()
    assert not verify(certificate) and verify(certificate).status == "false"


def test_time_runs_out_and_the_state_goes_on(written, tmp_path):
    state = tmp_path / "state.json"
    done = command("verify", written, "--time-limit=1e-9", "--state", state)
    assert done.exit_code == 2 and done.stdout.startswith("unfinished")
    assert command("verify", written, "--state", state).exit_code == 0 and state.exists()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda it: json.dumps(it | {"format": 99}), "format 99.*Upgrade duadic"),
        (lambda it: json.dumps(it | {"q": 6}), "q must be a prime power"),
        (lambda it: json.dumps(it)[:50], "is not JSON"),
        (lambda it: json.dumps(it["proof"]), "no generator matrix"),
        (lambda it: "[" * 100_000, "is not JSON"),
    ],
)
def test_bad_input_is_refused_by_name(certificate, tmp_path, change, message):
    (file := tmp_path / "bad.json").write_text(change(certificate))
    with pytest.raises(InputError, match=rf"bad\.json.*{message}"):
        verify(file)


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(InputError, match="cannot read"):
        verify(tmp_path / "absent.json")


def test_a_checker_that_fails_its_own_test_calls_nothing_false(written, monkeypatch):
    def broken(*_, **__):
        raise _checker.CheckerError("a list is short")

    monkeypatch.setattr(_checker, "verify", broken)
    done = command("verify", written)
    assert (done.exit_code, done.stdout, done.stderr) == (2, "", "Error: a list is short\n")
