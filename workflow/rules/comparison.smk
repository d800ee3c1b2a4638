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
    """Which entries a study uses depends on what its codes beat."""
    input:
        study=OUT.study,
        summary=OUT.summary,
        proved=[OUT.proved(proof) for proof in PROOFS],
        finds=finds,
    output:
        bounds=OUT.bounds,
    log:
        OUT.log("bounds"),
    benchmark:
        OUT.timing("bounds")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        **script_params("bounds", tables=TABLES, claims=STUDY.claims),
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
        **script_params("comparison", tables=list(TABLES)),
    message:
        "comparing with the printed tables and the bounds"
    shell:
        RUN
