usage:
  mandatory-flags:
    desc: >-
      Install duadic into Snakemake's own environment first, with `pip install .` in a clone.
      Every job runs in that environment.
    flags: ""
  software-stack-deployment:
    conda: false
    apptainer: false
    apptainer+conda: false
  report: true
