"""Score the syllable segmentation against the annotations."""

from _job import Job
from sparsesong.companions.schachter.onsets import score_segmentation

with Job() as job:
    groups = {name: job.recordings(name) for name in ("training", "bos", "con", "juvenile")}
    job.save("schachter_onsets", score_segmentation(groups, job.params.noise_labels, job.rng()))
