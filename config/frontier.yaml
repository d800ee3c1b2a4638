# snakemake --cores N --configfile config/frontier.yaml
study: frontier
title: Codes above the snapshot over GF(5), GF(7) and GF(8)

bases: [4]
cases:
  - { field: 5, lengths: [41, 43, 47, 53] }
  - { field: 7, lengths: [41, 43, 47] }
  # The cells of duadic.yaml whose lightest known words are heavier than the snapshot's lower bound.
  - { family: duadic, field: 5, lengths: [89, 101] }
  - { family: duadic, field: 7, lengths: [83, 87] }
  - { family: duadic, field: 8, lengths: [73, 79] }

time_budget: 2400 # enough to settle GF(7) at n = 47
verify_words: 2000000000000 # enough for GF(5) at n = 53
