$schema: https://json-schema.org/draft/2020-12/schema
title: A duadic study
description: config/README.md describes every key. A lone value stands for a list of one.
type: object
additionalProperties: false
properties:
  study: { type: string, description: the folder under results/ }
  title: { type: string, default: "" }
  notes: { type: array, items: { type: string }, default: [] }

  bases: { $ref: "#/$defs/bases", default: [4] }
  cases:
    type: array
    default: []
    items:
      type: object
      additionalProperties: false
      required: [field, lengths]
      properties:
        family: { type: string, description: double-circulant (the default) or duadic }
        field: { type: array, minItems: 1, items: { type: integer } }
        lengths: { $ref: "#/$defs/lengths" }
        bases: { $ref: "#/$defs/bases" }
        splittings:
          description: the half S1 of each splitting
          type: array
          minItems: 1
          items: { type: array, minItems: 1, items: { type: integer } }
  list_splittings:
    type: array
    default: []
    items:
      type: object
      additionalProperties: false
      required: [base, lengths]
      properties:
        base: { $ref: "#/$defs/bases" }
        lengths: { $ref: "#/$defs/lengths" }
  proofs:
    type: array
    default: []
    items:
      type: object
      additionalProperties: false
      required: [name, field, circulant, shards]
      properties:
        name: { type: string }
        field: { type: integer }
        circulant: { $ref: "#/$defs/elements" }
        border: { $ref: "#/$defs/elements" }
        shards: { type: integer, minimum: 1, maximum: 10000 }
        threads: { type: integer, minimum: 1 }
        runtime: { type: integer, minimum: 1, description: minutes for each shard }
  hunts:
    type: array
    default: []
    items:
      description: one target, with a length and a dimension; or fields and a budget
      type: object
      additionalProperties: false
      required: [field]
      properties:
        field: { type: array, minItems: 1, items: { type: integer } }
        budget: { type: number, minimum: 0, description: estimated seconds of one core }
        length: { type: integer, minimum: 1 }
        dimension: { type: integer, minimum: 1 }
        distance: { type: integer, minimum: 1, description: by default one above the tables }
        order: { type: integer, minimum: 1 }
        shape: { type: string }
        self_dual: { type: string, description: "true, euclidean or hermitian" }
        seed: { type: integer, minimum: 0 }

  bounds:
    type: array
    items:
      description: a table of your own, or the name of a shipped one
      type: [object, string]
      additionalProperties: false
      required: [name, file]
      properties:
        name: { type: string, minLength: 1 }
        file: { type: string, minLength: 1 }
        source: { type: string }
        date: { type: string }
        note: { type: string }
  printed: { type: [string, "null"], default: null }
  claims: { type: [string, "null"], default: null }

  all_distances: { type: boolean, default: false }
  confirm: { type: boolean, default: false }
  audit: { type: boolean, default: true }
  verify_words: { type: integer, minimum: 0, default: 100000000000, description: for one bound }
  time_budget: { type: [number, "null"], minimum: 0, default: null, description: seconds a job }
  memory_mb: { type: integer, minimum: 1, default: 2048 }
  threads: { type: integer, minimum: 1, default: 2 }
  max_splittings: { type: integer, minimum: 1, default: 4096, description: in one cell }
  max_tuples: { type: integer, minimum: 1, default: 1000000000, description: in the whole study }

$defs:
  bases: { type: array, minItems: 1, items: { type: integer, minimum: 1 } }
  lengths:
    description: values of n, and ranges such as 3-41
    type: array
    minItems: 1
    items: { type: [integer, string] }
  elements: { type: array, minItems: 1, items: { type: [integer, string] } }
