"""Measure the syllables of many birds, and correlate their features."""

from _job import Job
from sparsesong.companions.schachter.repertoire import (
    collect_syllables,
    correlate_features,
    illustrate_features,
)

with Job() as job:
    repertoire = collect_syllables(
        job.recordings("sounds"), job.params.per_bird, job.params.noise_labels, job.rng("choice")
    )
    job.save("schachter_fig1_2", illustrate_features(repertoire))
    job.save("schachter_fig1_3", correlate_features(repertoire.table, job.rng("intervals")))
