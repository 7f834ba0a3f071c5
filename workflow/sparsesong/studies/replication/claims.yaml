# A claim of another study that has `every_bird: true` is judged here too, as `<id>_across_birds`.

- id: reversal_is_learned
  source: Blättler 2013, 7.1.1
  claim: >-
    Being prominent in training makes a song evoke less firing at low thresholds, and more at high
    ones.
  published: stated, not measured
  criterion: >-
    For more than half of the birds, held-out songs evoke a lower mean rate in the bird's own model
    than in models that never heard him at θ = 0, and a higher one at θ = 7; the same holds against
    models that heard him as a training CON.
  from: replication_room
  required: [percent_quieter_than_unheard > 50, percent_louder_than_unheard > 50]
  detail: [percent_quieter_than_heard > 50, percent_louder_than_heard > 50]
