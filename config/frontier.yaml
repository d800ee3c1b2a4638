# snakemake --cores N --configfile config/frontier.yaml
study: frontier
title: Codes beyond length 80 over GF(5) and GF(7)

bases: [4]
cases:
  - { field: 5, lengths: [41, 43, 47, 53] }
  - { field: 7, lengths: [41, 43, 47] }

time_budget: 1800
confirm: true
