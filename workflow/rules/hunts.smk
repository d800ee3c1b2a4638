# A study's own stored finds must not steer it, or it could never be repeated.
STORED_CODES = [
    file
    for file in sorted((HOME / "results/reference").glob("*/**/certificates/*.json"))
    if file.relative_to(HOME).parts[2] != STUDY.name
]


checkpoint targets:
    """What a budget buys is known only once this has run."""
    output:
        targets=OUT.targets,
    log:
        OUT.log("targets"),
    benchmark:
        OUT.timing("targets")
    conda:
        ENVIRONMENT
    params:
        **script_params(
            "targets",
            *STORED_CODES,
            hunts=[hunt.record() for hunt in STUDY.hunts],
            tables=TABLES,
            study=STUDY.name,
        ),
    message:
        "choosing the targets of the hunt"
    shell:
        RUN


rule hunt:
    input:
        engine=rules.kernels.output.done,
        # Another budget changes the list, but not the targets that stay on it.
        targets=ancient(OUT.targets),
    output:
        find=OUT.find("{target}"),
    log:
        OUT.log("hunt/{target}"),
    benchmark:
        OUT.timing("hunt/{target}")
    conda:
        ENVIRONMENT
    threads: STUDY.threads
    resources:
        mem_mb=STUDY.memory_mb + jobs.OVERHEAD_MB,
        runtime=24 * 60 if STUDY.time_budget is None else 10 + int(STUDY.time_budget / 60),
    params:
        **script_params(
            "hunt",
            time_budget=STUDY.time_budget,
            memory_mb=STUDY.memory_mb,
            target=lambda wildcards: targets()[wildcards.target]["target"],
            work=lambda wildcards: targets()[wildcards.target]["work"],
            checkpoint=lambda wildcards: OUT.checkpoint(f"hunt-{wildcards.target}"),
        ),
    message:
        "hunting {wildcards.target}"
    shell:
        RUN
