rule checker:
    """Compile the checker once, beside the engine."""
    output:
        touch(OUT.root / "logs/checker.done"),
    log:
        OUT.log("checker"),
    benchmark:
        OUT.timing("checker")
    priority: 100
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(),
        sources=SCRIPTS.sources("checker"),
    shell:
        SCRIPTS.command("checker")


VERIFICATIONS = verifications(STUDY, OUT, BATCHES, CLAIM_BATCHES)
RECEIPTS = [OUT.receipt(file) for job in VERIFICATIONS if job.wanted for file in job.files]

for job in VERIFICATIONS:

    rule:
        name:
            f"verify_{job.name}"
        input:
            rules.checker.output,
            job.files,
            job.inputs,
        output:
            [OUT.receipt(file) for file in job.files],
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
            arguments=arguments(
                files=[OUT.relative(file) for file in job.files],
                most_words=STUDY.verify_words,
                confirm=job.confirm,
                audited=STUDY.audit,
                memory_mb=job.memory_mb,
            ),
            sources=SCRIPTS.sources("verify"),
        shell:
            SCRIPTS.command("verify")


for job in (job for job in VERIFICATIONS if job.cells):

    rule:
        name:
            f"confirmations_{job.name}"
        input:
            rules.checker.output,
            OUT.bounds,
            job.files,
            job.inputs,
            [OUT.receipt(file) for file in job.files if job.wanted],
        output:
            [OUT.confirmations(cell) for cell in job.cells],
        log:
            OUT.log(f"confirmations/{job.name}"),
        benchmark:
            OUT.timing(f"confirmations/{job.name}")
        conda:
            ENVIRONMENT
        threads: job.threads
        resources:
            mem_mb=job.memory_mb + jobs.OVERHEAD_MB,
            runtime=job.minutes,
        params:
            arguments=arguments(cells=job.cells, memory_mb=job.memory_mb),
            sources=SCRIPTS.sources("confirmations"),
        shell:
            SCRIPTS.command("confirmations")
