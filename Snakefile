from pathlib import Path

from snakemake.utils import min_version

from duadic._workflow import hooks, jobs
from duadic._workflow.commands import Scripts, arguments
from duadic._workflow.folder import Folder
from duadic._workflow.script import plain_errors
from duadic._workflow.setup import chosen_study
from duadic._workflow.verifications import verifications

min_version("9.10")

HOME = Path(workflow.basedir)
with plain_errors():
    STUDY = chosen_study(HOME, workflow.overwrite_configfiles, workflow.config_settings.config)
OUT = Folder(Path("results", STUDY.name))
SCRIPTS = Scripts(HOME, OUT)
BATCHES = jobs.batches(STUDY.cells)
CELLS = [cell.name for cell in STUDY.cells]


report: "report/captions/workflow.rst"


# These take a moment each, so they are not worth a cluster's queue.
localrules:
    field,
    cosets,
    splittings,
    study,
    bounds,
    printed,
    summary,
    comparison,
    claims,
    manifest,


include: "workflow/rules/splittings.smk"
include: "workflow/rules/codes.smk"
include: "workflow/rules/distances.smk"
include: "workflow/rules/shards.smk"
include: "workflow/rules/comparison.smk"
include: "workflow/rules/claims.smk"
include: "workflow/rules/verification.smk"
include: "workflow/rules/audit.smk"
include: "workflow/rules/flags.smk"
include: "workflow/rules/report.smk"


onstart:
    with plain_errors():
        hooks.claim(OUT)
    for note in STUDY.notes:
        logger.warning(note)


onsuccess:
    with plain_errors():
        logger.warning(hooks.conclude(OUT))


onerror:
    logger.error("Mend the cause and run the same command again. Finished work is kept.")


rule all:
    default_target: True
    input:
        rules.report.output.html,
        rules.report.output.tex,


# Every job runs in Snakemake's own environment. With conda, envs/environment.yaml makes it.
for step in workflow.rules:
    step.conda_env = HOME / "envs/environment.yaml"
