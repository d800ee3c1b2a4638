from duadic._workflow.verifications import verifications


rule checker:
    """Compile the checker once, beside the engine."""
    output:
        done=touch(OUT.root / "logs/checker.done"),
    log:
        OUT.log("checker"),
    benchmark:
        OUT.timing("checker")
    priority: 100
    conda:
        ENVIRONMENT
    params:
        **script_params("checker"),
    message:
        "compiling the checker"
    shell:
        RUN


VERIFICATIONS = verifications(STUDY, OUT, BATCHES, CLAIM_BATCHES)
RECEIPTS = [OUT.receipt(file) for job in VERIFICATIONS if job.wanted for file in job.files]
SUBJECTS = {
    job.name: (
        jobs.described([cell for cell in STUDY.cells if cell.name in job.cells])
        if job.cells
        else f"in {OUT.relative(job.files[0])}"
    )
    for job in VERIFICATIONS
}


for job in VERIFICATIONS:

    rule:
        name:
            f"verify_{job.name}"
        input:
            checker=rules.checker.output.done,
            files=job.files,
            others=job.inputs,
            fields=job.fields,
        output:
            receipts=[OUT.receipt(file) for file in job.files],
        log:
            OUT.log(f"verify/{job.name}"),
        benchmark:
            OUT.timing(f"verify/{job.name}")
        priority: 10
        conda:
            ENVIRONMENT
        threads: job.threads
        resources:
            mem_mb=job.memory_mb + jobs.OVERHEAD_MB,
            runtime=job.minutes,
        params:
            **verify_params(job.confirm, job.memory_mb),
        message:
            f"verifying the bounds {SUBJECTS[job.name]}"
        shell:
            RUN


rule verify_find:
    input:
        checker=rules.checker.output.done,
        files=[OUT.find("{target}")],
        fields=[],
    output:
        receipts=[OUT.receipt(OUT.find("{target}"))],
    log:
        OUT.log("verify/find_{target}"),
    benchmark:
        OUT.timing("verify/find_{target}")
    priority: 10
    conda:
        ENVIRONMENT
    threads: STUDY.threads
    resources:
        mem_mb=STUDY.memory_mb + jobs.OVERHEAD_MB,
        runtime=24 * 60,
    params:
        **verify_params(STUDY.confirm, STUDY.memory_mb),
    message:
        "verifying {wildcards.target}"
    shell:
        RUN


for job in (job for job in VERIFICATIONS if job.cells):

    rule:
        name:
            f"confirmations_{job.name}"
        input:
            files=job.files,
            others=job.inputs,
            fields=job.fields,
            receipts=[OUT.receipt(file) for file in job.files],
        output:
            confirmations=[OUT.confirmations(cell) for cell in job.cells],
        log:
            OUT.log(f"confirmations/{job.name}"),
        benchmark:
            OUT.timing(f"confirmations/{job.name}")
        localrule: True
        conda:
            ENVIRONMENT
        params:
            **script_params("confirmations", folder=OUT.root, tables=TABLES, confirm=STUDY.confirm),
        message:
            f"confirming the bounds {SUBJECTS[job.name]}"
        shell:
            RUN
