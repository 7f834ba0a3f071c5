$schema: https://json-schema.org/draft/2020-12/schema
title: One row of a sample sheet
description: A recording, or a stretch of one. An empty cell is an absent property.
type: object
additionalProperties: false
required: [file, role]
properties:
  file:
    description: a sound file, folder or glob, relative to the sheet
    type: string
  role:
    description: one of bos, con, corpus, juvenile, development, call, speech, colony
    enum: [bos, con, corpus, juvenile, development, call, speech, colony]
  bird:
    description: the bird's id
    type: string
  split:
    description: train, test or extra, or nothing to have it assigned
    enum: [train, test, extra]
  start_s:
    description: the start of the stretch in seconds, 0 or more
    type: number
    minimum: 0
  end_s:
    description: the end of the stretch in seconds, above 0
    type: number
    exclusiveMinimum: 0
  channel:
    description: a whole number, counting channels from 1
    type: integer
    minimum: 1
  annotation:
    description: a file of syllables, relative to the sheet; * stands for the sound file's name
    type: string
  tier:
    description: the annotation's tier, its column of labels, or choices such as onset=From unit=ms
    type: string
  label:
    description: for juvenile, subsong or anything else
    type: string
  time:
    description: for development, the date and time at which the file begins
    type: string
  age_days:
    description: the bird's age in days, 0 or more
    type: number
    minimum: 0
