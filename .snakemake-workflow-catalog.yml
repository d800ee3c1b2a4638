usage:
  mandatory-flags:
    desc: >-
      A clone needs only Snakemake and conda. To deploy the workflow from its URL, first install
      duadic beside Snakemake, with `pip install .` in a clone.
    flags: ""
  software-stack-deployment:
    conda: true
    apptainer: false
    apptainer+conda: false
  report: true
