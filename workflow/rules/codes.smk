for batch in BATCHES:

    rule:
        name:
            f"codes_{batch.name}"
        input:
            OUT.field(batch.q),
            [OUT.splittings(cell.splittings_name) for cell in batch.cells],
        output:
            [OUT.codes(cell) for cell in batch.names],
        log:
            OUT.log(f"codes/{batch.name}"),
        benchmark:
            OUT.timing(f"codes/{batch.name}")
        localrule: True
        conda:
            ENVIRONMENT
        params:
            arguments=arguments(
                q=batch.q, cells={cell.name: cell.splittings_name for cell in batch.cells}
            ),
            sources=SCRIPTS.sources("codes"),
        shell:
            SCRIPTS.command("codes")
