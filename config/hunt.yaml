# snakemake --cores N --configfile config/hunt.yaml
study: hunt
title: A hunt for codes above the snapshot
bounds: [snapshot]
hunts:
  - { field: [5, 7, 8, 9], budget: 2190 }
  - { field: [2, 3, 4], budget: 80 }
  # More work for three rich targets than the first budget allows them.
  - { field: 7, length: 74, dimension: 37, distance: 22, budget: 300 }
  - { field: 5, length: 96, dimension: 78, distance: 9, budget: 300 }
  - { field: 8, length: 90, dimension: 79, distance: 7, budget: 300 }
confirm: true
threads: 1
