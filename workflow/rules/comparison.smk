rule study:
    output:
        OUT.study,
    log:
        OUT.log("study"),
    benchmark:
        OUT.timing("study")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(record=STUDY.record()),
        sources=SCRIPTS.sources("study"),
    shell:
        SCRIPTS.command("study")


rule bounds:
    output:
        OUT.bounds,
        OUT.other_rates,
    log:
        OUT.log("bounds"),
    benchmark:
        OUT.timing("bounds")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(tables={table.name: table.file for table in STUDY.bounds}),
        sources=SCRIPTS.sources("bounds", *(table.file for table in STUDY.bounds)),
    shell:
        SCRIPTS.command("bounds")


rule printed:
    output:
        OUT.printed,
    log:
        OUT.log("printed"),
    benchmark:
        OUT.timing("printed")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(source=STUDY.printed),
        sources=SCRIPTS.sources("printed", *filter(None, [STUDY.printed])),
    shell:
        SCRIPTS.command("printed")


rule summary:
    input:
        OUT.study,
        [OUT.distances(cell) for cell in CELLS],
    output:
        OUT.summary,
    log:
        OUT.log("summary"),
    benchmark:
        OUT.timing("summary")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(),
        sources=SCRIPTS.sources("summary"),
    shell:
        SCRIPTS.command("summary")


rule comparison:
    input:
        OUT.summary,
        OUT.bounds,
        OUT.printed,
    output:
        OUT.comparison,
        OUT.errata,
    log:
        OUT.log("comparison"),
    benchmark:
        OUT.timing("comparison")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(),
        sources=SCRIPTS.sources("comparison"),
    shell:
        SCRIPTS.command("comparison")
