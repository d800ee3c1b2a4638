"""Write the best distance of each class."""

from duadic._families.summary import COLUMNS, Row, summarise
from duadic._files import read_json, read_tsv, write_tsv
from duadic._workflow.script import Job


def main(job: Job) -> None:
    rows: list[Row] = []
    cells = read_json(job.input.study)["cells"]
    for cell, codes, distances in zip(cells, job.input.codes, job.input.distances, strict=True):
        rows += summarise(cell, read_tsv(codes), read_tsv(distances))
    write_tsv(job.output.summary, COLUMNS, rows)
