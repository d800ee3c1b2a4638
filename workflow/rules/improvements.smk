FIELDS = [OUT.field(q) for q in sorted({item.q for item in STUDY.cells + STUDY.proofs})]


rule improvements:
    """It verifies what no receipt covers: in full with `confirm`, or else as far as is allowed."""
    input:
        study=OUT.study,
        summary=OUT.summary,
        bounds=OUT.bounds,
        fields=FIELDS,
        codes=[OUT.codes(cell) for cell in CELLS],
        distances=[OUT.distances(cell) for cell in CELLS],
        proofs=[OUT.proofs(cell) for cell in CELLS],
        proved=[OUT.proved(proof) for proof in PROOFS],
        finds=finds,
        receipts_of_finds=receipts_of_finds,
        receipts=[receipt for receipt in RECEIPTS if receipt.parent.name != "claims"],
    output:
        improvements=OUT.improvements,
        certificates=directory(OUT.certificates),
        receipts=directory(OUT.receipt(OUT.certificates)),
    log:
        OUT.log("improvements"),
    benchmark:
        OUT.timing("improvements")
    conda:
        ENVIRONMENT
    threads: STUDY.threads if STUDY.hunts else max((job.threads for job in VERIFICATIONS), default=1)
    resources:
        mem_mb=STUDY.memory_mb + jobs.OVERHEAD_MB,
        runtime=max((job.minutes for job in VERIFICATIONS), default=60),
    params:
        **script_params(
            "improvements",
            states=OUT.checkpoints,
            most_words=None if STUDY.confirm else STUDY.verify_words,
            memory_mb=STUDY.memory_mb,
        ),
    message:
        "listing the improvements on the bound tables"
    shell:
        RUN
