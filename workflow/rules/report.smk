TEMPLATES = sorted(file for file in (HOME / "report").rglob("*") if file.suffix in (".j2", ".css"))
# A manifest changes with any step file of its study, but not with a receipt.
STORED = [
    file
    for name in ("manifest.json", "study.json", "summary.tsv", "verified/*/*.json")
    for file in (HOME / "results/reference").glob(f"*/{name}")
]


rule report:
    input:
        STEP_FILES,
        OUT.manifest,
        RECEIPTS,
        shown(OUT.summary, "summary"),
        shown(OUT.comparison, "comparison"),
        shown(OUT.improvements, "improvements"),
        [shown(OUT.errata, "errata")] if STUDY.printed else [],
        [shown(OUT.claims, "claims")] if STUDY.claims else [],
        [shown(OUT.audit, "audit")] if STUDY.audit else [],
    output:
        [
            shown(OUT.report / f"plots/q{q}.svg", "plot", "Plots", labels={"field": f"GF({q})"})
            for q in sorted({cell.q for cell in STUDY.cells})
        ],
        shown(directory(OUT.report / "tables"), "table", "LaTeX tables", patterns=["{name}.tex"]),
        directory(OUT.report / "codes"),
        directory(OUT.report / "style"),
        [OUT.report / f"plots/q{q}.pdf" for q in sorted({cell.q for cell in STUDY.cells})],
        html=OUT.report / "index.html",
        tex=OUT.report / "report.tex",
    log:
        OUT.log("report"),
    benchmark:
        OUT.timing("report")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(),
        sources=SCRIPTS.sources("report", *TEMPLATES, *STORED),
    shell:
        SCRIPTS.command("report")


rule pdf:
    input:
        rules.report.output,
    output:
        OUT.report / "report.pdf",
    log:
        OUT.log("pdf"),
    benchmark:
        OUT.timing("pdf")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        arguments=arguments(),
        sources=SCRIPTS.sources("pdf"),
    shell:
        SCRIPTS.command("pdf")
