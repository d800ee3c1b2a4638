rule field:
    output:
        field=OUT.field("{q}"),
    log:
        OUT.log("field/q{q}"),
    benchmark:
        OUT.timing("field/q{q}")
    priority: 50
    localrule: True
    conda:
        ENVIRONMENT
    params:
        **script_params("field"),
    message:
        "tabulating GF({wildcards.q})"
    shell:
        RUN


rule cosets:
    output:
        cosets=OUT.cosets("b{base}-n{n}"),
    log:
        OUT.log("cosets/b{base}-n{n}"),
    benchmark:
        OUT.timing("cosets/b{base}-n{n}")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        **script_params("cosets"),
    message:
        "listing the {wildcards.base}-cyclotomic cosets modulo {wildcards.n}"
    shell:
        RUN


rule splittings:
    input:
        cosets=rules.cosets.output.cosets,
    output:
        splittings=OUT.splittings("b{base}-n{n}"),
    log:
        OUT.log("splittings/b{base}-n{n}"),
    benchmark:
        OUT.timing("splittings/b{base}-n{n}")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        **script_params("splittings"),
    message:
        "finding the splittings of {wildcards.n}"
    shell:
        RUN


GIVEN = {cell.splittings_name: cell for cell in STUDY.cells if cell.given}


rule given_splittings:
    output:
        splittings=OUT.splittings("{listing}"),
    log:
        OUT.log("splittings/{listing}"),
    benchmark:
        OUT.timing("splittings/{listing}")
    wildcard_constraints:
        listing=jobs.one_of(GIVEN),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        **script_params(
            "given_splittings",
            n=lambda wildcards: GIVEN[wildcards.listing].n,
            halves=lambda wildcards: GIVEN[wildcards.listing].given,
        ),
    message:
        "checking the splittings that the config gives"
    shell:
        RUN
