rule study:
    output:
        study=OUT.study,
    log:
        OUT.log("study"),
    benchmark:
        OUT.timing("study")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        **script_params("study", record=STUDY.record()),
    message:
        "recording the study"
    shell:
        RUN


rule bounds:
    output:
        bounds=OUT.bounds,
        other_rates=OUT.other_rates,
    log:
        OUT.log("bounds"),
    benchmark:
        OUT.timing("bounds")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        **script_params("bounds", tables={table.name: table.file for table in STUDY.bounds}),
    message:
        "reading the bound tables"
    shell:
        RUN


rule printed:
    output:
        printed=OUT.printed,
    log:
        OUT.log("printed"),
    benchmark:
        OUT.timing("printed")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        **script_params("printed", source=STUDY.printed),
    message:
        "reading the printed tables"
    shell:
        RUN


rule summary:
    input:
        study=OUT.study,
        codes=[OUT.codes(cell) for cell in CELLS],
        distances=[OUT.distances(cell) for cell in CELLS],
    output:
        summary=OUT.summary,
    log:
        OUT.log("summary"),
    benchmark:
        OUT.timing("summary")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        **script_params("summary"),
    message:
        "picking the best code of each class"
    shell:
        RUN


rule comparison:
    input:
        summary=OUT.summary,
        bounds=OUT.bounds,
        printed=OUT.printed,
    output:
        comparison=OUT.comparison,
        errata=OUT.errata,
    log:
        OUT.log("comparison"),
    benchmark:
        OUT.timing("comparison")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        **script_params("comparison"),
    message:
        "comparing with the printed tables and the bounds"
    shell:
        RUN
