from duadic._paper.claims import STORED_CENSUS, claim_batches

with plain_errors():
    CLAIM_BATCHES = claim_batches(STUDY.claims) if STUDY.claims else []
CLAIM_DATA = [file for file in (STUDY.claims, STORED_CENSUS) if file and file.exists()]


rule claim_batch:
    input:
        rules.kernels.output,
        OUT.bounds,
    output:
        OUT.claim_batch("{batch}"),
    log:
        OUT.log("claims/{batch}"),
    benchmark:
        OUT.timing("claims/{batch}")
    priority: 20
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(source=STUDY.claims),
        sources=SCRIPTS.sources("claim_batch", *CLAIM_DATA),
    shell:
        SCRIPTS.command("claim_batch")


rule claims:
    input:
        [OUT.claim_batch(batch) for batch in CLAIM_BATCHES],
    output:
        OUT.claims,
    log:
        OUT.log("claims"),
    benchmark:
        OUT.timing("claims")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(batches=CLAIM_BATCHES),
        sources=SCRIPTS.sources("claims"),
    shell:
        SCRIPTS.command("claims")


rule census:
    """Classify afresh the double circulant codes that the claims count. It takes minutes."""
    input:
        rules.kernels.output,
    output:
        OUT.root / "census.json",
        OUT.root / "census.tsv",
    log:
        OUT.log("census"),
    benchmark:
        OUT.timing("census")
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(source=STUDY.claims),
        sources=SCRIPTS.sources("census", *CLAIM_DATA),
    shell:
        SCRIPTS.command("census")
