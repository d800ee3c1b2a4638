STEP_FILES = [
    *(OUT.study, OUT.bounds, OUT.printed, OUT.summary, OUT.comparison, OUT.errata, OUT.claims),
    *(OUT.improvements, *FIELDS),
    *(step(listing.name) for listing in STUDY.listings for step in (OUT.cosets, OUT.splittings)),
    *(OUT.splittings(cell.splittings_name) for cell in STUDY.cells if cell.given),
    *(step(cell) for cell in CELLS for step in (OUT.codes, OUT.distances, OUT.proofs)),
    *(OUT.confirmations(cell) for cell in CELLS if STUDY.confirm),
    *(OUT.claim_batch(batch) for batch in CLAIM_BATCHES),
    *(OUT.proved(proof.name) for proof in STUDY.proofs),
]


rule manifest:
    input:
        files=STEP_FILES,
        finds=finds,
        study=OUT.study,
        certificates=OUT.certificates,
    output:
        manifest=OUT.manifest,
    log:
        OUT.log("manifest"),
    benchmark:
        OUT.timing("manifest")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        **script_params("manifest", versions=setup.versions()),
    message:
        "taking checksums of the step files"
    shell:
        RUN


rule audit:
    input:
        manifest=OUT.manifest,
        files=STEP_FILES,
        certificates=OUT.certificates,
        finds=finds,
        receipts_of_finds=receipts_of_finds,
        shards=[OUT.plan(proof) for proof in PROOFS]
        + [OUT.shard(proof.name, shard) for proof in STUDY.proofs for shard in range(proof.shards)],
        receipts=[*RECEIPTS, OUT.receipt(OUT.certificates)],
    output:
        audit=OUT.audit,
    log:
        OUT.log("audit"),
    benchmark:
        OUT.timing("audit")
    conda:
        ENVIRONMENT
    params:
        **script_params("audit", folder=OUT.root),
    message:
        "auditing the results"
    shell:
        RUN
