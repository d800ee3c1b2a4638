rule improvements:
    """It verifies what no receipt covers: in full with `confirm`, or else as far as is allowed."""
    input:
        study=OUT.study,
        summary=OUT.summary,
        bounds=OUT.bounds,
        other_rates=OUT.other_rates,
        codes=[OUT.codes(cell) for cell in CELLS],
        distances=[OUT.distances(cell) for cell in CELLS],
        proofs=[OUT.proofs(cell) for cell in CELLS],
        proved=[OUT.proved(proof) for proof in PROOFS],
        confirmations=[OUT.confirmations(cell) for cell in CELLS if STUDY.confirm],
        receipts=[receipt for receipt in RECEIPTS if receipt.parent.name != "claims"],
    output:
        improvements=OUT.improvements,
        bases=OUT.bases,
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
        **script_params(
            "improvements",
            folder=OUT.root,
            most_words=None if STUDY.confirm else STUDY.verify_words,
            memory_mb=STUDY.memory_mb,
        ),
    message:
        "listing the improvements on the bound tables"
    shell:
        RUN
