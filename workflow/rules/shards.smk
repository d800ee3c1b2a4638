for proof in STUDY.proofs:

    rule:
        name:
            f"plan_{proof.name}"
        input:
            rules.kernels.output,
            OUT.field(proof.q),
        output:
            OUT.plan(proof.name),
        log:
            OUT.log(f"plan/{proof.name}"),
        benchmark:
            OUT.timing(f"plan/{proof.name}")
        conda:
            ENVIRONMENT
        resources:
            mem_mb=STUDY.memory_mb + jobs.OVERHEAD_MB,
            runtime=60,
        params:
            arguments=arguments(
                name=proof.name,
                q=proof.q,
                first_row=proof.circulant,
                border=proof.border,
                shards=proof.shards,
                memory_mb=STUDY.memory_mb,
            ),
            sources=SCRIPTS.sources("plan"),
        shell:
            SCRIPTS.command("plan")

    rule:
        name:
            f"shard_{proof.name}"
        input:
            OUT.plan(proof.name),
        output:
            OUT.shard(proof.name, "{shard}"),
        log:
            OUT.log(f"shard/{proof.name}-{{shard}}"),
        benchmark:
            OUT.timing(f"shard/{proof.name}-{{shard}}")
        conda:
            ENVIRONMENT
        threads: proof.threads
        resources:
            mem_mb=STUDY.memory_mb + jobs.OVERHEAD_MB,
            runtime=proof.runtime,
        params:
            arguments=arguments(name=proof.name),
            sources=SCRIPTS.sources("shard"),
        shell:
            SCRIPTS.command("shard")

    rule:
        name:
            f"merge_{proof.name}"
        input:
            OUT.plan(proof.name),
            [OUT.shard(proof.name, shard) for shard in range(proof.shards)],
        output:
            OUT.proved(proof.name),
        log:
            OUT.log(f"merge/{proof.name}"),
        benchmark:
            OUT.timing(f"merge/{proof.name}")
        localrule: True
        conda:
            ENVIRONMENT
        params:
            arguments=arguments(name=proof.name),
            sources=SCRIPTS.sources("merge"),
        shell:
            SCRIPTS.command("merge")
