# snakemake --cores N --configfile config/duadic.yaml
study: duadic
title: Extended duadic codes over seven fields
cases:
  - { family: duadic, field: 2, lengths: 5-123 }
  - { family: duadic, field: 3, lengths: 5-113 }
  - { family: duadic, field: [4, 7], lengths: 5-99 }
  - { family: duadic, field: 5, lengths: 5-107 }
  - { family: duadic, field: [8, 9], lengths: 5-87 }
time_budget: 40
threads: 1
verify_words: 2000000000
