# A batch has an output for each of its cells, which no wildcard can express. So each gets a rule.
for batch in BATCHES:

    rule:
        name:
            f"codes_{batch.name}"
        input:
            field=OUT.field(batch.q),
            splittings=[OUT.splittings(cell.splittings_name) for cell in batch.cells],
        output:
            codes=[OUT.codes(cell) for cell in batch.names],
        log:
            OUT.log(f"codes/{batch.name}"),
        benchmark:
            OUT.timing(f"codes/{batch.name}")
        localrule: True
        conda:
            ENVIRONMENT
        params:
            **script_params("codes", cells=batch.names),
        message:
            f"listing the codes {jobs.described(batch.cells)}"
        shell:
            RUN
