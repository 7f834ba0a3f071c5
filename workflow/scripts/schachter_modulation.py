"""Temporal modulation spectra by kind of sound."""

from _job import Job
from sparsesong.companions.schachter.modulation import gather_sounds, modulation_by_kind

with Job() as job:
    kinds = {kind: job.recordings(kind) for kind in ("calls", "song", "juvenile", "speech")}
    sounds = gather_sounds(kinds, job.params.per_bird, job.rng("choice"))
    job.save("schachter_fig2_1", modulation_by_kind(sounds, job.rng("intervals")))
