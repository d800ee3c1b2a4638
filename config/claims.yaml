# What S. Han and J.-L. Kim (arXiv:1202.0992) assert outside Tables 1-5. The figures are theirs,
# model-transcribed as printed; the words are ours. docs/claims.md says how to add a claim.

splittings:
  S15: { n: 15, s1: [1, 4, 3, 12, 7, 13, 5] }
  S17: { n: 17, s1: [1, 4, 16, 13, 3, 12, 14, 5] }
  S33: { n: 33, s1: [1, 4, 16, 31, 25, 3, 12, 15, 27, 9, 7, 28, 13, 19, 10, 11] }
  S37: { n: 37, s1: [1, 9, 7, 26, 12, 34, 10, 16, 33, 2, 18, 14, 15, 24, 31, 20, 32, 29] }
  S41: { n: 41, s1: [1, 4, 16, 23, 10, 40, 37, 25, 18, 31, 3, 12, 7, 28, 30, 38, 29, 34, 13, 11] }
  S43:
    n: 43
    s1: [1, 4, 16, 21, 41, 35, 11, 3, 12, 5, 20, 37, 19, 33, 7, 28, 26, 18, 29, 30, 34]
  QR17: { n: 17, s1: residues }
  QR37: { n: 37, s1: residues }
  QR41: { n: 41, s1: residues }
  QR43: { n: 43, s1: residues }

codes:
  P15: { field: 2, splitting: S15, rst: [0, 0, 1] }
  B15: { field: 2, splitting: S15, rst: [0, 0, 1], border: [0, 1, 0] }
  P17: { field: 2, splitting: S17, rst: [1, 0, 1] }
  B17: { field: 2, splitting: S17, rst: [1, 0, 1], border: [0, 1, 0] }
  P33: { field: 2, splitting: S33, rst: [1, 0, 1] }
  P33-odd: { field: 2, splitting: S33, rst: [0, 0, 1] }
  B33: { field: 2, splitting: S33, rst: [0, 0, 1], border: [0, 1, 1] }
  P41: { field: 2, splitting: S41, rst: [1, 0, 1] }
  P43: { field: 2, splitting: S43, rst: [0, 1, 0] }
  B43: { field: 2, splitting: S43, rst: [1, 1, 0], border: [0, 1, 1] }
  P43-QR: { field: 2, splitting: QR43, rst: [0, 1, 0] }
  B43-QR: { field: 2, splitting: QR43, rst: [1, 1, 0], border: [0, 1, 1] }
  B37: { field: 3, splitting: S37, rst: [2, 0, 2], border: [1, 1, 1] }

examples:
  - Example 4.1 (i)
  - Example 4.1 (ii)
  - Example 4.1 (iii)
  - Example 4.1 (iv)
  - Example 4.2
  - Example 4.3
  - Theorem 4.4

claims:
  - id: abstract-76
    place: Abstract
    statement: The construction gives a ternary self-dual [76,38,18] code.
    batch: ternary
    check: parameters
    with: { code: B37 }
    expect: { length: 76, dimension: 38, distance: 18, class: SD }

  - id: abstract-66
    place: Abstract
    statement: >-
      The construction gives a binary self-dual [66,33,12] code, and no code of its type is better.
    batch: examples
    check: bound
    with: { code: P33, among: I }
    expect: { length: 66, distance: 12, optimal: true }

  - id: abstract-68
    place: Abstract
    statement: >-
      The construction gives a binary self-dual [68,34,12] code, and no code of its type is better.
    batch: examples
    check: bound
    with: { code: B33, among: I }
    expect: { length: 68, distance: 12, optimal: true }

  - id: abstract-86
    place: Abstract
    statement: >-
      The construction gives a binary self-dual [86,43,16] code, and no code of its type is better.
    batch: examples
    check: bound
    with: { code: P43, among: I }
    expect: { length: 86, distance: 16, optimal: true }

  - id: abstract-88
    place: Abstract
    statement: >-
      The construction gives a binary self-dual [88,44,16] code, and no code of its type is better.
    batch: examples
    check: bound
    with: { code: B43, among: II }
    expect: { length: 88, distance: 16, optimal: true }

  - id: abstract-82
    place: Abstract
    statement: The construction gives a binary formally self-dual [82,41,14] code.
    batch: examples
    check: formal_self_duality
    with: { code: P41 }
    expect: { length: 82, distance: 14, formally_self_dual: true }

  - id: lemma2.2
    place: Lemma 2.2
    statement: A multiplier that takes S1 to its complement S2 also takes S2 to S1.
    batch: examples
    check: finite
    with: { law: one_way_suffices, to: 41, bases: [4], all_subsets_to: 19 }
    expect: { counterexamples: 0 }

  - id: prop2.3i
    place: Proposition 2.3 (i)
    statement: Every odd n above 1 has a splitting, such as its lower and upper halves under -1.
    batch: examples
    check: finite
    with: { law: negation_splits, to: 41 }
    expect: { counterexamples: 0 }

  - id: prop2.3ii
    place: Proposition 2.3 (ii)
    statement: A multiplier of odd order swaps the halves of no splitting.
    batch: examples
    check: finite
    with: { law: odd_order_swaps_nothing, to: 41, bases: [4], all_subsets_to: 19 }
    expect: { counterexamples: 0 }

  - id: prop2.3iii
    place: Proposition 2.3 (iii)
    statement: For prime n, a primitive root swaps only the quadratic residues and non-residues.
    batch: examples
    check: finite
    with: { law: primitive_root_gives_residues, to: 41, bases: [4], all_subsets_to: 19 }
    expect: { counterexamples: 0 }

  - id: sec3-quadratic
    place: Section 3, after the definition
    statement: >-
      For prime n the residues form a splitting into 4-cosets, so the quadratic double circulant
      codes are among the duadic ones.
    batch: examples
    check: finite
    with: { law: residues_are_cosets, to: 41, bases: [4] }
    expect: { counterexamples: 0 }

  - id: sec3-pure-dual
    place: Section 3, after the definition
    statement: Every binary pure code is formally self-dual.
    batch: examples
    check: finite
    with: { law: pure_binary_formally_self_dual, to: 41, bases: [4] }
    expect: { counterexamples: 0 }

  - id: sec3-bordered-dual
    place: Section 3, after the definition
    statement: Some binary bordered code is not formally self-dual.
    batch: examples
    check: formal_self_duality
    with: { code: B15 }
    expect: { formally_self_dual: false }

  - id: prop3.1
    place: Proposition 3.1
    statement: Exchanging S1 and S2 gives an equivalent code, pure or bordered.
    batch: examples
    check: finite
    with: { law: halves_may_be_exchanged, to: 41, bases: [4, 9] }
    expect: { counterexamples: 0 }

  - id: lemma3.2-3.3
    place: Lemmas 3.2 and 3.3
    statement: >-
      Applying a multiplier to the first row gives a permutation equivalent code, pure or bordered.
    batch: examples
    check: finite
    with: { law: multipliers_give_equivalents, to: 41 }
    expect: { counterexamples: 0 }

  - id: thm3.5
    place: Theorem 3.5
    statement: Duadic codes of length n over GF(q) exist just when q is a square modulo n.
    batch: examples
    check: finite
    with: { law: duadic_exactly_for_squares, to: 41, bases: [2, 3, 4, 5, 7, 9] }
    expect: { counterexamples: 0 }

  - id: cor3.6i
    place: Corollary 3.6 (i)
    statement: If q is a square modulo n, some splitting of n is made of q-cosets.
    batch: examples
    check: finite
    with: { law: squares_give_splittings, to: 41, bases: [2, 3, 4, 5, 7, 9] }
    expect: { counterexamples: 0 }

  - id: cor3.6ii
    place: Corollary 3.6 (ii)
    statement: >-
      If q is a square modulo a prime n, the residues and the non-residues are unions of q-cosets.
    batch: examples
    check: finite
    with: { law: residues_are_cosets, to: 41, bases: [2, 3, 4, 5, 7, 9] }
    expect: { counterexamples: 0 }

  - id: sec3-splitting-lists
    place: Section 3, last paragraph
    statement: >-
      The splittings into 4-cosets up to 41 and 9-cosets up to 37 are those on the authors' web
      page, and published tables give the numbers of the former.
    batch: examples
    check: finite
    with: { law: listing_is_complete, to: 41, bases: [4, 9] }
    expect: { counterexamples: 0 }
    external: >-
      The authors' web page, and the tables of Huffman and Pless. We checked our own lists against
      brute force over all unions of cosets.

  - id: ex4.1i-splitting
    place: Example 4.1 (i)
    statement: The given S1 is a union of 4-cosets modulo 15, and the multiplier 2 swaps it with S2.
    batch: examples
    check: splitting
    with: { splitting: S15, multiplier: 2, base: 4 }
    expect: { swapped: true, union_of_cosets: true }

  - id: ex4.1i-pure
    place: Example 4.1 (i)
    statement: P15 is a [30,15,8] code.
    batch: examples
    check: parameters
    with: { code: P15 }
    expect: { length: 30, dimension: 15, distance: 8 }

  - id: ex4.1i-pure-optimal
    place: Example 4.1 (i)
    statement: No binary linear [30,15] code is better than P15.
    batch: examples
    check: bound
    with: { code: P15, among: L }
    expect: { optimal: true }

  - id: ex4.1i-bordered
    place: Example 4.1 (i)
    statement: B15 is a [32,16,8] code.
    batch: examples
    check: parameters
    with: { code: B15 }
    expect: { length: 32, dimension: 16, distance: 8 }

  - id: ex4.1i-bordered-optimal
    place: Example 4.1 (i)
    statement: No binary linear [32,16] code is better than B15.
    batch: examples
    check: bound
    with: { code: B15, among: L }
    expect: { optimal: true }

  - id: ex4.1i-pure-dual
    place: Example 4.1 (i)
    statement: P15 is formally self-dual, even and extremal.
    batch: examples
    check: formal_self_duality
    with: { code: P15 }
    expect: { formally_self_dual: true, even: true, rank: extremal }

  - id: ex4.1i-census
    place: Example 4.1 (i)
    statement: >-
      Six double circulant formally self-dual even [30,15,8] codes exist, up to equivalence.
    batch: census
    check: census
    with: { length: 30, family: even, distance: 8 }
    expect: { all: 6 }

  - id: ex4.1i-group
    place: Example 4.1 (i)
    statement: The group of P15 has order 60.
    batch: examples
    check: group
    with: { code: P15 }
    expect: { order: 60 }

  - id: ex4.1i-identity
    place: Example 4.1 (i)
    statement: Its group order identifies P15 as the published code C_{30,4}.
    batch: census
    check: census_member
    with: { code: P15, family: even, distance: 8, groups: true }
    expect: { pure: true, alike: 1 }
    external: >-
      The code C_{30,4} of Gulliver and Harada's classification of double circulant formally
      self-dual even codes. We checked that the group order singles out one class of our census.

  - id: ex4.1i-bordered-dual
    place: Example 4.1 (i)
    statement: B15 is not formally self-dual.
    batch: examples
    check: formal_self_duality
    with: { code: B15 }
    expect: { formally_self_dual: false }

  - id: ex4.1ii-splitting
    place: Example 4.1 (ii)
    statement: >-
      The given S1 is a union of 4-cosets modulo 17, and the multiplier -2 swaps it with S2.
    batch: examples
    check: splitting
    with: { splitting: S17, multiplier: -2, base: 4 }
    expect: { swapped: true, union_of_cosets: true }

  - id: ex4.1ii-pure
    place: Example 4.1 (ii)
    statement: P17 is a [34,17,8] code.
    batch: examples
    check: parameters
    with: { code: P17 }
    expect: { length: 34, dimension: 17, distance: 8 }

  - id: ex4.1ii-pure-optimal
    place: Example 4.1 (ii)
    statement: No binary linear [34,17] code is better than P17.
    batch: examples
    check: bound
    with: { code: P17, among: L }
    expect: { optimal: true }

  - id: ex4.1ii-bordered
    place: Example 4.1 (ii)
    statement: B17 is a [36,18,8] code.
    batch: examples
    check: parameters
    with: { code: B17 }
    expect: { length: 36, dimension: 18, distance: 8 }

  - id: ex4.1ii-bordered-optimal
    place: Example 4.1 (ii)
    statement: No binary linear [36,18] code is better than B17.
    batch: examples
    check: bound
    with: { code: B17, among: L }
    expect: { optimal: true }

  - id: ex4.1ii-residues
    place: Example 4.1 (ii)
    statement: >-
      With the residue splitting of 17, every binary code, pure or bordered, has distance below 8.
    batch: examples
    check: best_distance
    with: { splitting: QR17, field: 2 }
    expect: { distance: { at_most: 7 } }

  - id: ex4.1ii-pure-dual
    place: Example 4.1 (ii)
    statement: P17 is formally self-dual, even and near-extremal.
    batch: examples
    check: formal_self_duality
    with: { code: P17 }
    expect: { formally_self_dual: true, even: true, rank: near-extremal }

  - id: ex4.1ii-census
    place: Example 4.1 (ii)
    statement: >-
      The double circulant formally self-dual even [34,17,8] codes have five weight distributions.
    batch: census
    check: census_distributions
    with: { length: 34, family: even, distance: 8 }
    expect: { all: 5 }

  - id: ex4.1ii-alpha
    place: Example 4.1 (ii)
    statement: In the published family of weight distributions, P17 has the parameter alpha = 17.
    batch: examples
    check: gleason
    with: { code: P17, index: 4 }
    expect: { coefficient: 17 }
    external: >-
      Gulliver and Harada's definition of alpha. That it is a(4) in Gleason's form is our inference,
      since we could not open their paper.

  - id: ex4.1ii-bordered-dual
    place: Example 4.1 (ii)
    statement: B17 is not formally self-dual.
    batch: examples
    check: formal_self_duality
    with: { code: B17 }
    expect: { formally_self_dual: false }

  - id: ex4.1iii-splitting
    place: Example 4.1 (iii)
    statement: >-
      The given S1 is a union of 4-cosets modulo 33, and the multiplier -1 swaps it with S2.
    batch: examples
    check: splitting
    with: { splitting: S33, multiplier: -1, base: 4 }
    expect: { swapped: true, union_of_cosets: true }

  - id: ex4.1iii-pure
    place: Example 4.1 (iii)
    statement: P33 is a Type I self-dual [66,33,12] code.
    batch: examples
    check: parameters
    with: { code: P33 }
    expect: { length: 66, dimension: 33, distance: 12, class: I }

  - id: ex4.1iii-pure-optimal
    place: Example 4.1 (iii)
    statement: No Type I code of length 66 is better than P33.
    batch: examples
    check: bound
    with: { code: P33, among: I }
    expect: { optimal: true }

  - id: ex4.1iii-bordered
    place: Example 4.1 (iii)
    statement: B33 is a Type I self-dual [68,34,12] code.
    batch: examples
    check: parameters
    with: { code: B33 }
    expect: { length: 68, dimension: 34, distance: 12, class: I }

  - id: ex4.1iii-bordered-optimal
    place: Example 4.1 (iii)
    statement: No Type I code of length 68 is better than B33.
    batch: examples
    check: bound
    with: { code: B33, among: I }
    expect: { optimal: true }

  - id: ex4.1iii-odd
    place: Example 4.1 (iii)
    statement: P33-odd, the pure code with (r, s, t) = (0, 0, 1), is a [66,33,12] code.
    batch: examples
    check: parameters
    with: { code: P33-odd }
    expect: { length: 66, dimension: 33, distance: 12 }

  - id: ex4.1iii-odd-best-known
    place: Example 4.1 (iii)
    statement: P33-odd is as good as the best known binary linear [66,33] code.
    batch: examples
    check: bound
    with: { code: P33-odd, among: L }
    expect: { best_known: true }

  - id: ex4.1iii-odd-dual
    place: Example 4.1 (iii)
    statement: P33-odd is formally self-dual and has words of odd weight.
    batch: examples
    check: formal_self_duality
    with: { code: P33-odd }
    expect: { formally_self_dual: true, even: false }

  - id: ex4.1iii-census-66
    place: Example 4.1 (iii)
    statement: Three pure double circulant Type I [66,33,12] codes exist, up to equivalence.
    batch: census
    check: census
    with: { length: 66, family: I, distance: 12 }
    expect: { pure: 3 }

  - id: ex4.1iii-census-68
    place: Example 4.1 (iii)
    statement: 84 bordered double circulant Type I [68,34,12] codes exist, up to equivalence.
    batch: census
    check: census
    with: { length: 68, family: I, distance: 12 }
    expect: { bordered: 84 }

  - id: ex4.1iii-pure-group
    place: Example 4.1 (iii)
    statement: The group of P33 has order 330.
    batch: examples
    check: group
    with: { code: P33 }
    expect: { order: 330 }

  - id: ex4.1iii-pure-words
    place: Example 4.1 (iii)
    statement: P33 has 858 words of minimum weight.
    batch: examples
    check: minimum_words
    with: { code: P33 }
    expect: { count: 858 }

  - id: ex4.1iii-pure-identity
    place: Example 4.1 (iii)
    statement: Those two figures identify P33 as the published code C_{66,21}.
    batch: census
    check: census_member
    with: { code: P33, family: I, distance: 12, groups: true }
    expect: { pure: true, alike: 1 }
    external: >-
      The code C_{66,21} of Gulliver and Harada's classification of double circulant self-dual codes
      of lengths 64 to 72. We checked that the two figures single out one class of our census.

  - id: ex4.1iii-bordered-group
    place: Example 4.1 (iii)
    statement: The group of B33 has order 330.
    batch: examples
    check: group
    with: { code: B33 }
    expect: { order: 330 }

  - id: ex4.1iii-bordered-words
    place: Example 4.1 (iii)
    statement: B33 has 858 words of minimum weight.
    batch: examples
    check: minimum_words
    with: { code: B33 }
    expect: { count: 858 }

  - id: ex4.1iii-bordered-identity
    place: Example 4.1 (iii)
    statement: Those two figures identify B33 as the published code C'_{68,1}.
    batch: census
    check: census_member
    with: { code: B33, family: I, distance: 12, groups: true }
    expect: { bordered: true, alike: 1 }
    external: >-
      The code C'_{68,1} of Gulliver and Harada's classification of double circulant self-dual codes
      of lengths 64 to 72. We checked that the two figures single out one class of our census.

  - id: ex4.1iv-splitting
    place: Example 4.1 (iv)
    statement: >-
      The given S1 is a union of 4-cosets modulo 41, and the multiplier -2 swaps it with S2.
    batch: examples
    check: splitting
    with: { splitting: S41, multiplier: -2, base: 4 }
    expect: { swapped: true, union_of_cosets: true }

  - id: ex4.1iv-pure
    place: Example 4.1 (iv)
    statement: P41 is an [82,41,14] code.
    batch: examples
    check: parameters
    with: { code: P41 }
    expect: { length: 82, dimension: 41, distance: 14 }

  - id: ex4.1iv-best-known
    place: Example 4.1 (iv)
    statement: P41 is as good as the best known binary linear [82,41] code.
    batch: examples
    check: bound
    with: { code: P41, among: L }
    expect: { best_known: true }

  - id: ex4.1iv-residues
    place: Example 4.1 (iv)
    statement: >-
      The pure codes of the residue splitting of n = 17 rival P41 at length 82, but all have
      distance below 14.
    batch: examples
    check: best_distance
    with: { splitting: QR17, field: 2, shape: pure }
    expect: { length: 82, distance: { at_most: 13 } }
    reading:
      statement: Read n = 41 for n = 17, whose codes have length 34.
      with: { splitting: QR41, field: 2, shape: pure }

  - id: ex4.1iv-dual
    place: Example 4.1 (iv)
    statement: P41 is formally self-dual and even.
    batch: examples
    check: formal_self_duality
    with: { code: P41 }
    expect: { formally_self_dual: true, even: true }

  - id: ex4.2-splitting
    place: Example 4.2
    statement: The given S1 is a union of 4-cosets modulo 43, and the multiplier 2 swaps it with S2.
    batch: examples
    check: splitting
    with: { splitting: S43, multiplier: 2, base: 4 }
    expect: { swapped: true, union_of_cosets: true }

  - id: ex4.2-pure
    place: Example 4.2
    statement: P43 is a Type I self-dual [86,43,16] code.
    batch: examples
    check: parameters
    with: { code: P43 }
    expect: { length: 86, dimension: 43, distance: 16, class: I }

  - id: ex4.2-pure-optimal
    place: Example 4.2
    statement: No Type I code of length 86 is better than P43.
    batch: examples
    check: bound
    with: { code: P43, among: I }
    expect: { optimal: true }

  - id: ex4.2-bordered
    place: Example 4.2
    statement: B43 is a Type II self-dual [88,44,16] code.
    batch: examples
    check: parameters
    with: { code: B43 }
    expect: { length: 88, dimension: 44, distance: 16, class: II }

  - id: ex4.2-bordered-optimal
    place: Example 4.2
    statement: No Type II code of length 88 is better than B43.
    batch: examples
    check: bound
    with: { code: B43, among: II }
    expect: { optimal: true }

  - id: ex4.2-residues-pure
    place: Example 4.2
    statement: With the residue splitting, the same parameters give a Type I [86,43,14] code.
    batch: examples
    check: parameters
    with: { code: P43-QR }
    expect: { length: 86, dimension: 43, distance: 14, class: I }

  - id: ex4.2-residues-bordered
    place: Example 4.2
    statement: With the residue splitting, the same parameters give a Type II [88,44,16] code.
    batch: examples
    check: parameters
    with: { code: B43-QR }
    expect: { length: 88, dimension: 44, distance: 16, class: II }

  - id: ex4.2-residues-optimal
    place: Example 4.2
    statement: No Type II code of length 88 is better than B43-QR.
    batch: examples
    check: bound
    with: { code: B43-QR, among: II }
    expect: { optimal: true }

  - id: ex4.2-identity
    place: Example 4.2
    statement: P43 is equivalent to the published [86,43,16] code.
    batch: examples
    check: census_member
    with: { code: P43, family: I, distance: 16, stored: true }
    expect: { pure: true, classes: 1 }
    external: >-
      The code of Dougherty, Gulliver and Harada. We checked that all double circulant Type I
      [86,43,16] codes are equivalent, so the claim holds if theirs is one.

  - id: ex4.2-inequivalent
    place: Example 4.2
    statement: B43 is not equivalent to the code of the residue splitting.
    batch: examples
    check: equivalence
    with: { code: B43, other: B43-QR }
    expect: { equivalent: false }

  - id: ex4.2-at-least-70
    place: Example 4.2
    statement: At least 70 inequivalent Type II [88,44,16] codes exist.
    batch: examples
    check: census
    with: { length: 88, family: II, distance: 16, stored: true }
    expect: { all: { at_least: 70 } }

  - id: ex4.2-census
    place: Example 4.2
    statement: Exactly 151 inequivalent Type II [88,44,16] codes exist.
    batch: examples
    check: census
    with: { length: 88, family: II, distance: 16, stored: true }
    expect: { all: 151 }
    reading:
      statement: Exactly 151 such codes are bordered double circulant.
      expect: { bordered: 151 }

  - id: ex4.2-among-151
    place: Example 4.2
    statement: B43 is equivalent to one of the 151 bordered double circulant codes.
    batch: examples
    check: census_member
    with: { code: B43, family: II, distance: 16, stored: true }
    expect: { bordered: true }

  - id: ex4.3-splitting
    place: Example 4.3
    statement: >-
      The given S1 is a union of 9-cosets modulo 37, and the multiplier -1 swaps it with S2.
    batch: ternary
    check: splitting
    with: { splitting: S37, multiplier: -1, base: 9 }
    expect: { swapped: true, union_of_cosets: true }

  - id: ex4.3-code
    place: Example 4.3
    statement: B37 is a ternary self-dual [76,38,18] code.
    batch: ternary
    check: parameters
    with: { code: B37 }
    expect: { length: 76, dimension: 38, distance: 18, class: SD }

  - id: ex4.3-best-known
    place: Example 4.3
    statement: B37 is as good as the best known ternary linear [76,38] code.
    batch: ternary
    check: bound
    with: { code: B37, among: L }
    expect: { best_known: true }

  - id: ex4.3-residues
    place: Example 4.3
    statement: The residue splitting of 37 gives no ternary self-dual code.
    batch: ternary
    check: self_dual_codes
    with: { splitting: QR37, field: 3 }
    expect: { count: 0 }

  - id: ex4.3-group
    place: Example 4.3
    statement: The group of B37 has order 1332.
    batch: ternary
    check: group
    with: { code: B37 }
    expect: { order: 1332 }

  - id: ex4.3-words
    place: Example 4.3
    statement: B37 has 79032 words of weight 18.
    batch: ternary
    check: minimum_words
    with: { code: B37 }
    expect: { weight: 18, count: 79032 }

  - id: ex4.3-new
    place: Example 4.3
    statement: >-
      B37 is new, being inequivalent to the one earlier code (f_1;1,35), which has group order 76
      and A_18 = 71136.
    batch: ternary
    check: minimum_words
    with: { code: B37 }
    expect: { count: { not: 71136 } }
    external: >-
      The code (f_1;1,35) of Gaborit and Otmani. We checked that A_18 of B37 differs from the figure
      quoted for it.

  - id: thm4.4
    place: Theorem 4.4
    statement: At least two inequivalent ternary self-dual [76,38,18] codes exist.
    batch: ternary
    check: unit_multiples
    with: { code: B37, seed: 0, wanted: 2, tries: 400 }
    expect: { length: 76, distance: 18, codes: { at_least: 2 } }

  - id: thm4.4-twenty
    place: Theorem 4.4
    own: true
    statement: At least 20 inequivalent ternary self-dual [76,38,18] codes exist.
    batch: ternary
    check: unit_multiples
    with: { code: B37, seed: 0, wanted: 20, tries: 400 }
    expect: { length: 76, distance: 18, codes: { at_least: 20 } }
