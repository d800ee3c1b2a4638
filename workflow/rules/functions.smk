# Snakemake's linter wants functions apart from rules.
from duadic._files import read_json


def targets():
    """By name. Snakemake waits for the checkpoint, and then asks again."""
    chosen = read_json(checkpoints.targets.get().output.targets)["targets"] if STUDY.hunts else []
    return {target["name"]: target for target in chosen}


def finds(wildcards):
    """With the list of them."""
    return [OUT.targets, *map(OUT.find, targets())] if STUDY.hunts else []


def receipts_of_finds(wildcards):
    return [OUT.receipt(OUT.find(name)) for name in targets() if STUDY.audit or STUDY.confirm]


def verify_params(confirm, memory_mb):
    return script_params(
        "verify",
        folder=OUT.root,
        states=OUT.checkpoints,
        most_words=0 if STUDY.confirm and not STUDY.audit else STUDY.verify_words,
        confirm_above=TABLES if confirm else {},
        audited=STUDY.audit,
        memory_mb=memory_mb,
    )


def shown(file, caption, category="Results", **options):
    """Flag a file for `snakemake --report`."""
    return report(
        file, caption=f"../../report/captions/{caption}.rst", category=category, **options
    )
