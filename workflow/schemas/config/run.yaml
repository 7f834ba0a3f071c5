name:
  type: string
  pattern: '^(?!reference$|published$)\w([\w\u0300-\u036f. -]*[\w\u0300-\u036f])?$'
  description: a folder name of letters, digits, spaces, _, . and -, other than 'reference' and 'published'
seed: {type: integer, minimum: 0, description: a whole number from 0}
recordings: &path {type: [string, "null"], description: a path}
cells: *path
sources: *path
mirror: *path
stored_models: *path
memory_limit_gb: &positive {type: number, exclusiveMinimum: 0}

bouts:
  type: object
  additionalProperties: false
  properties:
    cut: {type: boolean}
    threshold_db: *positive
    max_gap_s: &nonnegative {type: number, minimum: 0}
    min_duration_s: *positive
    max_duration_s: *positive
    padding_s: *nonnegative
    low_hz: *nonnegative
    high_hz: *positive
    min_syllables: {type: integer, minimum: 0}

figures:
  type: object
  properties: &style
    dpi: {type: integer, minimum: 30, maximum: 1200}
    width_mm: {type: number, minimum: 60, maximum: 600}
    font_pt: {type: number, minimum: 3, maximum: 24}
  additionalProperties: {type: object, additionalProperties: false, properties: *style}

synthetic:
  type: object
  additionalProperties: false
  properties:
    seed: {type: [integer, "null"], minimum: 0}
    colony:
      type: object
      additionalProperties: false
      properties:
        bos_train: &count {type: integer, minimum: 1}
        bos_test: &several {type: integer, minimum: 2}
        bos_extra: &any {type: integer, minimum: 0}
        con_train: *any
        con_test: *several
        corpus_birds: *count
        calls_per_bird: *count
        speech_s: *positive
    juvenile:
      type: object
      additionalProperties: false
      properties:
        day_step: *count
        files_per_day: *count
        end_day_files: *count
        sorting_files_per_day: *count
        learns: {type: boolean}
