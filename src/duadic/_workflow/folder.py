"""The layout of a study's results folder, which results/README.md describes."""

from pathlib import Path
from typing import Any

from .._files import Place, read_json


class Folder:
    def __init__(self, root: Place) -> None:
        self.root = Path(root)
        self.study = self.root / "study.json"
        self.bounds = self.root / "bounds.tsv"
        self.printed = self.root / "printed.tsv"
        self.summary = self.root / "summary.tsv"
        self.comparison = self.root / "comparison.tsv"
        self.errata = self.root / "errata.tsv"
        self.improvements = self.root / "improvements.tsv"
        self.certificates = self.root / "certificates"
        self.targets = self.root / "targets.json"
        self.claims = self.root / "claims.tsv"
        self.estimate = self.root / "estimate.tsv"
        self.manifest = self.root / "manifest.json"
        self.audit = self.root / "audit.json"
        self.checkpoints = self.root / "checkpoints"
        self.report = self.root / "report"
        self.run_lock = self.root / "logs/run.lock"
        self.jobs_lock = self.root / "logs/jobs.lock"

    def field(self, q: int | str) -> Path:
        return self.root / f"fields/q{q}.json"

    def cosets(self, listing: str) -> Path:
        return self.root / f"cosets/{listing}.json"

    def splittings(self, listing: str) -> Path:
        return self.root / f"splittings/{listing}.json"

    def codes(self, cell: str) -> Path:
        return self.root / f"codes/{cell}.tsv"

    def distances(self, cell: str) -> Path:
        return self.root / f"distances/{cell}.tsv"

    def proofs(self, cell: str) -> Path:
        return self.root / f"proofs/{cell}.json"

    def confirmations(self, cell: str) -> Path:
        return self.root / f"confirmations/{cell}.json"

    def claim_batch(self, batch: str) -> Path:
        return self.root / f"claims/{batch}.json"

    def plan(self, name: str) -> Path:
        return self.root / f"shards/{name}/plan.json"

    def shard(self, name: str, shard: int | str) -> Path:
        return self.root / f"shards/{name}/shard-{shard}.json"

    def proved(self, name: str) -> Path:
        return self.root / f"proved/{name}.json"

    def find(self, target: str) -> Path:
        return self.root / f"finds/{target}.json"

    def hunted(self) -> list[dict[str, Any]]:
        """The entries of targets.json, which only a study with hunts has."""
        return read_json(self.targets)["targets"] if read_json(self.study).get("hunts") else []

    def certificate(self, name: str) -> Path:
        return self.certificates / f"{name}.json"

    def receipt(self, file: Path) -> Path:
        return self.root / "verified" / self.relative(file)

    def relative(self, file: Path) -> str:
        return file.relative_to(self.root).as_posix()

    def checkpoint(self, job: str) -> Path:
        return self.checkpoints / f"{job}.json"

    def log(self, job: str) -> Path:
        return self.root / f"logs/{job}.log"

    def timing(self, job: str) -> Path:
        return self.root / f"timings/{job}.tsv"

    def cells(self) -> list[dict[str, Any]]:
        return read_json(self.study)["cells"]
