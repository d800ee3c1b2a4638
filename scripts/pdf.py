"""Compile the LaTeX report."""

from duadic._report.pdf import write_pdf
from duadic._workflow.script import Job


def main(job: Job) -> None:
    write_pdf(job.input.tex)
    print(f"The PDF is {job.output.pdf}")
