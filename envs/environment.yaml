# The environment of every job under `snakemake --sdm conda`. duadic itself comes from the clone.
channels: [conda-forge]
dependencies:
  - python=3.11
  - galois=0.4
  - jinja2=3.1
  - jsonschema=4
  - matplotlib-base=3.11
  - numba=0.68
  - numpy=2.4
  - pandas=3
  - platformdirs=4
  - python-igraph=1.0
  - pyyaml=6
  - tqdm=4
variables:
  # Without this, a job takes the Python that runs Snakemake.
  DUADIC_PYTHON: python
