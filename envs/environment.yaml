# From a clone: conda env create --file envs/environment.yaml
# Snakemake and all its jobs run in this one environment. Snakemake cannot deploy it: it
# would copy this file without the two paths below.
name: duadic
channels: [conda-forge]
dependencies:
  - python=3.11
  - pip
  - pip: ["-r requirements.txt", "-e .."]
