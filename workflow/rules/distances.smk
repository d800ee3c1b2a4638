rule kernels:
    """Compile the engine once, instead of in every job that starts at the same time."""
    output:
        done=touch(OUT.root / "logs/kernels.done"),
    log:
        OUT.log("kernels"),
    benchmark:
        OUT.timing("kernels")
    priority: 100
    conda:
        ENVIRONMENT
    params:
        **script_params("kernels"),
    message:
        "compiling the distance engine"
    shell:
        RUN


for batch in BATCHES:

    rule:
        name:
            f"distances_{batch.name}"
        input:
            engine=rules.kernels.output.done,
            field=OUT.field(batch.q),
            codes=[OUT.codes(cell) for cell in batch.names],
        output:
            distances=[OUT.distances(cell) for cell in batch.names],
            proofs=[OUT.proofs(cell) for cell in batch.names],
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
            **script_params(
                "distances",
                cells=batch.names,
                by_length=batch.by_length,
                checkpoints=[OUT.checkpoint(cell) for cell in batch.names],
                all_distances=STUDY.all_distances,
                time_budget=STUDY.time_budget,
                memory_mb=STUDY.memory_mb,
            ),
        message:
            f"finding the distances {jobs.described(batch.cells)}"
        shell:
            RUN


rule estimate:
    """A dry run that estimates the time of each cell's proofs."""
    input:
        engine=rules.kernels.output.done,
        fields=[OUT.field(cell.q) for cell in STUDY.cells],
        codes=[OUT.codes(cell) for cell in CELLS],
    output:
        estimate=OUT.estimate,
    log:
        OUT.log("estimate"),
    benchmark:
        OUT.timing("estimate")
    conda:
        ENVIRONMENT
    params:
        **script_params("estimate", aloud=True, cells=CELLS, all_distances=STUDY.all_distances),
    message:
        "estimating the time of the proofs"
    shell:
        RUN
