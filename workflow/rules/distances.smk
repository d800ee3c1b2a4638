rule kernels:
    """Compile the engine once, instead of in every job that starts at the same time."""
    output:
        touch(OUT.root / "logs/kernels.done"),
    log:
        OUT.log("kernels"),
    benchmark:
        OUT.timing("kernels")
    priority: 100
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(),
        sources=SCRIPTS.sources("kernels"),
    shell:
        SCRIPTS.command("kernels")


for batch in BATCHES:

    rule:
        name:
            f"distances_{batch.name}"
        input:
            rules.kernels.output,
            OUT.field(batch.q),
            [OUT.codes(cell) for cell in batch.names],
        output:
            [OUT.distances(cell) for cell in batch.names],
            [OUT.proofs(cell) for cell in batch.names],
        log:
            OUT.log(f"distances/{batch.name}"),
        benchmark:
            OUT.timing(f"distances/{batch.name}")
        priority: int(batch.bits) // 4
        conda:
            ENVIRONMENT
        threads: batch.threads(STUDY)
        resources:
            mem_mb=batch.memory_mb(STUDY),
            runtime=batch.minutes(STUDY),
        params:
            arguments=arguments(
                q=batch.q,
                by_length=batch.by_length,
                all_distances=STUDY.all_distances,
                time_budget=STUDY.time_budget,
                memory_mb=STUDY.memory_mb,
            ),
            sources=SCRIPTS.sources("distances"),
        shell:
            SCRIPTS.command("distances")


rule estimate:
    """A dry run that prices the proofs."""
    input:
        rules.kernels.output,
        OUT.study,
        [OUT.codes(cell) for cell in CELLS],
    output:
        OUT.estimate,
    log:
        OUT.log("estimate"),
    benchmark:
        OUT.timing("estimate")
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(all_distances=STUDY.all_distances),
        sources=SCRIPTS.sources("estimate"),
    shell:
        SCRIPTS.command("estimate", aloud=True)
