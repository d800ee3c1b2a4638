"""YAML that is deep, circular or vast is refused by its line, as a study and as claims."""

from pathlib import Path

import pytest

from duadic._cli.launch import snakemake_arguments
from duadic._errors import InputError, LimitError
from duadic._home import HOME
from duadic._paper.claims import read_claims
from duadic._workflow.setup import chosen_study

INPUTS = Path(__file__).parent / "inputs"
READERS = [read_claims, lambda path: chosen_study(HOME, [path], {})]


def chain(first, link, count):
    """Anchored values, each of which refers to the one before."""
    return [f"&a0 {first}", *(f"&a{i + 1} {link}".replace("@", f"*a{i}") for i in range(count))]


FANOUT = f"[{', '.join(chain('[x]', '[@, @, @]', 30))}]"


@pytest.mark.parametrize("read", READERS)
@pytest.mark.parametrize(
    ("name", "message"),
    [("alias_fanout.yaml", "line 8: .*every alias"), ("nested.yaml", "line 1: .*too deep")],
)
def test_the_files_that_hung_or_crashed(read, name, message):
    with pytest.raises(LimitError, match=f"{name}, {message}"):
        read(INPUTS / name)


@pytest.mark.parametrize("read", READERS)
@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("&a [*a]", r"\*a is part of itself"),
        ("&a {<<: *a}", r"\*a is part of itself"),
        ("\n" + "- " * 2000, "too deep"),
        ("{a: " * 500 + "}" * 500, "too deep"),
        (f"[{', '.join(chain('[]', '[@]', 200))}]", "too deep"),
        (f"[{', '.join(chain('{x: 1}', '{<<: [@, @, @]}', 25))}]", "every alias"),
        (f"{{? {FANOUT} : 1}}", "every alias"),
        (f"[&a {'x' * 20_000}{', *a' * 100}]", "every alias"),
        ("x" * 1_000_000, "too large"),
        ("!!int many", "'many' is no int"),
        ("[!!bool perhaps]", "'perhaps' is no bool"),
        ("{a: !!timestamp noon}", "'noon' is no timestamp"),
    ],
    ids=lambda text: text[:20],
)
def test_other_forms(tmp_path, read, value, message):
    (tmp_path / "mine.yaml").write_text(f"notes: {value}\n")
    with pytest.raises(InputError, match=rf"mine\.yaml.*{message}"):
        read(tmp_path / "mine.yaml")


@pytest.mark.parametrize("value", [FANOUT, "[" * 999 + "]" * 999, "&a [*a]"], ids=len)
def test_yaml_inside_a_value_has_the_same_limits(tmp_path, value):
    (tmp_path / "mine.yaml").write_text(f'cases: "{value}"')
    with pytest.raises(LimitError, match=r"mine\.yaml \(cases\)"):
        chosen_study(HOME, [tmp_path / "mine.yaml"], {})
    with pytest.raises(LimitError, match="--config cases"):
        snakemake_arguments(["--config", f"cases={value}"])


def test_snakemake_is_not_handed_a_file_beyond_the_limits():
    with pytest.raises(LimitError, match="too deep"):
        snakemake_arguments(["--configfile", str(INPUTS / "nested.yaml"), "config.yaml"])


def test_harmless_aliases_work(tmp_path):
    (tmp_path / "mine.yaml").write_text(
        "title: '*Odd* [3-5'\ncases:\n- &small {field: 2, lengths: &n [3, 5]}\n"
        "- {<<: *small, field: 3}\n- {field: 4, lengths: *n}\n"
    )
    cells = chosen_study(HOME, [tmp_path / "mine.yaml"], {}).cells
    assert {(it.q, it.n) for it in cells} == {(q, n) for q in (2, 3, 4) for n in (3, 5)}
