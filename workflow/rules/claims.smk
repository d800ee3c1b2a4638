from duadic._paper.claims import STORED_CENSUS, claim_batches

with plain_errors():
    CLAIM_BATCHES = claim_batches(STUDY.claims) if STUDY.claims else []


rule claim_batch:
    input:
        engine=rules.kernels.output.done,
    output:
        verdicts=OUT.claim_batch("{batch}"),
    log:
        OUT.log("claims/{batch}"),
    benchmark:
        OUT.timing("claims/{batch}")
    priority: 20
    conda:
        ENVIRONMENT
    params:
        **script_params(
            "claim_batch", claims=STUDY.claims, tables=TABLES, stored_census=STORED_CENSUS
        ),
    message:
        "checking the claims of the batch {wildcards.batch}"
    shell:
        RUN


rule claims:
    input:
        verdicts=[OUT.claim_batch(batch) for batch in CLAIM_BATCHES],
    output:
        claims=OUT.claims,
    log:
        OUT.log("claims"),
    benchmark:
        OUT.timing("claims")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        **script_params("claims"),
    message:
        "gathering the verdicts on the claims"
    shell:
        RUN


rule census:
    """Classify afresh the double circulant codes that the claims count. It takes minutes."""
    input:
        engine=rules.kernels.output.done,
    output:
        record=OUT.root / "census.json",
        table=OUT.root / "census.tsv",
    log:
        OUT.log("census"),
    benchmark:
        OUT.timing("census")
    conda:
        ENVIRONMENT
    params:
        **script_params("census", claims=STUDY.claims),
    message:
        "classifying double circulant codes"
    shell:
        RUN
