PROOFS = {proof.name: proof for proof in STUDY.proofs}


wildcard_constraints:
    proof=jobs.one_of(PROOFS),
    shard=r"\d+",


rule plan:
    input:
        engine=rules.kernels.output.done,
        field=lambda wildcards: OUT.field(PROOFS[wildcards.proof].q),
    output:
        plan=OUT.plan("{proof}"),
    log:
        OUT.log("plan/{proof}"),
    benchmark:
        OUT.timing("plan/{proof}")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=STUDY.memory_mb + jobs.OVERHEAD_MB,
        runtime=60,
    params:
        **script_params(
            "plan",
            first_row=lambda wildcards: PROOFS[wildcards.proof].circulant,
            border=lambda wildcards: PROOFS[wildcards.proof].border,
            shards=lambda wildcards: PROOFS[wildcards.proof].shards,
            memory_mb=STUDY.memory_mb,
        ),
    message:
        "planning the proof of {wildcards.proof}"
    shell:
        RUN


rule shard:
    input:
        field=lambda wildcards: OUT.field(PROOFS[wildcards.proof].q),
        plan=rules.plan.output.plan,
    output:
        shard=OUT.shard("{proof}", "{shard}"),
    log:
        OUT.log("shard/{proof}-{shard}"),
    benchmark:
        OUT.timing("shard/{proof}-{shard}")
    conda:
        ENVIRONMENT
    threads: lambda wildcards: PROOFS[wildcards.proof].threads
    resources:
        mem_mb=STUDY.memory_mb + jobs.OVERHEAD_MB,
        runtime=lambda wildcards: PROOFS[wildcards.proof].runtime,
    params:
        **script_params(
            "shard",
            checkpoint=lambda wildcards: OUT.checkpoint(
                f"shard-{wildcards.proof}-{wildcards.shard}"
            ),
        ),
    message:
        "searching shard {wildcards.shard} of {wildcards.proof}"
    shell:
        RUN


rule merge:
    input:
        field=lambda wildcards: OUT.field(PROOFS[wildcards.proof].q),
        plan=rules.plan.output.plan,
        shards=lambda wildcards: [
            OUT.shard(wildcards.proof, shard) for shard in range(PROOFS[wildcards.proof].shards)
        ],
    output:
        proved=OUT.proved("{proof}"),
    log:
        OUT.log("merge/{proof}"),
    benchmark:
        OUT.timing("merge/{proof}")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        **script_params("merge"),
    message:
        "merging the shards of {wildcards.proof}"
    shell:
        RUN
