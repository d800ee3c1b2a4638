import sys
from pathlib import Path

from snakemake.utils import min_version

min_version("9.23")

# A clone runs its own library, installed or not. What is imported here needs only Snakemake.
HERE = Path(str(getattr(workflow, "current_basedir", ".")))
if (HERE / "src/duadic").is_dir():
    sys.path.insert(0, str(HERE.resolve() / "src"))

from duadic._workflow import jobs, progress, setup
from duadic._workflow.commands import RUN, Scripts
from duadic._workflow.folder import Folder
from duadic._workflow.hooks import Hooks
from duadic._workflow.script import plain_errors

HOME = setup.home(HERE)
ENVIRONMENT = str(HOME / "envs/environment.yaml")
with plain_errors():
    STUDY = setup.study_of(workflow, config, HOME)
CELLS = [cell.name for cell in STUDY.cells]
TABLES = {table.name: table.file for table in STUDY.bounds}
BATCHES = jobs.batches(STUDY.cells)
OUT = Folder(Path("results", STUDY.name))

script_params = Scripts(HOME, OUT)
hooks = Hooks(OUT, logger.warning)
if setup.is_standalone(workflow):
    progress.follow(logger)


report: "report/captions/workflow.rst"


wildcard_constraints:
    q=r"\d+",
    base=r"\d+",
    n=r"\d+",


include: "workflow/rules/functions.smk"
include: "workflow/rules/splittings.smk"
include: "workflow/rules/codes.smk"
include: "workflow/rules/distances.smk"
include: "workflow/rules/shards.smk"
include: "workflow/rules/hunts.smk"
include: "workflow/rules/comparison.smk"
include: "workflow/rules/claims.smk"
include: "workflow/rules/verification.smk"
include: "workflow/rules/improvements.smk"
include: "workflow/rules/audit.smk"
include: "workflow/rules/report.smk"


onstart:
    hooks.begin(STUDY.notes)


onsuccess:
    hooks.conclude()


onerror:
    logger.error("Mend the cause and run the same command again. Finished work is kept.")


rule all:
    default_target: True
    input:
        rules.report.output.html,
        rules.report.output.tex,
