"""A copy of the stored folder, and ways to forge it that leave every checksum right."""

import csv
import json
import pickle
import shutil
from contextlib import contextmanager
from hashlib import sha256
from math import comb
from pathlib import Path

import pytest

from duadic._audit import audit
from duadic._checker import extras

STORED = Path(__file__).parents[1] / "stored/format-1"


class Forgery:
    def __init__(self, root):
        self.root, self._verdict = root, None

    @contextmanager
    def json(self, file):
        content = json.loads((self.root / file).read_text())
        yield content
        if "sha256" in content:
            state = {k: v for k, v in content.items() if k not in ("format", "sha256")}
            content["sha256"] = sha256(json.dumps(state, sort_keys=True).encode()).hexdigest()
        self.write(file, json.dumps(content))

    @contextmanager
    def table(self, file):
        reader = csv.DictReader((self.root / file).read_text().splitlines(), delimiter="\t")
        yield (rows := list(reader))
        lines = [reader.fieldnames, *(map(str, row.values()) for row in rows)]
        self.write(file, "".join("\t".join(line) + "\n" for line in lines))

    def write(self, file, text):
        (self.root / file).write_text(text)
        self._verdict = None
        if file != "manifest.json":
            with self.json("manifest.json") as manifest:
                if file in manifest["checksums"]:
                    manifest["checksums"][file] = sha256(text.encode()).hexdigest()
                if file == "study.json":
                    manifest["config"] = {
                        k: v for k, v in json.loads(text).items() if k != "format"
                    }

    def caught(self, file, row="", reason="", **options):
        """Assert that the audit fails there and for that reason, and not for a checksum."""
        verdict = self._verdict = self._verdict or audit(self.root, **options)
        assert not verdict.passed
        assert not any("checksum is" in failure.reason for failure in verdict.failures)
        found = [it for it in verdict.failures if it.file == file and row in it.row]
        assert any(reason in failure.reason for failure in found), verdict.failures


@pytest.fixture(scope="session")
def stored():
    return STORED


ANSWERS = {}


def remembering(function):
    """Most of a forgery is the stored folder, which the checker need not do for each test."""

    def answer(*arguments, **options):
        if options.get("time_limit") is not None or options.get("progress"):
            return function(*arguments, **options)
        question = pickle.dumps([function.__name__, arguments, options])
        if question not in ANSWERS:
            ANSWERS[question] = function(*arguments, **options)
        return ANSWERS[question]

    return answer


@pytest.fixture
def forgery(tmp_path, monkeypatch):
    for name in ("verify", "work", "light_words"):
        monkeypatch.setattr(extras, name, remembering(getattr(extras, name)))
    return Forgery(shutil.copytree(STORED, tmp_path / "résultats 1"))


@pytest.fixture
def raised(forgery):
    """The [22,11,7] code gets d = 8, with a true witness and a flawless record of a search."""
    shutil.rmtree(forgery.root / "shards")
    with forgery.json("study.json") as study:
        study["proofs"] = [proof for proof in study["proofs"] if proof["name"] != "orbits"]
    with forgery.json("manifest.json") as manifest:
        del manifest["checksums"]["proved/orbits.json"], manifest["checksums"]["fields/q7.json"]
    with forgery.json("proved/none.json") as proved:
        row, record = proved["first_row"], proved["proof"]
        proved["witness"] = [1, 1] + [0] * 9 + [row[i] ^ row[i - 1] for i in range(11)]
        sizes = {"sizes": [comb(11, 7)], "predicted": [comb(11, 7)]}
        extra = record["levels"][-1] | {"method": "enumeration", "weight": 7, "tail": 7} | sizes
        record["levels"] = [level | {"limit": 7} for level in (*record["levels"], extra)]
        for it in (proved, record):
            it.update(lower=8, upper=8)
    return forgery
