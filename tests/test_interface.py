"""A program written against a release keeps working: all that was public still is."""

import inspect
import subprocess
import sys
from pathlib import Path

import yaml

import duadic
from duadic._cli import cli

ROOT = Path(__file__).parents[1]
TARGETS = ("summary", "comparison", "claims", "audit", "report", "estimate", "pdf", "census")


def parameters(name, function):
    for place, it in enumerate(inspect.signature(function).parameters.values()):
        position = "keyword" if it.kind is it.KEYWORD_ONLY else place
        yield f"{name}({position}: {it.name}{'' if it.default is it.empty else f'={it.default!r}'})"


def library():
    for name in duadic.__all__:
        yield f"duadic.{name}"
        if not inspect.isclass(thing := getattr(duadic, name)):
            yield from parameters(f"duadic.{name}", thing)
            continue
        yield from (f"duadic.{name} is a {base.__name__}" for base in thing.__mro__[1:-1])
        members = {*vars(thing), *inspect.get_annotations(thing)}
        for member in sorted(member for member in members if not member.startswith("_")):
            yield f"duadic.{name}.{member}"
            if inspect.isfunction(method := getattr(thing, member, None)):
                yield from parameters(f"duadic.{name}.{member}", method)


def commands():
    for name, command in cli.commands.items():
        yield f"duadic {name}"
        flags = (flag for option in command.params for flag in option.opts)
        yield from (f"duadic {name} {flag}" for flag in flags if flag.startswith("-"))


def keys(schema, route):
    for key, value in schema.get("items", schema).get("properties", {}).items():
        yield f"{route}.{key}"
        yield from keys(value, f"{route}.{key}")


def interface():
    schema = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_bytes())
    return [*library(), *commands(), *keys(schema, "config")]


def test_the_interface_is_the_promised_one():
    promised, present = (ROOT / "tests/stored/interface.txt").read_text().splitlines(), interface()
    assert not set(promised) - set(present), "released programs may rely on these"
    assert not set(present) - set(promised), "make these private, or add them to interface.txt"


def test_the_targets_stay(tmp_path):
    command = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile", "--list-rules"]
    listed = subprocess.check_output(command, cwd=tmp_path, text=True)
    assert set(TARGETS) <= {line.split()[0] for line in listed.splitlines() if line.strip()}
