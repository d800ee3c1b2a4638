study: format-3
cases:
  - { field: 3, lengths: 5 }
  - { family: duadic, field: 2, lengths: 23 }
hunts:
  - { field: 4, length: 14, dimension: 4, distance: 7, order: 17 }
  - { field: 2, length: 16, dimension: 8, distance: 5, shape: cyclic }
  - { field: 5, budget: 7 }
bounds:
  - { name: invented, file: bounds-3.tsv, note: Test figures. Some are too low on purpose. }
confirm: true
proofs:
  - { name: golay, field: 3, circulant: [0, 1, 2, 2, 1], border: [0, 1, 1], shards: 2 }
