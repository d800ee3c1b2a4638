rule improvements:
    """It verifies what no receipt covers: in full with `confirm`, or else as far as is allowed."""
    input:
        OUT.study,
        OUT.summary,
        OUT.bounds,
        OUT.other_rates,
        [OUT.proved(proof.name) for proof in STUDY.proofs],
        [OUT.confirmations(cell) for cell in CELLS if STUDY.confirm],
        [receipt for receipt in RECEIPTS if receipt.parent.name != "claims"],
    output:
        OUT.improvements,
        OUT.bases,
    log:
        OUT.log("improvements"),
    benchmark:
        OUT.timing("improvements")
    conda:
        ENVIRONMENT
    threads: max((job.threads for job in VERIFICATIONS), default=1)
    resources:
        mem_mb=STUDY.memory_mb + jobs.OVERHEAD_MB,
        runtime=max((job.minutes for job in VERIFICATIONS), default=60),
    params:
        arguments=arguments(
            most_words=None if STUDY.confirm else STUDY.verify_words, memory_mb=STUDY.memory_mb
        ),
        sources=SCRIPTS.sources("improvements"),
    shell:
        SCRIPTS.command("improvements")
