# One small study with every kind of finding. Its texts try to be markup.
study: odd_one
title: "<script>alert(1)</script> 100% & \\input{/none} $x_1^2$ #1 ~ é 中"
notes: ["<img src=x> \\end{document} {{ 7 * 7 }} Averyveryveryveryveryveryveryveryveryveryveryveryveryveryveryveryveryveryveryveryveryveryveryveryveryverylongword"]
cases:
  - { field: 2, lengths: [3, 5, 7] }
  - { field: 9, lengths: 5 }
  - { family: duadic, field: 9, lengths: [7, 11] }
  - { field: 2, lengths: 7, splittings: [[1, 2, 3]] }
proofs:
  - { name: nine, field: 9, circulant: [3, 1, 5], border: [0, 7, 2], shards: 2 }
hunts:
  - { field: 4, length: 14, dimension: 4, distance: 7, order: 17 }
bounds:
  - { name: "<b>my_table & 50%</b>", file: bounds.tsv, source: "<i>\\x</i>", note: "$ } ]" }
printed: printed.tsv
claims: claims.yaml
confirm: true
