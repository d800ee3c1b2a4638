from pathlib import Path

from snakemake.utils import min_version

from duadic._workflow import hooks, jobs, progress
from duadic._workflow.commands import Scripts, arguments
from duadic._workflow.folder import Folder
from duadic._workflow.script import plain_errors
from duadic._workflow.setup import chosen_study, home
from duadic._workflow.verifications import verifications

min_version("9.23")

HOME = home(str(workflow.current_basedir))
# The study is `config`. Files on our own command line are read again, so that errors name a line.
STANDALONE = workflow.modifier.is_main_snakefile()
FILES = workflow.overwrite_configfiles if STANDALONE else []
with plain_errors():
    STUDY = chosen_study(
        HOME, FILES, workflow.config_settings.config if FILES else config, STANDALONE
    )
OUT = Folder(Path("results", STUDY.name))
SCRIPTS = Scripts(HOME)
# Jobs run in Snakemake's own environment, since this file imports duadic too. This describes it.
ENVIRONMENT = str(HOME / "envs/environment.yaml")
BATCHES = jobs.batches(STUDY.cells)
CELLS = [cell.name for cell in STUDY.cells]

if STANDALONE:
    progress.follow(logger)


report: "report/captions/workflow.rst"


include: "workflow/rules/splittings.smk"
include: "workflow/rules/codes.smk"
include: "workflow/rules/distances.smk"
include: "workflow/rules/shards.smk"
include: "workflow/rules/comparison.smk"
include: "workflow/rules/claims.smk"
include: "workflow/rules/verification.smk"
include: "workflow/rules/improvements.smk"
include: "workflow/rules/audit.smk"
include: "workflow/rules/flags.smk"
include: "workflow/rules/report.smk"


onstart:
    with plain_errors():
        hooks.claim(OUT)
    logger.warning(f"Running the study {STUDY.name}. Each step has a log in {OUT.root}/logs.")
    for note in STUDY.notes:
        logger.warning(note)


onsuccess:
    with plain_errors():
        whole = any(job.name == "report" for job in workflow.dag.jobs)
        hooks.conclude(OUT, whole, logger.warning)


onerror:
    logger.error("Mend the cause and run the same command again. Finished work is kept.")


rule all:
    default_target: True
    input:
        rules.report.output.html,
        rules.report.output.tex,
