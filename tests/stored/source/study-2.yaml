study: format-2
cases:
  - { field: 3, lengths: 5 }
  - { field: 2, lengths: 59 }
  - { family: duadic, field: 2, lengths: [23, 31] }
  - { family: duadic, field: 4, lengths: 13 }
bounds:
  - { name: invented, file: bounds-2.tsv, note: Test figures. Some are too low on purpose. }
claims: claims.yaml
confirm: true
proofs:
  - { name: golay, field: 3, circulant: [0, 1, 2, 2, 1], border: [0, 1, 1], shards: 2 }
