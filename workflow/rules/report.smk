TEMPLATES = sorted(file for file in (HOME / "report").rglob("*") if file.suffix in (".j2", ".css"))
# A manifest changes with any step file of its study, but not with a receipt.
STORED = [
    file
    for name in ("manifest.json", "study.json", "summary.tsv", "verified/*/*.json")
    for file in (HOME / "results/reference").glob(f"*/{name}")
]
PLOTTED = sorted({cell.q for cell in STUDY.cells})


rule report:
    input:
        files=STEP_FILES,
        finds=finds,
        receipts_of_finds=receipts_of_finds,
        manifest=OUT.manifest,
        certificates=OUT.certificates,
        receipts=[*RECEIPTS, OUT.receipt(OUT.certificates)],
        summary=shown(OUT.summary, "summary"),
        comparison=shown(OUT.comparison, "comparison"),
        improvements=shown(OUT.improvements, "improvements"),
        errata=[shown(OUT.errata, "errata")] if STUDY.printed else [],
        claims=[shown(OUT.claims, "claims")] if STUDY.claims else [],
        audit=[shown(OUT.audit, "audit")] if STUDY.audit else [],
    output:
        html=OUT.report / "index.html",
        tex=OUT.report / "report.tex",
        plots=[
            shown(OUT.report / f"plots/q{q}.svg", "plot", "Plots", labels={"field": f"GF({q})"})
            for q in PLOTTED
        ],
        pdf_plots=[OUT.report / f"plots/q{q}.pdf" for q in PLOTTED],
        tables=shown(
            directory(OUT.report / "tables"), "table", "LaTeX tables", patterns=["{name}.tex"]
        ),
        maps=directory(OUT.report / "maps"),
        codes=directory(OUT.report / "codes"),
        style=directory(OUT.report / "style"),
    log:
        OUT.log("report"),
    benchmark:
        OUT.timing("report")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        **script_params(
            "report",
            *TEMPLATES,
            *STORED,
            folder=OUT.root,
            templates=HOME / "report",
            reference=HOME / "results/reference",
        ),
    message:
        "writing the report"
    shell:
        RUN


rule pdf:
    input:
        tex=rules.report.output.tex,
        parts=rules.report.output,
    output:
        pdf=OUT.report / "report.pdf",
    log:
        OUT.log("pdf"),
    benchmark:
        OUT.timing("pdf")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        **script_params("pdf"),
    message:
        "typesetting the report"
    shell:
        RUN
