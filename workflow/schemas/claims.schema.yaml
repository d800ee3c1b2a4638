$schema: https://json-schema.org/draft/2020-12/schema
title: Claims
description: >-
  Statements to check, as docs/claims.md describes. Each claim, and each claim with its `reading`
  laid over it, must also fit the entry of $defs/checks that its `check` names.
type: object
required: [claims]
additionalProperties: false
properties:
  splittings:
    type: object
    propertyNames: { type: string }
    additionalProperties: { $ref: "#/$defs/splitting" }
  codes:
    type: object
    propertyNames: { type: string }
    additionalProperties: { $ref: "#/$defs/code" }
  examples:
    description: The places that the report works out. By default, all that name a code or splitting.
    type: array
    items: { $ref: "#/$defs/text" }
  claims: { type: array, minItems: 1, items: { $ref: "#/$defs/claim" } }

$defs:
  text: &text { type: string, pattern: '\S' }
  field: &field { type: integer, minimum: 2 }
  positive: &positive { type: integer, minimum: 1 }
  symbols: &symbols { type: array, minItems: 1, items: { type: integer, minimum: 0 } }
  truth: &truth { type: boolean }
  number: &number
    description: A whole number, or relations to one.
    type: [integer, object]
    minProperties: 1
    additionalProperties: false
    properties:
      at_least: { type: integer }
      at_most: { type: integer }
      not: { type: integer }
  closed: &closed { type: object, minProperties: 1, additionalProperties: false }
  family: &family { enum: [I, II, even] }
  least_distance: &least_distance { type: integer, minimum: 3 }

  splitting:
    <<: *closed
    required: [n, s1]
    properties:
      n: { type: integer }
      s1:
        type: [array, string]
        pattern: ^residues$
        minItems: 1
        items: *positive

  code:
    <<: *closed
    required: [field]
    properties:
      field: *field
      splitting: *text
      rst: { <<: *symbols, minItems: 3, maxItems: 3 }
      first_row: *symbols
      border: { <<: *symbols, minItems: 3, maxItems: 3 }

  claim:
    <<: *closed
    required: [id, place, statement, check, with, expect]
    properties:
      id: { type: string, pattern: '^[A-Za-z0-9][A-Za-z0-9._-]{0,79}$' }
      place: *text
      statement: *text
      batch: { type: string, pattern: '^[a-z0-9][a-z0-9_-]{0,79}$', default: other }
      check:
        enum: [splitting, best_distance, self_dual_codes, parameters, formal_self_duality, group,
               minimum_words, equivalence, bound, census, census_distributions, census_member,
               gleason, unit_multiples, finite]
      with: { type: object }
      expect: { type: object }
      external: *text
      own: *truth
      reading:
        <<: *closed
        required: [statement]
        properties: { statement: *text, with: { type: object }, expect: { type: object } }

  checks:
    splitting:
      properties:
        with:
          <<: *closed
          required: [splitting, multiplier, base]
          properties: { splitting: *text, multiplier: { type: integer }, base: *positive }
        expect: { <<: *closed, properties: { swapped: *truth, union_of_cosets: *truth } }
    best_distance:
      properties:
        with:
          <<: *closed
          required: [splitting, field]
          properties: { splitting: *text, field: *field, shape: { enum: [pure, bordered] } }
        expect: { <<: *closed, properties: { length: *number, distance: *number } }
    self_dual_codes:
      properties:
        with:
          <<: *closed
          required: [splitting, field]
          properties: { splitting: *text, field: *field }
        expect: { <<: *closed, properties: { count: *number } }
    parameters:
      properties:
        with: &one_code { <<: *closed, required: [code], properties: { code: *text } }
        expect:
          <<: *closed
          properties:
            length: *number
            dimension: *number
            distance: *number
            class: { enum: [I, II, E, H, "E,H", SD, NSD] }
    formal_self_duality:
      properties:
        with: *one_code
        expect:
          <<: *closed
          properties:
            length: *number
            distance: *number
            formally_self_dual: *truth
            even: *truth
            rank: { enum: [extremal, near-extremal, neither] }
    group:
      properties:
        with: *one_code
        expect: { <<: *closed, properties: { order: *number } }
    minimum_words:
      properties:
        with: *one_code
        expect: { <<: *closed, properties: { weight: *number, count: *number } }
    gleason:
      properties:
        with:
          <<: *closed
          required: [code, index]
          properties: { code: *text, index: { type: integer, minimum: 0 } }
        expect: { <<: *closed, properties: { coefficient: *number } }
    equivalence:
      properties:
        with: { <<: *closed, required: [code, other], properties: { code: *text, other: *text } }
        expect: { <<: *closed, properties: { equivalent: *truth } }
    bound:
      properties:
        with:
          <<: *closed
          required: [code, among]
          properties: { code: *text, among: { enum: [L, I, II, E, H, SD] } }
        expect:
          <<: *closed
          properties: { length: *number, distance: *number, optimal: *truth, best_known: *truth }
    census: &census
      properties:
        with:
          <<: *closed
          required: [length, family, distance]
          properties:
            length: { type: integer, minimum: 4, maximum: 126, multipleOf: 2 }
            family: *family
            distance: *least_distance
            stored: *truth
        expect: { <<: *closed, properties: { pure: *number, bordered: *number, all: *number } }
    census_distributions: *census
    census_member:
      properties:
        with:
          <<: *closed
          required: [code, family, distance]
          properties:
            code: *text
            family: *family
            distance: *least_distance
            groups: *truth
            stored: *truth
        expect:
          <<: *closed
          properties: { pure: *truth, bordered: *truth, classes: *number, alike: *number }
    unit_multiples:
      properties:
        with:
          <<: *closed
          required: [code, seed, wanted, tries]
          properties: { code: *text, seed: { type: integer }, wanted: *positive, tries: *positive }
        expect: { <<: *closed, properties: { codes: *number, length: *number, distance: *number } }
    finite:
      properties:
        with:
          <<: *closed
          required: [law, to]
          properties:
            law:
              enum: [one_way_suffices, negation_splits, odd_order_swaps_nothing,
                     primitive_root_gives_residues, halves_may_be_exchanged,
                     multipliers_give_equivalents, duadic_exactly_for_squares,
                     squares_give_splittings, residues_are_cosets, listing_is_complete,
                     pure_binary_formally_self_dual]
            to: { type: integer, minimum: 3, maximum: 61 }
            bases: { type: array, minItems: 1, items: *positive }
            all_subsets_to: { type: integer, minimum: 3, maximum: 23 }
        expect: { <<: *closed, properties: { counterexamples: *number } }
