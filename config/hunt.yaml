# snakemake --cores N --configfile config/hunt.yaml
study: hunt
title: A hunt for codes above the snapshot
bounds: [snapshot]
hunts:
  - { field: [5, 7, 8, 9], budget: 4000 }
confirm: true
threads: 1
