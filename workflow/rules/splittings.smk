wildcard_constraints:
    q=r"\d+",
    base=r"\d+",
    n=r"\d+",


rule field:
    output:
        OUT.field("{q}"),
    log:
        OUT.log("field/q{q}"),
    benchmark:
        OUT.timing("field/q{q}")
    priority: 50
    localrule: True
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(),
        sources=SCRIPTS.sources("field"),
    shell:
        SCRIPTS.command("field")


rule cosets:
    output:
        OUT.cosets("b{base}-n{n}"),
    log:
        OUT.log("cosets/b{base}-n{n}"),
    benchmark:
        OUT.timing("cosets/b{base}-n{n}")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(),
        sources=SCRIPTS.sources("cosets"),
    shell:
        SCRIPTS.command("cosets")


rule splittings:
    input:
        rules.cosets.output,
    output:
        OUT.splittings("b{base}-n{n}"),
    log:
        OUT.log("splittings/b{base}-n{n}"),
    benchmark:
        OUT.timing("splittings/b{base}-n{n}")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(),
        sources=SCRIPTS.sources("splittings"),
    shell:
        SCRIPTS.command("splittings")


for cell in (cell for cell in STUDY.cells if cell.given):

    rule:
        name:
            f"splittings_{cell.name}"
        output:
            OUT.splittings(cell.splittings_name),
        log:
            OUT.log(f"splittings/{cell.splittings_name}"),
        benchmark:
            OUT.timing(f"splittings/{cell.splittings_name}")
        localrule: True
        conda:
            ENVIRONMENT
        params:
            arguments=arguments(name=cell.splittings_name, n=cell.n, halves=cell.given),
            sources=SCRIPTS.sources("given_splittings"),
        shell:
            SCRIPTS.command("given_splittings")
